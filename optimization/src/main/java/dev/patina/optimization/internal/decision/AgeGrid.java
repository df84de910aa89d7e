package dev.patina.optimization.internal.decision;

import dev.patina.distribution.Distribution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The times in each state at which values are kept. A <em>node</em> is a state with one such age; nodes are numbered by
 * state and then by age. Values between nodes are linear, and constant past the last. A state without memory has one node.
 *
 * <p>Not thread safe.
 */
final class AgeGrid {
    /** In years. The fine grid reaches twice as far, so that comparing the two also checks the cut. */
    private static final int OLDEST = 300;

    /** Ages in the first year are squares of equal steps, since a hazard may be infinite at 0. */
    enum Fineness {
        COARSE(2, 1, 1.4, 1e-3),
        STANDARD(4, 1, 1, 1e-3),
        FINE(8, 0.5, 1, 1e-5);

        private final int young;
        private final double step;
        private final double growth;
        /** The discounted chance of outliving the last node. */
        private final double tail;

        Fineness(int young, double step, double growth, double tail) {
            this.young = young;
            this.step = step;
            this.growth = growth;
            this.tail = tail;
        }

        /** The parts of a year over which changes of state are integrated. */
        int parts() {
            return 4 * young;
        }
    }

    final DecisionProblem problem;
    final Fineness fineness;
    private final double[][] ages;
    private final int[] firstNodes;
    private final Map<AgeingRate, YearlyTransition> years = new HashMap<>();

    AgeGrid(DecisionProblem problem, Fineness fineness) {
        this.problem = problem;
        this.fineness = fineness;
        int states = problem.states();
        ages = new double[states][];
        firstNodes = new int[states + 1];
        for (int state = 0; state < states; state++) {
            ages[state] = problem.isMarkov() || state == states - 1
                    ? new double[] {0}
                    : ages(problem.model().sojourns().get(state));
            firstNodes[state + 1] = firstNodes[state] + ages[state].length;
        }
    }

    private double[] ages(Distribution sojourn) {
        if (sojourn.family().equals("exponential")) {
            return new double[] {0};
        }
        List<Double> all = new ArrayList<>();
        for (int i = 0; i <= fineness.young; i++) {
            all.add(Math.pow((double) i / fineness.young, 2));
        }
        double oldest = Math.min(OLDEST / fineness.step, problem.years() == 0 ? Double.MAX_VALUE : problem.years());
        double age = 1;
        while (age < oldest && sojourn.survival(age) * Math.exp(-problem.force() * age) > fineness.tail) {
            age = Math.max(age + fineness.step, Math.floor(age * fineness.growth));
            all.add(age);
        }
        return all.stream().mapToDouble(Double::doubleValue).toArray();
    }

    int nodes() {
        return firstNodes[ages.length];
    }

    /** The node of a state that has just been entered. That of the state past the worst is the number of nodes. */
    int firstNode(int state) {
        return firstNodes[state];
    }

    double age(int state, int node) {
        return ages[state][node - firstNodes[state]];
    }

    /** Shares a chance between the two nodes around an age, so that the mean age is kept. */
    void spread(int state, double age, double chance, double[] byNode) {
        double[] own = ages[state];
        int found = Arrays.binarySearch(own, age);
        int below = found >= 0 ? found : -found - 2;
        double above = below == own.length - 1 ? 0 : (age - own[below]) / (own[below + 1] - own[below]);
        byNode[firstNodes[state] + below] += chance * (1 - above);
        if (above > 0) {
            byNode[firstNodes[state] + below + 1] += chance * above;
        }
    }

    YearlyTransition year(AgeingRate ageing) {
        return years.computeIfAbsent(ageing, key -> new YearlyTransition(this, ageing));
    }
}
