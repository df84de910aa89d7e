package dev.patina.traffic.flow;

import dev.patina.PatinaException;
import dev.patina.internal.Parallel;
import dev.patina.traffic.internal.model.RoadGraph;
import dev.patina.traffic.internal.model.RoadGraph.OdPair;
import dev.patina.traffic.internal.model.ShortestPaths;
import dev.patina.traffic.internal.scenario.Scenario;
import dev.patina.traffic.internal.scenario.Scenario.Period;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where each stream of vehicles goes next, in each period.
 *
 * <p>A stream is all vehicles for one destination, or those on one pinned route. Keeping streams apart is what makes
 * every vehicle reach its own destination, however queues and closures delay it. A pinned stream joins the others when
 * the rest of its route is closed.
 */
final class Routing {
    private static final int MOST_PARTS = 25_000;

    /** @param pinnedFrom the origin of its pinned route, or -1 */
    record Stream(int destination, int pinnedFrom) {}

    /**
     * A stream on a link that ends at the node or, if the link is -1, waiting to start there.
     *
     * @param narrowExit the link with fewer lanes that these vehicles meant to take next when they entered, or -1
     */
    record Position(Stream stream, int link, int node, int narrowExit) {}

    sealed interface Move {}

    record Enter(Position position) implements Move {}

    enum End implements Move {
        ARRIVE,
        /** There is no route now, but there will be. */
        WAIT,
        GIVE_UP
    }

    /** For each node, the next link of a quickest route, and another that is as quick; -1 where there is none. */
    private record Tree(int[] next, int[] rival) {}

    /** The move in each period, for every position that a vehicle can reach. */
    final Map<Position, List<Move>> moves = new LinkedHashMap<>();
    /** The trips that start at each waiting position. */
    final Map<Position, Double> starts = new LinkedHashMap<>();

    /** Describes a node with two quickest routes, between which the order of the links decides; null if there is none. */
    @Nullable
    String tie;

    private final RoadGraph graph;
    private final List<Period> periods;
    private final List<double[]> minutes;
    private final ShortestPaths paths;
    private final Map<List<Integer>, Tree> trees = new HashMap<>();

    Routing(Scenario scenario, List<Period> periods) {
        graph = scenario.graph;
        this.periods = periods;
        minutes = periods.stream().map(period -> period.conditions().minutes()).toList();
        paths = ShortestPaths.toDestination(graph);
        requireSize(scenario.count.length);
        for (int pair = 0; pair < scenario.count.length; pair++) {
            OdPair ends = scenario.ends(pair);
            Stream stream = new Stream(ends.destination(), graph.pins.containsKey(ends) ? ends.origin() : -1);
            starts.put(new Position(stream, -1, ends.origin(), -1), scenario.count[pair]);
        }
        Deque<Position> open = new ArrayDeque<>(starts.keySet());
        while (!open.isEmpty()) {
            moves.computeIfAbsent(open.poll(), position -> explore(position, open));
            requireSize(moves.size());
        }
    }

    /** Refuses a generated net of more than the fixed limit. */
    static void requireSize(double parts) {
        if (parts > MOST_PARTS) {
            throw new PatinaException("The flow model takes up to " + MOST_PARTS + " combinations of a segment or an"
                    + " origin with a destination, and this network has more. Check the unit of its lengths, raise"
                    + " segmentKm, or use Assignment.");
        }
    }

    private List<Move> explore(Position position, Deque<Position> open) {
        List<Move> found = new ArrayList<>();
        boolean routeLater = false;
        for (int period = periods.size() - 1; period >= 0; period--) {
            Move move = move(position, period);
            if (move instanceof Enter enter) {
                open.add(enter.position);
                routeLater = true;
            }
            found.add(0, move == End.GIVE_UP && routeLater ? End.WAIT : move);
        }
        return found;
    }

    private Move move(Position position, int period) {
        Stream stream = position.stream;
        if (position.node == stream.destination) {
            return End.ARRIVE;
        }
        int link = pinnedLink(stream, position.link, period);
        if (link < 0) {
            stream = new Stream(stream.destination, -1);
            Tree quickest = tree(stream.destination, period);
            link = quickest.next[position.node];
            int rival = quickest.rival[position.node];
            if (rival >= 0 && tie == null) {
                tie = "From '" + graph.nodeName(position.node) + "' " + name(stream) + ", link '"
                        + graph.roads.get(rival).name() + "' is as quick as '"
                        + graph.roads.get(link).name() + "', which takes all the traffic.";
            }
        }
        return link < 0
                ? End.GIVE_UP
                : new Enter(new Position(stream, link, graph.head[link], narrowExit(stream, link, period)));
    }

    /** The link after this one, if it has fewer lanes, or -1. With no open route, that of the next period with one. */
    private int narrowExit(Stream stream, int link, int from) {
        int next = -1;
        for (int period = from; period < periods.size() && next < 0; period++) {
            next = pinnedLink(stream, link, period);
            next = next >= 0 ? next : tree(stream.destination, period).next[graph.head[link]];
        }
        return next >= 0
                        && graph.roads.get(next).lanes() < graph.roads.get(link).lanes()
                ? next
                : -1;
    }

    /** The link after this one on a stream's pinned route, or -1 if there is none or the rest is not open. */
    private int pinnedLink(Stream stream, int link, int period) {
        List<Integer> pin = graph.pins.getOrDefault(new OdPair(stream.pinnedFrom, stream.destination), List.of());
        List<Integer> rest = pin.subList(pin.indexOf(link) + 1, pin.size());
        return !rest.isEmpty() && periods.get(period).conditions().open(rest) ? rest.get(0) : -1;
    }

    private Tree tree(int destination, int period) {
        return trees.computeIfAbsent(List.of(destination, period), key -> {
            Parallel.checkInterrupt();
            double[] linkMinutes = minutes.get(period);
            double[] cost = paths.search(destination, linkMinutes).cost;
            int[] rival = new int[cost.length];
            Arrays.fill(rival, -1);
            for (int link = 0; link < linkMinutes.length; link++) {
                int from = graph.tail[link];
                int to = graph.head[link];
                if (link != paths.via[from]
                        && paths.reaches(from)
                        && linkMinutes[link] + cost[to] <= cost[from] * (1 + 1e-12)
                        && (to == destination || graph.nodes.get(to).through())
                        && to != from
                        && Arrays.stream(paths.links(to)).noneMatch(later -> graph.head[later] == from)) {
                    rival[from] = link;
                }
            }
            return new Tree(paths.via.clone(), rival);
        });
    }

    String name(Stream stream) {
        return (stream.pinnedFrom < 0 ? "" : "from '" + graph.nodeName(stream.pinnedFrom) + "' ") + "to '"
                + graph.nodeName(stream.destination) + "'";
    }
}
