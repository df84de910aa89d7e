package dev.patina.benchmarks;

import dev.patina.benchmarks.Jmh.Timing;
import dev.patina.maintenance.LifeCycle;
import dev.patina.report.Table;
import java.util.List;

/** The engine against hand-written loops, on two threads, and as nets grow. */
final class EngineSpeed {
    private EngineSpeed() {}

    static List<Table> nets(Jmh jmh) {
        var table = Table.builder(
                "Nets on one thread. Target: 2 times the loop's time at most",
                "Net",
                "Firings",
                "Loop (ns a firing)",
                "Engine (ns a firing)",
                "Engine / loop",
                "From PNML / loop",
                "Bytes a firing");
        for (Net net : Net.values()) {
            double firings = net.firings().mean();
            double loop = time(jmh, net, "loop").seconds();
            Timing engine = time(jmh, net, "engine");
            table.row(
                    net.label,
                    Figures.of(firings),
                    Figures.of(1e9 * loop / net.batch / firings),
                    Figures.of(1e9 * engine.seconds() / net.batch / firings),
                    Figures.atMost(2, engine.seconds() / loop),
                    Figures.atMost(2, time(jmh, net, "fromPnml").seconds() / loop),
                    Figures.of(engine.bytes() / net.batch / firings));
        }
        return List.of(table.build());
    }

    static List<Table> lifeCycle(Jmh jmh) {
        var table = Table.builder(
                "50,000 lives of deck-3 on one thread. Target: 3 times the loop's time at most",
                "Call",
                "Loop (ms)",
                "Engine (ms)",
                "Engine (ns a firing)",
                "Engine / loop",
                "Bytes a firing");
        double firings = deck3Firings();
        for (String call : List.of("run", "totals")) {
            double loop = jmh.time(LifeCycleBenchmark.class, call + "Loop").seconds();
            Timing engine = jmh.warmer(2).time(LifeCycleBenchmark.class, call);
            table.row(
                    call,
                    Figures.of(1e3 * loop),
                    Figures.of(1e3 * engine.seconds()),
                    Figures.of(1e9 * engine.seconds() / firings),
                    Figures.atMost(3, engine.seconds() / loop),
                    Figures.of(engine.bytes() / firings));
        }
        Timing compile = jmh.warmer(4).time(LifeCycleBenchmark.class, "compile");
        return List.of(
                table.build(),
                Table.builder("Building and compiling deck-3 for a new policy", "Time (ms)", "Allocated (kB)")
                        .row(Figures.of(1e3 * compile.seconds()), Figures.of(compile.bytes() / 1e3))
                        .build());
    }

    static List<Table> threads(Jmh jmh) {
        var table = Table.builder("Two threads against one. Target: 1.8 at least", "Work", "Speed-up");
        Jmh warm = jmh.warmer(2);
        for (Net net : List.of(Net.DECK, Net.KANBAN)) {
            double one = time(jmh, net, "engine").seconds();
            table.row(
                    net.label,
                    Figures.atLeast(1.8, one / time(warm, net, "twoThreads").seconds()));
            double longer = time(jmh, net, "tenBatches").seconds();
            table.row(
                    net.label + ", ten times as long",
                    Figures.atLeast(
                            1.8,
                            longer / time(warm, net, "tenBatchesOnTwoThreads").seconds()));
        }
        for (String call : List.of("run", "totals")) {
            double one = warm.time(LifeCycleBenchmark.class, call).seconds();
            double two = jmh.warmer(4)
                    .time(LifeCycleBenchmark.class, call + "OnTwoThreads")
                    .seconds();
            table.row("deck-3, " + call, Figures.atLeast(1.8, one / two));
        }
        return List.of(table.build());
    }

    static List<Table> size(Jmh jmh) {
        var table = Table.builder(
                "A ring of queues. Target: the last column does not grow",
                "Transitions",
                "Set-up (ms)",
                "ns a firing",
                "ns a firing / log2(transitions)");
        for (int transitions = 10; transitions <= 100_000; transitions *= 10) {
            double firings = SizeBenchmark.whole(SizeBenchmark.ring(transitions))
                    .run(0, 1, 1)
                    .mean();
            double setUp = jmh.time(SizeBenchmark.class, "setUp", "transitions", transitions)
                    .seconds();
            double whole = jmh.time(SizeBenchmark.class, "replication", "transitions", transitions)
                    .seconds();
            double nanos = 1e9 * (whole - setUp) / firings;
            table.row(
                    transitions,
                    Figures.of(1e3 * setUp),
                    Figures.of(nanos),
                    Figures.of(nanos * Math.log(2) / Math.log(transitions)));
        }
        return List.of(table.build());
    }

    static Timing time(Jmh jmh, Net net, String method) {
        return jmh.time(NetBenchmark.class, method, "net", net);
    }

    /** The firings in one operation of {@link LifeCycleBenchmark}. */
    static double deck3Firings() {
        LifeCycle life = LifeCycleBenchmark.DECK_3;
        return LifeCycleBenchmark.LIVES
                * Counting.all(life.net(), life.years()).run(0, 5_000, 1).mean();
    }
}
