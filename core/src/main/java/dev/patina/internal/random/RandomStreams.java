package dev.patina.internal.random;

import dev.patina.internal.Seeds;
import dev.patina.internal.StateCodec;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;

/**
 * One SplitMix64 stream for each transition. A stream depends only on the seed, the replication and the transition's
 * name, so two nets that share a name share its random numbers.
 */
public final class RandomStreams implements UniformRandomProvider {
    private final long[] keys;
    private final long[] counters;
    private final ZigguratSampler.Exponential exponential = ZigguratSampler.Exponential.of(this);
    private final ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(this);
    private @Nullable SobolPoints points;
    /** For each transition, the coordinate of its next draw, while there are points. */
    private int[] coordinates = {};

    private long base;
    private int current;

    public RandomStreams(long[] keys) {
        this.keys = keys;
        counters = keys.clone();
    }

    public void restart(long seed, long replication) {
        base = Seeds.derive(seed, replication);
        System.arraycopy(keys, 0, counters, 0, keys.length);
        if (points != null) {
            System.arraycopy(points.firsts, 0, coordinates, 0, coordinates.length);
        }
    }

    /** Takes the first draws of the {@code drawing} streams from new points. {@code names} has all streams in order. */
    public SobolPoints spread(List<String> names, List<String> drawing) {
        points = new SobolPoints(names, drawing);
        coordinates = points.firsts.clone();
        return points;
    }

    /** Whether the next {@link #uniform} is a quasi-random one. */
    boolean quasiRandom() {
        return points != null && coordinates[current] < points.point.length;
    }

    public long position(int transition) {
        return counters[transition] + (points == null ? 0 : coordinates[transition]);
    }

    public void transfer(StateCodec codec) {
        base = codec.of(base);
        codec.of(counters);
    }

    /** Makes the next draws come from this transition's stream. */
    public RandomStreams of(int transition) {
        current = transition;
        return this;
    }

    @Override
    public long nextLong() {
        long counter = counters[current] + Seeds.STEP;
        counters[current] = counter;
        return Seeds.mix(counter + base);
    }

    /** Uniform, and never 0 or 1. */
    public double uniform() {
        long bits;
        if (points != null && quasiRandom()) {
            bits = points.point[coordinates[current]];
            coordinates[current] += points.stride;
        } else {
            bits = nextLong();
        }
        return Seeds.uniform(bits);
    }

    /** The weighted choice of an outcome, from the running sums of the weights. */
    public int pick(double[] cumulative) {
        double point = uniform() * cumulative[cumulative.length - 1];
        int chosen = 0;
        while (cumulative[chosen] < point) {
            chosen++;
        }
        return chosen;
    }

    /**
     * The weighted choice among the first {@code count} transitions, as a position. It is a race of exponential variates,
     * each from the transition's own stream, which keeps random numbers common between nets.
     */
    public int race(int[] transitions, double[] weights, int count) {
        int winner = 0;
        double best = Double.POSITIVE_INFINITY;
        for (int i = 0; count > 1 && i < count; i++) {
            double time = of(transitions[i]).exponential() / weights[i];
            if (time < best) {
                best = time;
                winner = i;
            }
        }
        return winner;
    }

    public double exponential() {
        return exponential.sample();
    }

    double normal() {
        return normal.sample();
    }
}
