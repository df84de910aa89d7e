package dev.patina.internal.distribution;

import org.apache.commons.numbers.gamma.LogGamma;

/** S(x) = exp(-(x / scale)^shape). */
public record Weibull(double scale, double shape) implements Law {

    @Override
    public Signature signature() {
        return new Signature("weibull", "scale,shape", scale, shape);
    }

    @Override
    public double density(double x) {
        double survival = survival(x);
        return survival == 0 ? 0 : shape / scale * Math.pow(x / scale, shape - 1) * survival;
    }

    @Override
    public double cdf(double x) {
        return -Math.expm1(-Math.pow(x / scale, shape));
    }

    @Override
    public double survival(double x) {
        return Math.exp(-Math.pow(x / scale, shape));
    }

    @Override
    public double quantile(double p) {
        return scale * Math.pow(-Math.log1p(-p), 1 / shape);
    }

    @Override
    public double mean() {
        return scale * Math.exp(LogGamma.value(1 + 1 / shape));
    }

    @Override
    public double variance() {
        // The two logarithms cancel for a large shape. Their series is the sum over k >= 2 of
        // (-t)^k zeta(k) (2^k - 2) / k.
        double t = 1 / shape;
        double logRatio = t < 1e-3
                ? t
                        * t
                        * (1.6449340668482264
                                - t * (2.4041138063191885 - t * (3.788131317988984 - t * 6.22156653086022)))
                : LogGamma.value(1 + 2 * t) - 2 * LogGamma.value(1 + t);
        return mean() * mean() * Math.expm1(logRatio);
    }

    @Override
    public Law scaledBy(double factor) {
        return new Weibull(scale * factor, shape);
    }
}
