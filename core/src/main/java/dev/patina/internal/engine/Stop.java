package dev.patina.internal.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A marking at which chance decides what fires next, and the routes from it that have been taken so far. */
final class Stop {
    final int[] marking;
    /** The enabled timed transitions; or, where no time passes, the immediate ones that compete. In rising order. */
    final int[] choices;

    final boolean timed;
    final boolean mayTie;
    /** By position in {@link #choices}. */
    final @Nullable Route[] routes;
    /** By position in {@link #choices}; 0 until a weight is first needed. */
    final double[] weights;
    /** The first two choices; where there are fewer, the number that stands for "never". */
    final int first;

    final int second;

    /** Set once it is known to have two choices that cannot tie, of which exactly one is idle. */
    @Nullable
    Pair pair;

    Stop(int[] marking, int[] choices, boolean timed, boolean mayTie, int never) {
        this.marking = marking;
        this.choices = choices;
        this.timed = timed;
        this.mayTie = mayTie;
        routes = new Route[Math.max(2, choices.length)];
        weights = new double[choices.length];
        first = choices.length > 0 ? choices[0] : never;
        second = choices.length > 1 ? choices[1] : never;
    }

    /** Looks whether it has become a {@link Pair}. {@code kinds} numbers the kinds of idle routes. */
    void classify(Map<List<Integer>, Integer> kinds) {
        Route one = routes[0];
        Route other = routes[1];
        if (!timed || mayTie || choices.length != 2 || one == null || other == null || one.idle == other.idle) {
            return;
        }
        Route idle = one.idle ? one : other;
        Route lead = one.idle ? other : one;
        List<Integer> kind = IntStream.concat(IntStream.of(idle.onlyDraw), Arrays.stream(idle.counted))
                .boxed()
                .toList();
        boolean apart = lead.branches.length == 0 && Arrays.stream(lead.draws).noneMatch(t -> t == idle.onlyDraw);
        pair = new Pair(idle, kinds.computeIfAbsent(kind, key -> kinds.size()), lead, one.idle ? second : first, apart);
    }

    /**
     * An idle route and the one that leads on.
     *
     * @param kind equal for idle routes of one transition that count the same firings
     * @param apart whether the leading route leaves the idle transition's clock alone
     */
    record Pair(Route idle, int kind, Route lead, int leader, boolean apart) {}

    /** A marking as the key of a map. */
    static final class Key {
        private final int[] marking;

        Key(int[] marking) {
            this.marking = marking;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key that && Arrays.equals(marking, that.marking);
        }

        @Override
        public int hashCode() {
            return Arrays.hashCode(marking);
        }
    }
}
