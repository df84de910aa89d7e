package dev.patina.internal.engine;

/** Hears of the firings that it cares for. */
public interface Observer {
    /** Hears of nothing. */
    Observer NONE = new Observer() {
        @Override
        public boolean follows(int transition) {
            return false;
        }

        @Override
        public void firing(int transition, double now) {}

        @Override
        public void fired(int transition, double now, int[] changes, int length) {}
    };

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

    /** Whether it reads the marking after a replication. If not, that may be left stale. */
    default boolean readsLastMarking() {
        return true;
    }

    /** The transition is about to fire: the marking is still the old one. */
    void firing(int transition, double now);

    /** It has fired. {@code changes} holds pairs of a place and its change, up to {@code length}. */
    void fired(int transition, double now, int[] changes, int length);
}
