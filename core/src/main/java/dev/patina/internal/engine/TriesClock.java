package dev.patina.internal.engine;

import dev.patina.internal.model.TransitionModel;
import java.util.function.DoubleSupplier;

/**
 * Finds the first of many tries to succeed without making the others.
 *
 * <p>It draws one exponential budget, and each try spends -ln(1 - p) of it. The budget outlasts a run of tries with
 * the product of their chances to fail, so the try that exhausts it has the law of the first success.
 *
 * <p>As in Algorithm 1 of Calvert et al. (2021), only a try finds out that the transition is disabled. If it is enabled
 * again before then, the tries keep their times.
 */
final class TriesClock extends Clock {
    private final TransitionModel model;
    private final double step;
    private final DoubleSupplier probability;
    private final int transition;
    private final Streams random;
    private boolean running;
    private double start;
    private double budget;
    private double made;
    private double chance;
    private double due;

    /** While it is disabled, the time of the try that will find it so. */
    private double lapse;

    TriesClock(TransitionModel model, double step, DoubleSupplier probability, int transition, Streams random) {
        this.model = model;
        this.step = step;
        this.probability = probability;
        this.transition = transition;
        this.random = random;
    }

    @Override
    boolean remembers() {
        return true;
    }

    @Override
    void forgetUnseen(double now, boolean fresh) {
        if (running && due > Instants.latest(now)) {
            budget = random.of(transition).exponential();
            chance = 0; // The tries so far spend nothing of the new budget.
            due = Instants.NEVER;
        }
    }

    @Override
    void transfer(Tape tape) {
        running = tape.of(running);
        start = tape.of(start);
        budget = tape.of(budget);
        made = tape.of(made);
        chance = tape.of(chance);
        due = tape.of(due);
        lapse = tape.of(lapse);
    }

    @Override
    void forget() {
        running = false;
        due = Instants.NEVER;
        lapse = 0;
    }

    @Override
    double update(double now, boolean enabled) {
        if (!enabled) {
            if (running) {
                forget();
                lapse = start + step * Math.max(1, Math.ceil((Instants.earliest(now) - start) / step));
            }
            return due;
        }
        if (!running) {
            running = true;
            start = Instants.latest(now) < lapse ? start : now;
            budget = random.of(transition).exponential();
            made = 0;
            chance = 0;
        }
        double next = Checked.probability(model, probability.getAsDouble());
        // A try at this very instant was made at the old probability, and its success stands.
        if (next != chance && due > Instants.latest(now)) {
            double passed = Math.max(made, Math.floor((Instants.latest(now) - start) / step));
            if (passed > made) {
                budget += (passed - made) * Math.log1p(-chance);
            }
            made = passed;
            chance = next;
            due = next == 0
                    ? Instants.NEVER
                    : start + step * (made + Math.max(1, Math.ceil(budget / -Math.log1p(-next))));
        }
        return due;
    }
}
