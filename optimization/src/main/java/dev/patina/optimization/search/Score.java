package dev.patina.optimization.search;

import java.util.Arrays;

/**
 * What selection knows of a candidate: its objectives as costs to minimise, and how far it breaks the constraints. The
 * natural order puts a score before every score that it dominates.
 */
final class Score implements Comparable<Score> {
    final Candidate candidate;
    final double[] costs;
    final double violation;

    Score(Candidate candidate, double[] costs, double violation) {
        this.candidate = candidate;
        this.costs = costs;
        this.violation = violation;
    }

    boolean feasible() {
        return violation == 0;
    }

    /** Constrained domination: the smaller violation wins, and costs decide only between feasible candidates. */
    boolean dominates(Score other) {
        if (!feasible() || !other.feasible()) {
            return violation < other.violation;
        }
        boolean better = false;
        for (int i = 0; i < costs.length; i++) {
            if (costs[i] > other.costs[i]) {
                return false;
            }
            better |= costs[i] < other.costs[i];
        }
        return better;
    }

    @Override
    public int compareTo(Score other) {
        int order = Double.compare(violation, other.violation);
        return order != 0 ? order : Arrays.compare(costs, other.costs);
    }
}
