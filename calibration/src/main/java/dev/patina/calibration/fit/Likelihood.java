package dev.patina.calibration.fit;

/** What is assumed of the time that an asset has already spent in a state. For exponential sojourns all are equal. */
public enum Likelihood {
    /**
     * The chance of each whole history: the clock runs on across inspections. Unless the history starts with a date of
     * building, its first state has an unknown age, and the time left in it has the density S(t) / mean. The default.
     */
    HISTORY,
    /** As {@link #HISTORY}, for records in which the first rating of each history is dated when its state began. */
    HISTORY_FROM_ENTRY,
    /**
     * Each pair of ratings counts as if the asset had just entered the first one's state (Ferreira 2018, section 4.2).
     * That is right for assets seen once since they were new. With repeated inspections it can be wrong several times
     * over.
     */
    PAIRS
}
