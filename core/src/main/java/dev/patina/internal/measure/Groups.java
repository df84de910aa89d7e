package dev.patina.internal.measure;

import java.io.Serializable;

/**
 * The means of independent groups of replications, for an error where the replications of a group are not independent.
 * Each mean is weighted by the square of its group's size. Instances are immutable.
 */
final class Groups implements Serializable {
    private static final long serialVersionUID = 1;

    private final double weight;
    private final double fourthPowers;
    private final double[] means;
    private final double[] squares;

    /** So many groups of one size, whose means have these means and sums of squared deviations. */
    static Groups of(long count, double size, double[] means, double[] squares) {
        return new Groups(count * size * size, count * Math.pow(size, 4), means, squares);
    }

    private Groups(double weight, double fourthPowers, double[] means, double[] squares) {
        this.weight = weight;
        this.fourthPowers = fourthPowers;
        this.means = means;
        this.squares = squares;
    }

    Groups merge(Groups other) {
        double share = other.weight / (weight + other.weight);
        double[] allMeans = means.clone();
        double[] allSquares = squares.clone();
        Tally.pool(allMeans, allSquares, other.means, other.squares, weight, share);
        return new Groups(weight + other.weight, fourthPowers + other.fourthPowers, allMeans, allSquares);
    }

    Groups column(int index) {
        return new Groups(weight, fourthPowers, new double[] {means[index]}, new double[] {squares[index]});
    }

    /** The number of equal groups that would tell as much about the error (Satterthwaite, 1946). */
    long effectiveCount() {
        return Math.round(weight * weight / fourthPowers);
    }

    /** The standard error of a mean over {@code total} replications; NaN for a single group. */
    double standardError(int index, double mean, long total) {
        double gap = means[index] - mean;
        double effective = effectiveCount();
        return effective < 2
                ? Double.NaN
                : Math.sqrt((squares[index] + weight * gap * gap) * effective / (effective - 1)) / total;
    }
}
