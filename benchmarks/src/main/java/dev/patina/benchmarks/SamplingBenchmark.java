package dev.patina.benchmarks;

import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.gamma;
import static dev.patina.distribution.Distribution.gumbel;
import static dev.patina.distribution.Distribution.lognormal;
import static dev.patina.distribution.Distribution.normal;
import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.distribution.Distribution.triangular;
import static dev.patina.distribution.Distribution.uniform;
import static dev.patina.distribution.Distribution.weibull;

import dev.patina.distribution.Distribution;
import dev.patina.net.NetBuilder;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A variate from the public API, and from the engine, which has samplers of its own. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class SamplingBenchmark {
    static final int FIRINGS = 1_000_000;

    @Param
    public Family family;

    private final SplittableRandom random = new SplittableRandom(1);
    private Counting renewals;
    private long seed;

    @Setup
    public void build() {
        NetBuilder net = PetriNet.builder("renewals");
        Place place = net.place("place", 1);
        net.transition("renew").delay(family.distribution).input(place).output(place);
        renewals = Counting.all(net.build(), 1000 * family.distribution.mean());
    }

    @Benchmark
    public double sample() {
        return family.distribution.sample(random);
    }

    /** A net of one transition, which fires about {@link #FIRINGS} times. */
    @Benchmark
    public double fire() {
        return renewals.run(++seed, FIRINGS / 1000, 1).mean();
    }

    /** The families, with illustrative parameters. */
    public enum Family {
        EXPONENTIAL(exponential(0.5)),
        WEIBULL(weibull(scale(2), shape(1.7))),
        GAMMA(gamma(scale(0.8), shape(2.5))),
        LOGNORMAL(lognormal(0.5, 0.6)),
        NORMAL(normal(2, 1)),
        GUMBEL(gumbel(1.5, scale(0.8))),
        UNIFORM(uniform(1, 3)),
        TRIANGULAR(triangular(1, 1.5, 4));

        final Distribution distribution;

        Family(Distribution distribution) {
            this.distribution = distribution;
        }
    }
}
