package dev.patina.internal.random;

import dev.patina.distribution.Distribution;
import dev.patina.internal.Internals;
import dev.patina.internal.distribution.Deterministic;
import dev.patina.internal.distribution.Exponential;
import dev.patina.internal.distribution.Gamma;
import dev.patina.internal.distribution.Law;
import dev.patina.internal.distribution.Lognormal;
import dev.patina.internal.distribution.Triangular;
import dev.patina.internal.distribution.TruncatedGumbel;
import dev.patina.internal.distribution.TruncatedNormal;
import dev.patina.internal.distribution.Weibull;
import org.jspecify.annotations.Nullable;

/** Draws from one distribution. It is a single class with a switch, so that a simulator's call to it is never virtual. */
public final class Sampler {
    private static final int QUANTILE = 0;
    private static final int CONSTANT = 1;
    private static final int EXPONENTIAL = 2;
    private static final int WEIBULL = 3;
    private static final int TRIANGULAR = 4;
    private static final int LOGNORMAL = 5;
    private static final int NORMAL = 6;
    private static final int GUMBEL = 7;
    private static final int GAMMA = 8;

    /** If truncation keeps less than this, inverting is quicker than drawing again. */
    private static final double WORTH_REJECTING = 0.1;

    private final Law law;
    private final int kind;
    private final double a;
    private final double b;
    private final double c;
    private final @Nullable FastPow power;

    private Sampler(Law law, int kind, double a, double b, double c) {
        this.law = law;
        this.kind = kind;
        this.a = a;
        this.b = b;
        this.c = c;
        power = kind == WEIBULL ? new FastPow(a, b) : null;
    }

    /** A new sampler. A net shares one between the transitions that have the same distribution. */
    public static Sampler of(Distribution distribution) {
        Law law = Internals.of(distribution);
        if (law instanceof Deterministic fixed) {
            return new Sampler(law, CONSTANT, fixed.value(), 0, 0);
        } else if (law instanceof Exponential exponential) {
            return new Sampler(law, EXPONENTIAL, 1 / exponential.rate(), 0, 0);
        } else if (law instanceof Weibull weibull) {
            return new Sampler(law, WEIBULL, weibull.scale(), 1 / weibull.shape(), 0);
        } else if (law instanceof Triangular shape) {
            return new Sampler(law, TRIANGULAR, shape.min(), shape.mode() - shape.min(), shape.max() - shape.mode());
        } else if (law instanceof Lognormal lognormal) {
            return new Sampler(law, LOGNORMAL, lognormal.mu(), lognormal.sigma(), 0);
        } else if (law instanceof TruncatedNormal normal && normal.kept() > WORTH_REJECTING) {
            return new Sampler(law, NORMAL, normal.mu(), normal.sigma(), 0);
        } else if (law instanceof TruncatedGumbel gumbel && gumbel.kept() > WORTH_REJECTING) {
            return new Sampler(law, GUMBEL, gumbel.location(), gumbel.scale(), 0);
        } else if (law instanceof Gamma gamma) {
            return new Sampler(law, GAMMA, gamma.shape(), gamma.scale(), 0);
        }
        return new Sampler(law, QUANTILE, 0, 0, 0);
    }

    public double draw(RandomStreams random) {
        if (random.quasiRandom() && kind != GAMMA) {
            return invert(random.uniform());
        }
        if (kind == EXPONENTIAL) {
            return a * random.exponential();
        }
        if (kind == TRIANGULAR) {
            // min + (mode - min) max(U, V) + (max - mode) min(U, V) (Stein and Keblis, 2009): no root, no branch.
            long bits = random.nextLong();
            long u = bits >>> 32;
            long v = bits & 0xffffffffL;
            long swap = (u - v) & ((u - v) >> 63);
            return a + (b * (u - swap + 0.5) + c * (v + swap + 0.5)) * 0x1p-32;
        }
        return power != null ? power.of(random.exponential()) : drawOther(random);
    }

    /** Quasi-random numbers need one uniform number a draw. Gamma's quantile is too slow for that to pay. */
    private double invert(double uniform) {
        return power != null
                ? power.of(-Math.log(uniform))
                : kind == EXPONENTIAL ? -a * Math.log(uniform) : law.quantile(uniform);
    }

    private double drawOther(RandomStreams random) {
        return switch (kind) {
            case CONSTANT -> a;
            case LOGNORMAL -> Math.exp(a + b * random.normal());
            case NORMAL, GUMBEL -> positive(random);
            case GAMMA -> b * gamma(random);
            default -> law.quantile(random.uniform());
        };
    }

    private double positive(RandomStreams random) {
        while (true) {
            double value = a + b * (kind == NORMAL ? random.normal() : -Math.log(random.exponential()));
            if (value >= 0) {
                return value;
            }
        }
    }

    /** Marsaglia and Tsang (2000). A shape below 1 is raised by 1, and the draw scaled by U^(1 / shape). */
    private double gamma(RandomStreams random) {
        double d = (a < 1 ? a + 1 : a) - 1.0 / 3;
        double spread = 1 / Math.sqrt(9 * d);
        while (true) {
            double x = random.normal();
            double root = 1 + spread * x;
            double v = root * root * root;
            if (v > 0 && -random.exponential() < x * x / 2 + d * (1 - v + Math.log(v))) {
                return a < 1 ? d * v * Math.exp(-random.exponential() / a) : d * v;
            }
        }
    }
}
