package dev.patina.maintenance;

/** What an action does to the sojourn under way when it leaves the state as it is. */
public enum Sojourn {
    /** The clock carries on. This is the default. */
    CONTINUE,

    /**
     * A new sojourn is drawn, as if the state had just been entered. Where the hazard falls with time, as for a Weibull
     * shape below 1, this makes such an action do harm.
     */
    RESTART
}
