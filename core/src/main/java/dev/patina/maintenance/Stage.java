package dev.patina.maintenance;

/**
 * The order of events at one instant of a life cycle, the first first. Immediate transitions come before timed ones
 * whatever their stage. Within a stage, the transition that was made first goes first, so no tie is left to chance.
 */
enum Stage {
    /** A state or a rating is drawn. */
    DRAW,
    /** A move, or the end of a protection or of a rest. */
    AGE,
    FINISH,
    /** Work is taken in by a visit to another component. */
    JOIN,
    /** A crew arrives, and decides what to do. */
    ARRIVE,
    CALENDAR,
    ORDER,
    INSPECT,
    TIDY
}
