package dev.patina.simulation;

/** How a run chooses its random numbers. Both ways are unbiased, and both state their error. */
public enum Sampling {
    /** Every replication is independent of the others. This is the default. */
    INDEPENDENT,

    /**
     * Randomised quasi-Monte Carlo. The replications come in 32 or more independent groups, each of which spreads its
     * early draws evenly, and the error is measured between the groups. That pays where a few draws settle most of the
     * outcome, as they do for a discounted cost.
     */
    QUASI_RANDOM
}
