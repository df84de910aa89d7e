package dev.patina.internal.engine;

import java.util.Arrays;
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
