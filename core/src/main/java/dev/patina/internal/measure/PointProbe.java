package dev.patina.internal.measure;

import dev.patina.internal.model.MeasureModel;

/** A profile of any kind: it writes down each replication's value at every point. */
final class PointProbe extends Probe {
    private final Grid grid;
    private final boolean cumulative;
    private final BlockMoments sample;
    private final double[] row;
    private int written;

    PointProbe(MeasureModel measure, Grid grid, int block) {
        super(measure);
        this.grid = grid;
        cumulative = measure.quantity() instanceof MeasureModel.Cumulative;
        row = new double[grid.times.length];
        sample = new BlockMoments(row.length, block, measure.distribution());
    }

    @Override
    void start(double first) {
        written = 0;
        super.start(first);
    }

    @Override
    void moved(double now, double next) {
        writeBefore(grid.firstFrom(now));
        super.moved(now, next);
    }

    @Override
    void impulse(double now, double amount) {
        writeBefore(grid.firstFrom(now));
        super.impulse(now, amount);
    }

    @Override
    double finish(double horizon) {
        writeBefore(row.length);
        sample.add(row);
        return Double.NaN;
    }

    private void writeBefore(int point) {
        for (; written < point; written++) {
            double time = grid.times[written];
            row[written] = finite(cumulative ? reward.upTo(time) : value, time);
        }
    }

    @Override
    Tally drain() {
        return sample.drain();
    }
}
