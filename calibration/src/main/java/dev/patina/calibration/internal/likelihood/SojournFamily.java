package dev.patina.calibration.internal.likelihood;

import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;

import dev.patina.calibration.internal.panel.Covariate;
import dev.patina.distribution.Distribution;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The families of sojourn distributions that can be fitted. The public {@code Family} has a constant for each. */
public enum SojournFamily {
    EXPONENTIAL("rate"),
    WEIBULL("scale", "shape"),
    LOGNORMAL("mu", "sigma"),
    NORMAL("mu", "sigma"),
    GUMBEL("location", "scale");

    @SuppressWarnings("ImmutableEnumChecker")
    public final List<String> parameters;

    SojournFamily(String... parameters) {
        this.parameters = List.of(parameters);
    }

    public static Optional<SojournFamily> of(Distribution sojourn) {
        return Arrays.stream(values())
                .filter(f -> f.label().equals(sojourn.family()))
                .findFirst();
    }

    /** Whether a parameter may be zero or negative. */
    public static boolean isSigned(String parameter) {
        return parameter.equals("mu") || parameter.equals("location") || parameter.equals(Covariate.EFFECT);
    }

    public Distribution distribution(double... p) {
        return switch (this) {
            case EXPONENTIAL -> Distribution.exponential(p[0]);
            case WEIBULL -> Distribution.weibull(scale(p[0]), shape(p[1]));
            case LOGNORMAL -> Distribution.lognormal(p[0], p[1]);
            case NORMAL -> Distribution.normal(p[0], p[1]);
            case GUMBEL -> Distribution.gumbel(p[0], scale(p[1]));
        };
    }

    /** Whether a parameter stays the same when all times are multiplied. */
    public boolean isShape(String parameter) {
        return parameter.equals("shape") || (this == LOGNORMAL && parameter.equals("sigma"));
    }

    /** Whether it is truncated at zero. */
    public boolean isTruncated() {
        return this == NORMAL || this == GUMBEL;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
