package dev.patina.benchmarks;

import dev.patina.benchmarks.Jmh.Timing;
import dev.patina.benchmarks.ModelBenchmark.Work;
import dev.patina.benchmarks.SamplingBenchmark.Family;
import dev.patina.report.Table;
import java.util.List;

/** The tables of the JMH benchmarks that have no loop to compare with. */
final class ModelSpeed {
    private ModelSpeed() {}

    static List<Table> models(Jmh jmh) {
        var table = Table.builder("One call on one thread", "Work", "Time (ms)", "Allocated (MB)");
        for (Work work : Work.values()) {
            Timing call = jmh.warmer(2).time(ModelBenchmark.class, "call", "work", work);
            table.row(work.label, Figures.of(1e3 * call.seconds()), Figures.of(call.bytes() / 1e6));
        }
        return List.of(table.build());
    }

    static List<Table> sampling(Jmh jmh) {
        var table = Table.builder("Sampling", "Family", "Distribution.sample (ns)", "A firing with its draw (ns)");
        for (Family family : Family.values()) {
            Timing sample = jmh.time(SamplingBenchmark.class, "sample", "family", family);
            Timing fire = jmh.time(SamplingBenchmark.class, "fire", "family", family);
            table.row(
                    family.distribution.family(),
                    Figures.of(1e9 * sample.seconds()),
                    Figures.of(1e9 * fire.seconds() / SamplingBenchmark.FIRINGS));
        }
        return List.of(table.build());
    }
}
