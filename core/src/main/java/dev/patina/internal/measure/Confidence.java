package dev.patina.internal.measure;

import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.numbers.gamma.InverseErf;

/** The formulas of two-sided confidence intervals. */
public final class Confidence {
    /** From here on, two terms of the Cornish-Fisher series give Student's quantile to about nine digits. */
    private static final int MANY = 5000;

    private Confidence() {}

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
    static double wilson(double share, double count, double z, int side) {
        double reach = z * Math.sqrt(share * (1 - share) * count + z * z / 4);
        double end = (share * count + z * z / 2 + side * reach) / (count + z * z);
        return side < 0 ? Math.max(0, Math.min(share, end)) : Math.min(1, Math.max(share, end));
    }

    static double normal(double level) {
        return Math.sqrt(2) * InverseErf.value(level);
    }
}
