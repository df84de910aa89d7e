package dev.patina.traffic.internal.scenario;

import dev.patina.PatinaException;
import dev.patina.internal.Internals;
import dev.patina.internal.InterruptibleLock;
import dev.patina.internal.Parallel;
import dev.patina.internal.Text;
import dev.patina.traffic.internal.model.LinkConditions;
import dev.patina.traffic.internal.model.OdMatrix;
import dev.patina.traffic.internal.model.Restriction;
import dev.patina.traffic.internal.model.RoadGraph;
import dev.patina.traffic.internal.model.RoadGraph.OdPair;
import dev.patina.traffic.internal.model.ShortestPaths;
import dev.patina.traffic.network.Disruption;
import dev.patina.traffic.network.RoadNetwork;
import dev.patina.traffic.network.TravelTotals;
import dev.patina.traffic.network.Trips;
import dev.patina.traffic.network.UnservedTrips;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** Trips placed on a network. Pairs of different nodes are numbered, origin by origin. Thread-safe. */
public final class Scenario {
    /** A span of hours in which no disruption starts or ends. The last one never ends. */
    public record Period(double from, double to, LinkConditions conditions, boolean disturbed) {}

    public final RoadNetwork network;
    public final Trips trips;
    public final RoadGraph graph;
    public final double[] profile;
    /** The node of each zone; the pairs from zone z are {@code start[z]} up to {@code start[z + 1]}. */
    public final int[] origins;

    public final int[] start;
    public final int[] destination;
    public final double[] count;
    private final int[] origin;
    private final InterruptibleLock lock = new InterruptibleLock();
    private double demandedKm = Double.NaN;

    public Scenario(RoadNetwork network, Trips trips) {
        this.network = network;
        this.trips = trips;
        graph = Internals.of(network);
        OdMatrix demand = Internals.of(trips);
        profile = demand.profile();
        List<String> unknown = new ArrayList<>(demand.zones());
        unknown.removeAll(new TreeSet<>(network.nodes()));
        if (!unknown.isEmpty()) {
            throw new PatinaException("The trips use " + Text.quoted(unknown) + ", but the network has no such node."
                    + " It has " + Text.quoted(network.nodes()) + ".");
        }
        origins = demand.zones().stream().mapToInt(graph::node).toArray();
        start = new int[origins.length + 1];
        int[] ends = new int[demand.count().length];
        double[] counts = new double[ends.length];
        origin = new int[ends.length];
        int pairs = 0;
        for (int zone = 0; zone < origins.length; zone++) {
            for (int k = demand.start()[zone]; k < demand.start()[zone + 1]; k++) {
                if (demand.destination()[k] != zone) {
                    origin[pairs] = origins[zone];
                    ends[pairs] = origins[demand.destination()[k]];
                    counts[pairs++] = demand.count()[k];
                }
            }
            start[zone + 1] = pairs;
        }
        if (pairs == 0) {
            throw new PatinaException("There is no trip between two different nodes. Add some.");
        }
        destination = Arrays.copyOf(ends, pairs);
        count = Arrays.copyOf(counts, pairs);
    }

    public OdPair ends(int pair) {
        return new OdPair(origin[pair], destination[pair]);
    }

    public List<Period> periods(Collection<Disruption> disruptions) {
        List<Restriction> all = disruptions.stream().map(Internals::of).toList();
        TreeSet<Double> cuts = new TreeSet<>(List.of(Double.POSITIVE_INFINITY));
        for (Restriction restriction : all) {
            if (restriction.fromHour() >= profile.length) {
                throw new PatinaException("The disruption '" + restriction + "' starts after the last trip, at hour "
                        + profile.length + ". Give the trips an hourly profile that covers it.");
            }
            cuts.addAll(List.of(restriction.fromHour(), restriction.toHour()));
        }
        List<Period> periods = new ArrayList<>();
        for (double to : cuts.tailSet(0.0, false)) {
            double from = periods.isEmpty() ? 0 : periods.get(periods.size() - 1).to;
            List<Restriction> active =
                    all.stream().filter(r -> r.appliesAt(from)).toList();
            periods.add(new Period(from, to, new LinkConditions(graph, active), !active.isEmpty()));
        }
        return periods;
    }

    /** The totals, from the vehicles that crossed each link and the trips that did not arrive. */
    public TravelTotals totals(double minutes, double km, double[] vehicles, Map<OdPair, Double> lost) {
        double tolls = 0;
        for (int link = 0; link < vehicles.length; link++) {
            tolls += vehicles[link] * graph.roads.get(link).toll();
        }
        double all = Arrays.stream(count).sum();
        TravelTotals totals = TravelTotals.of(all, minutes, km).withTolls(tolls);
        if (lost.isEmpty()) {
            return totals;
        }
        List<UnservedTrips> unserved = new ArrayList<>();
        Distances distances = new Distances();
        double lostKm = 0;
        for (Map.Entry<OdPair, Double> entry : lost.entrySet()) {
            OdPair pair = entry.getKey();
            unserved.add(UnservedTrips.of(
                    graph.nodeName(pair.origin()), graph.nodeName(pair.destination()), entry.getValue()));
            lostKm += entry.getValue() * distances.km(pair.origin(), pair.destination());
        }
        totals = totals.withUnserved(unserved, lostKm == 0 ? 0 : Math.min(1, lostKm / demandedKm()));
        UnservedTrips example = unserved.get(0);
        return totals.withWarning(Text.rounded(totals.unservedTrips(), 6) + " of " + Text.rounded(all, 9)
                + " trips are not served, such as those from '" + example.from() + "' to '" + example.to() + "'.");
    }

    private double demandedKm() {
        return lock.call(() -> {
            if (Double.isNaN(demandedKm)) {
                Distances distances = new Distances();
                double total = 0;
                for (int pair = 0; pair < count.length; pair++) {
                    total += count[pair] * distances.km(origin[pair], destination[pair]);
                }
                demandedKm = total;
            }
            return demandedKm;
        });
    }

    /** Lengths of the quickest undisturbed routes; cheap while the origin stays the same. */
    private final class Distances {
        private final double[] minutes = new LinkConditions(graph, List.of()).minutes();
        private final ShortestPaths tree = ShortestPaths.fromOrigin(graph);
        private int root = -1;

        double km(int from, int to) {
            if (from != root) {
                Parallel.checkInterrupt();
                root = from;
                tree.search(root, minutes);
            }
            double km = 0;
            for (int link : tree.links(to)) {
                km += graph.roads.get(link).lengthKm();
            }
            return km;
        }
    }
}
