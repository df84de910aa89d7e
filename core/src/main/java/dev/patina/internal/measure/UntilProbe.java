package dev.patina.internal.measure;

import dev.patina.PatinaException;
import dev.patina.internal.engine.Instants;
import dev.patina.internal.model.MeasureModel;

/** A reward up to a passage. It follows the reward's rate, and its {@link #stopper} the condition. */
final class UntilProbe extends SettlingProbe {
    private double total;

    UntilProbe(MeasureModel measure, int block, Runnable onSettling) {
        super(measure, block, onSettling);
    }

    Probe stopper() {
        return new Probe(measure) {
            @Override
            void start(double first) {
                if (first != 0 && settle()) {
                    total = 0;
                }
            }

            @Override
            void moved(double now, double next) {
                if (next != 0 && settle()) {
                    total = UntilProbe.this.reward.upTo(now);
                }
            }

            @Override
            Tally drain() {
                return UntilProbe.this.drain();
            }
        };
    }

    @Override
    double finish(double horizon) {
        double result = settled ? total : reward.upTo(horizon);
        if (!settled && horizon == Instants.NEVER && Double.isInfinite(result)) {
            throw new PatinaException(
                    "The total '" + measure
                            + "' grows for ever in a replication that comes to rest without its condition. Give a horizon, discount it, or add net.dead() to the condition.");
        }
        sample.add(finite(result, horizon));
        return result;
    }
}
