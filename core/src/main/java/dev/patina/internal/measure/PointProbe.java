package dev.patina.internal.measure;

import dev.patina.internal.model.MeasureModel;

/** The general way to a profile: it writes down each replication's value at every point. */
final class PointProbe extends Probe {
    private final Grid grid;
    private final boolean cumulative;
    private final Account account;
    private final Sample sample;
    private final double[] row;
    private int written;
    private double value;

    PointProbe(MeasureModel measure, Grid grid, double force, int block) {
        super(measure);
        this.grid = grid;
        cumulative = measure.quantity() instanceof MeasureModel.Cumulative;
        account = new Account(force);
        row = new double[grid.times.length];
        sample = new Sample(row.length, block, measure.distribution());
    }

    @Override
    void start(double first) {
        written = 0;
        value = first;
        account.open(first);
    }

    @Override
    void moved(double now, double next) {
        writeBefore(grid.firstFrom(now));
        value = next;
        account.changeRate(now, next);
    }

    @Override
    void impulse(double now, double amount) {
        writeBefore(grid.firstFrom(now));
        account.credit(now, amount);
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
            row[written] = finite(cumulative ? account.upTo(time) : value, time);
        }
    }

    @Override
    Tally drain() {
        return sample.drain();
    }
}
