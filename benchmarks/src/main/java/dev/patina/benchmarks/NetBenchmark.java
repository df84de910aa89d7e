package dev.patina.benchmarks;

import dev.patina.Execution;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One operation is a net's {@linkplain Net#batch batch} of replications, with a new seed and all of its set-up. */
@State(Scope.Thread)
public class NetBenchmark {
    @Param
    public Net net = Net.DECK;

    private long seed;

    @Benchmark
    public long loop() {
        Tally tally = net.byLoop(++seed, net.batch);
        return tally.counted + tally.firings;
    }

    @Benchmark
    public double engine() {
        return net.byEngine(++seed, net.batch, Execution.threads(1)).mean();
    }

    @Benchmark
    public double engineOnTwoThreads() {
        return net.byEngine(++seed, net.batch, Execution.threads(2)).mean();
    }
}
