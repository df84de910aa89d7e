package dev.patina.internal.measure;

import dev.patina.PatinaException;
import dev.patina.internal.Text;
import dev.patina.internal.model.MeasureModel;

/** Follows one measure through the replications of one thread. By default it keeps the value, and the reward so far. */
abstract class Probe {
    final MeasureModel measure;
    final DiscountedReward reward;
    double value;

    Probe(MeasureModel measure) {
        this.measure = measure;
        reward = new DiscountedReward(measure.force());
    }

    /** A replication starts, with the measure's expression at this value. */
    void start(double first) {
        value = first;
        reward.open(first);
    }

    /** The expression has a new value. */
    void moved(double now, double next) {
        value = next;
        reward.changeRate(now, next);
    }

    /** A transition that the measure names is firing. */
    void impulse(double now, double amount) {
        reward.credit(now, amount);
    }

    /** The replication is over. Returns its figure, or NaN if the measure has no single one. */
    double finish(double horizon) {
        return Double.NaN;
    }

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
