package dev.patina.internal.measure;

import dev.patina.PatinaException;
import dev.patina.internal.model.Formula;
import dev.patina.internal.model.MeasureModel;
import java.io.Serializable;
import java.util.Arrays;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.numbers.gamma.InverseErf;

/**
 * The values that one outcome can take, which decide the confidence interval of its mean.
 *
 * @param share whether they lie from 0 to 1
 * @param trials for a chance, the number of trials behind each outcome; otherwise 0
 */
public record Support(boolean share, long trials) implements Serializable {
    /** Any number: Student's interval. */
    public static final Support REAL = new Support(false, 0);
    /** From 0 to 1: Student's interval, cut off there. */
    public static final Support SHARE = new Support(true, 0);
    /** Either 0 or 1: Wilson's interval. */
    public static final Support CHANCE = new Support(true, 1);

    /** How far rounding may carry a share past 0 or 1. */
    public static final double ROUNDING = 1e-9;

    /** From here on, two terms of the Cornish-Fisher series give Student's quantile to about nine digits. */
    private static final int MANY = 5000;

    /** What a measure's form or its author tells of its outcomes. */
    public static Support of(MeasureModel measure) {
        if (measure.quantity() instanceof MeasureModel.Before) {
            return CHANCE;
        }
        Formula value = measure.signal();
        if (measure.quantity() instanceof MeasureModel.Read) {
            if (value.condition() || (measure.share() && value instanceof Formula.Tokens)) {
                return CHANCE;
            }
        } else if (measure.quantity() instanceof MeasureModel.Total total
                && total.perTime()
                && total.reward().impulses().isEmpty()
                && value.condition()) {
            return SHARE;
        }
        return measure.share() ? SHARE : REAL;
    }

    /** Refuses a tally that cannot be one of shares: for those, the mean of x (1 - x) is never negative. */
    public void check(String name, Tally tally) {
        for (int i = 0; share && i < tally.width(); i++) {
            double spread = tally.count() > 1 ? tally.variance(i) * (1 - 1.0 / tally.count()) : 0;
            if (tally.mean(i) * (1 - tally.mean(i)) - spread < -ROUNDING) {
                throw new PatinaException("'" + name + "' is taken as a share, but has values outside 0 to 1."
                        + " Divide it by its largest value, or do not take it as a share.");
            }
        }
    }

    /** The value, without the rounding that may have carried a share past 0 or 1. */
    public double clamp(double value) {
        return share ? Math.max(0, Math.min(1, value)) : value;
    }

    /** The lower (side -1) or upper (side 1) end of each column's confidence interval. */
    public double[] ends(Tally tally, double level, int side) {
        double student = student(tally.independent(), level);
        boolean binomial = trials == 1 && tally.independent() == tally.count();
        double[] ends = new double[tally.width()];
        Arrays.setAll(ends, i -> {
            double mean = clamp(tally.mean(i));
            double error = tally.standardError(i);
            if (trials == 0) {
                return clamp(tally.mean(i) + side * student * error);
            }
            // Trials that depend on each other count as the number of independent ones with the same error (Kish,
            // 1965).
            double effective = mean * (1 - mean) / (error * error);
            return binomial || !(error > ROUNDING * mean && effective > 0)
                    ? wilson(mean, (double) trials * tally.count(), normal(level), side)
                    : wilson(mean, effective, student, side);
        });
        return ends;
    }

    /** How many standard errors the interval of a mean reaches to each side; NaN for a single value. */
    @SuppressWarnings("NullAway") // A distribution that is never sampled needs no generator.
    public static double student(long count, double level) {
        double freedom = count - 1.0;
        if (count >= MANY) {
            double z = normal(level);
            return z
                    + z * (z * z + 1) / (4 * freedom)
                    + z * (5 * z * z * z * z + 16 * z * z + 3) / (96 * freedom * freedom);
        }
        return count < 2
                ? Double.NaN
                : new TDistribution(null, freedom, 1e-12).inverseCumulativeProbability((1 + level) / 2);
    }

    /** One end of Wilson's (1927) score interval for the quantile z. It holds when no trial succeeds, or all do. */
    private static double wilson(double share, double count, double z, int side) {
        double reach = z * Math.sqrt(share * (1 - share) * count + z * z / 4);
        double end = (share * count + z * z / 2 + side * reach) / (count + z * z);
        return side < 0 ? Math.max(0, Math.min(share, end)) : Math.min(1, Math.max(share, end));
    }

    private static double normal(double level) {
        return Math.sqrt(2) * InverseErf.value(level);
    }
}
