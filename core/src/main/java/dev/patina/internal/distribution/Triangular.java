package dev.patina.internal.distribution;

/** A density that rises in a line from {@code min} to {@code mode} and falls to a larger {@code max}. */
public record Triangular(double min, double mode, double max) implements Law {

    @Override
    public Signature signature() {
        return new Signature("triangular", "min,mode,max", min, mode, max);
    }

    @Override
    public double density(double x) {
        if (x < min || x > max) {
            return 0;
        }
        double peak = 2 / (max - min);
        if (x == mode) {
            return peak;
        }
        return peak * (x < mode ? (x - min) / (mode - min) : (max - x) / (max - mode));
    }

    @Override
    public double cdf(double x) {
        if (x <= min || x >= max) {
            return x <= min ? 0 : 1;
        }
        return x <= mode
                ? (x - min) * (x - min) / ((max - min) * (mode - min))
                : 1 - (max - x) * (max - x) / ((max - min) * (max - mode));
    }

    @Override
    public double survival(double x) {
        return x > mode && x < max ? (max - x) * (max - x) / ((max - min) * (max - mode)) : 1 - cdf(x);
    }

    @Override
    public double quantile(double p) {
        double width = max - min;
        return p < 1 && p * width <= mode - min
                ? Math.min(mode, min + Math.sqrt(p * width * (mode - min)))
                : Math.max(mode, max - Math.sqrt((1 - p) * width * (max - mode)));
    }

    @Override
    public double mean() {
        return (min + mode + max) / 3;
    }

    @Override
    public double variance() {
        double rise = mode - min;
        double width = max - min;
        return (rise * rise + width * width - rise * width) / 18;
    }

    @Override
    public Law scaledBy(double factor) {
        return new Triangular(min * factor, mode * factor, max * factor);
    }
}
