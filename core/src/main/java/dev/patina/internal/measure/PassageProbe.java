package dev.patina.internal.measure;

import dev.patina.internal.model.MeasureModel;

/** A first time. Its tally holds only the replications that had one. */
final class PassageProbe extends SettlingProbe {
    PassageProbe(MeasureModel measure, int block, Runnable onSettling) {
        super(measure, block, onSettling);
    }

    @Override
    void start(double first) {
        moved(0, first);
    }

    @Override
    void moved(double now, double next) {
        if (next != 0) {
            impulse(now, 1);
        }
    }

    @Override
    void impulse(double now, double amount) {
        if (settle()) {
            sample.add(now);
        }
    }
}
