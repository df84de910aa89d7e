package dev.patina.benchmarks;

import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;

/** An SSJ event that is made once and scheduled again and again. */
final class SsjEvent extends Event {
    private final Runnable action;

    SsjEvent(Simulator simulator, Runnable action) {
        super(simulator);
        this.action = action;
    }

    @Override
    public void actions() {
        action.run();
    }
}
