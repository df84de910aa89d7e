package dev.patina.internal.measure;

import dev.patina.internal.model.MeasureModel;
import java.util.Arrays;

/**
 * A profile of a step function, such as a value or a sum of impulses, of which only mean and variance are wanted. It
 * costs time per step, not per point: it notes how each step changes the sum and the sum of squares from its point on,
 * and adds these differences up once a block.
 */
final class StepProbe extends Probe {
    private final Grid grid;
    /** For each point, the change of the sum and of the sum of squares; then a pair for steps after the last point. */
    private final double[] differences;

    private double origin;
    private double offset;
    private int count;

    StepProbe(MeasureModel measure, Grid grid) {
        super(measure);
        this.grid = grid;
        differences = new double[2 * grid.times.length + 2];
    }

    /** Sums are taken about the first value, which is the same in every replication. */
    @Override
    void start(double first) {
        origin = first;
        offset = 0;
        count++;
        reward.open(0);
    }

    @Override
    void moved(double now, double level) {
        int at = 2 * grid.firstFrom(now);
        double next = level - origin;
        differences[at] += next - offset;
        differences[at + 1] += next * next - offset * offset;
        offset = next;
    }

    @Override
    void impulse(double now, double amount) {
        reward.credit(now, amount);
        moved(now, reward.upTo(now));
    }

    @Override
    Tally drain() {
        double[] means = new double[grid.times.length];
        double[] deviations = new double[means.length];
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < means.length; i++) {
            sum += differences[2 * i];
            squares += differences[2 * i + 1];
            means[i] = origin + sum / count;
            deviations[i] = Math.max(0, squares - sum * sum / count);
        }
        var tally = new Tally(count, means, deviations, Tally.NO_SKETCHES);
        Arrays.fill(differences, 0);
        count = 0;
        return tally;
    }
}
