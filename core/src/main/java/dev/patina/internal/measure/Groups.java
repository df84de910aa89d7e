package dev.patina.internal.measure;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The means of independent groups of replications, for an error where the replications of a group are not independent.
 * Each mean is weighted by the square of its group's size. Instances are immutable.
 *
 * <p>A finished run becomes a stratum: it keeps only the variance of its total. So when runs of different models are
 * pooled, the gaps between their means do not count as error.
 *
 * @param weight the sum of the squares of all groups' sizes
 * @param fourthPowers the sum of their fourth powers
 * @param open the part of the weight that is in no stratum, and to which the means and squares belong
 * @param strata the variance of the strata's total
 */
record Groups(double weight, double fourthPowers, double open, double[] means, double[] squares, double[] strata)
        implements Serializable {
    /** So many groups of one size, whose means have these means and sums of squared deviations. */
    static Groups of(long count, double size, double[] means, double[] squares) {
        double weight = count * size * size;
        return new Groups(weight, count * Math.pow(size, 4), weight, means, squares, new double[means.length]);
    }

    Groups merge(Groups other) {
        double share = other.open == 0 ? 0 : other.open / (open + other.open);
        double[] allMeans = means.clone();
        double[] allSquares = squares.clone();
        Tally.pool(allMeans, allSquares, other.means, other.squares, open, share);
        double[] allStrata = new double[strata.length];
        Arrays.setAll(allStrata, i -> strata[i] + other.strata[i]);
        double allWeight = weight + other.weight;
        double allFourthPowers = fourthPowers + other.fourthPowers;
        return new Groups(allWeight, allFourthPowers, open + other.open, allMeans, allSquares, allStrata);
    }

    /** These groups as one stratum, given the means of all their replications. */
    Groups asStratum(double[] overall) {
        double[] variances = new double[means.length];
        Arrays.setAll(variances, i -> variance(i, overall[i]));
        return new Groups(weight, fourthPowers, 0, means, new double[means.length], variances);
    }

    Groups column(int i) {
        return new Groups(
                weight, fourthPowers, open, new double[] {means[i]}, new double[] {squares[i]}, new double[] {strata[i]
                });
    }

    /** The number of equal groups that would tell as much about the error (Satterthwaite, 1946). */
    long effectiveCount() {
        return Math.round(weight * weight / fourthPowers);
    }

    /** The variance of the total of all replications, which have this mean; NaN for a single group. */
    double variance(int index, double mean) {
        double gap = means[index] - mean;
        double effective = effectiveCount();
        return effective < 2
                ? Double.NaN
                : strata[index] + (squares[index] + open * gap * gap) * effective / (effective - 1);
    }
}
