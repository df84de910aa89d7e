package dev.patina.internal.engine;

import dev.patina.internal.Seeds;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;

/**
 * One SplitMix64 stream for each transition. A stream depends only on the seed, the replication and the transition's
 * name, so two nets that share a name share its random numbers.
 */
final class Streams implements UniformRandomProvider {
    private final long[] keys;
    private final long[] counters;
    private final ZigguratSampler.Exponential exponential = ZigguratSampler.Exponential.of(this);
    private final ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(this);
    private @Nullable QuasiPoints points;
    /** For each transition, the coordinate of its next draw, while there are points. */
    private int[] coordinates = {};

    private long base;
    private int current;

    Streams(long[] keys) {
        this.keys = keys;
        counters = keys.clone();
    }

    void restart(long seed, long replication) {
        base = Seeds.derive(seed, replication);
        System.arraycopy(keys, 0, counters, 0, keys.length);
        if (points != null) {
            System.arraycopy(points.firsts, 0, coordinates, 0, coordinates.length);
        }
    }

    void drawFirstFrom(QuasiPoints first) {
        points = first;
        coordinates = first.firsts.clone();
    }

    /** Whether the next {@link #uniform} is a quasi-random one. */
    boolean spread() {
        return points != null && coordinates[current] < points.point.length;
    }

    long position(int transition) {
        return counters[transition] + (points == null ? 0 : coordinates[transition]);
    }

    void transfer(Tape tape) {
        base = tape.of(base);
        tape.of(counters);
    }

    /** Makes the next draws come from this transition's stream. */
    Streams of(int transition) {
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
    double uniform() {
        long bits;
        if (points != null && spread()) {
            bits = points.point[coordinates[current]];
            coordinates[current] += points.stride;
        } else {
            bits = nextLong();
        }
        return ((bits >>> 12) + 0.5) * 0x1p-52;
    }

    double exponential() {
        return exponential.sample();
    }

    double normal() {
        return normal.sample();
    }
}
