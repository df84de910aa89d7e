package dev.patina.internal.engine;

import dev.patina.internal.model.TransitionModel;
import java.util.function.DoubleSupplier;

/** What a firing does beyond fixed arcs: resets, an outcome, random outputs and resampling. */
final class Effects {
    final int[] resamples;
    /** Pairs of a place and its change, as {@link #decide} last left them. A place may come more than once. */
    final int[] changes;

    private final Rule rule;
    private final int[] resetPlaces;
    private final DoubleSupplier[] resetValues;
    private final DoubleSupplier[] weights;
    private final double[] cumulative;
    private final int[] randomPlaces;
    private final Sampler[] randomTokens;

    Effects(Rule rule, CompiledNet net, Evaluators formulas) {
        TransitionModel model = rule.model;
        this.rule = rule;
        resamples = model.resamples().stream().mapToInt(net::transition).toArray();
        changes = new int[2 * model.changes().size()];
        resetPlaces =
                model.resets().stream().mapToInt(r -> net.place(r.place())).toArray();
        resetValues =
                model.resets().stream().map(r -> formulas.bind(r.tokens())).toArray(DoubleSupplier[]::new);
        weights = model.outcomes().stream().map(o -> formulas.bind(o.weight())).toArray(DoubleSupplier[]::new);
        cumulative = new double[weights.length];
        randomPlaces = model.randomOutputs().stream()
                .mapToInt(o -> net.place(o.place()))
                .toArray();
        randomTokens =
                model.randomOutputs().stream().map(o -> Sampler.of(o.tokens())).toArray(Sampler[]::new);
    }

    static boolean neededBy(TransitionModel model) {
        return !(model.resets().isEmpty()
                && model.outcomes().isEmpty()
                && model.randomOutputs().isEmpty()
                && model.resamples().isEmpty());
    }

    /** Fills {@link #changes} for a firing in this marking, and returns the length in use. */
    int decide(int[] marking, Streams random) {
        int length = 0;
        for (int i = 0; i < resetPlaces.length; i++) {
            int delta = Checked.tokens(rule.model, resetValues[i].getAsDouble()) - marking[resetPlaces[i]];
            if (delta != 0) {
                changes[length++] = resetPlaces[i];
                changes[length++] = delta;
            }
        }
        length = append(rule.deltas, length);
        if (weights.length > 0) {
            length = append(rule.outcomes[outcome(random)], length);
        }
        for (int i = 0; i < randomPlaces.length; i++) {
            changes[length++] = randomPlaces[i];
            changes[length++] = Checked.tokens(rule.model, Math.floor(randomTokens[i].draw(random) + 0.5));
        }
        return length;
    }

    private int append(int[] pairs, int length) {
        for (int i = 0; i < pairs.length; i++) {
            changes[length + i] = pairs[i];
        }
        return length + pairs.length;
    }

    private int outcome(Streams random) {
        double total = 0;
        for (int i = 0; i < weights.length; i++) {
            total += Checked.outcomeWeight(rule.model, weights[i].getAsDouble());
            cumulative[i] = total;
        }
        double point = random.uniform() * Checked.outcomeTotal(rule.model, total);
        int chosen = 0;
        while (cumulative[chosen] < point) {
            chosen++;
        }
        return chosen;
    }
}
