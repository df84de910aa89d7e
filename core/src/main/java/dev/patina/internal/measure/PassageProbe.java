package dev.patina.internal.measure;

import dev.patina.internal.model.MeasureModel;

/** A first time. Its tally holds only the replications that had one. */
final class PassageProbe extends Probe {
    private final BlockMoments times;
    private boolean reached;

    PassageProbe(MeasureModel measure, int block) {
        super(measure);
        times = new BlockMoments(1, block, measure.distribution());
    }

    @Override
    void start(double first) {
        reached = false;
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
        if (!reached) {
            reached = true;
            times.add(now);
        }
    }

    @Override
    Tally drain() {
        return times.drain();
    }
}
