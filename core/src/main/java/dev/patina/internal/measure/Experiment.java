package dev.patina.internal.measure;

import dev.patina.internal.engine.CompiledNet;
import dev.patina.internal.model.MeasureModel;
import java.util.List;

/** A net, how long it runs, and what is measured. */
public record Experiment(CompiledNet net, double horizon, List<MeasureModel> measures) {

    /** About how many values one replication keeps until its block ends. */
    long valuesKept() {
        return measures.stream()
                .filter(MeasureModel::distribution)
                .mapToLong(measure -> Math.max(1, measure.times().size()))
                .sum();
    }
}
