package dev.patina.optimization.internal.decision;

import static dev.patina.optimization.internal.decision.DecisionRule.NOTHING;

import dev.patina.optimization.internal.decision.AgeGrid.Fineness;
import dev.patina.optimization.internal.decision.StageGraph.Choice;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Solves the decision process in which an inspection also shows the time in state, and every choice may depend on the date
 * and on earlier work. That bounds every policy. Its choices start a search for the best rule by state alone.
 */
public final class DecisionSolver {
    private static final double TOLERANCE = 1e-9;
    /** With more values than this, the bound and the search stay on the coarse grid. */
    private static final int MOST_STANDARD_VALUES = 300_000;

    /** How the bound was found. */
    public enum Bound {
        FULL,
        /** The histories were too many, so it ignores the limits on use. It is still a bound. */
        WITHOUT_LIMITS,
        /** They were too many even so, and it is 0. */
        NONE
    }

    /**
     * Costs are expected present values from the start.
     *
     * @param values by the state that is found
     * @param loss the cost less the bound
     * @param gridError the share by which the cost changes on a grid that is half as fine
     * @param neverBest the treatments that the bound's decisions do not use either
     */
    public record Solution(
            DecisionRule rule,
            List<Double> values,
            double cost,
            double spending,
            double poorShare,
            double loss,
            Bound bound,
            double gridError,
            boolean converged,
            List<Integer> neverBest) {}

    private final DecisionProblem problem;
    private final AgeGrid standard;
    private final AgeGrid working;
    private final RuleSearch rough;
    private final RuleSearch close;
    private final Bound bound;
    private final Optional<ValueIteration> best;

    private DecisionSolver(DecisionProblem problem) {
        this.problem = problem;
        Optional<StageGraph> full = StageGraph.ofAllChoices(problem, true);
        Optional<StageGraph> graph = full.or(() -> StageGraph.ofAllChoices(problem, false));
        bound = full.isPresent() ? Bound.FULL : graph.isPresent() ? Bound.WITHOUT_LIMITS : Bound.NONE;
        standard = new AgeGrid(problem, Fineness.STANDARD);
        AgeGrid coarse = problem.isMarkov() ? standard : new AgeGrid(problem, Fineness.COARSE);
        boolean small = full.isPresent() && (long) full.get().stages.size() * standard.nodes() <= MOST_STANDARD_VALUES;
        working = small ? standard : coarse;
        rough = new RuleSearch(coarse);
        close = new RuleSearch(working);
        best = graph.map(all -> solved(ValueIteration.ofCost(all, working)));
    }

    /** The best rule by state. */
    public static Solution best(DecisionProblem problem) {
        var solver = new DecisionSolver(problem);
        return solver.solution(solver.search());
    }

    /** The best rule with one interval and work in just the poor states. */
    public static Solution corrective(DecisionProblem problem) {
        var solver = new DecisionSolver(problem);
        return solver.solution(solver.close.corrective());
    }

    private DecisionRule search() {
        Optional<DecisionRule> suggested = best.map(this::byState);
        if (suggested.isPresent()
                && (problem.isStateSufficient() || close.cost(suggested.get()) <= least() * (1 + RuleSearch.GAIN))) {
            return suggested.get();
        }
        // It must never lose to the rule that it is compared with.
        DecisionRule corrective = close.corrective();
        DecisionRule found = rough.improved(suggested.orElse(corrective));
        if (close.cost(corrective) < close.cost(found)) {
            found = rough.improved(corrective);
        }
        return close.polished(close.cost(corrective) < close.cost(found) ? corrective : found);
    }

    private double least() {
        return best.map(ValueIteration::cost).orElse(0.0);
    }

    /** The best choices for states that have just been entered. */
    private DecisionRule byState(ValueIteration solved) {
        DecisionRule rule = DecisionRule.idle(problem.states(), 1);
        for (int state = 0; state < problem.states(); state++) {
            Choice found = solved.onFinding(state);
            Choice staying = found.after() == state ? found : solved.start(state);
            rule = rule.treating(state, found.treatment(), NOTHING).waiting(state, staying.then().yearsLeft);
        }
        return rule;
    }

    private Solution solution(DecisionRule rule) {
        StageGraph graph = StageGraph.under(rule, problem).orElseThrow();
        AgeGrid fine = problem.isMarkov() ? standard : new AgeGrid(problem, Fineness.FINE);
        double[] poorYears = IntStream.range(0, problem.states())
                .mapToDouble(state -> state < problem.firstPoor() ? 0 : 1)
                .toArray();
        ValueIteration total = solved(ValueIteration.ofCost(graph, fine));
        ValueIteration spent = solved(new ValueIteration(graph, fine, 1, new double[problem.states()]));
        ValueIteration poor = solved(new ValueIteration(graph, fine, 0, poorYears));
        double rougher = solved(ValueIteration.ofCost(graph, standard)).cost();
        // The rule and the bound are compared on one grid, whose error then nearly cancels.
        double compared = solved(ValueIteration.ofCost(graph, working)).cost();
        double lost = compared <= least() * (1 + RuleSearch.GAIN) ? 0 : 1 - least() / compared;
        return new Solution(
                rule,
                IntStream.range(0, problem.states())
                        .mapToObj(total::valueOfFinding)
                        .toList(),
                total.cost(),
                spent.cost(),
                poor.cost() / problem.annuity(),
                lost * total.cost(),
                bound,
                total.cost() == 0 ? 0 : Math.abs(rougher / total.cost() - 1),
                total.converged()
                        && spent.converged()
                        && poor.converged()
                        && best.map(ValueIteration::converged).orElse(true)
                        && rough.complete()
                        && close.complete(),
                IntStream.range(0, problem.treatments().size())
                        .filter(t -> bound == Bound.FULL && !best.orElseThrow().everChooses(t))
                        .boxed()
                        .toList());
    }

    private static ValueIteration solved(ValueIteration iteration) {
        return iteration.solve(TOLERANCE, Double.POSITIVE_INFINITY);
    }
}
