package dev.patina.optimization.policy;

import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.internal.CopyOnWrite;
import dev.patina.internal.Internals;
import dev.patina.internal.Parallel;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.Policy;
import dev.patina.optimization.internal.decision.DecisionProblem;
import dev.patina.optimization.internal.decision.DecisionSolver;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds, by dynamic programming, the best treatment and the best time to the next inspection for each finding.
 *
 * <pre>{@code
 * Treatments prices = Treatments.parse("treatment,in,to,cost\nrepair,5,7,150\nreplace,4|3,new,1000");
 * OptimalPolicy best = PolicyOptimizer.of(model, prices).inspectionCost(5).poor("4", 1000).discountRate(0.05).solve();
 * Policy policy = best.policy();
 * }</pre>
 *
 * <p>It minimises the expected present value of work, inspections and time in each state, by the rules of a {@link
 * LifeCycle}. Inspections show the true state, and intervals are whole years. Nothing is simulated. Instances are
 * immutable: each setting returns a copy.
 */
public final class PolicyOptimizer {
    private static final int MOST_STATES = 50;
    private static final int MOST_YEARS = 1_000;
    private static final double MOST_COST = 1e100;

    private final Fields fields;

    private PolicyOptimizer(Fields fields) {
        this.fields = fields;
    }

    /** For an asset with one rating and one unit of size, on up to 50 states. A model that is no chain must be exponential. */
    public static PolicyOptimizer of(Deterioration model, Treatments treatments) {
        if (model.scale().size() > MOST_STATES) {
            throw new PatinaException("An optimal policy is found for at most " + MOST_STATES + " states, not "
                    + model.scale().size() + ". Join some.");
        } else if (!model.hasSojourns() && !DecisionProblem.isMarkov(model)) {
            throw new PatinaException("An optimal policy needs a chain of states, or else moves that are all"
                    + " exponential. For any other model, use PolicySearch.");
        }
        return new PolicyOptimizer(new Fields(model, treatments.usableOn(model.scale())));
    }

    /** Each inspection costs this much. The default is 0. */
    public PolicyOptimizer inspectionCost(double cost) {
        return with(f -> f.inspectionCost = Require.nonNegative("The inspection cost", cost));
    }

    /** This rating or worse is poor, and a year of it costs so much. By default the worst state is, at no cost. */
    public PolicyOptimizer poor(String rating, double costPerYear) {
        int first = scale().indexOf(rating);
        if (first == 0) {
            throw new PatinaException("If '" + rating + "' or worse is poor, then every state of the scale " + scale()
                    + " is. Name a worse rating.");
        }
        return with(f -> f.firstPoor = first).poorCost(costPerYear);
    }

    /** A year in this state costs so much, on top of any cost of being poor. */
    public PolicyOptimizer stateCost(String state, double costPerYear) {
        Map<Integer, Double> costs = new TreeMap<>(fields.stateCosts);
        costs.put(scale().indexOf(state), Require.nonNegative("The cost of a year in '" + state + "'", costPerYear));
        return with(f -> f.stateCosts = costs);
    }

    /** A cost in year t counts as {@code cost / (1 + rate)^t}. 5% is 0.05. The default is 0, which needs a horizon. */
    public PolicyOptimizer discountRate(double rate) {
        return with(f -> f.discountRate = Require.discountRate(rate));
    }

    /** Counts nothing from this year on, at most 1,000. By default there is no horizon. */
    public PolicyOptimizer years(int years) {
        if (Require.atLeast("The horizon in years", 1, years) > MOST_YEARS) {
            throw new PatinaException("The horizon is at most " + MOST_YEARS + " years, not " + years + ".");
        }
        return with(f -> f.years = years);
    }

    /** The longest time between inspections, from 1 to 100 years; by default 15. */
    public PolicyOptimizer maxInterval(double years) {
        return with(f -> f.maxInterval = DecisionProblem.wholeInterval(years));
    }

    /** The asset starts in a drawn state, newly entered, instead of the best. */
    public PolicyOptimizer startIn(Map<String, Double> probabilities) {
        // A life cycle refuses an unknown state or a wrong sum.
        Internals.of(LifeCycle.of(fields.model, Policy.none()).startIn(probabilities))
                .model();
        double[] shares = new double[scale().size()];
        new TreeMap<>(probabilities).forEach((state, share) -> shares[scale().indexOf(state)] += share);
        return with(f -> f.start = Arrays.stream(shares).boxed().toList());
    }

    /**
     * Allows only a fixed interval with repair when poor: work in each poor state that has a treatment, and in no other. An
     * asset that starts poor may have its first inspection after a year.
     */
    public PolicyOptimizer corrective() {
        return with(f -> f.corrective = true);
    }

    /** The threads among which the points of a {@link #front} are shared. The default is all cores. */
    public PolicyOptimizer execution(Execution execution) {
        return with(f -> f.execution = Objects.requireNonNull(execution, "execution"));
    }

    /** Finds the policy. */
    public OptimalPolicy solve() {
        if (fields.years == 0 && 1 + fields.discountRate == 1) {
            throw new PatinaException("With no horizon and no discounting, costs add up without end. Give"
                    + " discountRate(0.05), years(100), or both.");
        }
        var problem = new DecisionProblem(
                fields.model,
                Internals.of(fields.treatments).on(scale()),
                fields.inspectionCost,
                IntStream.range(0, scale().size())
                        .mapToObj(state -> fields.stateCosts.getOrDefault(state, 0.0)
                                + (state < fields.firstPoor ? 0 : fields.poorCost))
                        .toList(),
                fields.firstPoor,
                fields.start,
                fields.discountRate,
                fields.years,
                fields.maxInterval);
        if (problem.largestCost() > MOST_COST) {
            throw new PatinaException("A cost is " + Text.exact(problem.largestCost()) + ", but none may pass "
                    + Text.exact(MOST_COST) + ". Use a larger unit of money.");
        }
        return new OptimalPolicy(
                problem,
                fields.treatments,
                fields.poorCost,
                fields.corrective,
                fields.corrective ? DecisionSolver.corrective(problem) : DecisionSolver.best(problem));
    }

    /**
     * The policy for each of these costs of a poor year, in their order. They trace the front of {@link
     * OptimalPolicy#spending()} against {@link OptimalPolicy#poorShare()}.
     */
    public List<OptimalPolicy> front(double... poorCosts) {
        Require.atLeast("The number of costs of a poor year", 1, poorCosts.length);
        List<PolicyOptimizer> points =
                Arrays.stream(poorCosts).mapToObj(this::poorCost).toList();
        var solved = new OptimalPolicy[points.size()];
        Parallel.run(
                fields.execution == null ? Execution.allCores() : fields.execution,
                solved.length,
                checkpoint -> i -> solved[(int) i] = points.get((int) i).solve());
        return List.of(solved);
    }

    private PolicyOptimizer poorCost(double costPerYear) {
        return with(f -> f.poorCost = Require.nonNegative("The cost of a year in poor condition", costPerYear));
    }

    private ConditionScale scale() {
        return fields.model.scale();
    }

    private PolicyOptimizer with(Consumer<Fields> change) {
        return new PolicyOptimizer(CopyOnWrite.changed(fields, change));
    }

    @Override
    public String toString() {
        return "Policy optimizer on " + scale() + ", with intervals up to " + Text.count(fields.maxInterval, "year")
                + ", discounted at " + Text.exact(fields.discountRate)
                + (fields.years == 0 ? "" : " over " + Text.count(fields.years, "year"));
    }

    private static final class Fields extends CopyOnWrite {
        private static final long serialVersionUID = 1;

        final Deterioration model;
        final Treatments treatments;
        double inspectionCost;
        int firstPoor;
        double poorCost;
        Map<Integer, Double> stateCosts = Map.of();
        double discountRate;
        int years;
        int maxInterval = 15;
        List<Double> start;
        boolean corrective;
        transient @Nullable Execution execution;

        Fields(Deterioration model, Treatments treatments) {
            this.model = model;
            this.treatments = treatments;
            firstPoor = model.scale().size() - 1;
            start = IntStream.rangeClosed(0, firstPoor)
                    .mapToObj(state -> state == 0 ? 1.0 : 0.0)
                    .toList();
        }
    }
}
