package dev.patina.calibration.internal.panel;

import dev.patina.calibration.records.Asset;
import dev.patina.calibration.records.History;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Successive ratings of one asset, with their times counted from the first. Equal sequences have equal probabilities. */
public final class RatingSequence {
    private static final double TICK = 0x1p-32;

    private final double entry;
    private final int[] states;
    private final double[] times;

    private RatingSequence(double entry, int size, IntUnaryOperator state, IntToDoubleFunction time) {
        this.entry = entry;
        states = new int[size];
        times = new double[size];
        for (int i = 0; i < size; i++) {
            states[i] = state.applyAsInt(i);
            times[i] =
                    i == 0 ? 0 : Math.max(rounded(time.applyAsDouble(i) - time.applyAsDouble(0)), times[i - 1] + TICK);
        }
    }

    /** All the ratings of an asset, improvements included. */
    public static RatingSequence of(Asset asset) {
        double entry = asset.built().orElse(Double.NaN) - asset.time(0);
        return new RatingSequence(entry, asset.size(), asset::state, asset::time);
    }

    /** The ratings of a history from one index up to, but not including, another. */
    static RatingSequence of(History history, int from, int to, boolean justEntered) {
        double entry = history.asset().hasExactTimes() ? 0 - history.time(from) : justEntered ? 0 : Double.NaN;
        return new RatingSequence(entry, to - from, i -> history.state(from + i), i -> history.time(from + i));
    }

    /** One rating of a state that was entered just then. */
    public static RatingSequence entering(int state) {
        return new RatingSequence(0, 1, i -> state, i -> 0);
    }

    /** Equal intervals from different dates differ in their last bits, so they are rounded to a few milliseconds. */
    static double rounded(double years) {
        return Math.max(TICK, Math.rint(years / TICK) * TICK);
    }

    /** This sequence with one more rating. */
    public RatingSequence then(int state, double years) {
        return new RatingSequence(
                entry, size() + 1, i -> i < size() ? states[i] : state, i -> i < size() ? times[i] : years);
    }

    /** The first and the last rating of each run of equal ones. Where ratings are true, those between add nothing. */
    RatingSequence runEnds() {
        int[] kept = IntStream.range(0, size())
                .filter(i -> i == 0 || i == size() - 1 || states[i] != states[i - 1] || states[i] != states[i + 1])
                .toArray();
        return new RatingSequence(entry, kept.length, i -> states[kept[i]], i -> times[kept[i]]);
    }

    /** The time of a known entry into a state: that of building, or 0 for the first state. Otherwise NaN. */
    public double entry() {
        return entry;
    }

    public int size() {
        return states.length;
    }

    public int state(int rating) {
        return states[rating];
    }

    public double time(int rating) {
        return times[rating];
    }

    public int from() {
        return states[0];
    }

    public int to() {
        return states[states.length - 1];
    }

    public double years() {
        return times[times.length - 1];
    }

    /** The number of times that the rating changed. */
    public int changes() {
        return (int) IntStream.range(1, size())
                .filter(i -> states[i] != states[i - 1])
                .count();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RatingSequence that
                && Double.compare(entry, that.entry) == 0
                && Arrays.equals(states, that.states)
                && Arrays.equals(times, that.times);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(states) + Arrays.hashCode(times);
    }
}
