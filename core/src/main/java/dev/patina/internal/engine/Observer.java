package dev.patina.internal.engine;

/** Hears of the firings that it cares for. */
public interface Observer {
    /** Asked once for each transition, before any replication. */
    boolean follows(int transition);

    /** The transition is about to fire: the marking is still the old one. */
    void firing(int transition, double now);

    /** It has fired. {@code changes} holds pairs of a place and its change, up to {@code length}. */
    void fired(int transition, double now, int[] changes, int length);
}
