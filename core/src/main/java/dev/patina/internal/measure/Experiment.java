package dev.patina.internal.measure;

import dev.patina.internal.engine.CompiledNet;
import dev.patina.internal.engine.Uniformisation;
import dev.patina.internal.model.Formula;
import dev.patina.internal.model.MeasureModel;
import java.util.List;

/** A net, how long it runs, and what is measured. */
public record Experiment(CompiledNet net, double horizon, List<MeasureModel> measures, boolean quasiRandom) {

    /**
     * Whether it runs without clocks. That needs measures that see only the counts of firings, and it gives up the
     * common random numbers of single transitions.
     */
    public boolean uniformised() {
        boolean counts = !quasiRandom
                && !measures.isEmpty()
                && measures.stream()
                        .allMatch(measure -> measure.quantity() instanceof MeasureModel.Total total
                                && total.reward().discountRate() == 0
                                && measure.signal() instanceof Formula.Constant
                                && measure.impulses().stream()
                                        .allMatch(impulse -> impulse.amount() instanceof Formula.Constant));
        return counts && Uniformisation.suits(net, horizon);
    }

    /** About how many values one replication keeps until its block ends. */
    long valuesKept() {
        return measures.stream()
                .filter(MeasureModel::distribution)
                .mapToLong(measure -> Math.max(1, measure.times().size()))
                .sum();
    }
}
