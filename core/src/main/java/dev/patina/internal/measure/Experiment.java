package dev.patina.internal.measure;

import dev.patina.internal.engine.CompiledNet;
import dev.patina.internal.engine.chooser.Simulators;
import dev.patina.internal.engine.chooser.Simulators.Use;
import dev.patina.internal.engine.chooser.Simulators.Way;
import dev.patina.internal.model.Formula;
import dev.patina.internal.model.MeasureModel;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A net, how long it runs, and what is measured.
 *
 * @param forced the way to run it, in tests; otherwise null
 */
public record Experiment(
        CompiledNet net,
        double horizon,
        List<MeasureModel> measures,
        boolean quasiRandom,
        @Nullable Way forced) implements Serializable {

    /** @param alone whether no other experiment must share its random numbers */
    public Simulators simulators(long replications, boolean alone) {
        boolean counts = alone
                && !quasiRandom
                && !measures.isEmpty()
                && measures.stream().allMatch(Experiment::counts);
        return forced != null
                ? new Simulators(net, horizon, forced)
                : Simulators.choose(
                        net, horizon, settles() ? Use.STEPS : counts ? Use.COUNTS : Use.REPLICATIONS, replications);
    }

    /** Whether a replication can settle all the measures, and then end. */
    public boolean settles() {
        return !measures.isEmpty() && measures.stream().allMatch(MeasureModel::settles);
    }

    /** Whether a measure follows from the counts of firings alone. */
    private static boolean counts(MeasureModel measure) {
        return measure.plainTotal()
                && measure.signal() instanceof Formula.Constant
                && measure.impulses().stream().allMatch(impulse -> impulse.amount() instanceof Formula.Constant);
    }

    /** About how many values one replication keeps until its block ends. */
    long valuesKept() {
        return measures.stream()
                .filter(MeasureModel::distribution)
                .mapToLong(measure -> Math.max(1, measure.times().size()))
                .sum();
    }
}
