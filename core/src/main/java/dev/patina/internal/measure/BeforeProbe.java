package dev.patina.internal.measure;

import dev.patina.internal.model.MeasureModel;

/** Whether a condition comes before its rival. The sign of the signal's first value other than 0 tells. */
final class BeforeProbe extends SettlingProbe {
    BeforeProbe(MeasureModel measure, int block, Runnable onSettling) {
        super(measure, block, onSettling);
    }

    @Override
    void start(double first) {
        value = 0;
        moved(0, first);
    }

    @Override
    void moved(double now, double next) {
        if (next != 0 && settle()) {
            value = next > 0 ? 1 : 0;
        }
    }

    @Override
    double finish(double horizon) {
        sample.add(value);
        return value;
    }
}
