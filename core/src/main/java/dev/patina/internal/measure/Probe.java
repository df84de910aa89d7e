package dev.patina.internal.measure;

import dev.patina.PatinaException;
import dev.patina.internal.Text;
import dev.patina.internal.model.MeasureModel;

/** Follows one measure through the replications of one thread. */
abstract class Probe {
    final MeasureModel measure;

    Probe(MeasureModel measure) {
        this.measure = measure;
    }

    /** A replication starts, with the measure's signal at this value. */
    abstract void start(double value);

    /** The signal has a new value. */
    abstract void moved(double now, double value);

    /** A transition that the measure names is firing. */
    void impulse(double now, double amount) {}

    /** The replication is over. Returns its figure, or NaN if the measure has no single one. */
    abstract double finish(double horizon);

    /** Hands over the replications since the last call. */
    abstract Tally drain();

    final double finite(double value, double now) {
        if (!Double.isFinite(value)) {
            throw new PatinaException("The measure '" + measure.name() + "' became " + value + " at time "
                    + Text.rounded(now, 6) + ". Look for a division by 0 in it.");
        }
        return value;
    }
}
