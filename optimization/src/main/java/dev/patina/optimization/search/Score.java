package dev.patina.optimization.search;

import java.io.Serializable;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A candidate's fitness: its objectives as costs to minimise, and its total constraint violation. The
 * natural order puts a score before every score that it dominates.
 *
 * @param range null unless every objective and constraint is an estimate
 */
record Score(
        Candidate candidate,
        double[] costs,
        double violation,
        @Nullable Range range) implements Comparable<Score>, Serializable {
    /** Sums of the same terms in another order differ by less than this share. */
    private static final double ROUNDING = 1e-13;

    /** The scores at the good and the bad ends of all the intervals. */
    record Range(Score best, Score worst) implements Serializable {}

    Score(Candidate candidate, double[] costs, double violation) {
        this(candidate, costs, violation, null);
    }

    static DoubleSummaryStatistics range(List<Score> scores, int axis) {
        return scores.stream().mapToDouble(score -> score.costs[axis]).summaryStatistics();
    }

    /** The same score on some of its objectives. */
    Score on(List<Integer> axes) {
        return new Score(
                candidate, axes.stream().mapToDouble(axis -> costs[axis]).toArray(), violation);
    }

    /** Weak domination, up to rounding: whether the other adds nothing to a front that has this one. */
    boolean covers(Score other) {
        return covers(other, ROUNDING);
    }

    private boolean covers(Score other, double tolerance) {
        if (!feasible() || !other.feasible()) {
            return compareTo(other) <= 0;
        }
        for (int i = 0; i < costs.length; i++) {
            if (costs[i] > other.costs[i] + tolerance * Math.abs(other.costs[i])) {
                return false;
            }
        }
        return true;
    }

    boolean feasible() {
        return violation == 0;
    }

    /** Constrained domination: the smaller violation wins, and costs decide only between feasible candidates. */
    boolean dominates(Score other) {
        if (!feasible() || !other.feasible()) {
            return violation < other.violation;
        }
        return covers(other, 0) && compareTo(other) < 0;
    }

    @Override
    public int compareTo(Score other) {
        int order = Double.compare(violation, other.violation);
        return order != 0 ? order : Arrays.compare(costs, other.costs);
    }
}
