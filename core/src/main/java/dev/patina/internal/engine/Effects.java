package dev.patina.internal.engine;

import dev.patina.internal.model.Formula;
import dev.patina.internal.model.TransitionModel;
import dev.patina.internal.random.RandomStreams;
import dev.patina.internal.random.Sampler;
import java.util.function.DoubleSupplier;

/** What a firing does beyond fixed arcs: resets, an outcome, random outputs and resampling. */
public final class Effects {
    private static final int COMPUTED = Integer.MIN_VALUE;
    private static final DoubleSupplier UNUSED = () -> Double.NaN;

    public final int[] resamples;
    public final int[] resetPlaces;
    public final int[] randomPlaces;

    private final CompiledTransition compiled;
    private final int[] deltas;
    /** Whether it has outcomes or random outputs. */
    private final boolean draws;
    /** For each reset: the place whose tokens it copies, a complemented constant, or {@link #COMPUTED}. */
    private final int[] sources;

    private final DoubleSupplier[] resetValues;
    private final DoubleSupplier[] weights;
    private final double[] cumulative;
    private final Sampler[] randomTokens;

    Effects(CompiledTransition compiled, CompiledNet net, Evaluators formulas) {
        TransitionModel model = compiled.model;
        this.compiled = compiled;
        resamples = model.resamples().stream().mapToInt(net::transition).toArray();
        deltas = compiled.deltas;
        draws = !model.outcomes().isEmpty() || !model.randomOutputs().isEmpty();
        resetPlaces =
                model.resets().stream().mapToInt(r -> net.place(r.place())).toArray();
        sources = model.resets().stream().mapToInt(r -> source(r.tokens(), net)).toArray();
        resetValues = model.resets().stream()
                .map(r -> source(r.tokens(), net) == COMPUTED ? formulas.bind(r.tokens()) : UNUSED)
                .toArray(DoubleSupplier[]::new);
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

    public static boolean neededBy(TransitionModel model) {
        return !(model.resets().isEmpty()
                && model.outcomes().isEmpty()
                && model.randomOutputs().isEmpty()
                && model.resamples().isEmpty());
    }

    /** Lists pairs of a place and its change for a firing, and returns their length. A place may come twice. */
    public int decide(int[] marking, RandomStreams random, int[] changes) {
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
            length = append(compiled.outcomes[random.pick(weighOutcomes())], changes, length);
        }
        return drawOutputs(changes, length, random);
    }

    public int resetValue(int reset, int[] marking) {
        int source = sources[reset];
        if (source != COMPUTED) {
            return source < 0 ? ~source : marking[source];
        }
        return RuntimeChecks.tokens(compiled.model, resetValues[reset].getAsDouble());
    }

    public boolean hasOutcomes() {
        return weights.length > 0;
    }

    /** Appends the random outputs to a list of changes, and returns its new length. */
    public int drawOutputs(int[] list, int used, RandomStreams random) {
        int length = used;
        for (int i = 0; i < randomPlaces.length; i++) {
            list[length++] = randomPlaces[i];
            list[length++] = RuntimeChecks.tokens(compiled.model, Math.floor(randomTokens[i].draw(random) + 0.5));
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
    public double[] weighOutcomes() {
        double total = 0;
        for (int i = 0; i < weights.length; i++) {
            total += outcomeWeight(i);
            cumulative[i] = total;
        }
        RuntimeChecks.outcomeTotal(compiled.model, total);
        return cumulative;
    }

    public double outcomeWeight(int outcome) {
        return RuntimeChecks.outcomeWeight(compiled.model, weights[outcome].getAsDouble());
    }
}
