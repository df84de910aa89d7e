package dev.patina.internal.measure;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** The count, means and sums of squared deviations of a row of quantities, and perhaps their sketches. Immutable. */
public final class Tally implements Serializable {
    static final Sketch[] NO_SKETCHES = {};

    private static final long serialVersionUID = 1;

    private final long count;
    private final double[] means;
    private final double[] squares;
    private final Sketch[] sketches;
    /** Null if the replications are independent. */
    private final @Nullable Groups groups;

    Tally(long count, double[] means, double[] squares, Sketch[] sketches) {
        this(count, means, squares, sketches, null);
    }

    private Tally(long count, double[] means, double[] squares, Sketch[] sketches, @Nullable Groups groups) {
        this.groups = groups;
        this.count = count;
        this.means = means;
        this.squares = squares;
        this.sketches = sketches;
    }

    /** The tally of one quantity, with its sketch. */
    public static Tally of(double[] values) {
        return of(values, true);
    }

    static Tally of(double[] values, boolean sketched) {
        var column = new BlockMoments(1, values.length, sketched);
        for (double value : values) {
            column.add(value);
        }
        return column.drain();
    }

    /** The tally of {@code count} trials, each 1 for a success and 0 otherwise. */
    public static Tally ofTrials(long successes, long count) {
        double share = (double) successes / count;
        return new Tally(count, new double[] {share}, new double[] {successes * (1 - share)}, new Sketch[] {
            Sketch.ofTrials(successes, count)
        });
    }

    /** Joins two samples by the formula of Chan, Golub and LeVeque (1979). */
    public Tally merge(Tally other) {
        if (count == 0 || other.count == 0) {
            return count == 0 ? other : this;
        }
        double share = (double) other.count / (count + other.count);
        double[] allMeans = means.clone();
        double[] allSquares = squares.clone();
        pool(allMeans, allSquares, other.means, other.squares, count, share);
        Sketch[] allSketches = sketches.clone();
        for (int i = 0; i < sketches.length; i++) {
            allSketches[i] = sketches[i].merge(other.sketches[i]);
        }
        Groups allGroups =
                groups == null && other.groups == null ? null : grouped().merge(other.grouped());
        return new Tally(count + other.count, allMeans, allSquares, allSketches, allGroups);
    }

    /** Adds a second sample, which has this share of the whole weight, to a first one of this weight. */
    static void pool(
            double[] means, double[] squares, double[] addedMeans, double[] addedSquares, double weight, double share) {
        for (int i = 0; i < means.length; i++) {
            double gap = addedMeans[i] - means[i];
            means[i] += gap * share;
            squares[i] += addedSquares[i] + gap * gap * weight * share;
        }
    }

    private Groups grouped() {
        return groups != null ? groups : Groups.of(count, 1, means, squares);
    }

    /** The same values, as a group whose members are not independent of each other. */
    Tally asOneGroup() {
        return new Tally(count, means, squares, sketches, Groups.of(1, count, means, new double[means.length]));
    }

    /** A finished run of groups, whose error no longer depends on the means of the runs that it is pooled with. */
    Tally asStratum() {
        return groups == null ? this : new Tally(count, means, squares, sketches, groups.asStratum(means));
    }

    /** The standard deviation of a mean; NaN for a single value or group. */
    public double standardError(int index) {
        return groups == null
                ? Math.sqrt(variance(index) / count)
                : Math.sqrt(groups.variance(index, means[index])) / count;
    }

    /** How many independent values the standard error rests on. */
    public long independent() {
        return groups == null ? count : groups.effectiveCount();
    }

    /** One of the quantities alone. */
    public Tally column(int index) {
        return new Tally(
                count,
                new double[] {means[index]},
                new double[] {squares[index]},
                sketched() ? new Sketch[] {sketches[index]} : NO_SKETCHES,
                groups == null ? null : groups.column(index));
    }

    /** The number of quantities. */
    int width() {
        return means.length;
    }

    public long count() {
        return count;
    }

    public double mean(int index) {
        return means[index];
    }

    /** The sample variance; NaN for a single value. */
    public double variance(int index) {
        return count > 1 ? squares[index] / (count - 1) : Double.NaN;
    }

    public boolean sketched() {
        return sketches.length > 0;
    }

    public Sketch sketch(int index) {
        return sketches[index];
    }
}
