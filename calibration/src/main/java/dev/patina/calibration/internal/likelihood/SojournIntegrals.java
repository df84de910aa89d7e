package dev.patina.calibration.internal.likelihood;

import dev.patina.distribution.Distribution;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * Integrals of the distribution of a sojourn T. They stay smooth where its density is infinite or a narrow peak.
 *
 * <p>The <em>shortfall</em> at t is the mean of max(t - T, 0), the integral of the distribution function up to t. The
 * <em>excess</em> is the mean of max(T - t, 0), the integral of the survival function from t on. They differ by t less
 * the mean, so only the smaller is computed, and differences of it keep their digits in both tails.
 */
final class SojournIntegrals {
    private static final double EULER = 0.5772156649015329;
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(14);

    final Distribution law;
    final double mean;
    private final SojournFamily family;
    /** The two parameters, in the order of {@link SojournFamily#parameters}. */
    private final double a;

    private final double b;
    /** The chance above zero before truncation. */
    private final double kept;

    SojournIntegrals(Distribution law) {
        this.law = law;
        SojournFamily own = SojournFamily.of(law).orElseThrow();
        double[] parameters = own.parameters.stream()
                .mapToDouble(name -> law.parameters().getOrDefault(name, Double.NaN))
                .toArray();
        boolean exponential = own == SojournFamily.EXPONENTIAL;
        family = exponential ? SojournFamily.WEIBULL : own;
        a = exponential ? law.mean() : parameters[0];
        b = exponential ? 1 : parameters[1];
        kept = family == SojournFamily.GUMBEL ? -Math.expm1(-Math.exp(a / b)) : above(-a / b);
        mean = family == SojournFamily.GUMBEL ? excess(0) : law.mean();
    }

    /** The smaller of the shortfall and the excess. */
    double lesser(double t) {
        return t <= 0 ? 0 : t < mean ? shortfall(t) : excess(t);
    }

    /** The integral of the survival function between two times, given {@link #lesser} at both. */
    double survivalBetween(double from, double to, double atFrom, double atTo) {
        return Math.max(0, atFrom - atTo + Math.max(0, Math.min(to, mean) - from));
    }

    double excess(double t) {
        return switch (family) {
            case WEIBULL, EXPONENTIAL -> weibullExcess(t);
            case LOGNORMAL -> {
                double z = (Math.log(t) - a) / b;
                yield mean * above(z - b) - t * above(z);
            }
            case NORMAL -> b * loss((t - a) / b) / kept;
            case GUMBEL -> b * entireIntegral((a - t) / b) / kept;
        };
    }

    private double shortfall(double t) {
        if (family == SojournFamily.WEIBULL) {
            return weibullShortfall(t, Math.pow(t / a, b));
        }
        if (family == SojournFamily.LOGNORMAL) {
            double z = (Math.log(t) - a) / b;
            return t * above(-z) - mean * above(b - z);
        }
        if (a <= b) {
            // The closed forms below would cancel, but the density is smooth this side of the mean.
            return t * t / 4 * RULE.integrate(u -> (1 - u) * law.density(t * (1 + u) / 2));
        }
        if (family == SojournFamily.NORMAL) {
            return (b * (loss((a - t) / b) - loss(a / b)) - t * above(a / b)) / kept;
        }
        double atZero = Math.exp(a / b);
        return (b * (exponentialIntegral(Math.exp((a - t) / b)) - exponentialIntegral(atZero)) - t * Math.exp(-atZero))
                / kept;
    }

    /** The power series of 1 - exp(-z), integrated term by term. */
    private double weibullShortfall(double t, double z) {
        double term = z;
        double sum = z / (b + 1);
        for (int n = 2; Math.abs(term) > 1e-17 * sum; n++) {
            term *= -z / n;
            sum += term / (n * b + 1);
        }
        return t * sum;
    }

    private double weibullExcess(double t) {
        double z = Math.pow(t / a, b);
        if (z <= 3) {
            return mean - t + weibullShortfall(t, z);
        }
        return b < 1 && z < 750 ? mean * RegularizedGamma.Q.value(1 / b, z) : t / b * gammaTail(1 / b, z);
    }

    private static double above(double z) {
        return Erfc.value(z / Math.sqrt(2)) / 2;
    }

    /** The excess of the standard normal distribution. */
    private static double loss(double z) {
        return Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI) - z * above(z);
    }

    /** Ein(y), the integral of (1 - exp(-s)) / s from 0 to y, for the log of y (Abramowitz and Stegun 5.1.11). */
    private static double entireIntegral(double logY) {
        double y = Math.exp(logY);
        if (y > 3) {
            return exponentialIntegral(y) + logY + EULER;
        }
        double sum = y;
        double term = y;
        for (int n = 2; Math.abs(term) > 1e-17 * sum; n++) {
            term *= -y / n;
            sum += term / n;
        }
        return sum;
    }

    /** E1(y). */
    private static double exponentialIntegral(double y) {
        return y <= 3 ? entireIntegral(Math.log(y)) - Math.log(y) - EULER : gammaTail(0, y);
    }

    /**
     * The upper incomplete gamma function over y^order, for y above 3 and an order from 0 to 1. It is the continued
     * fraction of Abramowitz and Stegun 6.5.31, summed from its tail, and several times faster than a general routine.
     */
    private static double gammaTail(double order, double y) {
        if (y >= 750) {
            return 0;
        }
        double tail = 0;
        for (int n = 8 + (int) (100 / y); n > 0; n--) {
            tail = n * (n - order) / (y + 2 * n + 1 - order - tail);
        }
        return Math.exp(-y) / (y + 1 - order - tail);
    }
}
