package dev.patina.net;

import java.util.List;
import java.util.Map;

/**
 * A place whose tokens have colours. The net holds one plain place for each colour, named as in {@code worn[3]}.
 * Instances are immutable.
 *
 * @param <C> the type of a colour
 */
public final class ColouredPlace<C> {
    private final String name;
    private final Colours<C> colours;
    private final Map<C, Place> places;

    ColouredPlace(String name, Colours<C> colours, Map<C, Place> places) {
        this.name = name;
        this.colours = colours;
        this.places = places;
    }

    /** The full name, without a colour. */
    public String name() {
        return name;
    }

    /** The colours that it can hold. */
    public Colours<C> colours() {
        return colours;
    }

    /** The place of one colour's tokens. */
    public Place of(C colour) {
        return colours.node(places, colour, "Place", name);
    }

    /** The place of each colour, in order. */
    public List<Place> places() {
        return List.copyOf(places.values());
    }

    /** The number of tokens of all colours. */
    public Expression tokens() {
        return Expression.sum(places.values().stream().map(Place::tokens).toList());
    }

    /** Holds while it has a token of any colour. */
    public Guard marked() {
        return tokens().atLeast(1);
    }

    /** Holds while it has no token at all. */
    public Guard empty() {
        return tokens().below(1);
    }

    /** A token's way from here to there, for {@link NetBuilder#opportunistic}. There may be here. */
    public Move<C> to(ColouredPlace<C> target) {
        colours.values().forEach(target::of);
        return new Move<>(this, target);
    }

    @Override
    public String toString() {
        return name;
    }

    /**
     * One token of any colour, which keeps its colour on the way from one place to another.
     *
     * @param <C> the type of a colour
     */
    public static final class Move<C> {
        final ColouredPlace<C> from;

        private final ColouredPlace<C> to;

        Move(ColouredPlace<C> from, ColouredPlace<C> to) {
            this.from = from;
            this.to = to;
        }

        @SuppressWarnings("unchecked") // The colour came from the source's set.
        void addTo(TransitionBuilder transition, Object colour) {
            transition.input(from.of((C) colour)).output(to.of((C) colour));
        }

        @Override
        public String toString() {
            return from + " to " + to;
        }
    }
}
