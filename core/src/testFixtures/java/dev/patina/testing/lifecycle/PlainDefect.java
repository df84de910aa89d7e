package dev.patina.testing.lifecycle;

import dev.patina.testing.lifecycle.PlainCase.Flaw;
import dev.patina.testing.lifecycle.PlainCase.Move;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** One defect of one instance during a life: its true and revealed states, and a clock for each move. */
final class PlainDefect {
    static final double NEVER = Double.POSITIVE_INFINITY;

    final Flaw flaw;
    final PlainInstance instance;
    final double[] years;
    final double[] revealedYears;
    int state;
    int revealed;

    /** What is left of each move's delay at a speed of 1, or {@link #NEVER} if its sojourn has not started. */
    private final double[] left;

    private final double[] speed;

    PlainDefect(Flaw flaw, PlainInstance instance, SplittableRandom random) {
        this.flaw = flaw;
        this.instance = instance;
        years = new double[flaw.states];
        revealedYears = new double[flaw.states];
        left = new double[flaw.moves.size()];
        speed = new double[left.length];
        enter(flaw.startIn == null ? 0 : draw(flaw.startIn, 0, random));
        revealed = state;
    }

    /** A state drawn with these chances, or the other one with the chance that is left over. */
    static int draw(double[] chances, int otherwise, SplittableRandom random) {
        double lot = random.nextDouble();
        for (int state = 0; state < chances.length; state++) {
            lot -= chances[state];
            if (lot < 0) {
                return state;
            }
        }
        return otherwise;
    }

    void enter(int next) {
        state = next;
        Arrays.fill(left, NEVER);
    }

    /** Starts the sojourns that can start, drops those whose need has gone, and sets the speeds. */
    void startSojourns(double now, SplittableRandom random) {
        for (int m = 0; m < left.length; m++) {
            Move move = flaw.moves.get(m);
            if (move.from() != state || !mayEnter(move.to())) {
                left[m] = NEVER;
                continue;
            }
            if (left[m] == NEVER) {
                List<Move> model = instance.first(flaw.sojournsWhen, false, flaw.moves);
                left[m] = model.get(m).delay().draw(random);
            }
            speed[m] = speed(now);
            if (!flaw.ratesWhen.isEmpty()) {
                Move other = instance.first(flaw.ratesWhen, false, flaw.moves).get(m);
                speed[m] *= move.delay().quantile(0.5) / other.delay().quantile(0.5);
            }
        }
    }

    private boolean mayEnter(int next) {
        for (var need : flaw.needs) {
            if (need.value() == next && !instance.truly(need.criterion())) {
                return false;
            }
        }
        PlainDefect cause = instance.defects.get(flaw.notBeyond);
        return cause == null || cause.state >= Math.min(next, cause.flaw.states - 1);
    }

    private double speed(double now) {
        double factor = 1;
        for (var when : flaw.speedWhen) {
            factor *= instance.truly(when.criterion()) ? when.value() : 1;
        }
        for (var by : flaw.shortenedBy.entrySet()) {
            factor /= Math.pow(1 - by.getValue(), instance.uses(by.getKey()));
        }
        for (var entry : instance.protections.entrySet()) {
            if (entry.getKey().contains(flaw.name)) {
                factor *= now < entry.getValue().suppressedUntil ? 0 : 1;
                factor *= now < entry.getValue().slowedUntil ? 1 - entry.getValue().slowedBy : 1;
            }
        }
        return factor;
    }

    double nextMove(double now) {
        double next = NEVER;
        for (int m = 0; m < left.length; m++) {
            next = Math.min(next, due(m, now));
        }
        return next;
    }

    /** Lets time pass. Of the moves that are then due, that to the best state is made. */
    void deteriorate(double now, double until) {
        int next = flaw.states;
        for (int m = 0; m < left.length; m++) {
            next = due(m, now) <= until ? Math.min(next, flaw.moves.get(m).to()) : next;
            left[m] -= speed[m] * (until - now);
        }
        if (next < flaw.states) {
            enter(next);
        }
    }

    private double due(int move, double now) {
        return speed[move] == 0 ? NEVER : now + left[move] / speed[move];
    }
}
