package dev.patina.internal.distribution;

import org.apache.commons.numbers.gamma.RegularizedGamma;

/** The density is proportional to x^(shape - 1) exp(-x / scale). */
public record Gamma(double shape, double scale) implements Law {

    @Override
    public Signature signature() {
        return new Signature("gamma", "shape,scale", shape, scale);
    }

    @Override
    public double density(double x) {
        double z = x / scale;
        return Double.isInfinite(z) ? 0 : RegularizedGamma.P.derivative(shape, z) / scale;
    }

    @Override
    public double cdf(double x) {
        return RegularizedGamma.P.value(shape, Math.min(x / scale, Double.MAX_VALUE));
    }

    @Override
    public double survival(double x) {
        return RegularizedGamma.Q.value(shape, Math.min(x / scale, Double.MAX_VALUE));
    }

    @Override
    public double quantile(double p) {
        if (p == 0 || p == 1) {
            return p == 0 ? 0 : Double.POSITIVE_INFINITY;
        }
        // Positive doubles are ordered as their bits are, so 63 halvings give the last digit at any magnitude.
        long low = 0;
        long high = Double.doubleToLongBits(1e300);
        while (high - low > 1) {
            long middle = (low + high) >>> 1;
            double x = Double.longBitsToDouble(middle);
            if (p < 0.5 ? RegularizedGamma.P.value(shape, x) < p : RegularizedGamma.Q.value(shape, x) > 1 - p) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return scale * Double.longBitsToDouble(high);
    }

    @Override
    public double mean() {
        return shape * scale;
    }

    @Override
    public double variance() {
        return shape * scale * scale;
    }

    @Override
    public Law scaledBy(double factor) {
        return new Gamma(shape, scale * factor);
    }
}
