package dev.patina.distribution;

import org.apache.commons.math3.distribution.RealDistribution;

/**
 * The bridge from Apache Commons Math. No other part of Patina's API names a type of that library.
 *
 * <pre>{@code
 * Distribution delay = CommonsMath.adapt(new org.apache.commons.math3.distribution.ParetoDistribution(2, 3));
 * }</pre>
 */
public final class CommonsMath {
    private CommonsMath() {}

    /** The given distribution, which must have no negative values, as one of Patina's. */
    @SuppressWarnings("exports")
    public static Distribution adapt(RealDistribution distribution) {
        return Distribution.custom(distribution.getClass().getSimpleName(), new Adapter(distribution));
    }

    private record Adapter(RealDistribution source) implements CustomDistribution {
        @Override
        public double density(double x) {
            return source.density(x);
        }

        @Override
        public double cdf(double x) {
            return source.cumulativeProbability(x);
        }

        @Override
        public double quantile(double p) {
            return source.inverseCumulativeProbability(p);
        }

        @Override
        public double mean() {
            return orInfinity(source.getNumericalMean());
        }

        @Override
        public double variance() {
            return orInfinity(source.getNumericalVariance());
        }

        /** Commons Math gives NaN for some moments that diverge. Without negative values, they can only be infinite. */
        private static double orInfinity(double moment) {
            return Double.isNaN(moment) ? Double.POSITIVE_INFINITY : moment;
        }
    }
}
