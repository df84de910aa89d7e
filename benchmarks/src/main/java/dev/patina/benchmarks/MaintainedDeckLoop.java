package dev.patina.benchmarks;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The life cycle deck-3 with no net and no event queue. Every action draws a new sojourn, so the time of the next change
 * of state is worked out once, through whatever suppression and slowing remain, and is never moved.
 */
final class MaintainedDeckLoop {
    static final int PAINT = 0;
    static final int PATCH = 1;
    static final int REPAIR = 2;
    static final double[] PRICES = {54, 200, 958};

    private static final double YEARS = Deck.YEARS;
    private static final double DISCOUNT = -Math.log(1.05);
    private static final WeibullTable[] SOJOURNS = Deck.CONCRETE.sojourns;
    private static final int WORST = 5;
    private static final int MOST_USES = 2;

    final Moments meanCondition = new Moments();
    final Moments discountedCost = new Moments();
    final Moments totalCost = new Moments();
    final Moments inspections = new Moments();
    final Moments[] counts = Moments.several(3);

    private final SplittableRandom random;
    private final @Nullable DeckDetails details;
    private final int[] done = new int[3];
    private double stoppedUntil;
    private double slowUntil;
    private double speed;

    /** With details it gathers what {@code LifeCycle.run} does, and without them what {@code totals} does. */
    MaintainedDeckLoop(long seed, @Nullable DeckDetails details) {
        this.random = new SplittableRandom(seed);
        this.details = details;
    }

    MaintainedDeckLoop run(int lives) {
        for (int i = 0; i < lives; i++) {
            live();
        }
        return this;
    }

    private void live() {
        DeckDetails details = this.details;
        stoppedUntil = 0;
        slowUntil = 0;
        int state = 0;
        int paints = 0;
        int patches = 0;
        int visits = 0;
        // A step of the index by d at time t adds d (YEARS - t) to its integral.
        double area = 0;
        double worth = 0;
        double change = leaving(0, 0);
        for (double now = interval(); ; now += interval()) {
            while (change < now && change < YEARS) {
                area += YEARS - change;
                if (details != null) {
                    details.move(change, state, state + 1);
                }
                change = leaving(++state, change);
            }
            if (now >= YEARS) {
                break;
            }
            visits++;
            int action;
            if (state >= 4) {
                action = REPAIR;
                int restored = (random.nextLong() & 3) == 0 ? 2 : 1;
                area -= (state - restored) * (YEARS - now);
                if (details != null) {
                    details.move(now, state, restored);
                }
                state = restored;
                paints = 0;
                patches = 0;
            } else if (state == 3 && patches < MOST_USES) {
                action = PATCH;
                patches++;
                stoppedUntil = now + suppression();
            } else if (paints < MOST_USES && (state == 1 || state == 2)) {
                action = PAINT;
                paints++;
                speed = 0.6 + 0.1 * Deck.tent(random.nextLong());
                slowUntil = now + 6 + 2 * Deck.tent(random.nextLong());
            } else {
                action = -1;
            }
            if (details != null) {
                details.reveal(now, state);
            }
            if (action >= 0) {
                change = leaving(state, now);
                double present = PRICES[action] * Math.exp(DISCOUNT * now);
                if (details != null) {
                    details.pay(now, action, done[action], worth, present);
                }
                worth += present;
                done[action]++;
            }
        }
        close(area, worth, visits);
    }

    private void close(double area, double worth, int visits) {
        double cost = PRICES[PAINT] * done[PAINT] + PRICES[PATCH] * done[PATCH] + PRICES[REPAIR] * done[REPAIR];
        meanCondition.add(area * (1 / YEARS));
        discountedCost.add(worth);
        totalCost.add(cost);
        inspections.add(visits);
        if (details != null) {
            details.close(done, cost, worth);
        }
        for (int action = 0; action < 3; action++) {
            counts[action].add(done[action]);
            done[action] = 0;
        }
    }

    /** When a sojourn that starts now will end. */
    private double leaving(int state, double now) {
        if (state == WORST) {
            return Double.POSITIVE_INFINITY;
        }
        double sojourn = SOJOURNS[state].sample(random.nextLong());
        double from = now > stoppedUntil ? now : stoppedUntil;
        if (slowUntil <= from) {
            return from + sojourn;
        }
        double slowly = (slowUntil - from) * speed;
        return sojourn < slowly ? from + sojourn / speed : slowUntil + sojourn - slowly;
    }

    private double interval() {
        return 6 + Deck.tent(random.nextLong());
    }

    /** Triangular(1.5, 2, 3), as a weighted mean of the smaller and the larger of two uniforms. */
    private double suppression() {
        long bits = random.nextLong();
        long one = bits >>> 32;
        long other = bits & 0xffff_ffffL;
        return 1.5 + (2 * Math.min(one, other) + Math.max(one, other)) * 0x1p-33;
    }
}
