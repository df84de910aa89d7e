package dev.patina.maintenance;

/** What a crew does when the true state calls for another action than the one that it came for. */
public enum Crew {
    /** It does the work as ordered. This is the default. */
    AS_ORDERED,

    /** It does the fitting action instead, at once. */
    ADAPTS,

    /** It reports the state and leaves. The fitting action is ordered, and the set-up cost of the visit is lost. */
    REPLANS
}
