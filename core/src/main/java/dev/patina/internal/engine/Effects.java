package dev.patina.internal.engine;

import dev.patina.internal.model.TransitionModel;
import java.util.function.DoubleSupplier;

/** What a firing does beyond fixed arcs: resets, an outcome, random outputs and resampling. */
final class Effects {
    final int[] resamples;
    /** Pairs of a place and its change, as {@link #decide} last left them. A place may come more than once. */
    final int[] changes;

    final int[] resetPlaces;
    final int[] randomPlaces;

    private final Rule rule;
    private final DoubleSupplier[] resetValues;
    private final DoubleSupplier[] weights;
    private final double[] cumulative;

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
                model.randomOutputs().stream().map(o -> net.sampler(o.tokens())).toArray(Sampler[]::new);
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
            int delta = resetValue(i) - marking[resetPlaces[i]];
            if (delta != 0) {
                changes[length++] = resetPlaces[i];
                changes[length++] = delta;
            }
        }
        length = append(rule.deltas, length);
        if (hasOutcomes()) {
            length = append(rule.outcomes[pick(weighOutcomes(), random)], length);
        }
        return drawOutputs(changes, length, random);
    }

    int resetValue(int reset) {
        return Checked.tokens(rule.model, resetValues[reset].getAsDouble());
    }

    boolean hasOutcomes() {
        return weights.length > 0;
    }

    /** Appends the random outputs to a list of changes, and returns its new length. */
    int drawOutputs(int[] list, int used, Streams random) {
        int length = used;
        for (int i = 0; i < randomPlaces.length; i++) {
            list[length++] = randomPlaces[i];
            list[length++] = Checked.tokens(rule.model, Math.floor(randomTokens[i].draw(random) + 0.5));
        }
        return length;
    }

    private int append(int[] pairs, int length) {
        for (int i = 0; i < pairs.length; i++) {
            changes[length + i] = pairs[i];
        }
        return length + pairs.length;
    }

    /** The running sums of the outcomes' weights in this marking, valid until the next call. */
    double[] weighOutcomes() {
        double total = 0;
        for (int i = 0; i < weights.length; i++) {
            total += Checked.outcomeWeight(rule.model, weights[i].getAsDouble());
            cumulative[i] = total;
        }
        Checked.outcomeTotal(rule.model, total);
        return cumulative;
    }

    static int pick(double[] cumulative, Streams random) {
        double point = random.uniform() * cumulative[cumulative.length - 1];
        int chosen = 0;
        while (cumulative[chosen] < point) {
            chosen++;
        }
        return chosen;
    }
}
