package dev.patina.benchmarks;

import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.distribution.Distribution.weibull;

import dev.patina.net.NetBuilder;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * A ring of queues with a token for each, and exponential and Weibull servers in turn. About half of the clocks run at
 * any time, and successive firings are far apart in the net, which is the hard case for a processor's caches.
 */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class SizeBenchmark {
    @Param({"10", "100", "1000", "10000", "100000"})
    public int transitions;

    private Counting whole;
    private Counting start;
    private long seed;

    static PetriNet ring(int transitions) {
        NetBuilder net = PetriNet.builder("ring");
        List<Place> queues = IntStream.range(0, transitions)
                .mapToObj(i -> net.place("queue " + i, 1))
                .toList();
        for (int i = 0; i < transitions; i++) {
            net.transition("serve " + i)
                    .delay(i % 2 == 0 ? exponential(1) : weibull(scale(1.1), shape(1.5)))
                    .input(queues.get(i))
                    .output(queues.get((i + 1) % transitions));
        }
        return net.build();
    }

    /** A replication of a little over a million firings. */
    static Counting whole(PetriNet ring) {
        return Counting.all(ring, 2e6 / ring.transitions().size());
    }

    @Setup
    public void build() {
        PetriNet ring = ring(transitions);
        whole = whole(ring);
        start = Counting.all(ring, 1e-12);
    }

    @Benchmark
    public double replication() {
        return whole.run(++seed, 1, 1).mean();
    }

    /** The same call, but it ends before the first firing. */
    @Benchmark
    public double setUp() {
        return start.run(++seed, 1, 1).mean();
    }
}
