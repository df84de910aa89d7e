package dev.patina.net;

import dev.patina.PatinaException;
import dev.patina.distribution.Distribution;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * Describes a transition that fires for one colour at a time, and is its handle too.
 *
 * <pre>{@code
 * Colours<Integer> spans = Colours.range(1, 3);
 * ColouredPlace<Integer> sound = net.place("sound", spans, 1);
 * ColouredPlace<Integer> worn = net.place("worn", spans);
 * net.transition("wear", spans).delay(span -> exponential(0.1 * span)).input(sound).output(worn);
 * }</pre>
 *
 * <p>The net holds one plain transition for each colour, named as in {@code wear[3]}, each with its own clock and
 * random numbers. Functions of the colour are called at once and not kept. An arc carries one token, and repeated
 * inputs or outputs add up. Not safe for several threads.
 *
 * @param <C> the type of a colour
 */
public final class ColouredTransition<C> {
    private final String name;
    private final Colours<C> colours;
    private final Map<C, TransitionBuilder> transitions;
    private final Unfolding unfolding;

    ColouredTransition(String name, Colours<C> colours, Map<C, TransitionBuilder> transitions, Unfolding unfolding) {
        this.name = name;
        this.colours = colours;
        this.transitions = transitions;
        this.unfolding = unfolding;
    }

    /** The full name, without a colour. */
    public String name() {
        return name;
    }

    /** The colours for which it fires. */
    public Colours<C> colours() {
        return colours;
    }

    /** The transition of one colour. */
    public TransitionBuilder of(C colour) {
        return colours.node(transitions, colour, "Transition", name);
    }

    /** The transition of each colour, in order. */
    public List<Transition> transitions() {
        return List.copyOf(transitions.values());
    }

    /** Describes each colour's transition with the plain builder, for whatever has no method here. */
    public ColouredTransition<C> each(BiConsumer<? super C, TransitionBuilder> description) {
        transitions.forEach((colour, transition) -> {
            long before = transition.size();
            description.accept(colour, transition);
            unfolding.add(name, transition.size() - before);
        });
        return this;
    }

    /** Each colour fires once it has been enabled for this long. */
    public ColouredTransition<C> delay(Distribution delay) {
        return delay(colour -> delay);
    }

    /** A delay that depends on the colour. */
    public ColouredTransition<C> delay(Function<? super C, Distribution> delay) {
        return each((colour, t) -> t.delay(delay.apply(colour)));
    }

    /** Each colour is enabled only while its condition holds. See also {@link Colours#where}. */
    public ColouredTransition<C> guard(Function<? super C, Guard> condition) {
        return each((colour, t) -> t.guard(condition.apply(colour)));
    }

    /** Takes a token from a plain place, which all colours share. */
    public ColouredTransition<C> input(Place place) {
        return each((colour, t) -> t.input(place));
    }

    /** Takes a token of its own colour. */
    public ColouredTransition<C> input(ColouredPlace<C> place) {
        return input(place, colour -> colour);
    }

    /** Takes a token whose colour is a function of its own. */
    public <D> ColouredTransition<C> input(ColouredPlace<D> place, Function<? super C, ? extends D> function) {
        return arcs(place, function, TransitionBuilder::input);
    }

    /** Puts a token in a plain place. */
    public ColouredTransition<C> output(Place place) {
        return each((colour, t) -> t.output(place));
    }

    /** Puts out a token of its own colour. */
    public ColouredTransition<C> output(ColouredPlace<C> place) {
        return output(place, colour -> colour);
    }

    /** Puts out a token whose colour is a function of its own. */
    public <D> ColouredTransition<C> output(ColouredPlace<D> place, Function<? super C, ? extends D> function) {
        return arcs(place, function, TransitionBuilder::output);
    }

    /** Needs a token of its own colour, and leaves it. */
    public ColouredTransition<C> read(ColouredPlace<C> place) {
        return arcs(place, colour -> colour, TransitionBuilder::read);
    }

    /** Is disabled while the place has a token of its own colour. */
    public ColouredTransition<C> inhibitor(ColouredPlace<C> place) {
        return arcs(place, colour -> colour, TransitionBuilder::inhibitor);
    }

    /** Sets its own colour to so many tokens, and leaves the others. */
    public ColouredTransition<C> reset(ColouredPlace<C> place, int tokens) {
        return arcs(place, colour -> colour, (t, own) -> t.reset(own, tokens));
    }

    /** Sets every colour of the place to so many tokens. */
    public ColouredTransition<C> resetAll(ColouredPlace<?> place, int tokens) {
        return each((colour, t) -> t.resetAll(place, tokens));
    }

    /** Finds all the places first, so that a wrong function leaves no arcs behind. */
    private <D> ColouredTransition<C> arcs(
            ColouredPlace<D> place,
            Function<? super C, ? extends D> function,
            BiConsumer<TransitionBuilder, Place> arc) {
        Map<C, Place> ends = new HashMap<>();
        transitions.forEach((colour, transition) -> {
            D other = function.apply(colour);
            try {
                ends.put(colour, place.of(other));
            } catch (PatinaException missing) {
                throw new PatinaException(
                        "An arc of transition '" + transition + "' leads nowhere. " + missing.getMessage()
                                + " Change the arc's function, or narrow the transition's colours with where().");
            }
        });
        return each((colour, t) -> arc.accept(t, Objects.requireNonNull(ends.get(colour))));
    }

    @Override
    public String toString() {
        return name;
    }
}
