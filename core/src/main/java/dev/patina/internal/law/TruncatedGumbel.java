package dev.patina.internal.law;

import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** The maximum type, F(x) = exp(-exp(-(x - location) / scale)), conditioned on being positive. */
public record TruncatedGumbel(double location, double scale) implements Law {
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(16);

    @Override
    public String family() {
        return "gumbel";
    }

    @Override
    public Map<String, Double> parameters() {
        return Law.named("location,scale", location, scale);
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
        return expectation(x -> x);
    }

    @Override
    public double variance() {
        double mean = mean();
        return expectation(x -> (x - mean) * (x - mean));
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

    /** The moments have no elementary form. Less than 1e-20 of the probability lies outside the range integrated. */
    private double expectation(DoubleUnaryOperator f) {
        double from = Math.max(0, location - 5 * scale);
        double sum = 0;
        for (int panel = 0; panel < 60; panel++) {
            double middle = from + (panel + 0.5) * scale;
            sum += RULE.integrate(u -> {
                double x = middle + u * scale / 2;
                return f.applyAsDouble(x) * density(x);
            });
        }
        return sum * scale / 2;
    }
}
