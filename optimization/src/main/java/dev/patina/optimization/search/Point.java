package dev.patina.optimization.search;

import dev.patina.internal.Mistakes;
import dev.patina.internal.Text;
import dev.patina.simulation.Estimate;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * An evaluated candidate. Instances are immutable and serializable if the solution is.
 *
 * @param <S> the type of its {@link #solution()}
 */
public final class Point<S> implements Serializable {
    private static final long serialVersionUID = 1;

    private final Score score;
    private final Map<String, Double> objectives;
    private final Map<String, Estimate> estimates;
    private final List<String> brokenConstraints;
    private final S solution;

    Point(
            Score score,
            Map<String, Double> objectives,
            Map<String, Estimate> estimates,
            List<String> brokenConstraints,
            S solution) {
        this.score = score;
        this.objectives = objectives;
        this.estimates = estimates;
        this.brokenConstraints = List.copyOf(brokenConstraints);
        this.solution = solution;
    }

    /** The values of its variables. */
    public Candidate candidate() {
        return score.candidate();
    }

    /** The value of this variable. That of a choice is the option's index; {@link #candidate()} has its name. */
    public double variable(String name) {
        return score.candidate().get(name);
    }

    /** The variables by name, in the order they were given. */
    public Map<String, Double> variables() {
        return score.candidate().variables();
    }

    /** The value of this objective; if it is simulated, its mean. */
    public double objective(String name) {
        return Mistakes.find("The search", "objective named", name, objectives);
    }

    /** The objectives by name, in the order they were given. */
    public Map<String, Double> objectives() {
        return Collections.unmodifiableMap(objectives);
    }

    /** A simulated objective or constraint, with its standard error and confidence interval. */
    public Estimate estimate(String name) {
        return Mistakes.find("The search", "simulated objective or constraint named", name, estimates);
    }

    /** The simulated objectives and constraints by name; empty if all are exact. */
    public Map<String, Estimate> estimates() {
        return Collections.unmodifiableMap(estimates);
    }

    /** Each constraint that it breaks, in words. Only {@link Front#nearestInfeasible()} has any. */
    public List<String> brokenConstraints() {
        return brokenConstraints;
    }

    /** What the point stands for: a policy search's policy, your model's result, or else the {@link Candidate}. */
    public S solution() {
        return solution;
    }

    Score score() {
        return score;
    }

    <T> Point<T> withSolution(T other) {
        return new Point<>(score, objectives, estimates, brokenConstraints, other);
    }

    /** Enough to show the standard error, as a resilience just under 1 needs. */
    private static int digits(Estimate estimate) {
        double precision = Math.abs(estimate.mean()) / estimate.standardError();
        return Double.isFinite(precision) ? (int) Math.max(5, Math.min(15, Math.log10(precision) + 2)) : 5;
    }

    @Override
    public String toString() {
        StringJoiner inputs = new StringJoiner(", ");
        variables()
                .forEach((name, value) -> inputs.add(name + " = "
                        + (candidate().shown(name) instanceof String option ? option : Text.rounded(value, 6))));
        StringJoiner outputs = new StringJoiner(", ");
        objectives.forEach((name, value) -> {
            Estimate estimate = estimates.get(name);
            outputs.add(name + " = " + Text.rounded(value, estimate == null ? 5 : digits(estimate))
                    + (estimate == null ? "" : " (s.e. " + Text.rounded(estimate.standardError(), 2) + ")"));
        });
        return inputs + ": " + outputs
                + (brokenConstraints.isEmpty() ? "" : "; " + String.join("; ", brokenConstraints));
    }
}
