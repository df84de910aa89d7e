package dev.patina.benchmarks;

import dev.patina.benchmarks.Jmh.Timing;
import dev.patina.benchmarks.ModelBenchmark.Work;
import dev.patina.benchmarks.SamplingBenchmark.Family;
import dev.patina.examples.cases.WholeBridge;
import dev.patina.maintenance.LifeCycle;
import dev.patina.net.PetriNet;
import dev.patina.report.Table;
import java.util.ArrayList;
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

    static List<Table> bridge(Jmh jmh) {
        var table = Table.builder(
                "200 lives of the whole bridge on one thread",
                "Girders",
                "Transitions",
                "Firings a life",
                "totals (s)",
                "totals (ns a firing)",
                "run (s)",
                "run (ns a firing)");
        for (int girders : new int[] {24, 240}) {
            LifeCycle bridge = WholeBridge.withGirders(girders);
            PetriNet net = bridge.net();
            double firings = Counting.all(net, bridge.years()).run(0, 20, 1).mean();
            // A call on the large bridge outlasts several iterations, so it needs fewer.
            Jmh effort = girders == 24 ? jmh.warmer(3) : new Jmh(jmh.forks(), 1, 2, jmh.millis());
            List<Object> row =
                    new ArrayList<>(List.of(girders, net.transitions().size(), Figures.of(firings)));
            for (String call : List.of("totals", "run")) {
                double seconds = effort.time(BridgeBenchmark.class, call, "girders", girders)
                        .seconds();
                row.add(Figures.of(seconds));
                row.add(Figures.of(1e9 * seconds / BridgeBenchmark.LIVES / firings));
            }
            table.row(row);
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
