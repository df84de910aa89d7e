package dev.patina.internal.engine.interpreter;

import dev.patina.PatinaException;
import dev.patina.internal.StateCodec;
import dev.patina.internal.engine.Instants;
import dev.patina.internal.engine.TransitionFormulas;
import java.util.Arrays;
import java.util.function.DoubleSupplier;

/**
 * One delay for each busy server. All run at one speed, so each is kept as the reading of a shared work meter at which
 * it ends. They are in the order of their start, and a firing costs time in proportion to their number.
 */
final class ServersClock extends Clock {
    private static final int MOST_BUSY = 1_000_000;

    /** A stored replication has a fixed size, with room for so many clocks of one transition. */
    private static final int MOST_STORED = 256;

    private final TransitionFormulas transition;
    /** Draws a new delay, at speed 1. */
    private final DoubleSupplier delays;

    private double[] ends = new double[8];
    private int busy;
    private int next;
    private double meter;
    private double meterTime;
    private double speed;

    ServersClock(TransitionFormulas transition, DoubleSupplier delays) {
        this.transition = transition;
        this.delays = delays;
    }

    @Override
    void transfer(StateCodec codec) {
        int room = Math.min(transition.compiled.model.servers(), MOST_STORED);
        if (busy > room) {
            throw new PatinaException("Transition '" + transition.compiled.model.name() + "' runs " + busy
                    + " clocks at once, but a replication can be paused or split with at most " + room
                    + ". Give it fewer servers or an exponential delay.");
        }
        makeRoom(room);
        busy = (int) codec.of((long) busy);
        next = (int) codec.of((long) next);
        meter = codec.of(meter);
        meterTime = codec.of(meterTime);
        speed = codec.of(speed);
        for (int i = 0; i < room; i++) {
            ends[i] = codec.of(ends[i]);
        }
    }

    @Override
    public void forget() {
        busy = 0;
        meter = 0;
        meterTime = 0;
        speed = 0;
    }

    @Override
    public void fired(double now) {
        busy--;
        System.arraycopy(ends, next + 1, ends, next, busy - next);
    }

    @Override
    public double update(double now, boolean enabled) {
        if (!enabled) {
            forget();
            return Instants.NEVER;
        }
        double reading = meter + speed * (now - meterTime);
        double newSpeed = transition.speed();
        if (newSpeed != speed) {
            meter = reading;
            meterTime = now;
            speed = newSpeed;
        }
        int wanted = transition.busyServers();
        makeRoom(wanted);
        while (busy < wanted) {
            ends[busy++] = reading + delays.getAsDouble();
        }
        busy = wanted;
        next = 0;
        for (int i = 1; i < busy; i++) {
            next = ends[i] < ends[next] ? i : next;
        }
        return speed > 0 ? Math.max(now, meterTime + (ends[next] - meter) / speed) : Instants.NEVER;
    }

    private void makeRoom(int wanted) {
        if (wanted > MOST_BUSY) {
            throw new PatinaException("Transition '" + transition.compiled.model.name() + "' would run " + wanted
                    + " clocks at once, and the limit is " + MOST_BUSY
                    + ". Give it fewer servers or an exponential delay.");
        }
        if (wanted > ends.length) {
            ends = Arrays.copyOf(ends, 2 * wanted);
        }
    }
}
