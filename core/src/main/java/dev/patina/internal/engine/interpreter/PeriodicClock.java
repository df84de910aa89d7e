package dev.patina.internal.engine.interpreter;

import dev.patina.internal.StateCodec;
import dev.patina.internal.engine.Instants;
import dev.patina.internal.model.Timing;

/** Runs out at the first tick after the enabling. A tick at time 0 counts too, once. */
final class PeriodicClock extends Clock {
    private final double period;
    private final double first;
    private boolean hasFired;
    private double due;

    PeriodicClock(Timing.Periodic timing) {
        period = timing.period();
        first = timing.first();
    }

    @Override
    void restart() {
        hasFired = false;
        forget();
    }

    @Override
    void transfer(StateCodec codec) {
        hasFired = codec.of(hasFired);
        due = codec.of(due);
    }

    @Override
    public void forget() {
        due = Instants.NEVER;
    }

    @Override
    public void fired(double now) {
        hasFired = true;
        forget();
    }

    @Override
    public double update(double now, boolean enabled) {
        if (!enabled) {
            forget();
        } else if (due == Instants.NEVER) {
            double passed = now == 0 && !hasFired ? 0 : Math.floor((Instants.latest(now) - first) / period) + 1;
            due = first + Math.max(0, passed) * period;
        }
        return due;
    }
}
