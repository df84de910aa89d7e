package dev.patina.internal.engine.interpreter;

import dev.patina.internal.StateCodec;
import dev.patina.internal.engine.Instants;
import dev.patina.internal.engine.RuntimeChecks;
import dev.patina.internal.model.TransitionModel;
import dev.patina.internal.random.RandomStreams;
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
    private final RandomStreams random;
    private boolean running;
    private double start;
    private double budget;
    private double made;
    private double chance;
    private double due;

    /** While it is disabled, the time of the try that will find it so. */
    private double lapse;

    TriesClock(TransitionModel model, double step, DoubleSupplier probability, int transition, RandomStreams random) {
        this.model = model;
        this.step = step;
        this.probability = probability;
        this.transition = transition;
        this.random = random;
    }

    @Override
    public boolean remembers() {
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
    void transfer(StateCodec codec) {
        running = codec.of(running);
        start = codec.of(start);
        budget = codec.of(budget);
        made = codec.of(made);
        chance = codec.of(chance);
        due = codec.of(due);
        lapse = codec.of(lapse);
    }

    @Override
    public void forget() {
        running = false;
        due = Instants.NEVER;
        lapse = 0;
    }

    @Override
    public double update(double now, boolean enabled) {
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
        double next = RuntimeChecks.probability(model, probability.getAsDouble());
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
