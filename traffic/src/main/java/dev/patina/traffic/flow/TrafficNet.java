package dev.patina.traffic.flow;

import dev.patina.continuous.ContinuousNet;
import dev.patina.continuous.ContinuousPlace;
import dev.patina.continuous.ContinuousTransition;
import dev.patina.continuous.SharedLimit;
import dev.patina.continuous.StepFunction;
import dev.patina.traffic.flow.Routing.End;
import dev.patina.traffic.flow.Routing.Enter;
import dev.patina.traffic.flow.Routing.Move;
import dev.patina.traffic.flow.Routing.Position;
import dev.patina.traffic.internal.model.Road;
import dev.patina.traffic.internal.model.RoadGraph;
import dev.patina.traffic.internal.model.RoadGraph.OdPair;
import dev.patina.traffic.internal.scenario.Scenario;
import dev.patina.traffic.internal.scenario.Scenario.Period;
import dev.patina.traffic.network.SegmentType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The continuous net of a road network, after section 7.3 of Ferreira (2018).
 *
 * <p>A segment has a place of vehicles for each stream and one place of free space. A stream wants to leave at v × m.
 * Shared limits then apply, in this order: the room in an exit lane; the capacity of each turn; the capacity of the
 * segment that is left; and the capacity and v × free space of the one that is entered. With one stream that is equation
 * 7.12. Turns come before the segment's own capacity, so a blocked exit does not hold up the other streams.
 */
final class TrafficNet {
    /** Vehicles that wait to start at a node, and the transitions that bring and take them. */
    record Origin(
            Position position, ContinuousPlace queue, ContinuousTransition demand, List<ContinuousTransition> out) {}

    /** A stream's place in a segment, and the places of free space that its vehicles take up. */
    private record Slot(Cell cell, ContinuousPlace vehicles, List<ContinuousPlace> spaces) {}

    /** A way into a link, from another link or from an origin. */
    private record Turn(int from, int into) {}

    /** The part of a segment in which vehicles queue for a narrower link, and the streams that ever do. */
    private record ExitLane(Cell cell, Road exit, List<Position> streams) {}

    final Scenario scenario;
    final List<Period> periods;
    final List<List<Cell>> cells = new ArrayList<>();
    final List<Origin> origins = new ArrayList<>();
    final Map<Integer, ContinuousPlace> arrived = new LinkedHashMap<>();
    final Map<OdPair, ContinuousPlace> stranded = new LinkedHashMap<>();
    /** Trips that have no route when they would start, and so never enter the net. */
    final Map<OdPair, Double> neverStarted = new LinkedHashMap<>();

    final Map<Position, List<ContinuousPlace>> onTheWay = new LinkedHashMap<>();
    final Routing routing;
    final double originRate;
    final ContinuousNet net;

    private final RoadGraph graph;
    private final ContinuousNet.Builder builder = ContinuousNet.builder("traffic");
    private final Map<Position, List<Slot>> slots = new HashMap<>();
    /** A stream whose exit differs between periods has several positions on one link. These tell their names apart. */
    private final Map<Position, String> suffixes = new HashMap<>();

    private final Map<List<?>, Integer> variants = new HashMap<>();
    private final Map<String, ContinuousPlace> spaces = new HashMap<>();
    private final Map<ContinuousPlace, ExitLane> exitLanes = new LinkedHashMap<>();
    private final Map<ContinuousPlace, Cell> wholeWidths = new LinkedHashMap<>();
    private final Map<ContinuousPlace, List<ContinuousTransition>> entering = new HashMap<>();
    private final Map<Turn, List<ContinuousTransition>> turns = new LinkedHashMap<>();
    /** For each link, the links that its vehicles take next; -1 stands for arriving. */
    private final Map<Integer, TreeSet<Integer>> exits = new HashMap<>();

    TrafficNet(Scenario scenario, List<Period> periods, double segmentKm) {
        this.scenario = scenario;
        this.periods = periods;
        graph = scenario.graph;
        routing = new Routing(scenario, periods);
        Routing.requireSize(
                graph.roads.stream().mapToDouble(r -> Cell.count(r, segmentKm)).sum());
        for (int link = 0; link < graph.roads.size(); link++) {
            cells.add(cut(link, segmentKm));
        }
        Routing.requireSize(routing.moves.keySet().stream()
                .mapToDouble(at -> at.link() < 0 ? 1 : cells.get(at.link()).size())
                .sum());
        routing.moves.forEach((at, moves) ->
                moves.forEach(move -> exits.computeIfAbsent(at.link(), l -> new TreeSet<>())
                        .add(move instanceof Enter enter ? enter.position().link() : -1)));
        originRate = cells.stream()
                .flatMap(List::stream)
                .filter(cell -> exits.containsKey(cell.stretch.link()))
                .mapToDouble(cell -> cell.rate(0))
                .max()
                .orElse(60);
        routing.moves.keySet().forEach(this::addPlaces);
        routing.moves.forEach(this::addTransitions);
        addLimits();
        net = builder.build();
    }

    private List<Cell> cut(int link, double segmentKm) {
        Road road = graph.roads.get(link);
        int node = graph.tail[link];
        int[] first = graph.entering.start();
        long feeders = Arrays.stream(graph.entering.link(), first[node], first[node + 1])
                .filter(other -> graph.tail[other] != graph.head[link]
                        && graph.roads.get(other).usable())
                .count();
        boolean origin = routing.starts.keySet().stream().anyMatch(start -> start.node() == node);
        int count = Cell.count(road, segmentKm);
        List<Cell> cut = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            cut.add(new Cell(road, link, i, count, i == 0 && feeders + (origin ? 1 : 0) > 1, periods));
        }
        return cut;
    }

    private void addPlaces(Position at) {
        if (at.link() < 0) {
            return;
        }
        // A queue for a narrower link, where that is one of several, keeps to so many lanes.
        Road exit = at.narrowExit() >= 0 && diverges(at.link()) ? graph.roads.get(at.narrowExit()) : null;
        int earlier = variants.merge(List.of(at.stream(), at.link()), 1, Integer::sum) - 1;
        suffixes.put(at, earlier == 0 ? "" : " (" + (earlier + 1) + ")");
        List<Slot> along = new ArrayList<>();
        for (Cell cell : cells.get(at.link())) {
            ContinuousPlace vehicles =
                    builder.place("vehicles " + routing.name(at.stream()) + " in " + cell.name + suffixes.get(at));
            cell.vehicles.add(vehicles);
            ContinuousPlace whole = space("space in " + cell.name, cell, cell.road.lanes());
            wholeWidths.put(whole, cell);
            List<ContinuousPlace> taken = new ArrayList<>(List.of(whole));
            if (exit != null) {
                ContinuousPlace lane =
                        space("space for exit '" + exit.name() + "' in " + cell.name, cell, exit.lanes());
                exitLanes
                        .computeIfAbsent(lane, l -> new ExitLane(cell, exit, new ArrayList<>()))
                        .streams
                        .add(at);
                taken.add(lane);
            }
            along.add(new Slot(cell, vehicles, taken));
        }
        slots.put(at, along);
        onTheWay.put(at, along.stream().map(Slot::vehicles).toList());
    }

    private boolean diverges(int link) {
        return exits.getOrDefault(link, new TreeSet<>()).size() > 1;
    }

    private ContinuousPlace space(String name, Cell cell, int lanes) {
        return spaces.computeIfAbsent(name, n -> builder.place(n, lanes * cell.laneStorage));
    }

    private void addTransitions(Position at, List<Move> moves) {
        if (at.link() < 0) {
            addOrigin(at, moves);
            return;
        }
        List<Slot> along = slots(at);
        for (int i = 0; i + 1 < along.size(); i++) {
            Slot slot = along.get(i);
            enter(leave(slot, "").rate(byPeriod(slot.cell::rate)), along.get(i + 1));
        }
        Slot last = along.get(along.size() - 1);
        for (Move move : new LinkedHashSet<>(moves)) {
            if (move != End.WAIT) {
                finish(leave(last, label(move)), at, move)
                        .rate(byPeriod(period -> moves.get(period).equals(move) ? last.cell.rate(period) : 0));
            }
        }
    }

    private void addOrigin(Position at, List<Move> moves) {
        String name = routing.name(at.stream()) + " at origin '" + graph.nodeName(at.node()) + "'";
        ContinuousPlace queue = builder.place("vehicles " + name);
        onTheWay.put(at, List.of(queue));
        ContinuousTransition demand =
                builder.transition("demand " + name).output(queue).maxSpeed(demand(at, moves));
        List<ContinuousTransition> out = new ArrayList<>();
        for (Move move : new LinkedHashSet<>(moves)) {
            if (move != End.WAIT) {
                out.add(finish(builder.transition("start " + name + label(move)).input(queue), at, move)
                        .rate(byPeriod(period -> moves.get(period).equals(move) ? originRate : 0)));
            }
        }
        origins.add(new Origin(at, queue, demand, out));
    }

    private StepFunction demand(Position at, List<Move> moves) {
        double trips = routing.starts.getOrDefault(at, 0.0);
        StepFunction demand = null;
        for (int p = 0; p < periods.size(); p++) {
            Period period = periods.get(p);
            for (int hour = (int) period.from(); hour < Math.min(period.to(), scenario.profile.length); hour++) {
                double from = Math.max(hour, period.from());
                double flow = trips * scenario.profile[hour];
                if (!(moves.get(p) instanceof Enter) && flow > 0) {
                    double lost = flow * (Math.min(hour + 1, period.to()) - from);
                    neverStarted.merge(new OdPair(at.node(), at.stream().destination()), lost, Double::sum);
                    flow = 0;
                }
                demand = demand == null ? StepFunction.constant(flow) : demand.from(from, flow);
            }
        }
        return Objects.requireNonNull(demand).from(scenario.profile.length, 0);
    }

    private String label(Move move) {
        if (move instanceof Enter enter) {
            return " into '" + graph.roads.get(enter.position().link()).name() + "'"
                    + (enter.position().stream().pinnedFrom() < 0 ? "" : ", pinned") + suffixes.get(enter.position());
        }
        return move == End.ARRIVE ? ", arriving" : ", giving up";
    }

    private ContinuousTransition.Builder leave(Slot slot, String label) {
        ContinuousTransition.Builder transition = builder.transition("move " + slot.vehicles.name() + label);
        slot.spaces.forEach(transition::output);
        slot.cell.leaving.add(transition);
        return transition.input(slot.vehicles);
    }

    private void enter(ContinuousTransition.Builder transition, Slot slot) {
        transition.output(slot.vehicles);
        for (ContinuousPlace space : slot.spaces) {
            transition.input(space);
            entering.computeIfAbsent(space, s -> new ArrayList<>()).add(transition);
        }
    }

    private ContinuousTransition.Builder finish(ContinuousTransition.Builder transition, Position at, Move move) {
        int destination = at.stream().destination();
        if (move instanceof Enter next) {
            enter(transition, slots(next.position()).get(0));
            if (at.link() < 0 || diverges(at.link())) {
                turns.computeIfAbsent(new Turn(at.link(), next.position().link()), turn -> new ArrayList<>())
                        .add(transition);
            }
            return transition;
        }
        if (move == End.ARRIVE) {
            return transition.output(arrived.computeIfAbsent(
                    destination, node -> builder.place("arrived at '" + graph.nodeName(node) + "'")));
        }
        return transition.output(stranded.computeIfAbsent(
                new OdPair(at.node(), destination),
                pair -> builder.place("stranded at '" + graph.nodeName(at.node()) + "' on the way to '"
                        + graph.nodeName(destination) + "'")));
    }

    private void addLimits() {
        exitLanes.forEach((space, lane) ->
                limit(space.name(), entering.get(space)).rate(byPeriod(period -> waveRate(lane, period)), space));
        turns.forEach((turn, members) -> {
            Cell cell = cells.get(turn.into).get(0);
            String from = turn.from < 0
                    ? "its origin"
                    : "'" + graph.roads.get(turn.from).name() + "'";
            receive(limit("turn into " + cell.name + " from " + from, members), cell);
        });
        wholeWidths.forEach((space, cell) ->
                limit("capacity out of " + cell.name, cell.leaving).maxSpeed(byPeriod(cell::capacity)));
        wholeWidths.forEach((space, cell) -> receive(limit("room in " + cell.name, entering.get(space)), cell));
    }

    /** While some of its streams go another way, the lane must not hold them to its own capacity. */
    private double waveRate(ExitLane lane, int period) {
        boolean allExit = lane.streams.stream()
                .map(at -> Objects.requireNonNull(routing.moves.get(at)).get(period))
                .allMatch(move -> move instanceof Enter enter
                        && graph.roads.get(enter.position().link()).equals(lane.exit));
        return allExit ? lane.cell.exitWaveRate(period, lane.exit) : lane.cell.rate(period);
    }

    private SharedLimit limit(String name, @Nullable List<ContinuousTransition> members) {
        return builder.limit(name, Objects.requireNonNull(members));
    }

    /** An on-ramp's capacity is that of the merge at its end, so only space limits the way in. */
    private void receive(SharedLimit limit, Cell cell) {
        limit.rate(byPeriod(cell::rate), Objects.requireNonNull(spaces.get("space in " + cell.name)));
        if (cell.type != SegmentType.ON_RAMP) {
            limit.maxSpeed(byPeriod(cell::capacity));
        }
    }

    private List<Slot> slots(Position position) {
        return Objects.requireNonNull(slots.get(position));
    }

    private StepFunction byPeriod(IntToDoubleFunction value) {
        StepFunction function = StepFunction.constant(value.applyAsDouble(0));
        for (int period = 1; period < periods.size(); period++) {
            if (value.applyAsDouble(period) != value.applyAsDouble(period - 1)) {
                function = function.from(periods.get(period).from(), value.applyAsDouble(period));
            }
        }
        return function;
    }

    int periodAt(double hour) {
        int period = 0;
        while (periods.get(period).to() <= hour) {
            period++;
        }
        return period;
    }
}
