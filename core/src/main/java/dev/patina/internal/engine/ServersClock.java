package dev.patina.internal.engine;

import dev.patina.PatinaException;
import java.util.Arrays;

/**
 * One delay for each busy server. All run at one speed, so each is kept as the reading of a shared work meter at which
 * it ends. They are in the order of their start, and a firing costs time in proportion to their number.
 */
final class ServersClock extends Clock {
    private static final int MOST_BUSY = 1_000_000;

    /** A stored replication has a fixed size, with room for so many clocks of one transition. */
    private static final int MOST_STORED = 256;

    private final Work work;
    private double[] ends = new double[8];
    private int busy;
    private int next;
    private double meter;
    private double meterTime;
    private double speed;

    ServersClock(Work work) {
        this.work = work;
    }

    @Override
    void transfer(Tape tape) {
        int room = Math.min(work.servers(), MOST_STORED);
        if (busy > room) {
            throw new PatinaException("Transition '" + work.name() + "' runs " + busy
                    + " clocks at once, but a replication can be" + " paused or split with at most " + room
                    + ". Give it fewer servers or an exponential delay.");
        }
        makeRoom(room);
        busy = (int) tape.of((long) busy);
        next = (int) tape.of((long) next);
        meter = tape.of(meter);
        meterTime = tape.of(meterTime);
        speed = tape.of(speed);
        for (int i = 0; i < room; i++) {
            ends[i] = tape.of(ends[i]);
        }
    }

    @Override
    void forget() {
        busy = 0;
        meter = 0;
        meterTime = 0;
        speed = 0;
    }

    @Override
    void fired(double now) {
        busy--;
        System.arraycopy(ends, next + 1, ends, next, busy - next);
    }

    @Override
    double update(double now, boolean enabled) {
        if (!enabled) {
            forget();
            return Instants.NEVER;
        }
        double reading = meter + speed * (now - meterTime);
        double newSpeed = work.speed();
        if (newSpeed != speed) {
            meter = reading;
            meterTime = now;
            speed = newSpeed;
        }
        int wanted = work.busyServers();
        makeRoom(wanted);
        while (busy < wanted) {
            ends[busy++] = reading + work.draw();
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
            throw new PatinaException(
                    "Transition '" + work.name() + "' would run " + wanted + " clocks at once, and the limit is "
                            + MOST_BUSY + ". Give it fewer servers or an exponential delay.");
        }
        if (wanted > ends.length) {
            ends = Arrays.copyOf(ends, 2 * wanted);
        }
    }
}
