package dev.patina.traffic.network;

import dev.patina.internal.Internals;
import dev.patina.internal.Opaque;
import dev.patina.traffic.internal.model.LinkConditions;
import dev.patina.traffic.internal.model.Node;
import dev.patina.traffic.internal.model.RoadGraph;
import dev.patina.traffic.internal.model.RoadGraph.OdPair;
import dev.patina.traffic.internal.model.ShortestPaths;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Nodes, the one-way links between them, and the bridges that carry those.
 *
 * <pre>{@code
 * var roads = RoadNetwork.builder().nodes("town", "port", "village");
 * roads.link("town", "port").lengthKm(8).lanes(2).twoWay();
 * roads.link("town", "village").lengthKm(6).speedKmh(70).twoWay();
 * roads.link("village", "port").lengthKm(5).speedKmh(70).twoWay();
 * roads.bridge("viaduct", 0.4, "town-port", "port-town");
 * RoadNetwork network = roads.build();
 * }</pre>
 *
 * <p>Instances are immutable and thread-safe.
 */
public final class RoadNetwork extends Opaque<RoadGraph> {
    private static final long serialVersionUID = 1;

    final Map<String, LinkBuilder.Given> given;

    RoadNetwork(RoadGraph graph, Map<String, LinkBuilder.Given> given) {
        super(graph);
        this.given = given;
    }

    /** Starts a network. */
    public static RoadNetworkBuilder builder() {
        return new RoadNetworkBuilder();
    }

    /**
     * A builder that starts from this network, for example to add bridges to one read from a file. Each link keeps its
     * settings as they were given, so a new lane adds capacity unless the capacity of the whole link was given.
     */
    public RoadNetworkBuilder toBuilder() {
        return RoadNetworkBuilder.of(graph(), given);
    }

    /** The names of the nodes. */
    public List<String> nodes() {
        return graph().nodes.stream().map(Node::name).toList();
    }

    /** The links, in the order in which they were made. */
    public List<Link> links() {
        return graph().roads.stream().map(Link::new).toList();
    }

    /** The link with this name. */
    public Link link(String name) {
        return link(graph().link(name));
    }

    /** The names of the bridges. */
    public List<String> bridges() {
        return List.copyOf(graph().bridges.keySet());
    }

    /**
     * The pinned route if there is one and it is open, and otherwise the quickest on empty roads; empty if there is no
     * route. The disruptions all apply, whatever their hours.
     */
    public Optional<List<Link>> route(String origin, String destination, Disruption... disruptions) {
        RoadGraph graph = graph();
        OdPair pair = new OdPair(graph.node(origin), graph.node(destination));
        LinkConditions conditions = new LinkConditions(
                graph, Arrays.stream(disruptions).map(Internals::of).toList());
        List<Integer> pinned = graph.pins.get(pair);
        if (pinned != null && conditions.open(pinned)) {
            return Optional.of(pinned.stream().map(this::link).toList());
        }
        ShortestPaths tree = ShortestPaths.toDestination(graph).search(pair.destination(), conditions.minutes());
        return tree.reaches(pair.origin())
                ? Optional.of(Arrays.stream(tree.links(pair.origin()))
                        .mapToObj(this::link)
                        .toList())
                : Optional.empty();
    }

    private Link link(int number) {
        return new Link(graph().roads.get(number));
    }

    private RoadGraph graph() {
        return Internals.of(this);
    }
}
