package dev.patina.internal.engine;

import dev.patina.internal.model.Formula;
import dev.patina.internal.model.TransitionModel;
import java.util.Arrays;
import java.util.function.DoubleSupplier;

/** What a firing does beyond fixed arcs: resets, an outcome, random outputs and resampling. */
final class Effects {
    private static final int COMPUTED = Integer.MIN_VALUE;
    private static final DoubleSupplier UNUSED = () -> Double.NaN;

    final int[] resamples;

    final int[] resetPlaces;
    final int[] randomPlaces;

    private final Rule rule;
    private final int[] deltas;
    /** Whether it has outcomes or random outputs. */
    private final boolean draws;
    /** For each reset: the place whose tokens it copies, a complemented constant, or {@link #COMPUTED}. */
    private final int[] sources;

    private final DoubleSupplier[] resetValues;
    private final DoubleSupplier[] weights;
    private final double[] cumulative;

    private final Sampler[] randomTokens;

    Effects(Rule rule, CompiledNet net, Evaluators formulas) {
        TransitionModel model = rule.model;
        this.rule = rule;
        resamples = model.resamples().stream().mapToInt(net::transition).toArray();
        deltas = rule.deltas;
        draws = !model.outcomes().isEmpty() || !model.randomOutputs().isEmpty();
        resetPlaces =
                model.resets().stream().mapToInt(r -> net.place(r.place())).toArray();
        sources = model.resets().stream().mapToInt(r -> source(r.tokens(), net)).toArray();
        resetValues = new DoubleSupplier[sources.length];
        Arrays.setAll(
                resetValues,
                i -> sources[i] == COMPUTED
                        ? formulas.bind(model.resets().get(i).tokens())
                        : UNUSED);
        weights = model.outcomes().stream().map(o -> formulas.bind(o.weight())).toArray(DoubleSupplier[]::new);
        cumulative = new double[weights.length];
        randomPlaces = model.randomOutputs().stream()
                .mapToInt(o -> net.place(o.place()))
                .toArray();
        randomTokens =
                model.randomOutputs().stream().map(o -> net.sampler(o.tokens())).toArray(Sampler[]::new);
    }

    private static int source(Formula tokens, CompiledNet net) {
        if (tokens instanceof Formula.Tokens copied) {
            return net.place(copied.place());
        }
        return tokens instanceof Formula.Constant fixed && fixed.value() < Integer.MAX_VALUE
                ? ~(int) fixed.value()
                : COMPUTED;
    }

    static boolean neededBy(TransitionModel model) {
        return !(model.resets().isEmpty()
                && model.outcomes().isEmpty()
                && model.randomOutputs().isEmpty()
                && model.resamples().isEmpty());
    }

    /** Lists pairs of a place and its change for a firing, and returns their length. A place may come twice. */
    int decide(int[] marking, Streams random, int[] changes) {
        int length = 0;
        for (int i = 0; i < resetPlaces.length; i++) {
            int delta = resetValue(i, marking) - marking[resetPlaces[i]];
            if (delta != 0) {
                changes[length++] = resetPlaces[i];
                changes[length++] = delta;
            }
        }
        length = append(deltas, changes, length);
        if (!draws) {
            return length;
        }
        if (hasOutcomes()) {
            length = append(rule.outcomes[pick(weighOutcomes(), random)], changes, length);
        }
        return drawOutputs(changes, length, random);
    }

    int resetValue(int reset, int[] marking) {
        int source = sources[reset];
        if (source != COMPUTED) {
            return source < 0 ? ~source : marking[source];
        }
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

    private static int append(int[] pairs, int[] changes, int length) {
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
