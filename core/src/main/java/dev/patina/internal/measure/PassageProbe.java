package dev.patina.internal.measure;

import dev.patina.internal.model.MeasureModel;

/** A first time. Its tally holds only the replications that had one. */
final class PassageProbe extends Probe {
    private final Sample times;
    private boolean reached;

    PassageProbe(MeasureModel measure, int block) {
        super(measure);
        times = new Sample(1, block, measure.distribution());
    }

    @Override
    void start(double value) {
        reached = false;
        moved(0, value);
    }

    @Override
    void moved(double now, double value) {
        if (value != 0) {
            impulse(now, 1);
        }
    }

    @Override
    void impulse(double now, double amount) {
        if (!reached) {
            reached = true;
            times.add(now);
        }
    }

    @Override
    double finish(double horizon) {
        return Double.NaN;
    }

    @Override
    Tally drain() {
        return times.drain();
    }
}
