package dev.patina.calibration.fit;

import java.util.List;
import java.util.Locale;

/** The kind of distribution fitted to the time spent in a state. Later releases may add families. */
public enum Family {
    /** The {@code rate} a year at which assets leave the state, whatever their age: a Markov chain. */
    EXPONENTIAL("rate"),
    /** A {@code scale} in years and a {@code shape}. Above a shape of 1 the state is left faster the longer it lasts. */
    WEIBULL("scale", "shape"),
    /** The mean {@code mu} and the deviation {@code sigma} of the logarithm of the years. */
    LOGNORMAL("mu", "sigma"),
    /** The mean {@code mu} and the deviation {@code sigma} in years, before truncation at zero. */
    NORMAL("mu", "sigma"),
    /** The {@code location} and the {@code scale} in years of the maximum type, before truncation at zero. */
    GUMBEL("location", "scale");

    @SuppressWarnings("ImmutableEnumChecker")
    final List<String> parameters;

    Family(String... parameters) {
        this.parameters = List.of(parameters);
    }

    /** Whether a parameter may be zero or negative. */
    static boolean isSigned(String parameter) {
        return parameter.equals("mu") || parameter.equals("location") || parameter.equals(Covariate.EFFECT);
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
