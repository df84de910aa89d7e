package dev.patina.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One operation is a net's {@linkplain Net#batch batch} of replications, with a new seed and all of its set-up. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class NetBenchmark {
    @Param
    public Net net;

    private Counting built;
    private Counting read;
    private long seed;

    @Setup
    public void build() {
        built = net.fromBuilder();
        read = net.fromPnml();
    }

    @Benchmark
    public long loop() {
        LoopCounts tally = net.byLoop(++seed, net.batch);
        return tally.counted + tally.firings;
    }

    @Benchmark
    public double engine() {
        return built.run(++seed, net.batch, 1).mean();
    }

    @Benchmark
    public double fromPnml() {
        return read.run(++seed, net.batch, 1).mean();
    }

    @Benchmark
    public double tenBatches() {
        return built.run(++seed, 10 * net.batch, 1).mean();
    }

    @Benchmark
    public double tenBatchesOnTwoThreads() {
        return built.run(++seed, 10 * net.batch, 2).mean();
    }

    @Benchmark
    public double twoThreads() {
        return built.run(++seed, net.batch, 2).mean();
    }
}
