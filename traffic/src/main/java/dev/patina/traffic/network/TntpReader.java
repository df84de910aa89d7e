package dev.patina.traffic.network;

import dev.patina.Limit;
import dev.patina.Limits;
import dev.patina.PatinaException;
import dev.patina.internal.Mistakes;
import dev.patina.internal.Text;
import dev.patina.internal.table.Cells;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Reads the four kinds of TNTP file. */
final class TntpReader {
    /** Headers in the public collection round the total to as few as six digits. */
    private static final double TOTAL_TOLERANCE = 1e-5;

    private static final double LANE_CAPACITY = 2000;

    private final TntpFile file;
    private final SortedMap<Long, Integer> firstLines = new TreeMap<>();
    private final Map<String, Integer> repeats = new HashMap<>();
    private int rows;
    private String origin = "";
    private double withinZones;

    TntpReader(Path path, Limits limits) {
        file = new TntpFile(path, limits);
    }

    RoadNetwork network(double kmPerUnit, double minutesPerUnit) {
        RoadNetworkBuilder roads = RoadNetwork.builder();
        file.forEachRow(fields -> {
            if (!isHeading(fields)) {
                link(roads, fields, kmPerUnit, minutesPerUnit);
            }
        });
        int links = file.count("NUMBER OF LINKS");
        if (links != rows || rows == 0) {
            throw file.mistake("the header says <NUMBER OF LINKS> " + links + ", but the file has " + rows
                    + ". Check that it is complete, or correct the header.");
        }
        boolean consecutive = file.checkNumbers("NUMBER OF NODES", "node", firstLines);
        int nodes = file.count("NUMBER OF NODES");
        int zones = file.has("NUMBER OF ZONES") ? file.count("NUMBER OF ZONES", Limit.ZONES) : 0;
        if (zones > nodes) {
            throw file.mistake("the header says <NUMBER OF ZONES> " + zones + ", but only " + nodes + " nodes.");
        }
        for (long zone = 1; consecutive && zone <= zones; zone++) {
            firstLines.putIfAbsent(zone, 0);
        }
        int firstThrough = file.has("FIRST THRU NODE") ? file.count("FIRST THRU NODE") : 0;
        firstLines.keySet().forEach(node -> roads.nodes(node.toString()));
        firstLines.headMap((long) firstThrough).keySet().forEach(node -> roads.centroids(node.toString()));
        return Mistakes.inFile(file.path, roads::build);
    }

    private void link(RoadNetworkBuilder roads, String[] fields, double kmPerUnit, double minutesPerUnit) {
        if (!file.has("NUMBER OF LINKS")) {
            file.count("NUMBER OF LINKS");
        }
        if (fields.length < 7) {
            throw file.mistake("a link needs its two nodes, capacity, length, free-flow time, B and power, but has "
                    + fields.length + " fields.");
        }
        String from = node(fields[0]);
        String to = node(fields[1]);
        int copy = repeats.merge(from + "-" + to, 1, Integer::sum);
        double capacity = file.amount("the capacity", fields[2]);
        roads.link(from + "-" + to + (copy == 1 ? "" : " #" + copy), from, to)
                .capacity(capacity)
                .lanes((int) Math.max(1, Math.min(1000, Math.rint(capacity / LANE_CAPACITY))))
                .lengthKm(kmPerUnit * file.amount("the length", fields[3]))
                .freeFlowMinutes(minutesPerUnit * file.time("the free-flow time", fields[4]))
                .bpr(file.amount("B", fields[5]), file.amount("the power", fields[6]))
                .toll(fields.length > 8 ? file.amount("the toll", fields[8]) : 0);
        rows++;
    }

    Trips trips() {
        Trips.Builder builder = Trips.builder();
        file.forEachRow(fields -> {
            int i = 0;
            while (i < fields.length) {
                i += fields[i].equalsIgnoreCase("Origin") ? origin(builder, fields, i) : demand(builder, fields, i);
            }
        });
        file.checkNumbers("NUMBER OF ZONES", "zone", firstLines);
        Trips trips = Mistakes.inFile(file.path, builder::build);
        if (file.has("TOTAL OD FLOW")) {
            double stated = file.tag("TOTAL OD FLOW");
            double miss = Math.min(Math.abs(trips.total() - stated), Math.abs(trips.total() - withinZones - stated));
            if (miss > Math.max(TOTAL_TOLERANCE * stated, stated == Math.rint(stated) && stated > 1e3 ? 0.5 : 0.005)) {
                throw file.mistake("the header says <TOTAL OD FLOW> " + Text.exact(stated) + ", but the file has "
                        + Text.rounded(trips.total(), 12) + ". Check that it is complete, or correct the header.");
            }
        }
        return trips;
    }

    private int origin(Trips.Builder builder, String[] fields, int at) {
        if (at + 1 == fields.length) {
            throw file.mistake("'Origin' needs the number of a zone after it.");
        }
        origin = node(fields[at + 1]);
        builder.zone(origin);
        return 2;
    }

    private int demand(Trips.Builder builder, String[] fields, int at) {
        if (origin.isEmpty() || at + 2 >= fields.length || !fields[at + 1].equals(":")) {
            throw file.mistake("expected 'Origin 1' and then entries such as '2 : 100.0;', but found '"
                    + Cells.shown(String.join(" ", Arrays.copyOfRange(fields, at, fields.length))) + "'.");
        }
        String destination = node(fields[at]);
        double count = file.amount("the demand from " + origin + " to " + destination, fields[at + 2]);
        withinZones += origin.equals(destination) ? count : 0;
        builder.add(origin, destination, count);
        return 3;
    }

    LinkFlows flows(RoadNetwork network) {
        List<Link> links = network.links();
        Map<List<String>, Deque<Integer>> waiting = new HashMap<>();
        for (int i = 0; i < links.size(); i++) {
            List<String> ends = List.of(links.get(i).from(), links.get(i).to());
            waiting.computeIfAbsent(ends, e -> new ArrayDeque<>()).add(i);
        }
        double[] flows = new double[links.size()];
        double[] costs = new double[links.size()];
        Arrays.fill(flows, Double.NaN);
        file.forEachRow(row -> {
            String[] fields = Arrays.stream(row).filter(f -> !f.equals(":")).toArray(String[]::new);
            if (isHeading(row)) {
                return;
            }
            if (fields.length < 3) {
                throw file.mistake("a flow needs its two nodes and a volume, but has " + fields.length + " fields.");
            }
            Integer link = waiting.getOrDefault(List.of(node(fields[0]), node(fields[1])), new ArrayDeque<>())
                    .poll();
            if (link == null) {
                throw file.mistake("the network has no link from " + fields[0] + " to " + fields[1]
                        + ", or its flow was given already.");
            }
            flows[link] = file.amount("the volume", fields[2]);
            costs[link] = fields.length > 3 ? file.time("the cost", fields[3]) : Double.NaN;
            rows++;
        });
        for (int i = 0; i < flows.length; i++) {
            if (Double.isNaN(flows[i])) {
                throw new PatinaException(
                        file.path + " has " + rows + " flows for " + flows.length + " links, and none for '"
                                + links.get(i).name() + "'. Check that it is complete and belongs to this network.");
            }
        }
        return LinkFlows.of(network, flows, costs);
    }

    RoadNetwork nodes(RoadNetwork network) {
        RoadNetworkBuilder roads = network.toBuilder();
        Set<String> known = new HashSet<>(network.nodes());
        file.forEachRow(fields -> {
            if (isHeading(fields)) {
                return;
            }
            if (fields.length < 3) {
                throw file.mistake("a node needs its number, x and y, but has " + fields.length + " fields.");
            }
            String node = node(fields[0]);
            if (known.contains(node)) {
                roads.node(node, file.number("x", fields[1]), file.number("y", fields[2]));
            }
            rows++;
        });
        if (firstLines.keySet().stream().noneMatch(node -> known.contains(node.toString()))) {
            throw new PatinaException(file.path + " places none of the network's nodes. Check that it is complete and"
                    + " belongs to this network.");
        }
        return Mistakes.inFile(file.path, roads::build);
    }

    /** Column names above the first row need no tilde. */
    private boolean isHeading(String[] fields) {
        return rows == 0 && Arrays.stream(fields).allMatch(field -> Double.isNaN(Cells.number(field)));
    }

    private String node(String field) {
        long node = file.node(field);
        firstLines.putIfAbsent(node, file.line());
        return Long.toString(node);
    }
}
