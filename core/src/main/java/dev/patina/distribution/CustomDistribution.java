package dev.patina.distribution;

import java.io.Serializable;

/**
 * A distribution of your own, for {@link Distribution#custom}. It must be safe to call from several threads, and
 * give no negative values. The simulator draws from it through {@link #quantile}.
 */
public interface CustomDistribution extends Serializable {
    /** The density at {@code x}, which is 0 or more. */
    double density(double x);

    /** The probability of a value of at most {@code x}, which is 0 or more. */
    double cdf(double x);

    /** The least value whose {@link #cdf} is at least {@code p}. Infinity means "never". */
    double quantile(double p);

    /** The mean, or infinity if there is none. */
    double mean();

    /** The variance, or infinity if there is none. */
    double variance();
}
