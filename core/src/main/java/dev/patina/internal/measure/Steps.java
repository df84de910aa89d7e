package dev.patina.internal.measure;

import java.util.Arrays;

/**
 * Sums step functions on a grid at a cost per step, not per point: it notes how each step changes the sum and the sum
 * of squares from its point on, and adds the notes up once a block.
 */
final class Steps {
    private final Grid grid;
    /** For each point, the change of the sum and of the sum of squares; then a pair for steps after the last point. */
    private final double[] notes;

    private double origin;
    private double offset;
    private int count;

    Steps(Grid grid) {
        this.grid = grid;
        notes = new double[2 * grid.times.length + 2];
    }

    /** Starts a function. Every one starts at the same value, since every replication starts in the same marking. */
    void start(double value) {
        origin = value;
        offset = 0;
        count++;
    }

    void step(double time, double value) {
        int at = 2 * grid.firstFrom(time);
        double next = value - origin;
        notes[at] += next - offset;
        notes[at + 1] += next * next - offset * offset;
        offset = next;
    }

    Tally drain() {
        double[] means = new double[grid.times.length];
        double[] deviations = new double[means.length];
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < means.length; i++) {
            sum += notes[2 * i];
            squares += notes[2 * i + 1];
            means[i] = origin + sum / count;
            deviations[i] = Math.max(0, squares - sum * sum / count);
        }
        var tally = new Tally(count, means, deviations, Tally.NO_SKETCHES);
        Arrays.fill(notes, 0);
        count = 0;
        return tally;
    }
}
