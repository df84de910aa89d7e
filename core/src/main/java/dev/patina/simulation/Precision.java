package dev.patina.simulation;

import dev.patina.internal.Internals;
import dev.patina.internal.Opaque;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.internal.measure.StoppingRule;

/**
 * How close to its mean a 95% interval must come, and how many replications that may take.
 *
 * <pre>{@code
 * Precision onePercent = Precision.relative(0.01).atMost(1_000_000);
 * Estimate estimate = simulation.runUntil(result -> result.get(repairs), onePercent).get(repairs);
 * boolean withinTheCap = onePercent.metBy(estimate);
 * }</pre>
 *
 * <p>A run makes at least 1,024 replications, and by default at most 100 million. Instances are immutable.
 */
@SuppressWarnings("exports")
public final class Precision extends Opaque<StoppingRule> {
    private static final long serialVersionUID = 1;
    private static final long USUAL_CAP = 100_000_000;

    private Precision(StoppingRule goal) {
        super(goal);
    }

    /** Within this much of the mean, on either side. */
    public static Precision absolute(double reach) {
        return new Precision(new StoppingRule(false, Require.positive("An absolute precision", reach), USUAL_CAP));
    }

    /** Within this share of the mean, such as 0.01. A mean of 0 never meets it. */
    public static Precision relative(double share) {
        Require.probability("A relative precision (1% is 0.01)", share);
        return new Precision(new StoppingRule(true, Require.positive("A relative precision", share), USUAL_CAP));
    }

    /** Stops after so many replications, met or not. A {@linkplain Simulation#steadyState steady state} counts firings. */
    public Precision atMost(long replications) {
        StoppingRule goal = Internals.of(this);
        return new Precision(new StoppingRule(
                goal.relative(), goal.tolerance(), Require.atLeast("The cap on replications", 2, replications)));
    }

    /** Whether an estimate is this precise. After a run, that tells whether it ended before the cap stopped it. */
    public boolean metBy(Estimate estimate) {
        return Internals.of(this).shortfall(estimate.mean(), estimate.lower(), estimate.upper()) <= 1;
    }

    @Override
    public String toString() {
        StoppingRule goal = Internals.of(this);
        return "within "
                + (goal.relative() ? Text.rounded(100 * goal.tolerance(), 6) + "%" : Text.exact(goal.tolerance()))
                + ", in at most " + goal.mostReplications() + " replications";
    }
}
