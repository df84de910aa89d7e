package dev.patina.calibration.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What a likelihood needs to know of some successive ratings: the runs of equal states, each with the times of its first
 * and last rating, counted from the first of all. Histories with equal tracks have equal chances.
 */
public final class Track {
    /** Times are rounded to this part of a year, since equal intervals from different dates differ in their last bits. */
    private static final double TICK = 0x1p-32;

    final boolean justEntered;
    final int[] states;
    final double[] first;
    final double[] last;

    private Track(boolean justEntered, int[] states, double[] first, double[] last) {
        this.justEntered = justEntered;
        this.states = states;
        this.first = first;
        this.last = last;
    }

    /** One rating. Its state was entered just then, or at an unknown time before. */
    public static Track start(int state, boolean justEntered) {
        return new Track(justEntered, new int[] {state}, new double[1], new double[1]);
    }

    /** This track with one more rating. */
    public Track then(int state, double years) {
        double time = Math.max(Math.rint(years / TICK) * TICK, years() + TICK);
        int runs = states.length + (state == to() ? 0 : 1);
        Track longer = new Track(
                justEntered, Arrays.copyOf(states, runs), Arrays.copyOf(first, runs), Arrays.copyOf(last, runs));
        if (state != to()) {
            longer.states[runs - 1] = state;
            longer.first[runs - 1] = time;
        }
        longer.last[runs - 1] = time;
        return longer;
    }

    public int from() {
        return states[0];
    }

    public int to() {
        return states[states.length - 1];
    }

    public double years() {
        return last[last.length - 1];
    }

    /** The number of times that the rating changed. */
    public int changes() {
        return states.length - 1;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Track that
                && justEntered == that.justEntered
                && Arrays.equals(states, that.states)
                && Arrays.equals(first, that.first)
                && Arrays.equals(last, that.last);
    }

    @Override
    public int hashCode() {
        return 31 * (31 * Arrays.hashCode(states) + Arrays.hashCode(first)) + Arrays.hashCode(last);
    }
}
