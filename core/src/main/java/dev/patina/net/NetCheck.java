package dev.patina.net;

import dev.patina.internal.Mistakes;
import dev.patina.internal.Parallel;
import dev.patina.internal.engine.NetLowering;
import dev.patina.internal.model.Formula;
import dev.patina.internal.model.NetModel;
import dev.patina.internal.model.PlaceModel;
import dev.patina.internal.model.Timing;
import dev.patina.internal.model.TransitionModel;
import dev.patina.internal.model.TransitionModel.Arc;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoublePredicate;

/** Finds what is wrong with a net without running it. */
final class NetCheck {
    private final Map<String, PlaceModel> places = new HashMap<>();
    private final Map<String, TransitionModel> transitions = new HashMap<>();
    private final Map<String, Double> parameters;
    private final Mistakes mistakes;

    private NetCheck(NetModel net, Mistakes mistakes) {
        net.places().forEach(place -> places.put(place.name(), place));
        net.transitions().forEach(transition -> transitions.put(transition.name(), transition));
        parameters = net.parameters();
        this.mistakes = mistakes;
    }

    static void findMistakes(NetModel net, Mistakes mistakes) {
        for (PlaceModel place : net.places()) {
            if (place.tokens() > place.capacity()) {
                mistakes.add("Place '" + place.name() + "' starts with " + place.tokens()
                        + " tokens, more than its capacity of " + place.capacity() + ".");
            }
        }
        var check = new NetCheck(net, mistakes);
        List<TransitionModel> lowered = NetLowering.of(net).transitions();
        for (int t = 0; t < lowered.size(); t++) {
            Parallel.checkInterrupt();
            check.names(net.transitions().get(t));
            check.servers(net.transitions().get(t));
            check.clock(lowered.get(t));
            check.effects(lowered.get(t));
        }
    }

    private void names(TransitionModel t) {
        List<String> used = new ArrayList<>(t.changes());
        t.reads().forEach(arc -> used.add(arc.place()));
        t.inhibitors().forEach(arc -> used.add(arc.place()));
        t.varyingArcs().forEach(arc -> used.add(arc.place()));
        for (Formula formula : t.formulas()) {
            used.addAll(formula.reads());
            formula.forEachPart(part -> {
                if (part instanceof Formula.Parameter parameter && !parameters.containsKey(parameter.name())) {
                    add(t, "uses the parameter '" + parameter + "', which belongs to another net.");
                }
            });
        }
        for (String place : used) {
            if (!places.containsKey(place)) {
                add(t, "uses the place '" + place + "', which belongs to another net.");
            }
        }
        for (String name : t.resamples()) {
            TransitionModel other = transitions.get(name);
            if (other == null) {
                add(t, "resamples '" + name + "', which belongs to another net.");
            } else if (other.immediate() || other.timing() instanceof Timing.Periodic) {
                add(t, "resamples '" + name + "', which draws no delay.");
            }
        }
    }

    private void servers(TransitionModel t) {
        List<Formula> weights = t.varyingArcs().stream()
                .filter(arc -> arc.kind() == TransitionModel.ArcKind.INPUT)
                .map(TransitionModel.VaryingArc::weight)
                .toList();
        if (t.servers() > 1 && t.inputs().isEmpty() && weights.isEmpty()) {
            add(t, "has several servers, but no input whose tokens they could serve.");
        }
        if (t.servers() > 1
                && !t.exponential()
                && weights.stream().anyMatch(weight -> !weight.reads().isEmpty())) {
            add(
                    t,
                    "has several servers and an input whose weight depends on the marking, which needs an exponential delay.");
        }
    }

    private void clock(TransitionModel t) {
        boolean hasDelay =
                !t.immediate() && (t.timing() instanceof Timing.Delay || t.timing() instanceof Timing.Conditional);
        if (!hasDelay && (t.ageMemory() || t.servers() > 1 || !t.speed().equals(Formula.ONE))) {
            add(t, "has a speed, age memory or servers, which need a delay. Give it one, or remove them.");
        }

        if (t.servers() > 1 && t.ageMemory() && !t.exponential()) {
            add(t, "has both age memory and several servers. Use one transition for each server.");
        }
        values(t, "speed", t.speed(), value -> value >= 0, "0 or more");
        // A table may hold 0 for the markings in which the transition is disabled.
        boolean table = t.weight() instanceof Formula.Lookup;
        values(t, "weight", t.weight(), value -> value > 0 || table && value == 0, "above 0");
        if (t.timing() instanceof Timing.Tries tries) {
            values(t, "probability", tries.probability(), value -> value >= 0 && value <= 1, "from 0 to 1");
        }
        if (t.immediate()
                && t.inputs().isEmpty()
                && t.reads().isEmpty()
                && t.inhibitors().isEmpty()
                && t.guard().equals(Formula.ONE)
                && t.changes().stream().noneMatch(this::bounded)) {
            add(t, "is immediate and always enabled, so time could never pass. Give it a delay or an input.");
        }
    }

    private void effects(TransitionModel t) {
        Set<String> reset = new HashSet<>();
        for (TransitionModel.Reset arc : t.resets()) {
            if (!reset.add(arc.place())) {
                add(t, "resets '" + arc.place() + "' to two different values.");
            }
            String what = "reset of '" + arc.place() + "'";
            values(t, what, arc.tokens(), v -> v >= 0 && v == (int) v, "a whole number, 0 or more");
            PlaceModel place = places.get(arc.place());
            if (place != null
                    && bounded(arc.place())
                    && arc.tokens() instanceof Formula.Constant fixed
                    && fixed.value() + weight(t.outputs(), arc.place()) + t.mostByOutcome(arc.place())
                            > place.capacity()) {
                add(t, "may reset '" + arc.place() + "' to more than its capacity. Reset it to a number within it.");
            }
        }
        for (TransitionModel.RandomOutput output : t.randomOutputs()) {
            if (bounded(output.place())) {
                add(t, "puts a random number of tokens in '" + output.place() + "', which has a capacity.");
            }
        }
        t.outcomes().forEach(o -> values(t, "outcome weight", o.weight(), value -> value >= 0, "0 or more"));
        if (!t.outcomes().isEmpty()
                && t.outcomes().stream().allMatch(o -> o.weight().equals(Formula.ZERO))) {
            add(t, "has only outcomes of weight 0.");
        }
    }

    private static int weight(List<Arc> arcs, String place) {
        return arcs.stream()
                .filter(arc -> arc.place().equals(place))
                .mapToInt(Arc::weight)
                .sum();
    }

    /** Checks the values that can be seen beforehand: a constant, or the rows of a table. */
    private void values(TransitionModel t, String what, Formula formula, DoublePredicate valid, String expected) {
        if (formula instanceof Formula.Constant constant && !valid.test(constant.value())) {
            add(t, "has the " + what + " " + constant + ", which must be " + expected + ".");
        } else if (formula instanceof Formula.Lookup table) {
            table.rows().entrySet().stream()
                    .filter(row -> !valid.test(row.getValue()))
                    .map(row -> "has the " + what + " " + row.getValue() + " in row " + row.getKey()
                            + ", which must be " + expected + ".")
                    .sorted()
                    .forEach(mistake -> add(t, mistake));
        }
    }

    private boolean bounded(String name) {
        PlaceModel place = places.get(name);
        return place != null && place.capacity() != PlaceModel.UNBOUNDED;
    }

    private void add(TransitionModel t, String mistake) {
        mistakes.add("Transition '" + t.name() + "' " + mistake);
    }
}
