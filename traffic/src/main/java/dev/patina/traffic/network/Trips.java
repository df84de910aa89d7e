package dev.patina.traffic.network;

import dev.patina.PatinaException;
import dev.patina.internal.Internals;
import dev.patina.internal.Mistakes;
import dev.patina.internal.Opaque;
import dev.patina.internal.Require;
import dev.patina.traffic.internal.model.OdMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * How many vehicles go from where to where, and in which hours they start.
 *
 * <pre>{@code
 * Trips morning = Trips.builder().add("town", "port", 6000).add("port", "town", 2500).build().profile(1, 3, 2);
 * }</pre>
 *
 * <p>A zone is a node of the network, by name. Without a profile, all trips start within one hour. Instances are
 * immutable and thread-safe.
 */
public final class Trips extends Opaque<OdMatrix> {
    private static final long serialVersionUID = 1;

    Trips(OdMatrix demand) {
        super(demand);
    }

    /** Starts a matrix that is given pair by pair. */
    public static Builder builder() {
        return new Builder();
    }

    /** The trips of a square matrix, from row to column. */
    public static Trips of(List<String> zones, double[][] matrix) {
        Builder builder = new Builder();
        zones.forEach(builder::zone);
        if (builder.zones.size() < zones.size()) {
            throw new PatinaException("The zones " + zones + " repeat a name. Give each once.");
        }
        if (matrix.length != zones.size() || Arrays.stream(matrix).anyMatch(row -> row.length != zones.size())) {
            throw new PatinaException(
                    "The trip matrix needs " + zones.size() + " rows of " + zones.size() + " entries, one a zone.");
        }
        for (int from = 0; from < matrix.length; from++) {
            for (int to = 0; to < matrix.length; to++) {
                builder.add(zones.get(from), zones.get(to), matrix[from][to]);
            }
        }
        return builder.build();
    }

    /** A copy whose trips start over these hours, in proportion to the weights. Give 24 for a day. */
    public Trips profile(double... hourlyWeights) {
        for (int hour = 0; hour < hourlyWeights.length; hour++) {
            Require.nonNegative("The weight of hour " + hour, hourlyWeights[hour]);
        }
        double total = Require.positive(
                "The sum of the hourly weights", Arrays.stream(hourlyWeights).sum());
        OdMatrix d = demand();
        double[] shares = Arrays.stream(hourlyWeights).map(w -> w / total).toArray();
        return new Trips(new OdMatrix(d.zones(), d.start(), d.destination(), d.count(), shares));
    }

    /** A copy with every count multiplied by a factor above 0. */
    public Trips times(double factor) {
        Require.positive("The factor on trips", factor);
        OdMatrix d = demand();
        double[] counts = Arrays.stream(d.count()).map(count -> count * factor).toArray();
        return new Trips(new OdMatrix(d.zones(), d.start(), d.destination(), counts, d.profile()));
    }

    /** The zones, in the order in which they were first named. */
    public List<String> zones() {
        return demand().zones();
    }

    /** The share of the trips that start in each hour. */
    public double[] hourlyShares() {
        return demand().profile().clone();
    }

    /** All trips, with those that stay within a zone and so use no road. */
    public double total() {
        return demand().total();
    }

    /** The trips from one zone to another. */
    public double between(String origin, String destination) {
        OdMatrix d = demand();
        int from = zone(origin);
        int found = Arrays.binarySearch(d.destination(), d.start()[from], d.start()[from + 1], zone(destination));
        return found < 0 ? 0 : d.count()[found];
    }

    private int zone(String name) {
        int zone = zones().indexOf(name);
        if (zone < 0) {
            throw new PatinaException("The trips have no zone '" + name + "'. See zones() for those that they have.");
        }
        return zone;
    }

    private OdMatrix demand() {
        return Internals.of(this);
    }

    /** Collects trips. Not thread-safe. */
    public static final class Builder {
        private final Map<String, Integer> zones = new LinkedHashMap<>();
        private final List<Map<Integer, Double>> rows = new ArrayList<>();
        private final Mistakes mistakes = new Mistakes();

        private Builder() {}

        /** Adds trips from one zone to another. Repeats add up. */
        public Builder add(String origin, String destination, double trips) {
            int from = zone(origin);
            int to = zone(destination);
            if (trips > 0 && Double.isFinite(trips)) {
                rows.get(from).merge(to, trips, Double::sum);
            } else if (trips != 0) {
                mistakes.check(
                        () -> Require.nonNegative("The demand from '" + origin + "' to '" + destination + "'", trips));
            }
            return this;
        }

        int zone(String name) {
            return zones.computeIfAbsent(name, added -> {
                mistakes.check(() -> Require.name("A zone's name", added));
                rows.add(new TreeMap<>());
                return rows.size() - 1;
            });
        }

        /** The trips, or an exception that lists every mistake. */
        public Trips build() {
            mistakes.report("The trip matrix");
            int[] start = new int[zones.size() + 1];
            for (int zone = 0; zone < zones.size(); zone++) {
                start[zone + 1] = start[zone] + rows.get(zone).size();
            }
            int[] destinations = rows.stream()
                    .flatMap(row -> row.keySet().stream())
                    .mapToInt(zone -> zone)
                    .toArray();
            double[] counts = rows.stream()
                    .flatMap(row -> row.values().stream())
                    .mapToDouble(count -> count)
                    .toArray();
            return new Trips(new OdMatrix(List.copyOf(zones.keySet()), start, destinations, counts, new double[] {1}));
        }
    }
}
