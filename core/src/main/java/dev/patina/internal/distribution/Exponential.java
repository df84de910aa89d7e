package dev.patina.internal.distribution;

/** S(x) = exp(-rate x). */
public record Exponential(double rate) implements Law {

    @Override
    public Signature signature() {
        return new Signature("exponential", "rate", rate);
    }

    @Override
    public double density(double x) {
        return rate * survival(x);
    }

    @Override
    public double cdf(double x) {
        return -Math.expm1(-rate * x);
    }

    @Override
    public double survival(double x) {
        return Math.exp(-rate * x);
    }

    @Override
    public double quantile(double p) {
        return -Math.log1p(-p) / rate;
    }

    @Override
    public double mean() {
        return 1 / rate;
    }

    @Override
    public double variance() {
        return 1 / (rate * rate);
    }

    @Override
    public Law scaledBy(double factor) {
        return new Exponential(rate / factor);
    }
}
