package dev.patina.traffic.network;

import dev.patina.Limits;
import dev.patina.PatinaException;
import dev.patina.internal.Mistakes;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.internal.table.Row;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads links, nodes or trips from a delimited text file, one to a row.
 *
 * <pre>{@code
 * RoadNetwork network = TrafficCsv.of(Path.of("links.csv")).readNetwork();
 * Trips trips = TrafficCsv.of(Path.of("counts.csv")).column("trips", "AADT").readTrips();
 * }</pre>
 *
 * <p>The separator, encoding, decimal mark, header line and gzip are detected. Columns are found by their usual names,
 * whatever their case, spaces and punctuation; others are ignored. Instances are immutable and thread-safe.
 */
public final class TrafficCsv {
    private static final Map<String, List<String>> LINKS = Map.ofEntries(
            Map.entry("from", List.of("from", "from_node", "from_node_id", "init_node", "tail", "source", "origin")),
            Map.entry("to", List.of("to", "to_node", "to_node_id", "term_node", "head", "target", "destination")),
            Map.entry("lengthKm", List.of("length_km", "length", "km")),
            Map.entry("name", List.of("link", "link_id", "id", "name")),
            Map.entry("lanes", List.of("lanes")),
            Map.entry("speedKmh", List.of("speed_kmh", "speed", "free_speed", "speed_kph")),
            Map.entry("minutes", List.of("minutes", "free_flow_minutes", "free_flow_time")),
            Map.entry("capacity", List.of("capacity", "capacity_veh_h", "capacity_vph")),
            Map.entry("capacityPerLane", List.of("capacity_per_lane", "lane_capacity")),
            Map.entry("b", List.of("b", "bpr_factor")),
            Map.entry("power", List.of("power", "bpr_power")),
            Map.entry("toll", List.of("toll")),
            Map.entry("type", List.of("segment_type")),
            Map.entry("twoWay", List.of("two_way")));
    private static final Map<String, List<String>> TRIPS = Map.of(
            "from", List.of("from", "origin", "from_node", "o_zone_id"),
            "to", List.of("to", "destination", "to_node", "d_zone_id"),
            "trips", List.of("trips", "demand", "volume", "flow", "vehicles", "count"));
    private static final Map<String, List<String>> NODES = Map.of(
            "node", List.of("node", "node_id", "id", "name"),
            "x", List.of("x", "x_coord", "longitude", "lon"),
            "y", List.of("y", "y_coord", "latitude", "lat"));
    private static final Set<String> TOTALS = Set.of("total", "totals", "grandtotal", "sum");

    final Path file;
    final @Nullable Charset encoding;
    final Map<String, String> chosen;
    final Limits limits;

    private TrafficCsv(Path file, @Nullable Charset encoding, Map<String, String> chosen, Limits limits) {
        this.file = file;
        this.encoding = encoding;
        this.chosen = chosen;
        this.limits = limits;
    }

    /** A reader of this file. */
    public static TrafficCsv of(Path file) {
        return new TrafficCsv(file, null, Map.of(), Limits.standard());
    }

    /** A copy that takes a role, such as "from" or "lengthKm", from the column with this name. */
    public TrafficCsv column(String role, String name) {
        Map<String, String> more = new TreeMap<>(chosen);
        more.put(role, Require.name("A column's name", name));
        return new TrafficCsv(file, encoding, more, limits);
    }

    /** A copy for a file in this encoding. By default it is UTF-8 or UTF-16, and failing that windows-1252. */
    public TrafficCsv encoding(Charset encoding) {
        return new TrafficCsv(file, encoding, chosen, limits);
    }

    /** A copy that sets how large the file may be. */
    public TrafficCsv limits(Limits limits) {
        return new TrafficCsv(file, encoding, chosen, limits);
    }

    /**
     * Reads links. The roles from, to and lengthKm are needed. The roles name, lanes, speedKmh, minutes, capacity,
     * capacityPerLane, b, power, toll, type and twoWay may be absent or blank, for the defaults of {@link LinkBuilder}.
     */
    public RoadNetwork readNetwork() {
        CsvColumns table = new CsvColumns(this, LINKS, List.of("from", "to", "lengthKm"));
        table.numbersIn("lengthKm", "speedKmh", "minutes", "capacity", "capacityPerLane", "b", "power", "toll");
        RoadNetworkBuilder roads = RoadNetwork.builder();
        Map<String, Integer> lines = new HashMap<>();
        eachRow(table, row -> {
            String from = table.text(row, "from");
            String to = table.text(row, "to");
            String name = table.has(row, "name") ? table.text(row, "name") : from + "-" + to;
            if (TOTALS.contains(CsvColumns.key(name))) {
                throw table.mistake(row, "'" + name + "' looks like a row of totals. Remove it, or rename the link.");
            }
            Integer earlier = lines.putIfAbsent(name, row.line());
            if (earlier != null) {
                throw table.mistake(
                        row,
                        "link '" + name + "' is also on line " + earlier + ". Give each its own name, or remove one.");
            }
            LinkBuilder link = roads.nodes(from, to).link(name, from, to);
            describe(table, row, link);
            if (table.has(row, "twoWay") && isTrue(table, row)) {
                link.twoWay(table.has(row, "name") ? name + " reverse" : to + "-" + from);
            }
        });
        return Mistakes.inFile(file, roads::build);
    }

    /** Reads the roles from, to and trips. Repeated pairs add up, and only a count within one zone may be blank. */
    public Trips readTrips() {
        CsvColumns table = new CsvColumns(this, TRIPS, List.of("from", "to", "trips"));
        table.numbersIn("trips");
        Trips.Builder trips = Trips.builder();
        eachRow(table, row -> {
            String from = table.text(row, "from");
            String to = table.text(row, "to");
            trips.add(from, to, from.equals(to) && !table.has(row, "trips") ? 0 : table.amount(row, "trips"));
        });
        return Mistakes.inFile(file, trips::build);
    }

    /** A copy of the network with coordinates from the roles node, x and y. Nodes that it lacks are ignored. */
    public RoadNetwork readNodes(RoadNetwork network) {
        CsvColumns table = new CsvColumns(this, NODES, List.of("node", "x", "y"));
        table.numbersIn("x", "y");
        RoadNetworkBuilder roads = network.toBuilder();
        Set<String> known = new HashSet<>(network.nodes());
        if (table.rows.stream().noneMatch(row -> table.has(row, "node") && known.contains(table.text(row, "node")))) {
            throw new PatinaException(file + " places none of the network's nodes, which are "
                    + Text.quoted(network.nodes()) + ". Check that it belongs to this network.");
        }
        eachRow(table, row -> {
            if (known.contains(table.text(row, "node"))) {
                roads.node(table.text(row, "node"), table.number(row, "x"), table.number(row, "y"));
            }
        });
        return Mistakes.inFile(file, roads::build);
    }

    @Override
    public String toString() {
        return "Traffic table " + file;
    }

    private void eachRow(CsvColumns table, Consumer<Row> action) {
        Mistakes mistakes = new Mistakes();
        for (int i = 0; i < table.rows.size() && !mistakes.plenty(); i++) {
            Row row = table.rows.get(i);
            mistakes.check(() -> action.accept(row));
        }
        mistakes.report(file.toString());
    }

    private static void describe(CsvColumns table, Row row, LinkBuilder link) {
        link.lengthKm(table.amount(row, "lengthKm"));
        if (table.has(row, "lanes")) {
            double lanes = table.amount(row, "lanes");
            if (lanes < 1 || lanes != (int) lanes) {
                throw table.mistake(row, "the lanes must be a whole number from 1, but are " + Text.exact(lanes) + ".");
            }
            link.lanes((int) lanes);
        }
        if (!table.has(row, "minutes")) {
            optional(table, row, "speedKmh", link::speedKmh);
        }
        optional(table, row, "minutes", link::freeFlowMinutes);
        optional(table, row, "capacityPerLane", link::capacityPerLane);
        optional(table, row, "capacity", link::capacity);
        optional(table, row, "toll", link::toll);
        link.bpr(
                table.has(row, "b") ? table.amount(row, "b") : LinkBuilder.BPR_FACTOR,
                table.has(row, "power") ? table.amount(row, "power") : LinkBuilder.BPR_POWER);
        if (table.has(row, "type")) {
            String type = table.text(row, "type");
            link.type(Arrays.stream(SegmentType.values())
                    .filter(known -> CsvColumns.key(known.name()).equals(CsvColumns.key(type)))
                    .findFirst()
                    .orElseThrow(() -> table.mistake(
                            row, "the type '" + type + "' is none of " + Arrays.toString(SegmentType.values()) + ".")));
        }
    }

    private static void optional(CsvColumns table, Row row, String role, DoubleConsumer setter) {
        if (table.has(row, role)) {
            setter.accept(table.amount(row, role));
        }
    }

    private static boolean isTrue(CsvColumns table, Row row) {
        String answer = table.text(row, "twoWay");
        return switch (CsvColumns.key(answer)) {
            case "yes", "y", "true", "1" -> true;
            case "no", "n", "false", "0" -> false;
            default -> throw table.mistake(row, "two-way must be yes or no, but is '" + answer + "'.");
        };
    }
}
