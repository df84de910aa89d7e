package dev.patina.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One operation is one replication. Unlike Patina's, a peer's set-up and statistics are not timed. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class PeerBenchmark {
    @Param({"DECK", "KANBAN"})
    public Net net;

    private Peer.Model ssj;
    private Peer.Model sirio;

    @Setup
    public void build() {
        ssj = Peer.SSJ.model(net, 1);
        sirio = Peer.SIRIO.model(net, 1);
    }

    @Benchmark
    public int ssj() {
        return ssj.replicate();
    }

    @Benchmark
    public int sirio() {
        return sirio.replicate();
    }
}
