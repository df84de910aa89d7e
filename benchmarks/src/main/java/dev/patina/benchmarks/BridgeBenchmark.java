package dev.patina.benchmarks;

import dev.patina.Execution;
import dev.patina.examples.cases.WholeBridge;
import dev.patina.maintenance.LifeCycle;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** 200 lives of the whole bridge on one thread. Each call compiles the net anew, as a user's does. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class BridgeBenchmark {
    static final int LIVES = 200;

    @Param({"24", "240"})
    public int girders;

    private LifeCycle bridge;
    private long seed;

    @Setup
    public void build() {
        bridge = WholeBridge.withGirders(girders).execution(Execution.threads(1));
    }

    @Benchmark
    public Object totals() {
        return bridge.seed(++seed).totals(LIVES);
    }

    @Benchmark
    public Object run() {
        return bridge.seed(++seed).run(LIVES);
    }
}
