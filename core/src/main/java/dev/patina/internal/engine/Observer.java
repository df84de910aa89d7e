package dev.patina.internal.engine;

/** Hears of the firings that it follows. */
public interface Observer {
    /** Asked once for each transition, before any replication. */
    boolean follows(int transition);

    /** Whether it must hear of a firing that changes only these places. It may be told of others too. */
    default boolean follows(int transition, boolean[] changed) {
        return follows(transition);
    }

    /** Whether it reads this transition's count of firings. Other counts may be left incomplete. */
    default boolean counts(int transition) {
        return true;
    }

    /** The transition is about to fire: the marking is still the old one. */
    default void firing(int transition, double now) {}

    /** It has fired. {@code changes} holds pairs of a place and its change, up to {@code length}. */
    default void fired(int transition, double now, int[] changes, int length) {}
}
