package dev.patina.internal.engine;

import static dev.patina.internal.model.Formula.apply;

import dev.patina.internal.Parallel;
import dev.patina.internal.model.Formula;
import dev.patina.internal.model.NetModel;
import dev.patina.internal.model.Operator;
import dev.patina.internal.model.PlaceModel;
import dev.patina.internal.model.TransitionModel;
import dev.patina.internal.model.TransitionModel.Arc;
import dev.patina.internal.model.TransitionModel.ArcKind;
import dev.patina.internal.model.TransitionModel.Reset;
import dev.patina.internal.model.TransitionModel.VaryingArc;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Rewrites a net in the few terms that the engines know. Parameters become their values. An arc whose weight is then a
 * number becomes a fixed one, and one that depends on the marking a guard and a reset. A capacity that a computed
 * reset could pass becomes a guard too.
 */
public final class NetLowering {
    private static final Formula UNLIMITED = new Formula.Constant(Integer.MAX_VALUE);

    private final TransitionModel t;
    private final Map<ArcKind, Map<String, Integer>> fixed = new EnumMap<>(ArcKind.class);
    private final Map<String, Formula> taken = new TreeMap<>();
    private final Map<String, Formula> given = new TreeMap<>();
    private final List<Formula> guards = new ArrayList<>();

    private NetLowering(TransitionModel t) {
        this.t = t;
        fixed.put(ArcKind.INPUT, weights(t.inputs()));
        fixed.put(ArcKind.OUTPUT, weights(t.outputs()));
        fixed.put(ArcKind.READ, weights(t.reads()));
        fixed.put(ArcKind.INHIBITOR, weights(t.inhibitors()));
        if (!t.guard().equals(Formula.ONE)) {
            guards.add(t.guard());
        }
    }

    /** Lowering a lowered net leaves its behaviour as it is. */
    public static NetModel of(NetModel net) {
        Map<String, Integer> capacities = new HashMap<>();
        net.places().stream()
                .filter(place -> place.capacity() != PlaceModel.UNBOUNDED)
                .forEach(place -> capacities.put(place.name(), place.capacity()));
        List<TransitionModel> lowered = new ArrayList<>();
        for (TransitionModel described : net.transitions()) {
            Parallel.checkInterrupt(lowered.size());
            TransitionModel t =
                    net.parameters().isEmpty() ? described : described.map(f -> substitute(f, net.parameters()));
            boolean plain = t.varyingArcs().isEmpty()
                    && (capacities.isEmpty()
                            || t.resets().stream().noneMatch(reset -> capacities.containsKey(reset.place())));
            lowered.add(plain ? t : new NetLowering(t).lower(capacities));
        }
        return net.withNodes(net.places(), List.copyOf(lowered));
    }

    /** Puts in the values, and works out each part that then holds only numbers. Unknown parameters stay. */
    private static Formula substitute(Formula formula, Map<String, Double> values) {
        if (formula instanceof Formula.Parameter parameter) {
            Double value = values.get(parameter.name());
            return value == null ? formula : new Formula.Constant(value);
        }
        if (formula instanceof Formula.Operation operation) {
            List<Formula> operands = operation.operands().stream()
                    .map(each -> substitute(each, values))
                    .toList();
            if (!operands.equals(operation.operands())) {
                var changed = new Formula.Operation(operation.operator(), operands);
                // A comparison stays one, since a guard that is the number 1 reads as no guard at all.
                return !changed.condition() && operands.stream().allMatch(Formula.Constant.class::isInstance)
                        ? new Formula.Constant(Evaluators.constant(changed, values) + 0.0)
                        : changed;
            }
        }
        return formula;
    }

    private TransitionModel lower(Map<String, Integer> capacities) {
        t.varyingArcs().forEach(this::add);
        Map<String, Formula> after = new TreeMap<>();
        taken.replaceAll((place, weight) -> apply(Operator.PLUS, weight, weight(ArcKind.INPUT, place)));
        taken.forEach((place, all) -> {
            guards.add(apply(Operator.AT_LEAST, new Formula.Tokens(place), all));
            after.put(place, apply(Operator.MINUS, new Formula.Tokens(place), all));
        });
        given.keySet()
                .forEach(place -> after.putIfAbsent(
                        place, apply(Operator.MINUS, new Formula.Tokens(place), weight(ArcKind.INPUT, place))));
        List<Reset> resets = new ArrayList<>(t.resets());
        t.resets().forEach(reset -> after.remove(reset.place()));
        after.forEach((place, tokens) -> resets.add(new Reset(place, tokens)));
        resets.replaceAll(reset -> {
            Formula added = given.get(reset.place());
            return added == null ? reset : new Reset(reset.place(), apply(Operator.PLUS, reset.tokens(), added));
        });
        for (Reset reset : resets) {
            Integer capacity = capacities.get(reset.place());
            if (capacity != null && !(reset.tokens() instanceof Formula.Constant)) {
                Formula all = apply(
                        Operator.PLUS,
                        reset.tokens(),
                        weight(ArcKind.OUTPUT, reset.place()),
                        new Formula.Constant(t.mostByOutcome(reset.place())));
                guards.add(apply(Operator.AT_MOST, all, new Formula.Constant(capacity)));
            }
        }
        TransitionModel lowered = t.withArcs(
                arcs(ArcKind.INPUT),
                arcs(ArcKind.OUTPUT),
                arcs(ArcKind.READ),
                arcs(ArcKind.INHIBITOR),
                List.copyOf(resets),
                guards.isEmpty() ? Formula.ONE : apply(Operator.AND, guards));
        return t.servers() > 1 && t.exponential() && !taken.isEmpty()
                ? lowered.withClock(t.timing(), apply(Operator.TIMES, t.speed(), busyServers()), 1, t.priority())
                : lowered;
    }

    private void add(VaryingArc arc) {
        String subject =
                "In transition '" + t.name() + "', the weight of the " + arc.kind() + " arc at '" + arc.place() + "'";
        List<Formula> parts = new ArrayList<>();
        arc.weight().forEachPart(parts::add);
        if (arc.weight().reads().isEmpty() && parts.stream().noneMatch(Formula.Parameter.class::isInstance)) {
            int weight = RuntimeChecks.count(subject, Evaluators.constant(arc.weight(), Map.of()));
            if (weight > 0) {
                fixed(arc.kind()).merge(arc.place(), weight, (a, b) -> switch (arc.kind()) {
                    case INPUT, OUTPUT -> RuntimeChecks.count(subject, (double) a + b);
                    case READ -> Math.max(a, b);
                    case INHIBITOR -> Math.min(a, b);
                });
            }
            return;
        }
        Formula weight = new Formula.ArcWeight(subject, arc.weight());
        Formula tokens = new Formula.Tokens(arc.place());
        switch (arc.kind()) {
            case INPUT -> taken.merge(arc.place(), weight, (a, b) -> apply(Operator.PLUS, a, b));
            case OUTPUT -> given.merge(arc.place(), weight, (a, b) -> apply(Operator.PLUS, a, b));
            case READ -> guards.add(apply(Operator.AT_LEAST, tokens, weight));
            case INHIBITOR ->
                guards.add(apply(
                        Operator.OR,
                        apply(Operator.EQUAL, weight, Formula.ZERO),
                        apply(Operator.BELOW, tokens, weight)));
        }
    }

    /** The enabling degree, up to the number of servers. It is 1 while every input has the weight 0. */
    private Formula busyServers() {
        Map<String, Formula> inputs = new TreeMap<>(taken);
        fixed(ArcKind.INPUT).keySet().forEach(place -> inputs.putIfAbsent(place, weight(ArcKind.INPUT, place)));
        List<Formula> degrees = new ArrayList<>(List.of(new Formula.Constant(t.servers())));
        inputs.forEach((place, weight) -> degrees.add(apply(
                Operator.IF,
                apply(Operator.EQUAL, weight, Formula.ZERO),
                UNLIMITED,
                apply(Operator.FLOOR, apply(Operator.DIVIDE, new Formula.Tokens(place), weight)))));
        Formula takesNothing = apply(Operator.EQUAL, apply(Operator.PLUS, List.copyOf(inputs.values())), Formula.ZERO);
        return apply(Operator.IF, takesNothing, Formula.ONE, apply(Operator.MIN, degrees));
    }

    private Map<String, Integer> fixed(ArcKind kind) {
        return Objects.requireNonNull(fixed.get(kind));
    }

    private Formula weight(ArcKind kind, String place) {
        return new Formula.Constant(fixed(kind).getOrDefault(place, 0));
    }

    private List<Arc> arcs(ArcKind kind) {
        return fixed(kind).entrySet().stream()
                .map(arc -> new Arc(arc.getKey(), arc.getValue()))
                .toList();
    }

    private static Map<String, Integer> weights(List<Arc> arcs) {
        Map<String, Integer> weights = new TreeMap<>();
        arcs.forEach(arc -> weights.put(arc.place(), arc.weight()));
        return weights;
    }
}
