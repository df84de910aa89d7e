package dev.patina.internal.engine;

/** Reads and sets an engine's clocks from outside its net. */
public final class Steering {
    /** A caller counts a run of idle firings as one, so this bounds the time between its checks. */
    private static final int MOST_IDLE_FIRINGS = 64;

    private final Engine engine;
    private final EventQueue queue;
    private final int immediates;

    public Steering(Engine engine) {
        this.engine = engine;
        queue = engine.queue;
        immediates = engine.net.immediates;
    }

    /** Replaces the delay that an enabled transition with one server has drawn. It counts from now, at speed 1. */
    public void setDelay(int t, double delay, double now) {
        Clock clock = engine.rules[t].clock;
        queue.set(t - immediates, clock == null ? now + delay : ((SpeedClock) clock).replace(delay, now));
    }

    /**
     * Takes a timed transition through its next firings as if they changed nothing, for which the caller vouches. It
     * stops short of the horizon and of any other firing, and returns the time reached. The observer hears only {@link
     * Observer#firing}.
     */
    public double repeatIdly(int t, double from, double horizon) {
        double due = queue.time(t - immediates);
        if (engine.nextTime(from) != due || queue.first() != t - immediates) {
            return from;
        }
        queue.set(t - immediates, Instants.NEVER);
        double end = Instants.earliest(Math.min(horizon, Instants.earliest(queue.time(queue.first()))));
        BoundRule rule = engine.rules[t];
        double now = from;
        for (int i = 0; due < end && i < MOST_IDLE_FIRINGS; i++) {
            now = Math.max(now, due);
            engine.observer.firing(t, now);
            engine.firings[t]++;
            if (rule.clock != null) {
                rule.clock.fired(now);
                due = rule.clock.update(now, true);
            } else if (rule.delay != null) {
                due = now + rule.delay.draw(engine.random.of(t));
            }
        }
        queue.set(t - immediates, due);
        return now;
    }

    /** When a timed transition will fire, if nothing else happens. */
    public double timeOf(int t) {
        return queue.time(t - immediates);
    }
}
