package dev.patina.internal.distribution;

/** A normal law with mean {@code mu} and deviation {@code sigma}, conditioned on being positive. */
public record TruncatedNormal(double mu, double sigma) implements Law {

    @Override
    public Signature signature() {
        return new Signature("normal", "mu,sigma", mu, sigma);
    }

    @Override
    public double density(double x) {
        return StandardNormal.density((x - mu) / sigma) / (sigma * kept());
    }

    @Override
    public double cdf(double x) {
        return x < mu
                ? (StandardNormal.above((mu - x) / sigma) - StandardNormal.above(mu / sigma)) / kept()
                : 1 - survival(x);
    }

    @Override
    public double survival(double x) {
        return StandardNormal.above((x - mu) / sigma) / kept();
    }

    @Override
    public double quantile(double p) {
        // Invert in the nearer tail, where a probability keeps its digits.
        double kept = kept();
        double above = (1 - p) * kept;
        double score = above < 0.5
                ? StandardNormal.withAbove(above)
                : -StandardNormal.withAbove(StandardNormal.above(mu / sigma) + p * kept);
        return p == 0 ? 0 : Math.max(0, mu + sigma * score);
    }

    @Override
    public double mean() {
        return mu + sigma * hazardAtZero();
    }

    @Override
    public double variance() {
        double hazard = hazardAtZero();
        return sigma * sigma * (1 - hazard * (hazard + mu / sigma));
    }

    @Override
    public Law scaledBy(double factor) {
        return new TruncatedNormal(mu * factor, sigma * factor);
    }

    /** The probability above zero before truncation. */
    public double kept() {
        return StandardNormal.above(-mu / sigma);
    }

    private double hazardAtZero() {
        return StandardNormal.density(mu / sigma) / kept();
    }
}
