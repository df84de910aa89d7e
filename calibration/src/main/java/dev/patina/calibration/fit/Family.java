package dev.patina.calibration.fit;

import dev.patina.calibration.internal.likelihood.SojournFamily;

/** The kind of distribution fitted to the time spent in a state. Later releases may add families. */
public enum Family {
    /** The {@code rate} a year at which assets leave the state, whatever their age: a Markov chain. */
    EXPONENTIAL,
    /** A {@code scale} in years and a {@code shape}. Above a shape of 1 the state is left faster the longer it lasts. */
    WEIBULL,
    /** The mean {@code mu} and the deviation {@code sigma} of the logarithm of the years. */
    LOGNORMAL,
    /** The mean {@code mu} and the deviation {@code sigma} in years, before truncation at zero. */
    NORMAL,
    /** The {@code location} and the {@code scale} in years of the maximum type, before truncation at zero. */
    GUMBEL;

    SojournFamily internal() {
        return SojournFamily.valueOf(name());
    }
}
