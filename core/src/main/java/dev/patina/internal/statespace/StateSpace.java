package dev.patina.internal.statespace;

import dev.patina.PatinaException;
import dev.patina.ProgressListener;
import dev.patina.internal.InterruptibleLock;
import dev.patina.internal.Parallel;
import dev.patina.internal.engine.CompiledNet;
import dev.patina.internal.model.NetModel;
import dev.patina.internal.model.TransitionModel;
import java.util.BitSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The markings that a net reaches, numbered breadth first from the initial one. Firings are counted but not stored:
 * {@link Successors} finds them again. Whoever uses its moves must hold the lock.
 */
public final class StateSpace {
    private static final int MARKINGS_BETWEEN_REPORTS = 1024;

    public final CompiledNet net;
    public final Successors moves;

    /** The most markings that the search would take. */
    public final int limit;
    /** Guards the scratch space of its moves, and what is solved from it. */
    public final InterruptibleLock lock = new InterruptibleLock();

    private final MarkingSet markings;
    private final int[] bounds;
    private final BitSet vanishing = new BitSet();
    private final BitSet dead = new BitSet();
    private final boolean[] fires;
    private long firings;
    private int expanded;
    private @Nullable String stop;

    private StateSpace(CompiledNet net, int limit) {
        this.net = net;
        this.limit = limit;
        markings = new MarkingSet(net.initialMarking, limit);
        moves = new Successors(net, markings);
        bounds = net.initialMarking.clone();
        fires = new boolean[net.transitions.length];
    }

    /** The listener hears of the markings done, out of those found so far. */
    public static StateSpace explore(NetModel net, int limit, ProgressListener listener) {
        for (TransitionModel transition : net.transitions()) {
            if (!transition.randomOutputs().isEmpty()) {
                throw new PatinaException("The markings of '" + net.name() + "' cannot be listed, since transition '"
                        + transition.name() + "' puts out a random number of tokens. Use outcomes instead, or simulate"
                        + " the net.");
            }
        }
        var space = new StateSpace(new CompiledNet(net), limit);
        space.search(listener);
        return space;
    }

    private void search(ProgressListener listener) {
        while (expanded < size() && expand(expanded)) {
            Parallel.checkInterrupt();
            if (expanded++ % MARKINGS_BETWEEN_REPORTS == 0) {
                listener.advanced(expanded, size());
            }
        }
        listener.advanced(expanded, size());
        for (int number = expanded; number < size(); number++) {
            Parallel.checkInterrupt(number);
            markings.read(number, moves.marking);
            raiseBounds();
        }
        if (moves.overflowed() >= 0) {
            stop = "place '" + net.model.places().get(moves.overflowed()).name() + "' would hold more than "
                    + Integer.MAX_VALUE + " tokens";
        } else if (expanded < size()) {
            stop = size() == limit
                    ? "it has more than the limit of " + limit + " markings"
                    : "its markings need more than " + MarkingSet.MOST_MEGABYTES + " MB";
        }
    }

    private boolean expand(int number) {
        int count = moves.load(number);
        raiseBounds();
        for (int move = 0; move < count; move++) {
            Parallel.checkInterrupt(move);
            fires[moves.transition(move)] = true;
            if (moves.target(move) == Successors.BEYOND) {
                return false;
            }
        }
        firings += count;
        if (count == 0) {
            dead.set(number);
        } else if (moves.vanishing()) {
            vanishing.set(number);
        }
        return true;
    }

    private void raiseBounds() {
        for (int place = 0; place < bounds.length; place++) {
            bounds[place] = Math.max(bounds[place], moves.marking[place]);
        }
    }

    /** @param wanted what cannot be given otherwise, as in "an exact solution" */
    public void requireComplete(String wanted) {
        if (stop != null) {
            int fullest = IntStream.range(0, bounds.length)
                    .reduce((a, b) -> bounds[b] > bounds[a] ? b : a)
                    .orElseThrow();
            throw new PatinaException(net.title + " was explored only in part, since " + stop + ", so " + wanted
                    + " cannot be given. Its fullest place, '"
                    + net.model.places().get(fullest).name() + "', reached " + bounds[fullest]
                    + ". Give growing places a capacity, raise Reachability.limit(), or simulate it.");
        }
    }

    public int size() {
        return markings.size();
    }

    /** The markings below this number have had their moves followed. */
    public int expanded() {
        return expanded;
    }

    public long firings() {
        return firings;
    }

    /** Why the search ended early, as a clause about the net; null if it did not. */
    public @Nullable String stop() {
        return stop;
    }

    public void read(int number, int[] marking) {
        markings.read(number, marking);
    }

    public int bound(int place) {
        return bounds[place];
    }

    public boolean fires(int transition) {
        return fires[transition];
    }

    public boolean vanishing(int number) {
        return vanishing.get(number);
    }

    public int vanishingCount() {
        return vanishing.cardinality();
    }

    public IntStream dead() {
        return dead.stream();
    }

    /** The marked places, for a message. */
    String describe(int number) {
        int[] marking = new int[bounds.length];
        read(number, marking);
        return IntStream.range(0, marking.length)
                .filter(place -> marking[place] > 0)
                .mapToObj(place -> net.model.places().get(place).name() + "=" + marking[place])
                .collect(Collectors.joining(", ", "{", "}"));
    }
}
