package dev.patina.calibration.fit;

/** The kind of distribution fitted to the time spent in each state. Later releases may add families. */
public enum Family {
    /** One parameter a state, the {@code rate} a year at which assets leave it: a continuous-time Markov chain. */
    EXPONENTIAL
}
