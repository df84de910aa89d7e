package dev.patina.analysis;

import dev.patina.PatinaException;
import dev.patina.internal.Text;
import dev.patina.internal.statespace.StateSpace;
import dev.patina.internal.statespace.Successors;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import dev.patina.net.Transition;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The markings that {@link Reachability} found, and the firings between them. Markings are numbered breadth first, and
 * the initial one is 0. Instances are immutable.
 */
public final class ReachabilityGraph {
    final StateSpace space;
    private final PetriNet net;
    private final List<Place> places;

    ReachabilityGraph(PetriNet net, StateSpace space) {
        this.net = net;
        this.space = space;
        places = net.places();
    }

    /** Whether it holds every reachable marking. If not, its counts are lower limits. */
    public boolean complete() {
        return space.stop() == null;
    }

    /** The number of markings. */
    public int markings() {
        return space.size();
    }

    /** How many of the markings enable an immediate transition, and so last no time. */
    public int vanishingMarkings() {
        return space.vanishingCount();
    }

    /** The number of firings: one for each transition that can fire in each marking, or for each of its outcomes. */
    public long firings() {
        return space.firings();
    }

    /** The places that hold tokens in a marking, with their tokens. */
    public Map<Place, Integer> marking(int number) {
        int[] tokens = new int[places.size()];
        space.read(known(number), tokens);
        Map<Place, Integer> marked = new LinkedHashMap<>();
        IntStream.range(0, tokens.length).filter(p -> tokens[p] > 0).forEach(p -> marked.put(places.get(p), tokens[p]));
        return Collections.unmodifiableMap(marked);
    }

    /** The firings out of a marking. An incomplete graph refuses this for the markings that it did not get to. */
    public List<Firing> firingsFrom(int number) {
        if (known(number) >= space.expanded()) {
            space.requireComplete("the firings from marking " + number);
        }
        return space.lock.call(() -> {
            Successors moves = space.moves;
            return IntStream.range(0, moves.load(number))
                    .mapToObj(move -> new Firing(
                            net.transition(space.net.transitions[moves.transition(move)].model.name()),
                            moves.target(move)))
                    .toList();
        });
    }

    /** The most tokens that a place holds in any marking. The graph must be complete. */
    public int bound(Place place) {
        space.requireComplete("the bound of '" + place + "'");
        return mostTokensSeen(place);
    }

    /** The most tokens in a place among the markings found, which hints at where an incomplete graph grows. */
    public int mostTokensSeen(Place place) {
        return space.bound(space.net.place(place.name()));
    }

    /** The numbers of the markings in which nothing can fire. An incomplete graph lists those that it came upon. */
    public List<Integer> deadMarkings() {
        return space.dead().boxed().toList();
    }

    /** The transitions that can never fire. The graph must be complete. */
    public List<Transition> deadTransitions() {
        space.requireComplete("its dead transitions");
        return net.transitions().stream()
                .filter(t -> !space.fires(space.net.transition(t.name())))
                .toList();
    }

    private int known(int number) {
        if (number < 0 || number >= markings()) {
            throw new PatinaException("The markings of '" + net.name() + "' are numbered from 0 to " + (markings() - 1)
                    + ", so there is no marking " + number + ".");
        }
        return number;
    }

    @Override
    public String toString() {
        String counts = Text.count(markings(), "marking") + " and " + Text.count(firings(), "firing");
        return "'" + net.name() + "' has "
                + (complete() ? counts : "at least " + counts + "; the counts are incomplete, since " + space.stop());
    }

    /** One edge of the graph. */
    public static final class Firing {
        private final Transition transition;
        private final int target;

        Firing(Transition transition, int target) {
            this.transition = transition;
            this.target = target;
        }

        /** What fires. */
        public Transition transition() {
            return transition;
        }

        /** The number of the marking that it leads to. */
        public int target() {
            return target;
        }

        @Override
        public String toString() {
            return transition + " -> " + target;
        }
    }
}
