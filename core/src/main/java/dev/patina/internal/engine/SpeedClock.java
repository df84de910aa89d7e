package dev.patina.internal.engine;

/**
 * One delay that is worked off at a changing speed. It also serves several exponential servers, since k of them act
 * as one that is k times as fast.
 */
final class SpeedClock extends Clock {
    private final Work work;
    private boolean drawn;
    private double left;
    private double speed;
    private double due;

    SpeedClock(Work work) {
        this.work = work;
    }

    @Override
    boolean remembers() {
        return work.ageMemory();
    }

    @Override
    void forgetUnseen(double now, boolean fresh) {
        if (fresh || work.memoryless()) {
            forget();
        }
    }

    @Override
    void transfer(Tape tape) {
        drawn = tape.of(drawn);
        left = tape.of(left);
        speed = tape.of(speed);
        due = tape.of(due);
    }

    @Override
    void forget() {
        drawn = false;
        speed = 0;
        due = Instants.NEVER;
    }

    /** Takes this delay in place of the drawn one, and returns the time at which it will run out. */
    double replace(double delay, double now) {
        forget();
        left = delay;
        drawn = true;
        return update(now, true);
    }

    @Override
    double update(double now, boolean enabled) {
        if (!enabled && !work.ageMemory()) {
            forget();
            return due;
        }
        if (enabled && !drawn) {
            left = work.draw();
            drawn = true;
        }
        double next = enabled ? work.speed() * work.busyServers() : 0;
        if (next != speed) {
            if (speed > 0) {
                left = Math.max(0, due - now) * speed;
            }
            speed = next;
            due = next > 0 ? now + left / next : Instants.NEVER;
        }
        return due;
    }
}
