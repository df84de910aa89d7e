package dev.patina.internal.model;

import dev.patina.distribution.Distribution;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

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
        List<String> resamples)
        implements Serializable {
    public static final int INFINITE_SERVERS = Integer.MAX_VALUE;

    public boolean immediate() {
        return timing.equals(Timing.IMMEDIATE);
    }

    public boolean exponential() {
        return timing instanceof Timing.Delay fixed && fixed.delay().family().equals("exponential");
    }

    /** Every formula in it. */
    public List<Formula> formulas() {
        List<Formula> all = new ArrayList<>(List.of(guard, weight, speed));
        resets.forEach(reset -> all.add(reset.tokens()));
        outcomes.forEach(outcome -> all.add(outcome.weight()));
        if (timing instanceof Timing.Conditional conditional) {
            conditional.cases().forEach(choice -> all.add(choice.when()));
        } else if (timing instanceof Timing.Tries tries) {
            all.add(tries.probability());
        }
        return all;
    }

    /** The places that a firing may change, perhaps with repeats. */
    public List<String> changes() {
        List<String> all = new ArrayList<>();
        inputs.forEach(arc -> all.add(arc.place()));
        outputs.forEach(arc -> all.add(arc.place()));
        resets.forEach(reset -> all.add(reset.place()));
        outcomes.forEach(outcome -> outcome.outputs().forEach(arc -> all.add(arc.place())));
        randomOutputs.forEach(output -> all.add(output.place()));
        return all;
    }

    public record Arc(String place, int weight) implements Serializable {}

    public record Reset(String place, Formula tokens) implements Serializable {}

    public record Outcome(Formula weight, List<Arc> outputs) implements Serializable {}

    /** Adds a drawn number of tokens, rounded to the nearest whole one. */
    public record RandomOutput(String place, Distribution tokens) implements Serializable {}
}
