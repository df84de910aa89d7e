package dev.patina.traffic.network;

import static java.util.Objects.requireNonNull;

import dev.patina.PatinaException;
import dev.patina.internal.Mistakes;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.traffic.internal.model.Node;
import dev.patina.traffic.internal.model.Road;
import dev.patina.traffic.internal.model.RoadGraph;
import dev.patina.traffic.internal.model.RoadGraph.OdPair;
import dev.patina.traffic.internal.model.Stretch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Collects the parts of a {@link RoadNetwork}, in any order. Not thread-safe. */
public final class RoadNetworkBuilder {
    /** {@code shares} gives where on its link the bridge starts and ends. */
    private record Span(String bridge, String link, Function<Road, double[]> shares) {}

    private record Pin(String origin, String destination, List<String> links) {}

    private final Map<String, Node> nodes = new LinkedHashMap<>();
    private final List<LinkBuilder> links = new ArrayList<>();
    private final List<Span> spans = new ArrayList<>();
    private final List<Pin> pins = new ArrayList<>();
    private final Mistakes early = new Mistakes();

    RoadNetworkBuilder() {}

    static RoadNetworkBuilder of(RoadGraph graph, Map<String, LinkBuilder.Given> given) {
        RoadNetworkBuilder builder = new RoadNetworkBuilder();
        graph.nodes.forEach(node -> builder.nodes.put(node.name(), node));
        graph.roads.forEach(r ->
                builder.links.add(new LinkBuilder(r.name(), r.from(), r.to(), requireNonNull(given.get(r.name())))));
        graph.bridges.forEach((name, stretches) -> stretches.forEach(part -> builder.spans.add(
                new Span(name, graph.roads.get(part.link()).name(), road -> new double[] {part.from(), part.to()}))));
        graph.pins.forEach((pair, route) -> builder.pins.add(new Pin(
                graph.nodeName(pair.origin()),
                graph.nodeName(pair.destination()),
                route.stream().map(link -> graph.roads.get(link).name()).toList())));
        return builder;
    }

    /** Adds nodes. One that exists already is left as it is. */
    public RoadNetworkBuilder nodes(String... names) {
        for (String name : names) {
            declared(name);
        }
        return this;
    }

    /** Adds a node at a position on the map, or moves one. The unit is free; y points north. */
    public RoadNetworkBuilder node(String name, double x, double y) {
        early.check(() -> Require.finite("The x of node '" + name + "'", x));
        early.check(() -> Require.finite("The y of node '" + name + "'", y));
        nodes.put(name, new Node(name, x, y, declared(name).through()));
        return this;
    }

    /** Adds nodes, or changes them, so that a route may start or end there but not pass through. */
    public RoadNetworkBuilder centroids(String... names) {
        for (String name : names) {
            Node node = declared(name);
            nodes.put(name, new Node(name, node.x(), node.y(), false));
        }
        return this;
    }

    /** Adds a one-way link, named "from-to" after its nodes. */
    public LinkBuilder link(String from, String to) {
        return link(from + "-" + to, from, to);
    }

    /** Adds a one-way link. */
    public LinkBuilder link(String name, String from, String to) {
        LinkBuilder link = new LinkBuilder(name, from, to, new LinkBuilder.Given());
        links.add(link);
        return link;
    }

    /** Adds a link of type {@link SegmentType#ON_RAMP}. */
    public LinkBuilder onRamp(String name, String from, String to) {
        return link(name, from, to).type(SegmentType.ON_RAMP);
    }

    /** Adds a link of type {@link SegmentType#OFF_RAMP}. */
    public LinkBuilder offRamp(String name, String from, String to) {
        return link(name, from, to).type(SegmentType.OFF_RAMP);
    }

    /** Returns to a link that was added earlier. */
    public LinkBuilder edit(String link) {
        return links.stream()
                .filter(candidate -> candidate.name.equals(link))
                .findFirst()
                .orElseThrow(() -> new PatinaException("No link was added as '" + link + "'. There are "
                        + Text.quoted(links.stream().map(l -> l.name).toList()) + "."));
    }

    /** Adds a bridge in the middle of each of these links, such as the two directions of a road. */
    public RoadNetworkBuilder bridge(String name, double lengthKm, String... carriedLinks) {
        if (carriedLinks.length == 0) {
            early.add("Bridge '" + name + "' carries no link. Name at least one.");
        }
        for (String link : carriedLinks) {
            spans.add(new Span(name, link, road -> {
                double half = lengthKm / road.lengthKm() / 2;
                return new double[] {0.5 - half, 0.5 + half};
            }));
        }
        return this;
    }

    /** Adds a bridge between two distances from the start of a link. Repeat the name for each link that it carries. */
    public RoadNetworkBuilder bridgeAt(String name, String link, double fromKm, double toKm) {
        spans.add(new Span(name, link, road -> new double[] {fromKm / road.lengthKm(), toKm / road.lengthKm()}));
        return this;
    }

    /** Makes the trips between two nodes follow these links, in order, for as long as none of them is closed. */
    public RoadNetworkBuilder pin(String origin, String destination, String... route) {
        pins.add(new Pin(origin, destination, List.of(route)));
        return this;
    }

    /** The network as it stands, or an exception that lists every mistake. */
    public RoadNetwork build() {
        Mistakes mistakes = early.copy();
        List<Road> roads = new ArrayList<>();
        Map<String, LinkBuilder.Given> given = new HashMap<>();
        for (LinkBuilder link : links) {
            for (Road road : link.build(mistakes)) {
                roads.add(road);
                given.put(road.name(), link.given);
            }
        }
        Map<String, Integer> numbers = new HashMap<>();
        for (int number = 0; number < roads.size(); number++) {
            Road road = roads.get(number);
            mistakes.check(() -> Require.name("A link's name", road.name()));
            if (numbers.putIfAbsent(road.name(), number) != null) {
                mistakes.add("Two links are named '" + road.name() + "'. Give each its own name.");
            }
            for (String end : List.of(road.from(), road.to())) {
                if (!nodes.containsKey(end)) {
                    mistakes.add("Link '" + road.name() + "' uses the unknown node '" + end + "'. Add it with nodes.");
                }
            }
        }
        if (roads.isEmpty()) {
            mistakes.add("The network has no link. Add one.");
        }
        Map<String, List<Stretch>> bridges = new LinkedHashMap<>();
        spans.forEach(span -> mistakes.check(() ->
                bridges.computeIfAbsent(span.bridge, b -> new ArrayList<>()).add(stretch(span, roads, numbers))));
        List<String> order = List.copyOf(nodes.keySet());
        Map<OdPair, List<Integer>> routes = new LinkedHashMap<>();
        pins.forEach(pin -> mistakes.check(() -> {
            List<Integer> route = route(pin, roads, numbers);
            if (routes.put(new OdPair(order.indexOf(pin.origin), order.indexOf(pin.destination)), route) != null) {
                mistakes.add("Two routes are pinned from '" + pin.origin + "' to '" + pin.destination + "'. Keep one.");
            }
        }));
        mistakes.report("The road network");
        return new RoadNetwork(new RoadGraph(List.copyOf(nodes.values()), roads, bridges, routes), given);
    }

    private Node declared(String name) {
        early.check(() -> Require.name("A node's name", name));
        return nodes.computeIfAbsent(name, n -> new Node(n, Double.NaN, Double.NaN, true));
    }

    private static Stretch stretch(Span span, List<Road> roads, Map<String, Integer> numbers) {
        String who = "Bridge '" + Require.name("A bridge's name", span.bridge) + "'";
        if (numbers.containsKey(span.bridge)) {
            throw new PatinaException(who + " has the name of a link. Give it its own name.");
        }
        int link = number(numbers, span.link, who);
        double[] shares = span.shares.apply(roads.get(link));
        if (!(shares[0] >= 0 && shares[1] - shares[0] > 1e-9 && shares[1] <= 1)) {
            throw new PatinaException(who + " must have a length above 0 and lie within the "
                    + Text.exact(roads.get(link).lengthKm()) + " km of link '" + span.link + "'.");
        }
        return new Stretch(link, shares[0], shares[1]);
    }

    private List<Integer> route(Pin pin, List<Road> roads, Map<String, Integer> numbers) {
        String who = "The pinned route from '" + pin.origin + "' to '" + pin.destination + "'";
        List<Integer> route = new ArrayList<>();
        List<String> visited = new ArrayList<>(List.of(pin.origin));
        String at = pin.origin;
        for (String name : pin.links) {
            int link = number(numbers, name, who);
            Road road = roads.get(link);
            if (!road.from().equals(at)) {
                throw new PatinaException(who + " is not connected: it is at '" + at + "', but link '" + name
                        + "' starts at '" + road.from() + "'. List every link, in order.");
            }
            Node node = nodes.get(at);
            if (!route.isEmpty() && node != null && !node.through()) {
                throw new PatinaException(who + " passes through the centroid '" + at + "'. Take it another way.");
            }
            at = road.to();
            if (visited.contains(at)) {
                throw new PatinaException(who + " comes back to '" + at + "'. Remove the loop.");
            }
            visited.add(at);
            route.add(link);
        }
        if (route.isEmpty() || !at.equals(pin.destination)) {
            throw new PatinaException(who + " is not connected: it ends at '" + at + "'. List every link, in order.");
        }
        return List.copyOf(route);
    }

    private static int number(Map<String, Integer> numbers, String link, String who) {
        Integer number = numbers.get(link);
        if (number == null) {
            throw new PatinaException(who + " uses the unknown link '" + link + "'. Add it, or correct the name.");
        }
        return number;
    }
}
