package dev.patina.internal.engine;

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
    void transfer(Tape tape) {
        hasFired = tape.of(hasFired);
        due = tape.of(due);
    }

    @Override
    void forget() {
        due = Instants.NEVER;
    }

    @Override
    void fired(double now) {
        hasFired = true;
        forget();
    }

    @Override
    double update(double now, boolean enabled) {
        if (!enabled) {
            forget();
        } else if (due == Instants.NEVER) {
            double passed = now == 0 && !hasFired ? 0 : Math.floor((Instants.latest(now) - first) / period) + 1;
            due = first + Math.max(0, passed) * period;
        }
        return due;
    }
}
