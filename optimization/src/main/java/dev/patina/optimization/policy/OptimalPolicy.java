package dev.patina.optimization.policy;

import static dev.patina.optimization.internal.decision.DecisionRule.NOTHING;

import dev.patina.internal.Internals;
import dev.patina.internal.Text;
import dev.patina.internal.json.Json;
import dev.patina.internal.json.JsonFormat;
import dev.patina.maintenance.Action;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Criterion;
import dev.patina.maintenance.Policy;
import dev.patina.optimization.internal.decision.DecisionProblem;
import dev.patina.optimization.internal.decision.DecisionRule;
import dev.patina.optimization.internal.decision.DecisionSolver.Bound;
import dev.patina.optimization.internal.decision.DecisionSolver.Solution;
import dev.patina.optimization.internal.treatment.Treatment;
import dev.patina.optimization.search.Variable;
import dev.patina.report.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * What a {@link PolicyOptimizer} found: a policy, what it costs, and how far from the optimum that can be.
 *
 * <p>Costs are expected present values. Instances are immutable.
 */
public final class OptimalPolicy {
    /** A grid error above this share is warned of. */
    private static final double ROUGH = 0.005;

    private static final String VALUE = "Expected cost from then on";

    private final DecisionProblem problem;
    private final Treatments treatments;
    private final double poorCost;
    private final boolean corrective;
    private final Solution solution;
    private final DecisionRule rule;
    private final ConditionScale scale;
    private final List<Action> actions;

    OptimalPolicy(
            DecisionProblem problem, Treatments treatments, double poorCost, boolean corrective, Solution solution) {
        this.problem = problem;
        this.treatments = treatments;
        this.poorCost = poorCost;
        this.corrective = corrective;
        this.solution = solution;
        rule = solution.rule();
        scale = problem.model().scale();
        actions = treatments.actions(scale);
    }

    /** The policy, ready for a life cycle. Its actions are named as {@link Treatments#actions} names them. */
    public Policy policy() {
        Policy policy = Policy.inspectEvery(usualInterval()).inspectionCost(problem.inspectionCost());
        for (int years : new TreeSet<>(rule.intervals())) {
            List<String> states = states(state -> rule.intervals().get(state) == years);
            policy = years == usualInterval()
                    ? policy
                    : policy.intervalWhen(Criterion.state().in(states), years);
        }
        // Work with limits takes precedence, so that other work for the same state is done only when it is ruled out.
        return policy.withActions(IntStream.range(0, actions.size())
                .filter(rule::uses)
                .boxed()
                .sorted(Comparator.comparing(
                        t -> !problem.treatments().get(t).terms().isLimited()))
                .map(t -> actions.get(t)
                        .in(states(state -> t.equals(rule.first().get(state))
                                || t.equals(rule.otherwise().get(state)))))
                .toList());
    }

    /** What to do on finding a state, if anything. Where its limits rule it out, the policy may have a second choice. */
    public Optional<String> treatment(String state) {
        return name(rule.first().get(scale.indexOf(state)));
    }

    /** The years to the next inspection, after finding a state and doing its treatment. */
    public int interval(String state) {
        int found = scale.indexOf(state);
        return rule.intervals().get(problem.after(rule.first().get(found), found));
    }

    /**
     * The cost from just after an inspection that finds a state, with its treatment. The asset has newly entered that
     * state, and no earlier work protects it or holds a treatment back.
     */
    public double value(String state) {
        return solution.values().get(scale.indexOf(state));
    }

    /** What was minimised: {@link #spending()} and the cost of time in the states, from the start of a life cycle. */
    public double cost() {
        return solution.cost();
    }

    /** The cost of work and inspections alone: a life cycle's {@code discountedCost()}. */
    public double spending() {
        return solution.spending();
    }

    /** The share of the time in poor condition, with each year weighted as money is discounted. */
    public double poorShare() {
        return solution.poorShare();
    }

    /** The cost of a poor year for which it was found. */
    public double poorCost() {
        return poorCost;
    }

    /**
     * The most by which any rule could lower the {@link #cost()}, even one that knew the exact time in state, the date and
     * all earlier work. It is 0 if this policy is optimal.
     */
    public double loss() {
        return solution.loss();
    }

    /** The share by which the cost changes on a grid of ages that is half as fine; 0 for an exponential model. */
    public double gridError() {
        return solution.gridError();
    }

    /** False if the solver stopped short, which the warnings then say. */
    public boolean converged() {
        return solution.converged();
    }

    /** Treatments that are not worth doing, doubts about their table, and where the result is less than exact. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(Internals.of(treatments).warningsOn(scale));
        if (!converged()) {
            warnings.add(
                    "The solver stopped short, so the policy may not be the best and its costs may be off. It needs"
                            + " less work with a higher discount rate, a shorter longest interval, or fewer treatments that last"
                            + " long or have limits.");
        }
        if (gridError() > ROUGH) {
            warnings.add("The costs change by " + Text.rounded(100 * gridError(), 2) + "% with the grid of ages, since"
                    + " a sojourn is very short or nearly fixed. Simulate the policy for closer figures.");
        }
        if (solution.bound() != Bound.FULL) {
            warnings.add("The treatments' effects and limits have too many combinations to try all. The policy's own"
                    + " costs count them in full, but what it may lose against the optimum is overstated"
                    + (solution.bound() == Bound.NONE ? ", as its whole cost." : ", by leaving out the limits."));
        }
        if (!corrective) {
            if (Collections.max(problem.stateCosts()) == 0) {
                warnings.add("No state has a cost, so no work can pay. Give a year in poor condition a cost.");
            }
            IntStream.range(0, actions.size()).filter(t -> !rule.uses(t)).forEach(t -> warnings.add(unused(t)));
        }
        return List.copyOf(warnings);
    }

    private String unused(int treatment) {
        return "'" + actions.get(treatment).name()
                + (solution.neverBest().contains(treatment)
                        ? "' is never worth doing at these costs: wherever it may be done, another choice is as good or better."
                        : "' is not worth doing at these costs, in a policy that goes by the rating alone.");
    }

    /** A row for each finding. */
    public Table table() {
        var table = Table.builder(
                corrective ? "Fixed interval with repair when poor" : "Best policy",
                "Rating found",
                "Work",
                "Next inspection (years)",
                VALUE);
        if (Collections.max(solution.values()) >= 100) {
            table.decimals(VALUE, 0);
        }
        for (int state = 0; state < scale.size(); state++) {
            table.row(scale.label(state), work(state), interval(scale.state(state)), value(scale.state(state)));
        }
        return table.build();
    }

    private String work(int state) {
        int first = rule.first().get(state);
        if (first == NOTHING) {
            return "none";
        }
        Treatment work = problem.treatments().get(first);
        if (!work.terms().isLimited()) {
            return work.name();
        }
        int second = rule.otherwise().get(state);
        int years = rule.intervals().get(problem.after(second, state));
        return work.name() + " if its limits allow, or else " + name(second).orElse("none")
                + (years == interval(scale.state(state)) ? "" : " and inspect in " + Text.count(years, "year"));
    }

    /** Its figures by their methods' names, and {@code policy}: for each state, {@code {state, treatment, interval, value}}. */
    public String toJson() {
        return JsonFormat.result(
                "patina-optimal-policy",
                "policy",
                scale.states().stream().map(this::json).toList(),
                "cost",
                cost(),
                "spending",
                spending(),
                "poorShare",
                poorShare(),
                "poorCost",
                poorCost,
                "loss",
                loss(),
                "gridError",
                gridError(),
                "converged",
                converged(),
                "warnings",
                warnings());
    }

    private Object json(String state) {
        var row = Json.object(
                "state", state,
                "treatment", treatment(state).orElse(null),
                "interval", interval(state),
                "value", value(state));
        name(rule.otherwise().get(scale.indexOf(state))).ifPresent(second -> row.put("otherwise", second));
        return row;
    }

    /** Its values for those of a policy search's variables that it has one for, moved within their bounds. */
    Map<String, Object> candidate(List<Variable> variables) {
        Map<String, Object> own = new HashMap<>(Map.of("interval", usualInterval()));
        for (int state = 0; state < scale.size(); state++) {
            int first = rule.first().get(state);
            own.put("interval in " + scale.state(state), rule.intervals().get(state));
            own.put(
                    "action in " + scale.state(state),
                    first == NOTHING ? ActionChoice.NOTHING : actions.get(first).name());
        }
        for (int t = 0; t < actions.size(); t++) {
            own.put(
                    "limit of " + actions.get(t).name(),
                    problem.treatments().get(t).terms().atMost());
        }
        own.keySet().retainAll(variables.stream().map(Variable::name).toList());
        for (Variable variable : variables) {
            if (own.get(variable.name()) instanceof Integer number) {
                own.put(variable.name(), Math.max(variable.min(), Math.min(variable.max(), number)));
            }
        }
        return own;
    }

    /** That of most states, and of those the longest. */
    private int usualInterval() {
        return Collections.max(
                rule.intervals(),
                Comparator.<Integer>comparingInt(years -> Collections.frequency(rule.intervals(), years))
                        .thenComparing(years -> years));
    }

    private List<String> states(IntPredicate test) {
        return IntStream.range(0, scale.size())
                .filter(test)
                .mapToObj(scale::state)
                .toList();
    }

    private Optional<String> name(int treatment) {
        return treatment == NOTHING
                ? Optional.empty()
                : Optional.of(problem.treatments().get(treatment).name());
    }

    @Override
    public String toString() {
        return table() + Text.warningLines(warnings());
    }
}
