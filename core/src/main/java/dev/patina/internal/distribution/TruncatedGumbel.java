package dev.patina.internal.distribution;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** The maximum type, F(x) = exp(-exp(-(x - location) / scale)), conditioned on being positive. */
public record TruncatedGumbel(double location, double scale) implements Law {
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(16);

    @Override
    public Signature signature() {
        return new Signature("gumbel", "location,scale", location, scale);
    }

    @Override
    public double density(double x) {
        double z = (x - location) / scale;
        return Math.exp(-z - Math.exp(-z)) / (scale * kept());
    }

    @Override
    public double cdf(double x) {
        return x < location ? (below(x) - below(0)) / kept() : 1 - survival(x);
    }

    @Override
    public double survival(double x) {
        return above(x) / kept();
    }

    @Override
    public double quantile(double p) {
        // Invert in the nearer tail, where a probability keeps its digits.
        double kept = kept();
        double above = (1 - p) * kept;
        double logBelow = above < 0.5 ? Math.log1p(-above) : Math.log(below(0) + p * kept);
        return p == 0 ? 0 : Math.max(0, location - scale * Math.log(-logBelow));
    }

    @Override
    public double mean() {
        return origin() + scale * expectation(u -> u);
    }

    @Override
    public double variance() {
        double mean = expectation(u -> u);
        return scale * scale * expectation(u -> (u - mean) * (u - mean));
    }

    @Override
    public Law scaledBy(double factor) {
        return new TruncatedGumbel(location * factor, scale * factor);
    }

    /** The probability above zero before truncation. */
    public double kept() {
        return above(0);
    }

    private double below(double x) {
        return Math.exp(-Math.exp((location - x) / scale));
    }

    private double above(double x) {
        return -Math.expm1(-Math.exp((location - x) / scale));
    }

    /** Less than 1e-20 of the probability lies below it, or more than 60 scales above it. */
    private double origin() {
        return Math.max(0, location - 5 * scale);
    }

    /**
     * The moments have no elementary form. They are integrated over u = (x - origin) / scale, since x itself cannot
     * resolve a scale that is tiny beside the location.
     */
    private double expectation(DoubleUnaryOperator f) {
        double firstScore = Math.max(-location / scale, -5);
        double sum = 0;
        for (int panel = 0; panel < 60; panel++) {
            double middle = panel + 0.5;
            sum += RULE.integrate(node -> {
                double u = middle + node / 2;
                return f.applyAsDouble(u) * Math.exp(-firstScore - u - Math.exp(-firstScore - u));
            });
        }
        return sum / 2 / kept();
    }
}
