package dev.patina.internal.engine.interpreter;

import dev.patina.internal.StateCodec;
import dev.patina.internal.engine.Instants;
import dev.patina.internal.engine.TransitionFormulas;
import java.util.function.DoubleSupplier;

/**
 * One delay that is worked off at a changing speed. It also serves several exponential servers, since k of them act
 * as one that is k times as fast.
 */
final class SpeedClock extends Clock {
    private final TransitionFormulas transition;
    /** Draws a new delay, at speed 1. */
    private final DoubleSupplier delays;

    private boolean drawn;
    private double left;
    private double speed;
    private double due;

    SpeedClock(TransitionFormulas transition, DoubleSupplier delays) {
        this.transition = transition;
        this.delays = delays;
    }

    @Override
    public boolean remembers() {
        return transition.compiled.model.ageMemory();
    }

    @Override
    void forgetUnseen(double now, boolean fresh) {
        if (fresh || transition.compiled.memoryless) {
            forget();
        }
    }

    @Override
    void transfer(StateCodec codec) {
        drawn = codec.of(drawn);
        left = codec.of(left);
        speed = codec.of(speed);
        due = codec.of(due);
    }

    @Override
    public void forget() {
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
    public double update(double now, boolean enabled) {
        if (!enabled && !transition.compiled.model.ageMemory()) {
            forget();
            return due;
        }
        if (enabled && !drawn) {
            left = delays.getAsDouble();
            drawn = true;
        }
        double next = enabled ? transition.speed() * transition.busyServers() : 0;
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
