package dev.patina.internal.measure;

import dev.patina.internal.model.MeasureModel;

/** A measure that a replication settles for good at some firing, after which nothing changes it. */
abstract class SettlingProbe extends Probe {
    final BlockMoments sample;
    boolean settled;
    private final Runnable onSettling;

    SettlingProbe(MeasureModel measure, int block, Runnable onSettling) {
        super(measure);
        sample = new BlockMoments(1, block, measure.distribution());
        this.onSettling = onSettling;
    }

    /** Comes before {@link #start}, which may settle it. */
    final void reopen() {
        settled = false;
    }

    /** Returns false if it was settled already. */
    final boolean settle() {
        if (settled) {
            return false;
        }
        settled = true;
        onSettling.run();
        return true;
    }

    @Override
    final Tally drain() {
        return sample.drain();
    }
}
