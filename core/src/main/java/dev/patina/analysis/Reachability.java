package dev.patina.analysis;

import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.internal.Internals;
import dev.patina.internal.statespace.StateSpace;
import dev.patina.net.PetriNet;
import java.util.Objects;

/**
 * Lists the markings that a net can reach.
 *
 * <pre>{@code
 * ReachabilityGraph graph = Reachability.of(pump).limit(1_000_000).explore();
 * boolean canJam = !graph.deadMarkings().isEmpty();
 * }</pre>
 *
 * <p>Immediate transitions fire first and by priority, and a transition at speed 0 does not fire. Otherwise time is
 * ignored: any enabled timed transition may be the next. That is exact for exponential delays; with others, the graph
 * may also hold markings that their timing rules out. Instances are immutable: each setting returns a copy.
 */
public final class Reachability {
    static final int USUAL_LIMIT = 5_000_000;
    private static final int HIGHEST_LIMIT = 30_000_000;

    private final PetriNet net;
    private final int limit;
    private final Execution execution;

    private Reachability(PetriNet net, int limit, Execution execution) {
        this.net = net;
        this.limit = limit;
        this.execution = execution;
    }

    /** Starts with the default settings. */
    public static Reachability of(PetriNet net) {
        return new Reachability(net, USUAL_LIMIT, Execution.threads(1));
    }

    /** Stops at so many markings, at most 30 million. The default is 5 million. It also stops at 256 MB of them. */
    public Reachability limit(int markings) {
        if (markings < 1 || markings > HIGHEST_LIMIT) {
            throw new PatinaException(
                    "The limit on markings must be from 1 to " + HIGHEST_LIMIT + ", but is " + markings + ".");
        }
        return new Reachability(net, markings, execution);
    }

    /** Chooses who hears of the markings done, out of those found so far. The search uses the calling thread alone. */
    public Reachability execution(Execution execution) {
        return new Reachability(net, limit, Objects.requireNonNull(execution, "execution"));
    }

    /** Searches breadth first. Reaching a limit is no error: see {@link ReachabilityGraph#complete}. */
    public ReachabilityGraph explore() {
        return new ReachabilityGraph(net, StateSpace.explore(Internals.of(net), limit, execution.listener()));
    }

    @Override
    public String toString() {
        return "Reachability of '" + net.name() + "', up to " + limit + " markings";
    }
}
