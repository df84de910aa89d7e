package dev.patina.traffic.flow;

import dev.patina.internal.Parallel;
import dev.patina.traffic.internal.model.Graph;
import dev.patina.traffic.internal.model.ShortestPaths;
import dev.patina.traffic.internal.scenario.Scenario;
import dev.patina.traffic.internal.scenario.Scenario.Period;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Where each stream of vehicles goes next, in each period.
 *
 * <p>A stream is all vehicles for one destination, or those on one pinned route. Keeping streams apart is what makes
 * every vehicle reach its own destination, however queues and closures delay it. A pinned stream joins the others when
 * the rest of its route is closed.
 */
final class Routing {
    /** @param pinnedFrom the origin of its pinned route, or -1 */
    record Stream(int destination, int pinnedFrom) {}

    /** A stream on a link that ends at the node or, if the link is -1, waiting to start there. */
    record Position(Stream stream, int link, int node) {}

    sealed interface Move {}

    record Enter(Position position) implements Move {}

    enum End implements Move {
        ARRIVE,
        /** There is no route now, but there will be. */
        WAIT,
        GIVE_UP
    }

    /** The move in each period, for every position that a vehicle can reach. */
    final Map<Position, List<Move>> moves = new LinkedHashMap<>();
    /** The trips that start at each waiting position. */
    final Map<Position, Double> starts = new LinkedHashMap<>();

    private final Graph graph;
    private final List<Period> periods;
    private final List<double[]> minutes;
    private final ShortestPaths tree;
    private final Map<List<Integer>, int[]> trees = new HashMap<>();

    Routing(Scenario scenario, List<Period> periods) {
        graph = scenario.graph;
        this.periods = periods;
        minutes = periods.stream().map(period -> period.conditions().minutes()).toList();
        tree = ShortestPaths.toDestination(graph);
        for (int zone = 0; zone < scenario.origins.length; zone++) {
            int origin = scenario.origins[zone];
            for (int pair = scenario.start[zone]; pair < scenario.start[zone + 1]; pair++) {
                int destination = scenario.destination[pair];
                boolean pinned = graph.pins.containsKey(new Graph.Pair(origin, destination));
                starts.put(
                        new Position(new Stream(destination, pinned ? origin : -1), -1, origin), scenario.count[pair]);
                Size.require(starts.size());
            }
        }
        Deque<Position> open = new ArrayDeque<>(starts.keySet());
        while (!open.isEmpty()) {
            moves.computeIfAbsent(open.poll(), position -> explore(position, open));
            Size.require(moves.size());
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
        List<Integer> pin = graph.pins.get(new Graph.Pair(stream.pinnedFrom, stream.destination));
        if (pin != null) {
            List<Integer> rest = pin.subList(pin.indexOf(position.link) + 1, pin.size());
            if (periods.get(period).conditions().open(rest)) {
                return enter(stream, rest.get(0));
            }
        }
        int link = trees.computeIfAbsent(List.of(stream.destination, period), key -> {
            Parallel.checkInterrupt();
            return tree.search(stream.destination, minutes.get(period)).via.clone();
        })[position.node];
        return link < 0 ? End.GIVE_UP : enter(new Stream(stream.destination, -1), link);
    }

    private Move enter(Stream stream, int link) {
        return new Enter(new Position(stream, link, graph.head[link]));
    }

    String name(Stream stream) {
        return (stream.pinnedFrom < 0 ? "" : "from '" + graph.nodeName(stream.pinnedFrom) + "' ") + "to '"
                + graph.nodeName(stream.destination) + "'";
    }
}
