package dev.patina.internal.distribution;

/** The logarithm is normal with mean {@code mu} and deviation {@code sigma}. */
public record Lognormal(double mu, double sigma) implements Law {

    @Override
    public Signature signature() {
        return new Signature("lognormal", "mu,sigma", mu, sigma);
    }

    @Override
    public double density(double x) {
        return x == 0 ? 0 : StandardNormal.density(score(x)) / x / sigma;
    }

    @Override
    public double cdf(double x) {
        return StandardNormal.above(-score(x));
    }

    @Override
    public double survival(double x) {
        return StandardNormal.above(score(x));
    }

    @Override
    public double quantile(double p) {
        return Math.exp(mu - sigma * StandardNormal.withAbove(p));
    }

    @Override
    public double mean() {
        return Math.exp(mu + sigma * sigma / 2);
    }

    @Override
    public double variance() {
        return mean() * mean() * Math.expm1(sigma * sigma);
    }

    @Override
    public Law scaledBy(double factor) {
        return new Lognormal(mu + Math.log(factor), sigma);
    }

    private double score(double x) {
        return (Math.log(x) - mu) / sigma;
    }
}
