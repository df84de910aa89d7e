package dev.patina.distribution;

import dev.patina.PatinaException;
import dev.patina.internal.Internals;
import dev.patina.internal.Opaque;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.internal.distribution.Deterministic;
import dev.patina.internal.distribution.Empirical;
import dev.patina.internal.distribution.Exponential;
import dev.patina.internal.distribution.Gamma;
import dev.patina.internal.distribution.Law;
import dev.patina.internal.distribution.Lognormal;
import dev.patina.internal.distribution.Triangular;
import dev.patina.internal.distribution.TruncatedGumbel;
import dev.patina.internal.distribution.TruncatedNormal;
import dev.patina.internal.distribution.Uniform;
import dev.patina.internal.distribution.Weibull;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;

/**
 * The distribution of a delay, or of another quantity that cannot be negative.
 *
 * <pre>{@code
 * import static dev.patina.distribution.Distribution.*;
 *
 * Distribution sojourn = weibull(scale(23.6), shape(0.77));
 * double stillThere = sojourn.survival(10);
 * double median = sojourn.quantile(0.5);
 * }</pre>
 *
 * <p>Instances are immutable, and equal when their family and parameters are. A parameter outside its range is
 * refused by the factory.
 */
@SuppressWarnings("exports")
public final class Distribution extends Opaque<Law> {
    private static final long serialVersionUID = 1;

    /** Below this probability above zero, the tails of a truncated law would underflow. */
    private static final double LEAST_KEPT = 1e-200;

    private Distribution(Law law) {
        super(law);
    }

    /** No delay. A transition with it fires before every timed one. */
    public static Distribution immediate() {
        return deterministic(0);
    }

    /** Always this value. A value of 0 is {@link #immediate()}. */
    public static Distribution deterministic(double value) {
        return new Distribution(new Deterministic(Require.nonNegative("A deterministic value", value)));
    }

    /** Exponential with this rate, and so with the mean {@code 1 / rate}. */
    public static Distribution exponential(double rate) {
        return new Distribution(new Exponential(Require.positive("The exponential rate", rate)));
    }

    /** Weibull, with the survival function exp(-(x / scale)^shape). */
    public static Distribution weibull(Scale scale, Shape shape) {
        return new Distribution(new Weibull(scale.value(), shape.value()));
    }

    /** Gamma, with the mean shape × scale. */
    public static Distribution gamma(Scale scale, Shape shape) {
        return new Distribution(new Gamma(shape.value(), scale.value()));
    }

    /** Lognormal: its <em>logarithm</em> has the mean {@code mu} and the standard deviation {@code sigma}. */
    public static Distribution lognormal(double mu, double sigma) {
        return new Distribution(
                new Lognormal(Require.finite("The lognormal mu", mu), Require.positive("The lognormal sigma", sigma)));
    }

    /**
     * Normal, truncated at zero. The parameters are the mean and standard deviation before truncation, so {@code mu}
     * may be negative. Every method describes the truncated distribution.
     */
    public static Distribution normal(double mu, double sigma) {
        var law = new TruncatedNormal(Require.finite("The normal mu", mu), Require.positive("The normal sigma", sigma));
        return truncated(law, law.kept());
    }

    /** Gumbel of the maximum type, truncated at zero in the same way as {@link #normal}. */
    public static Distribution gumbel(double location, Scale scale) {
        var law = new TruncatedGumbel(Require.finite("The Gumbel location", location), scale.value());
        return truncated(law, law.kept());
    }

    /** Uniform between two bounds; deterministic if they are equal. */
    public static Distribution uniform(double min, double max) {
        double low = Require.nonNegative("The uniform minimum", min);
        if (Require.nonNegative("The uniform maximum", max) < low) {
            throw new PatinaException("A uniform distribution needs min <= max, but has " + Text.exact(min) + " and "
                    + Text.exact(max) + ".");
        }
        return low == max ? deterministic(low) : new Distribution(new Uniform(low, max));
    }

    /** Triangular with a least, a most likely and a greatest value; deterministic if all are equal. */
    public static Distribution triangular(double min, double mode, double max) {
        double low = Require.nonNegative("The triangular minimum", min);
        double peak = Require.nonNegative("The triangular mode", mode);
        if (Require.nonNegative("The triangular maximum", max) < peak || peak < low) {
            throw new PatinaException("A triangular distribution needs min <= mode <= max, but has " + Text.exact(min)
                    + ", " + Text.exact(mode) + " and " + Text.exact(max) + ".");
        }
        return low == max ? deterministic(low) : new Distribution(new Triangular(low, peak, max));
    }

    /** One of the observed values, each equally likely. */
    public static Distribution empirical(double... values) {
        Require.atLeast("The number of values in an empirical distribution", 1, values.length);
        return new Distribution(new Empirical(Arrays.stream(values)
                .map(value -> Require.nonNegative("Each value of an empirical distribution", value))
                .sorted()
                .boxed()
                .toList()));
    }

    /** A distribution of your own. The name stands for it in messages and drawings. */
    public static Distribution custom(String name, CustomDistribution distribution) {
        var law = new CustomLaw(Require.name("A distribution's name", name), distribution, 1);
        law.quantile(1e-15); // Refuses negative values here rather than in the middle of a run.
        return new Distribution(law);
    }

    /** Marks a number as a scale. */
    public static Scale scale(double value) {
        return new Scale(value);
    }

    /** Marks a number as a shape. */
    public static Shape shape(double value) {
        return new Shape(value);
    }

    private static Distribution truncated(Law law, double kept) {
        if (kept < LEAST_KEPT) {
            throw new PatinaException(
                    new Distribution(law) + " lies almost wholly below zero, where it is cut off. Raise its centre.");
        }
        return new Distribution(law);
    }

    /** The density at {@code x}. It is infinite at a value that has positive probability. */
    public double density(double x) {
        return x < 0 || x == Double.POSITIVE_INFINITY ? 0 : law().density(number(x));
    }

    /** The probability of a value of at most {@code x}. */
    public double cdf(double x) {
        if (x == Double.POSITIVE_INFINITY) {
            return 1;
        }
        return x < 0 ? 0 : law().cdf(number(x));
    }

    /** The probability of a value above {@code x}. Far in the tail it is more precise than {@code 1 - cdf(x)}. */
    public double survival(double x) {
        if (x == Double.POSITIVE_INFINITY) {
            return 0;
        }
        return x < 0 ? 1 : law().survival(number(x));
    }

    /** The least value whose {@link #cdf} is at least {@code p}. */
    public double quantile(double p) {
        return law().quantile(Require.probability("The probability of a quantile", p));
    }

    /** The mean. */
    public double mean() {
        return law().mean();
    }

    /** The variance. */
    public double variance() {
        return law().variance();
    }

    /** The square root of the variance. */
    public double standardDeviation() {
        return Math.sqrt(variance());
    }

    /** Draws a value by inversion, from one uniform number. */
    public double sample(RandomGenerator random) {
        return law().quantile(random.nextDouble());
    }

    /** The distribution of {@code factor} times this quantity. It stays in its family. */
    public Distribution scaledBy(double factor) {
        var scaled = new Distribution(law().scaledBy(Require.positive("A scaling factor", factor)));
        if (hasOrdinaryMean() && !scaled.hasOrdinaryMean()) {
            throw new PatinaException(this + " times " + Text.exact(factor)
                    + " is beyond the range of a double. Use a factor nearer to 1.");
        }
        return scaled;
    }

    private boolean hasOrdinaryMean() {
        double mean = mean();
        return mean > 0 && Double.isFinite(mean);
    }

    /** The name of the factory that makes this family, such as {@code "weibull"}. Immediate is deterministic. */
    public String family() {
        return law().signature().family();
    }

    /** The parameters, named as in the factory. Empirical and custom distributions have none. */
    public Map<String, Double> parameters() {
        return law().signature().parameters();
    }

    @Override
    public String toString() {
        if (law() instanceof CustomLaw custom) {
            return custom.name() + (custom.stretch() == 1 ? "" : " * " + Text.rounded(custom.stretch(), 6));
        }
        if (law() instanceof Empirical empirical) {
            return "empirical(" + empirical.values().size() + " values)";
        }
        if (equals(immediate())) {
            return "immediate";
        }
        return parameters().entrySet().stream()
                .map(parameter -> parameter.getKey() + " " + Text.rounded(parameter.getValue(), 6))
                .collect(Collectors.joining(", ", family() + "(", ")"));
    }

    private Law law() {
        return Internals.of(this);
    }

    private static double number(double x) {
        return Require.finite("The argument of a distribution", x);
    }

    /**
     * A scale parameter. It has a type of its own because libraries disagree on whether it comes before the shape.
     *
     * @param value a finite number above 0
     */
    public record Scale(double value) implements Serializable {
        /** Checks the value. */
        public Scale {
            Require.positive("A distribution's scale", value);
        }
    }

    /**
     * A shape parameter.
     *
     * @param value a finite number above 0
     */
    public record Shape(double value) implements Serializable {
        /** Checks the value. */
        public Shape {
            Require.positive("A distribution's shape", value);
        }
    }
}
