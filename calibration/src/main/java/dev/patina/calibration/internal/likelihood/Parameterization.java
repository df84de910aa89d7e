package dev.patina.calibration.internal.likelihood;

import dev.patina.calibration.internal.panel.LikelihoodTerm;
import dev.patina.distribution.Distribution;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The sojourn distribution of one transition, as a function of coordinates in which its likelihood is nearly quadratic.
 *
 * <p>Each free parameter has one coordinate. The first parameter's sets the length of the delay, and the second's its
 * shape. They are the logs of positive parameters, but for the truncated families: as their centre sinks below zero these
 * tend to an exponential along a curved ridge, which the log of the mean and asinh(centre / spread) make straight.
 *
 * @param never whether the move is never made, so that it has no coordinates
 */
public record Parameterization(int from, int to, SojournFamily family, Map<String, Double> fixed, boolean never)
        implements ParameterBlock {
    private static final double SHARPEST = 100;

    /** The least and greatest length of a delay that the records could tell from 0 and from infinity. */
    public record Span(double shortest, double longest) {
        public static Span of(List<LikelihoodTerm> pairs) {
            double[] years =
                    pairs.stream().mapToDouble(p -> p.sequence.years()).sorted().toArray();
            return new Span(1e-3 * years[years.length / 10], 1e7 * years[years.length - 1]);
        }
    }

    /** The indices of the free parameters. */
    public int[] free() {
        return IntStream.range(0, never ? 0 : family.parameters.size())
                .filter(i -> !fixed.containsKey(family.parameters.get(i)))
                .toArray();
    }

    @Override
    public int size() {
        return never ? 0 : family.parameters.size() - fixed.size();
    }

    @Override
    public @Nullable Distribution at(double[] coordinates) {
        return never ? null : family.distribution(parameters(coordinates));
    }

    /** All the family's parameters, the fixed ones included. */
    public double[] parameters(double[] coordinates) {
        if (family.isTruncated() && size() == 2) {
            double ratio = Math.sinh(coordinates[1]);
            double spread =
                    Math.exp(coordinates[0]) / family.distribution(ratio, 1).mean();
            return new double[] {ratio * spread, spread};
        }
        double[] p = family.parameters.stream()
                .mapToDouble(name -> fixed.getOrDefault(name, 0.0))
                .toArray();
        int[] free = free();
        for (int i = 0; i < free.length; i++) {
            double c = coordinates[i];
            p[free[i]] = free[i] == 1
                    ? Math.exp(c)
                    : switch (family) {
                        case EXPONENTIAL -> Math.exp(-c);
                        case WEIBULL -> Math.exp(c);
                        case LOGNORMAL -> c;
                        case NORMAL, GUMBEL -> p[1] * Math.sinh(c);
                    };
        }
        return p;
    }

    /** The inverse of {@link #parameters}. */
    public double[] coordinates(double[] p) {
        if (family.isTruncated() && size() == 2) {
            return new double[] {Math.log(family.distribution(p).mean()), asinh(p[0] / p[1])};
        }
        return Arrays.stream(free())
                .mapToDouble(i -> i == 1
                        ? Math.log(p[1])
                        : switch (family) {
                            case EXPONENTIAL -> -Math.log(p[0]);
                            case WEIBULL -> Math.log(p[0]);
                            case LOGNORMAL -> p[0];
                            case NORMAL, GUMBEL -> asinh(p[0] / p[1]);
                        })
                .toArray();
    }

    /** A broad delay with about this mean. */
    public double[] start(double mean) {
        double spread = family.isTruncated() ? fixed.getOrDefault(family.parameters.get(1), mean) : 1;
        return family.isTruncated() && size() == 2
                ? new double[] {Math.log(mean), asinh(1)}
                : coordinates(
                        switch (family) {
                            case EXPONENTIAL -> new double[] {1 / mean};
                            case WEIBULL -> new double[] {mean, 1};
                            case LOGNORMAL -> new double[] {Math.log(mean) - 0.5, 1};
                            case NORMAL, GUMBEL -> new double[] {mean, spread};
                        });
    }

    /** The least and the greatest value of a coordinate. */
    public double[] bounds(int coordinate, Span span) {
        // Beyond this ratio of centre to spread, a truncated family is as good as exponential.
        double lowest = family == SojournFamily.NORMAL ? -8 : -6;
        boolean length = free()[coordinate] == 0;
        if (family.isTruncated() && size() == 1) {
            double other = fixed.values().iterator().next();
            return length
                    ? new double[] {asinh(lowest), asinh(span.longest / other)}
                    : logs(Math.max(span.shortest, Math.max(other / lowest, other / SHARPEST)), span.longest);
        }
        if (length) {
            return logs(span.shortest, span.longest);
        }
        return switch (family) {
            case WEIBULL -> logs(0.1, SHARPEST);
            case LOGNORMAL -> logs(1 / SHARPEST, 6);
            default -> new double[] {asinh(lowest), asinh(SHARPEST)};
        };
    }

    private static double[] logs(double least, double greatest) {
        return new double[] {Math.log(least), Math.log(greatest)};
    }

    private static double asinh(double x) {
        return Math.copySign(Math.log(Math.abs(x) + Math.hypot(x, 1)), x);
    }
}
