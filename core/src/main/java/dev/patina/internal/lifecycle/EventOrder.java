package dev.patina.internal.lifecycle;

/**
 * The order of events at one instant of a life cycle, the first first; {@code docs/structures.md} states it for users.
 * Immediate transitions come before timed ones, so a timed stage that opens a round is followed by all the round's
 * steps before the next timed stage.
 */
enum EventOrder {
    /** Immediate: a state or a rating is drawn. */
    DRAW,
    /** Timed: a move, or the end of a protection or of a least time between works. */
    AGE,
    /** Timed: work under way ends. */
    FINISH,
    /** Timed: a wait ends. */
    ARRIVE,
    /** Timed: calendar work falls due. */
    CALENDAR,
    /** Timed: the inspection. */
    INSPECT,
    /** The first step of a round: work is ordered. */
    ORDER,
    /** Work is taken in. This outranks {@link #START}, so each crew's offers are settled before the next one's turn. */
    JOIN,
    /** A crew checks its order and starts. */
    START,
    /** Costs that depend on the states are read. */
    PAY,
    EFFECT,
    /** The crews of replanned orders without a wait arrive, and the steps from {@link #JOIN} on are taken again. */
    FURTHER_ROUND,
    END_OF_ROUND,
    /** Timed if anything else can be: new sojourns start. */
    END_OF_INSTANT
}
