package dev.patina.internal.fleet;

import dev.patina.distribution.CustomDistribution;
import dev.patina.distribution.Distribution;
import dev.patina.internal.Text;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What is left of a delay that has lasted a known time, or at least some time, as a distribution.
 *
 * <p>Where the age a is only known to be at least L, it has a density in proportion to the survival function S. The age
 * and the rest r then have a joint density in proportion to f(a + r), so the rest has the law of a - L.
 */
public final class ResidualDelay implements CustomDistribution {
    private static final long serialVersionUID = 1;
    /** The moments, which no simulation needs, are those of so many evenly spaced quantiles. */
    private static final int QUANTILES = 10_000;

    private final Distribution delay;
    private final double years;
    private final boolean exact;
    private final ResidualSojourn sojourn;

    private ResidualDelay(Distribution delay, double years, boolean exact) {
        this.delay = delay;
        this.years = years;
        this.exact = exact;
        sojourn = new ResidualSojourn(List.of(new ResidualSojourn.Exit(0, delay)));
    }

    public static Distribution of(Distribution delay, double years, boolean exact) {
        String name = "rest of " + delay + " after " + (exact ? "" : "at least ") + Text.rounded(years, 6);
        return Distribution.custom(name, new ResidualDelay(delay, years, exact));
    }

    @Override
    public double quantile(double p) {
        return exact ? ResidualSojourn.remaining(delay, years, 1 - p) : sojourn.age(years, 1 - p) - years;
    }

    @Override
    public double cdf(double x) {
        return beyond(0) == 0 ? 1 : 1 - beyond(x) / beyond(0);
    }

    @Override
    public double density(double x) {
        if (beyond(0) == 0) {
            return x == 0 ? Double.POSITIVE_INFINITY : 0;
        }
        return (exact ? delay.density(years + x) : delay.survival(years + x)) / beyond(0);
    }

    @Override
    public double mean() {
        return quantiles().sum() / QUANTILES;
    }

    @Override
    public double variance() {
        double mean = mean();
        return quantiles().map(x -> (x - mean) * (x - mean)).sum() / QUANTILES;
    }

    private double beyond(double x) {
        return exact ? delay.survival(years + x) : sojourn.tail(years + x);
    }

    private DoubleStream quantiles() {
        return IntStream.range(0, QUANTILES).mapToDouble(i -> quantile((i + 0.5) / QUANTILES));
    }
}
