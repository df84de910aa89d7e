package dev.patina.internal.lifecycle;

import dev.patina.distribution.Distribution;
import dev.patina.internal.Text;
import dev.patina.internal.asset.ComponentSpec.DefectSpec;
import dev.patina.internal.model.Formula;
import dev.patina.internal.model.Operator;
import dev.patina.internal.model.Timing;
import dev.patina.internal.model.TransitionModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the picture of a life cycle writes under a transition, in its author's terms: states by name, and one line for all
 * the resets that reveal or restore them. Priorities are left out, since they only keep the order of an instant.
 */
final class LifeCycleCaptions {
    private static final int MOST_NAMED = 3;

    private final Map<String, Indicator> indicators = new HashMap<>();

    /** The places of one defect's true states, or of its revealed ones. */
    private record Scale(String prefix, boolean revealed, List<String> states) {}

    private record Indicator(Scale scale, String state) {}

    void add(String prefix, DefectSpec defect, NetLayout.DefectNodes nodes) {
        for (int i = 0; i < defect.states().size(); i++) {
            String state = defect.states().get(i);
            indicators.put(
                    nodes.states().get(i).name(), new Indicator(new Scale(prefix, false, defect.states()), state));
            indicators.put(
                    nodes.revealed().get(i).name(), new Indicator(new Scale(prefix, true, defect.states()), state));
        }
    }

    boolean isState(String place) {
        return indicators.containsKey(place);
    }

    /**
     * @param local shortens the name of a node
     * @param shown whether the picture has a place
     */
    List<String> notes(TransitionModel t, UnaryOperator<String> local, Predicate<String> shown) {
        List<String> notes = new ArrayList<>();
        if (t.timing() instanceof Timing.Conditional conditional) {
            conditional.cases().forEach(c -> notes.add(c.delay() + " if " + text(c.when(), local)));
            notes.add("else " + conditional.otherwise());
        } else if (t.timing() instanceof Timing.Tries tries) {
            notes.add("tries every " + Text.rounded(tries.step(), 6));
        } else if (!t.immediate()) {
            notes.add(
                    t.timing().equals(new Timing.Delay(Distribution.empirical(0)))
                            ? "later in the same instant"
                            : t.timing().toString());
        }
        if (!t.guard().equals(Formula.ONE) && !text(t.guard(), local).isEmpty()) {
            notes.add("if " + text(t.guard(), local));
        }
        if (!t.speed().reads().isEmpty()) {
            notes.add("speed follows " + list(t.speed().reads().stream().map(place -> local.apply(subject(place)))));
        }
        Map<Scale, List<String>> ends = new LinkedHashMap<>();
        Map<String, List<String>> others = new TreeMap<>();
        for (TransitionModel.Reset reset : t.resets()) {
            Indicator indicator = indicators.get(reset.place());
            if (indicator == null && shown.test(reset.place())) {
                others.computeIfAbsent(
                                reset.tokens().equals(Formula.ZERO) ? "empties " : "sets ", verb -> new ArrayList<>())
                        .add(local.apply(reset.place()));
            } else if (indicator != null) {
                List<String> states = ends.computeIfAbsent(indicator.scale, scale -> new ArrayList<>());
                if (!reset.tokens().equals(Formula.ZERO) || t.mostByOutcome(reset.place()) > 0) {
                    states.add(indicator.state);
                }
            }
        }
        ends.forEach((scale, states) -> {
            if (!scale.revealed) {
                notes.add("sets " + local.apply(name(scale)) + " to " + anyOf(scale, states));
            }
        });
        if (ends.keySet().stream().anyMatch(Scale::revealed)) {
            notes.add(
                    t.outcomes().isEmpty() || ends.keySet().stream().anyMatch(scale -> !scale.revealed)
                            ? "reveals the state"
                            : "draws a rating");
        } else if (!t.outcomes().isEmpty()) {
            notes.add("draws the state");
        }
        others.forEach((verb, places) -> notes.add(verb + list(places.stream())));
        if (!t.resamples().isEmpty()) {
            notes.add("restarts " + list(t.resamples().stream().map(local)));
        }
        return notes;
    }

    private static String anyOf(Scale scale, List<String> states) {
        int all = scale.states.size();
        boolean tail = states.size() > 2
                && states.size() < all
                && states.equals(scale.states.subList(all - states.size(), all));
        return tail ? states.get(0) + " or worse" : String.join(" or ", states);
    }

    private String subject(String place) {
        Indicator indicator = indicators.get(place);
        return indicator == null ? place : name(indicator.scale);
    }

    private static String name(Scale scale) {
        return scale.prefix + (scale.revealed ? "rating" : "state");
    }

    private static String list(Stream<String> names) {
        List<String> all = names.distinct().toList();
        return String.join(", ", all.subList(0, Math.min(MOST_NAMED, all.size())))
                + (all.size() > MOST_NAMED ? " and " + (all.size() - MOST_NAMED) + " more" : "");
    }

    /** The compiler says that a defect is in some states by saying that its other places are empty. */
    private String text(Formula formula, UnaryOperator<String> local) {
        if (formula instanceof Formula.Tokens tokens) {
            return local.apply(tokens.place());
        }
        if (!(formula instanceof Formula.Operation operation)) {
            return formula.toString();
        }
        Operator operator = operation.operator();
        Map<Scale, List<String>> possible = new LinkedHashMap<>();
        List<String> parts = new ArrayList<>();
        if (tested(operation) != null || operator == Operator.AND) {
            for (Formula part : operator == Operator.AND ? operation.operands() : List.of(formula)) {
                Indicator indicator = tested(part);
                if (indicator != null) {
                    boolean marked = ((Formula.Operation) part).operator() == Operator.AT_LEAST;
                    possible.computeIfAbsent(indicator.scale, scale -> new ArrayList<>(scale.states))
                            .removeIf(state -> state.equals(indicator.state) != marked);
                } else if (!part.equals(Formula.ONE)) {
                    parts.add(bracketed(part, local));
                }
            }
            return Stream.concat(
                            possible.entrySet().stream()
                                    .map(e -> local.apply(name(e.getKey())) + " is " + anyOf(e.getKey(), e.getValue())),
                            parts.stream())
                    .collect(Collectors.joining(", and "));
        }
        operation.operands().forEach(part -> parts.add(bracketed(part, local)));
        if (operator == Operator.BELOW && operation.operands().get(1).equals(Formula.ONE)) {
            return "no " + parts.get(0);
        }
        return switch (operator) {
            case NOT -> "not (" + text(operation.operands().get(0), local) + ")";
            case OR -> String.join(", or ", parts);
            case MIN, MAX, FLOOR, IF -> operator.symbol() + "(" + String.join(", ", parts) + ")";
            default -> String.join(" " + operator.symbol() + " ", parts);
        };
    }

    private String bracketed(Formula part, UnaryOperator<String> local) {
        String text = text(part, local);
        boolean compound = part instanceof Formula.Operation operation
                && operation.operator() != Operator.NOT
                && (!operation.condition() || text.contains(", "));
        return compound ? "(" + text + ")" : text;
    }

    /** The state whose place a formula tests for being marked or empty. */
    private @Nullable Indicator tested(Formula formula) {
        return formula instanceof Formula.Operation test
                        && (test.operator() == Operator.AT_LEAST || test.operator() == Operator.BELOW)
                        && test.operands().get(0) instanceof Formula.Tokens tokens
                        && test.operands().get(1).equals(Formula.ONE)
                ? indicators.get(tokens.place())
                : null;
    }
}
