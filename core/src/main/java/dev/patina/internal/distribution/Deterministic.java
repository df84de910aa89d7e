package dev.patina.internal.distribution;

/** Always the same value. */
public record Deterministic(double value) implements Law {

    @Override
    public Signature signature() {
        return new Signature("deterministic", "value", value);
    }

    @Override
    public double density(double x) {
        return x == value ? Double.POSITIVE_INFINITY : 0;
    }

    @Override
    public double cdf(double x) {
        return x >= value ? 1 : 0;
    }

    @Override
    public double quantile(double p) {
        return value;
    }

    @Override
    public double mean() {
        return value;
    }

    @Override
    public double variance() {
        return 0;
    }

    @Override
    public Law scaledBy(double factor) {
        return new Deterministic(value * factor);
    }

    @Override
    public boolean mayHaveAtoms() {
        return true;
    }
}
