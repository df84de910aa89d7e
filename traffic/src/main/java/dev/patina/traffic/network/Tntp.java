package dev.patina.traffic.network;

import dev.patina.Limits;
import dev.patina.internal.Internals;
import dev.patina.internal.Require;
import dev.patina.traffic.internal.model.Node;
import dev.patina.traffic.internal.model.OdMatrix;
import dev.patina.traffic.internal.model.Road;
import dev.patina.traffic.internal.model.RoadGraph;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The text files of the Transportation Networks for Research collection.
 *
 * <pre>{@code
 * RoadNetwork network = Tntp.readNetwork(Path.of("SiouxFalls_net.tntp"));
 * Trips trips = Tntp.readTrips(Path.of("SiouxFalls_trips.tntp.gz"));
 * Tntp.write(Assignment.of(network, trips).solve().flows(), Path.of("SiouxFalls_flow.tntp"));
 * }</pre>
 *
 * <p>Nodes are named by their numbers and links "from-to"; a second link between two nodes is "from-to #2". Gzip is
 * recognised on reading, and written if the name ends in ".gz". A file is replaced atomically.
 */
public final class Tntp {
    private Tntp() {}

    /** Reads links, and keeps the file's numbers as they are, whatever their units. */
    public static RoadNetwork readNetwork(Path file) {
        return readNetwork(file, 1, 1);
    }

    /** As {@link #readNetwork(Path)}, under other limits. */
    public static RoadNetwork readNetwork(Path file, Limits limits) {
        return readNetwork(file, 1, 1, limits);
    }

    /** Reads links and converts their units: for miles and minutes, give 1.609344 and 1. */
    public static RoadNetwork readNetwork(Path file, double kmPerLengthUnit, double minutesPerTimeUnit) {
        return readNetwork(file, kmPerLengthUnit, minutesPerTimeUnit, Limits.standard());
    }

    /** As {@link #readNetwork(Path, double, double)}, under other limits. */
    public static RoadNetwork readNetwork(Path file, double kmPerLengthUnit, double minutesPerTimeUnit, Limits limits) {
        return new TntpReader(file, limits)
                .network(
                        Require.positive("The km in a unit of length", kmPerLengthUnit),
                        Require.positive("The minutes in a unit of time", minutesPerTimeUnit));
    }

    /** Reads the trips of one hour. */
    public static Trips readTrips(Path file) {
        return readTrips(file, Limits.standard());
    }

    /** As {@link #readTrips(Path)}, under other limits. */
    public static Trips readTrips(Path file, Limits limits) {
        return new TntpReader(file, limits).trips();
    }

    /** Reads a flow for every link of the network. */
    public static LinkFlows readFlows(Path file, RoadNetwork network) {
        return readFlows(file, network, Limits.standard());
    }

    /** As {@link #readFlows(Path, RoadNetwork)}, under other limits. */
    public static LinkFlows readFlows(Path file, RoadNetwork network, Limits limits) {
        return new TntpReader(file, limits).flows(network);
    }

    /** A copy of the network with the coordinates of a node file. */
    public static RoadNetwork readNodes(Path file, RoadNetwork network) {
        return readNodes(file, network, Limits.standard());
    }

    /** As {@link #readNodes(Path, RoadNetwork)}, under other limits. */
    public static RoadNetwork readNodes(Path file, RoadNetwork network, Limits limits) {
        return new TntpReader(file, limits).nodes(network);
    }

    /** Writes links. The format has no place for names, lanes, types, bridges, pins or coordinates. */
    public static void write(RoadNetwork network, Path file) {
        TntpWriter.network(Internals.of(network), file);
    }

    /** Writes the trips of all hours together. The format has no place for a profile. */
    public static void write(Trips trips, Path file) {
        TntpWriter.trips(Internals.of(trips), file);
    }

    /** Writes each link's flow and cost. */
    public static void write(LinkFlows flows, Path file) {
        TntpWriter.flows(flows, file);
    }

    /** A copy whose nodes are named from 1, centroids first and otherwise in order, as writing needs. */
    public static RoadNetwork numbered(RoadNetwork network) {
        RoadGraph graph = Internals.of(network);
        String[] names = numbers(graph);
        List<Node> nodes = IntStream.range(0, names.length)
                .mapToObj(i -> {
                    Node node = graph.nodes.get(i);
                    return new Node(names[i], node.x(), node.y(), node.through());
                })
                .toList();
        List<Road> roads = graph.roads.stream()
                .map(road -> road.renamed(road.name(), names[graph.node(road.from())], names[graph.node(road.to())]))
                .toList();
        return new RoadNetwork(new RoadGraph(nodes, roads, graph.bridges, graph.pins), network.given);
    }

    /** A copy whose zones have the names that {@link #numbered(RoadNetwork)} gives the nodes of this network. */
    public static Trips numbered(Trips trips, RoadNetwork network) {
        RoadGraph graph = Internals.of(network);
        String[] names = numbers(graph);
        OdMatrix d = Internals.of(trips);
        List<String> zones = d.zones().stream().map(z -> names[graph.node(z)]).toList();
        return new Trips(new OdMatrix(zones, d.start(), d.destination(), d.count(), d.profile()));
    }

    private static String[] numbers(RoadGraph graph) {
        List<Node> order =
                graph.nodes.stream().sorted(Comparator.comparing(Node::through)).toList();
        String[] names = new String[order.size()];
        for (int i = 0; i < names.length; i++) {
            names[graph.node(order.get(i).name())] = Integer.toString(i + 1);
        }
        return names;
    }
}
