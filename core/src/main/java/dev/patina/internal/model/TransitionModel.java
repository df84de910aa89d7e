package dev.patina.internal.model;

import dev.patina.distribution.Distribution;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;

/**
 * A transition. A firing reads its formulas in the marking before it, then takes the inputs, does the resets, and
 * adds the outputs, those of one outcome, and the random outputs. Each list of arcs names a place at most once.
 */
public record TransitionModel(
        String name,
        Timing timing,
        List<Arc> inputs,
        List<Arc> outputs,
        List<Arc> reads,
        List<Arc> inhibitors,
        List<Reset> resets,
        List<Outcome> outcomes,
        List<RandomOutput> randomOutputs,
        Formula guard,
        int priority,
        Formula weight,
        boolean ageMemory,
        Formula speed,
        int servers,
        List<String> resamples,
        List<VaryingArc> varyingArcs,
        BoundSettings bound)
        implements Serializable {
    public static final int INFINITE_SERVERS = Integer.MAX_VALUE;

    /** An immediate transition without arcs. */
    public static TransitionModel ofResets(String name, Formula guard, List<Reset> resets) {
        return new TransitionModel(
                name,
                Timing.IMMEDIATE,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                resets,
                List.of(),
                List.of(),
                guard,
                0,
                Formula.ONE,
                false,
                Formula.ONE,
                1,
                List.of(),
                List.of(),
                BoundSettings.NONE);
    }

    public boolean immediate() {
        return timing.equals(Timing.IMMEDIATE);
    }

    public boolean exponential() {
        return timing instanceof Timing.Delay fixed && fixed.delay().family().equals("exponential");
    }

    /** The same transition with these fixed arcs, resets and guard in place of its own and of its varying arcs. */
    public TransitionModel withArcs(
            List<Arc> inputs,
            List<Arc> outputs,
            List<Arc> reads,
            List<Arc> inhibitors,
            List<Reset> resets,
            Formula guard) {
        return new TransitionModel(
                name,
                timing,
                inputs,
                outputs,
                reads,
                inhibitors,
                resets,
                outcomes,
                randomOutputs,
                guard,
                priority,
                weight,
                ageMemory,
                speed,
                servers,
                resamples,
                List.of(),
                bound);
    }

    public TransitionModel withClock(Timing timing, Formula speed, int servers, int priority) {
        return new TransitionModel(
                name,
                timing,
                inputs,
                outputs,
                reads,
                inhibitors,
                resets,
                outcomes,
                randomOutputs,
                guard,
                priority,
                weight,
                ageMemory,
                speed,
                servers,
                resamples,
                varyingArcs,
                bound);
    }

    /** The same transition with each of its {@link #formulas} changed. */
    public TransitionModel map(UnaryOperator<Formula> change) {
        Timing changed = timing;
        if (timing instanceof Timing.Conditional conditional) {
            changed = new Timing.Conditional(
                    conditional.cases().stream()
                            .map(c -> new Timing.Case(change.apply(c.when()), c.delay()))
                            .toList(),
                    conditional.otherwise());
        } else if (timing instanceof Timing.Tries tries) {
            changed = new Timing.Tries(tries.step(), change.apply(tries.probability()));
        }
        return new TransitionModel(
                name,
                changed,
                inputs,
                outputs,
                reads,
                inhibitors,
                resets.stream()
                        .map(r -> new Reset(r.place, change.apply(r.tokens)))
                        .toList(),
                outcomes.stream()
                        .map(o -> new Outcome(change.apply(o.weight), o.outputs))
                        .toList(),
                randomOutputs,
                change.apply(guard),
                priority,
                change.apply(weight),
                ageMemory,
                change.apply(speed),
                servers,
                resamples,
                varyingArcs.stream()
                        .map(a -> new VaryingArc(a.kind, a.place, change.apply(a.weight)))
                        .toList(),
                bound);
    }

    /** Every formula that is read while the net runs. */
    public List<Formula> formulas() {
        List<Formula> all = new ArrayList<>(List.of(guard, weight, speed));
        resets.forEach(reset -> all.add(reset.tokens()));
        outcomes.forEach(outcome -> all.add(outcome.weight()));
        varyingArcs.forEach(arc -> all.add(arc.weight()));
        if (timing instanceof Timing.Conditional conditional) {
            conditional.cases().forEach(choice -> all.add(choice.when()));
        } else if (timing instanceof Timing.Tries tries) {
            all.add(tries.probability());
        }
        return all;
    }

    /** The places that a firing may change, perhaps with repeats. Those of varying arcs count once it is lowered. */
    public List<String> changes() {
        List<String> all = new ArrayList<>();
        inputs.forEach(arc -> all.add(arc.place()));
        outputs.forEach(arc -> all.add(arc.place()));
        resets.forEach(reset -> all.add(reset.place()));
        outcomes.forEach(outcome -> outcome.outputs().forEach(arc -> all.add(arc.place())));
        randomOutputs.forEach(output -> all.add(output.place()));
        return all;
    }

    /** The most tokens that one of its outcomes puts in a place. */
    public int mostByOutcome(String place) {
        return outcomes.stream()
                .flatMap(outcome -> outcome.outputs.stream())
                .filter(arc -> arc.place.equals(place))
                .mapToInt(Arc::weight)
                .max()
                .orElse(0);
    }

    public record Arc(String place, int weight) implements Serializable {}

    public enum ArcKind {
        INPUT,
        OUTPUT,
        READ,
        INHIBITOR;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** An arc whose weight is read in the marking before the firing. While that is 0 there is no arc. */
    public record VaryingArc(ArcKind kind, String place, Formula weight) implements Serializable {}

    public record Reset(String place, Formula tokens) implements Serializable {}

    public record Outcome(Formula weight, List<Arc> outputs) implements Serializable {}

    /** Adds a drawn number of tokens, rounded to the nearest whole one. */
    public record RandomOutput(String place, Distribution tokens) implements Serializable {}
}
