package dev.patina.optimization.policy;

import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.internal.Require;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.LifeCycleTotals;
import dev.patina.maintenance.Policy;
import dev.patina.optimization.search.Front;
import dev.patina.optimization.search.Search;
import dev.patina.optimization.search.Variable;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds how often to inspect: the intervals that give the best mean condition for their discounted cost.
 *
 * <pre>{@code
 * var lifeCycle = LifeCycle.of(model, policy).years(150).discountRate(0.05);
 * var front = PolicySearch.of(lifeCycle).interval(2, 20).seed(1).run();
 * Policy balanced = front.knee().solution();
 * }</pre>
 *
 * <p>The front's variable is {@code interval}, in years, and its objectives are {@code meanCondition} and {@code
 * discountedCost}. Candidates share their random numbers, and the front's figures come from fresh ones.
 *
 * <p>Instances are immutable: each setter returns a copy. One seed gives one front on any number of threads.
 */
public final class PolicySearch {
    private static final String INTERVAL = "interval";
    private static final String CONDITION = "meanCondition";
    private static final String COST = "discountedCost";

    private final LifeCycle lifeCycle;
    private final @Nullable Intervals intervals;
    private final Effort effort;
    private final long seed;
    private final Execution execution;

    private record Intervals(Variable variable, double shortest, double longest) {}

    private record Effort(int population, int generations, int replications, int finalReplications) {
        /** Also checks the values, since a search refuses bad ones as they are set. */
        <R> Search<R> applyTo(Search<R> search) {
            return search.population(population)
                    .generations(generations)
                    .replications(replications)
                    .finalReplications(finalReplications);
        }
    }

    private PolicySearch(
            LifeCycle lifeCycle, @Nullable Intervals intervals, Effort effort, long seed, Execution execution) {
        this.lifeCycle = lifeCycle;
        this.intervals = intervals;
        this.effort = effort;
        this.seed = seed;
        this.execution = execution;
    }

    /**
     * A search that varies this life cycle's policy. The model, actions, horizon and discount rate stay as they are;
     * the seed and execution are the search's own.
     */
    public static PolicySearch of(LifeCycle lifeCycle) {
        lifeCycle.years(); // Refuses a life cycle with no horizon.
        return new PolicySearch(lifeCycle, null, new Effort(40, 25, 5_000, 20_000), 0, Execution.allCores());
    }

    /**
     * Tries fixed inspection intervals between these bounds, both included. The step is the power of ten that cuts
     * the range into at least 100 and fewer than 1,000 parts: 0.1 years for 2 to 20.
     */
    public PolicySearch interval(double minYears, double maxYears) {
        Variable.real(INTERVAL, minYears, maxYears); // Refuses bad bounds before a step is derived from them.
        BigDecimal range = BigDecimal.valueOf(maxYears).subtract(BigDecimal.valueOf(minYears));
        BigDecimal step = BigDecimal.ONE.scaleByPowerOfTen(range.precision() - range.scale() - 3);
        return interval(minYears, maxYears, step.doubleValue());
    }

    /** Tries fixed inspection intervals between these bounds in steps of your own, such as whole years. */
    public PolicySearch interval(double minYears, double maxYears, double stepYears) {
        Variable variable = Variable.real(INTERVAL, minYears, maxYears).inStepsOf(stepYears);
        Require.positive("The lower bound of '" + INTERVAL + "'", minYears);
        return new PolicySearch(lifeCycle, new Intervals(variable, minYears, maxYears), effort, seed, execution);
    }

    /** The candidates in a generation, and so the most points of the front: 4 to 10,000, by default 40. */
    public PolicySearch population(int size) {
        return with(new Effort(size, effort.generations, effort.replications, effort.finalReplications));
    }

    /** The number of generations; by default 25. */
    public PolicySearch generations(int generations) {
        return with(new Effort(effort.population, generations, effort.replications, effort.finalReplications));
    }

    /** The life cycles simulated for a candidate during the search; by default 5,000. */
    public PolicySearch replications(int replications) {
        return with(new Effort(effort.population, effort.generations, replications, effort.finalReplications));
    }

    /** The fresh life cycles behind each point of the front; by default 20,000. */
    public PolicySearch finalReplications(int replications) {
        return with(new Effort(effort.population, effort.generations, effort.replications, replications));
    }

    /** The seed of evolution and simulation; by default 0. */
    public PolicySearch seed(long seed) {
        return new PolicySearch(lifeCycle, intervals, effort, seed, execution);
    }

    /** Where candidates are simulated. Progress counts the generations, and one more step for the final front. */
    public PolicySearch execution(Execution execution) {
        return new PolicySearch(lifeCycle, intervals, effort, seed, Objects.requireNonNull(execution, "execution"));
    }

    /** Runs the search. The points go from the best condition to the least cost; each one's solution is its policy. */
    public Front<Policy> run() {
        if (intervals == null) {
            throw new PatinaException("The search has nothing to vary. Give it a range, such as interval(2, 20).");
        }
        LifeCycle serial = lifeCycle.execution(Execution.threads(1));
        return effort.applyTo(Search.over(intervals.variable))
                .simulatedBy((candidate, stream, replications) -> serial.policy(policy(candidate.variables()))
                        .seed(stream)
                        .totals(replications))
                .minimizeMean(CONDITION, LifeCycleTotals::meanCondition)
                .minimizeMean(COST, LifeCycleTotals::discountedCost)
                .label(INTERVAL, "Inspection interval", "years")
                .label(CONDITION, "Mean condition index", "0 is best")
                .label(COST, "Discounted cost", "cost units")
                .including(Map.of(INTERVAL, intervals.shortest))
                .including(Map.of(INTERVAL, intervals.longest))
                .seed(seed)
                .execution(execution)
                .run()
                .map(point -> policy(point.variables()));
    }

    private Policy policy(Map<String, Double> variables) {
        return lifeCycle.policy().inspectingEvery(Objects.requireNonNull(variables.get(INTERVAL)));
    }

    private PolicySearch with(Effort other) {
        other.applyTo(Search.over(Variable.real(INTERVAL, 0, 1))); // Refuses a bad value where it is given.
        return new PolicySearch(lifeCycle, intervals, other, seed, execution);
    }

    @Override
    public String toString() {
        return "Policy search over " + (intervals == null ? "nothing yet" : intervals.variable) + ": "
                + effort.generations + " generations of " + effort.population + ", seed " + seed;
    }
}
