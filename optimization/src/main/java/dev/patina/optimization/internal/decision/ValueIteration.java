package dev.patina.optimization.internal.decision;

import dev.patina.internal.Parallel;
import dev.patina.optimization.internal.decision.StageGraph.Choice;
import dev.patina.optimization.internal.decision.StageGraph.Stage;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * The least expected discounted cost from each stage and node, over the choices that a {@link StageGraph} leaves.
 *
 * <p>With k years left to the inspection, W(k) = c + γ P W(k - 1), for the year's cost c and transition P. W(0) is the
 * inspection's cost plus the least, over the choices, of the work's cost and the W that follows. With a horizon this is
 * backward induction, a year at a time. Without one it is Gauss-Seidel value iteration, whose error is at most the last
 * change divided by 1 - γ.
 */
final class ValueIteration {
    private static final int MOST_SWEEPS = 5_000;
    /** Choices that differ by less are tied, and the earlier one wins: no work, and the longer wait. */
    private static final double TIE = 1e-12;

    private final StageGraph graph;
    private final AgeGrid grid;
    private final DecisionProblem problem;
    private final int nodes;
    private final double moneyWeight;
    private final YearlyTransition[] years;
    private final double[][] yearCosts;
    /** By stage and then by node. */
    private final double[] values;

    private final int inspections;
    private final BitSet chosen = new BitSet();
    private int sweeps;
    private boolean converged = true;

    /** @param moneyWeight 1 to count work and inspections, and 0 to count only the time in states */
    ValueIteration(StageGraph graph, AgeGrid grid, double moneyWeight, double[] stateCosts) {
        this.graph = graph;
        this.grid = grid;
        this.moneyWeight = moneyWeight;
        problem = grid.problem;
        nodes = grid.nodes();
        values = new double[graph.stages.size() * nodes];
        inspections = (int) graph.stages.stream().filter(s -> s.yearsLeft == 0).count();
        years = graph.stages.stream().map(s -> grid.year(s.history.ageing())).toArray(YearlyTransition[]::new);
        Map<YearlyTransition, double[]> costs = new IdentityHashMap<>();
        yearCosts = Arrays.stream(years)
                .map(year -> costs.computeIfAbsent(year, key -> year.costs(stateCosts)))
                .toArray(double[][]::new);
    }

    /** For the problem's whole cost. */
    static ValueIteration ofCost(StageGraph graph, AgeGrid grid) {
        double[] stateCosts = grid.problem.stateCosts().stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        return new ValueIteration(graph, grid, 1, stateCosts);
    }

    /**
     * @param tolerance the error that may be left, as a share of the cost
     * @param hopeless it stops early once the cost is sure to be above this
     */
    ValueIteration solve(double tolerance, double hopeless) {
        if (problem.years() > 0) {
            for (sweeps = 0; sweeps < problem.years(); sweeps++) {
                for (int stage = years.length - 1; stage >= inspections; stage--) {
                    age(stage);
                }
                inspect();
            }
            return this;
        }
        double[] earlier = new double[inspections * nodes];
        for (sweeps = 1; sweeps <= MOST_SWEEPS; sweeps++) {
            double[] change = Arrays.copyOf(values, earlier.length);
            for (int stage = inspections; stage < years.length; stage++) {
                age(stage);
            }
            chosen.clear();
            inspect();
            double largest = 0;
            for (int i = 0; i < change.length; i++) {
                change[i] = values[i] - change[i];
                largest = Math.max(largest, Math.abs(change[i]));
            }
            double error = largest / (1 - problem.discount());
            double cost = cost();
            if (error <= tolerance * Math.max(cost, tolerance * worstFinding()) || cost - error > hopeless) {
                return this;
            }
            earlier = extrapolated(earlier, change, largest) ? new double[change.length] : change;
        }
        converged = false;
        return this;
    }

    /** Once each change is nearly ρ times the one before, the rest is a geometric series. Adding it at once is Aitken's step. */
    private boolean extrapolated(double[] earlier, double[] change, double largest) {
        double product = 0;
        double square = 0;
        for (int i = 0; i < change.length; i++) {
            product += earlier[i] * change[i];
            square += earlier[i] * earlier[i];
        }
        double ratio = product / square;
        if (!(ratio > 0 && ratio < 1)) {
            return false;
        }
        for (int i = 0; i < change.length; i++) {
            // Within this, the step at least halves the next change.
            if (Math.abs(change[i] - ratio * earlier[i]) > (1 - ratio) * largest / 2) {
                return false;
            }
        }
        for (int i = 0; i < change.length; i++) {
            values[i] += change[i] * ratio / (1 - ratio);
        }
        return true;
    }

    private void age(int index) {
        Stage stage = graph.stages.get(index);
        YearlyTransition year = years[index];
        double[] costs = yearCosts[index];
        double discount = problem.discount();
        int next = stage.next.index * nodes;
        for (int node = grid.firstNode(stage.best); node < nodes; node++) {
            values[index * nodes + node] = costs[node] + discount * year.expected(node, values, next);
        }
    }

    private void inspect() {
        Parallel.checkInterrupt();
        double fee = moneyWeight * problem.inspectionCost();
        for (int index = 0; index < inspections; index++) {
            Stage stage = graph.stages.get(index);
            for (int state = stage.best; state < stage.choices.size(); state++) {
                List<Choice> choices = stage.choices.get(state);
                for (int node = grid.firstNode(state); node < grid.firstNode(state + 1); node++) {
                    Choice best = best(choices, node);
                    values[index * nodes + node] = fee + value(best, node);
                    if (choices.size() > 1 && best.treatment() != DecisionRule.NOTHING) {
                        chosen.set(best.treatment());
                    }
                }
            }
        }
    }

    private Choice best(List<Choice> choices, int node) {
        Choice best = choices.get(0);
        double least = choices.size() == 1 ? 0 : value(best, node);
        for (int i = 1; i < choices.size(); i++) {
            double value = value(choices.get(i), node);
            if (value < least * (1 - TIE)) {
                best = choices.get(i);
                least = value;
            }
        }
        return best;
    }

    private double value(Choice choice, int node) {
        int left = choice.renews() ? grid.firstNode(choice.after()) : node;
        return moneyWeight * choice.cost() + values[choice.then().index * nodes + left];
    }

    private double worstFinding() {
        return valueOfFinding(problem.states() - 1);
    }

    /** The best first wait of a life that starts in a state. */
    Choice start(int state) {
        return best(graph.starts.get(state), grid.firstNode(state));
    }

    /** The best choice for a state that has just been entered, when no earlier work matters. */
    Choice onFinding(int state) {
        return best(graph.unhindered.choices.get(state), grid.firstNode(state));
    }

    double valueOfFinding(int state) {
        return value(onFinding(state), grid.firstNode(state));
    }

    /** From the start of a life. */
    double cost() {
        double sum = 0;
        for (int state = 0; state < problem.states(); state++) {
            sum += problem.start().get(state) * value(start(state), grid.firstNode(state));
        }
        return sum;
    }

    /** Whether the treatment beats the other choices anywhere. */
    boolean everChooses(int treatment) {
        return chosen.get(treatment);
    }

    boolean converged() {
        return converged;
    }

    /** The values that were updated. */
    long effort() {
        return (long) sweeps * values.length;
    }
}
