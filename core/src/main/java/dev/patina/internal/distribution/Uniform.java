package dev.patina.internal.distribution;

/** Even between two different bounds. */
public record Uniform(double min, double max) implements Law {

    @Override
    public Signature signature() {
        return new Signature("uniform", "min,max", min, max);
    }

    @Override
    public double density(double x) {
        return x >= min && x <= max ? 1 / (max - min) : 0;
    }

    @Override
    public double cdf(double x) {
        return Math.max(0, Math.min(1, (x - min) / (max - min)));
    }

    @Override
    public double quantile(double p) {
        return p == 1 ? max : Math.min(max, min + p * (max - min));
    }

    @Override
    public double mean() {
        return (min + max) / 2;
    }

    @Override
    public double variance() {
        return (max - min) * (max - min) / 12;
    }

    @Override
    public Law scaledBy(double factor) {
        return new Uniform(min * factor, max * factor);
    }
}
