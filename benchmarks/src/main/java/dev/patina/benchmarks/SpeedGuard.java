package dev.patina.benchmarks;

import dev.patina.benchmarks.Jmh.Timing;
import dev.patina.report.Table;
import java.util.ArrayList;
import java.util.List;

/**
 * A short run that fails if the engine has become slower against the hand-written loops, or allocates as it fires. A
 * ratio does not depend much on the machine, and other work can only add to a time, so each side counts its best
 * iteration.
 */
final class SpeedGuard {
    private static final Jmh LOOP = new Jmh(1, 1, 8, 100);
    private static final Jmh ENGINE = new Jmh(1, 2, 12, 150);

    private final Table.Builder table = Table.builder(
            "Speed guard", "Work", "Engine / loop", "Most allowed", "Bytes a firing", "Most bytes allowed");
    private final List<String> breaches = new ArrayList<>();

    static SpeedGuard measure() {
        SpeedGuard guard = new SpeedGuard();
        guard.net(Net.DECK, new Limits(4.5, 1));
        guard.net(Net.KANBAN, new Limits(3.2, 1));
        guard.lifeCycle("totals", new Limits(11, 1));
        guard.lifeCycle("run", new Limits(16, 20));
        return guard;
    }

    private void net(Net net, Limits limits) {
        Timing loop = EngineSpeed.time(LOOP, net, "loop");
        Timing engine = EngineSpeed.time(ENGINE, net, "engine");
        check(net.label, engine, loop, net.batch * net.firings().mean(), limits);
    }

    private void lifeCycle(String call, Limits limits) {
        Timing loop = LOOP.time(LifeCycleBenchmark.class, call + "Loop");
        Timing engine = ENGINE.time(LifeCycleBenchmark.class, call);
        check("deck-3, " + call, engine, loop, EngineSpeed.deck3Firings(), limits);
    }

    void check(String work, Timing engine, Timing loop, double firings, Limits limits) {
        double ratio = engine.best() / loop.best();
        double bytes = engine.bytes() / firings;
        table.row(work, Figures.of(ratio), Figures.of(limits.ratio), Figures.of(bytes), Figures.of(limits.bytes));
        if (!(ratio <= limits.ratio)) {
            breaches.add(work + " takes " + Figures.of(ratio) + " times as long as its loop; the limit is "
                    + Figures.of(limits.ratio) + ".");
        }
        if (!(bytes <= limits.bytes)) {
            breaches.add(work + " allocates " + Figures.of(bytes) + " bytes a firing; the limit is "
                    + Figures.of(limits.bytes) + ".");
        }
    }

    Table table() {
        return table.build();
    }

    List<String> breaches() {
        return List.copyOf(breaches);
    }

    /** The bytes leave room for a call's set-up and statistics, but not for 16 more, which is the smallest object. */
    record Limits(double ratio, double bytes) {}
}
