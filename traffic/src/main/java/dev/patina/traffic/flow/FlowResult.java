package dev.patina.traffic.flow;

import dev.patina.PatinaException;
import dev.patina.continuous.ContinuousNet;
import dev.patina.continuous.ContinuousPlace;
import dev.patina.continuous.ContinuousResult;
import dev.patina.internal.Text;
import dev.patina.report.Axis;
import dev.patina.report.Chart;
import dev.patina.report.Series;
import dev.patina.report.Table;
import dev.patina.traffic.internal.model.Road;
import dev.patina.traffic.internal.model.RoadGraph;
import dev.patina.traffic.internal.model.RoadGraph.OdPair;
import dev.patina.traffic.network.LinkFlows;
import dev.patina.traffic.network.TrafficPicture;
import dev.patina.traffic.network.TravelTotals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The result of a {@link FlowSimulation}. Immutable and thread-safe. */
public final class FlowResult {
    /** The share of all trips that may be left on roads that count as empty. */
    static final double TRACE = 1e-15;

    private final TrafficNet traffic;
    private final RoadGraph graph;
    private final ContinuousResult run;
    private final double[] hours;
    private final List<List<Segment>> segments;
    private final double[] vehicles;
    private final double[] linkMinutes;
    private final double waitingMinutes;
    private final TravelTotals totals;

    /** @param standard the same traffic on the standard grid, which gives the totals; null if this run is that one */
    FlowResult(TrafficNet traffic, ContinuousResult run, @Nullable FlowResult standard) {
        this.traffic = traffic;
        this.run = run;
        graph = traffic.scenario.graph;
        hours = run.times();
        segments = traffic.cells.stream()
                .map(cells -> cells.stream()
                        .map(cell -> new Segment(traffic, cell, run, hours))
                        .toList())
                .toList();
        if (standard != null) {
            vehicles = standard.vehicles;
            linkMinutes = standard.linkMinutes;
            waitingMinutes = standard.waitingMinutes;
            totals = standard.totals;
            return;
        }
        vehicles = new double[segments.size()];
        linkMinutes = new double[segments.size()];
        for (int link = 0; link < vehicles.length; link++) {
            List<Segment> along = segments.get(link);
            vehicles[link] = along.stream().mapToDouble(s -> s.crossings).sum() / along.size();
            linkMinutes[link] =
                    60 * along.stream().mapToDouble(s -> s.vehicleHours).sum();
        }
        waitingMinutes =
                60 * traffic.origins.stream().mapToDouble(this::waitingHours).sum();
        totals = total();
    }

    /** Every vehicle spends 1 / rate in its origin's place even when the road is free, which is no wait. */
    private double waitingHours(TrafficNet.Origin origin) {
        double started = origin.out().stream().mapToDouble(run::fired).sum();
        double shown = run.meanMarking(origin.queue()) * hours[hours.length - 1];
        double waited = shown - started / traffic.originRate;
        return waited > 1e-9 * shown ? waited : 0;
    }

    private TravelTotals total() {
        double minutes = waitingMinutes;
        double km = 0;
        for (int link = 0; link < vehicles.length; link++) {
            minutes += linkMinutes[link];
            km += vehicles[link] * graph.roads.get(link).lengthKm();
        }
        double trace = TRACE * traffic.scenario.trips.total();
        Map<OdPair, Double> lost = new LinkedHashMap<>(traffic.neverStarted);
        traffic.stranded.forEach((pair, place) -> lost.merge(pair, run.marking(place), Double::sum));
        traffic.onTheWay.forEach((at, places) -> {
            var pair = new OdPair(
                    at.link() < 0 ? at.node() : graph.tail[at.link()],
                    at.stream().destination());
            lost.merge(pair, places.stream().mapToDouble(run::marking).sum(), Double::sum);
        });
        lost.values().removeIf(trips -> trips <= trace);
        TravelTotals found = traffic.scenario.totals(minutes, km, vehicles, lost);
        if (traffic.routing.tie != null) {
            found = found.withWarning(traffic.routing.tie + " Pin the route that you mean, or use Assignment.");
        }
        double left = count(at -> true)[hours.length - 1];
        return left <= 2 * trace
                ? found
                : found.withWarning(Text.rounded(left, 6) + " vehicles were still on their way at hour "
                        + Text.rounded(hours[hours.length - 1], 6) + ", and count as unserved. Unless the roads are"
                        + " gridlocked, raise clearWithinHours.");
    }

    /** Total time and distance, unserved trips and warnings. */
    public TravelTotals totals() {
        return totals;
    }

    /** The part of the total travel time that was spent waiting at origins. */
    public double waitingMinutes() {
        return waitingMinutes;
    }

    /** The recorded times, from 0 until the roads are empty. */
    public double[] hours() {
        return hours.clone();
    }

    /** The segments of a link, in the direction of travel. */
    public List<Segment> segments(String link) {
        return segments.get(graph.link(link));
    }

    /** The vehicles that have set out by each recorded time, with those that wait at their origins. */
    public double[] departed() {
        double[] flow = new double[hours.length - 1];
        traffic.origins.forEach(origin -> Segment.add(flow, run.meanSpeeds(origin.demand())));
        double[] departed = new double[hours.length];
        for (int i = 0; i < flow.length; i++) {
            departed[i + 1] = departed[i] + flow[i] * (hours[i + 1] - hours[i]);
        }
        return departed;
    }

    /** The vehicles at their origins at each recorded time. A few seconds' worth are there even without a queue. */
    public double[] atOrigins() {
        return count(at -> at.link() < 0);
    }

    /** The vehicles on the roads at each recorded time. */
    public double[] onRoads() {
        return count(at -> at.link() >= 0);
    }

    /** The vehicles that have reached a destination by each recorded time. */
    public double[] arrived(String node) {
        ContinuousPlace place = traffic.arrived.get(graph.node(node));
        return place == null ? new double[hours.length] : run.markings(place);
    }

    /** The vehicles that crossed each link, with their mean minutes on it as its cost. */
    public LinkFlows flows() {
        double[] minutes = new double[vehicles.length];
        Arrays.setAll(minutes, l -> vehicles[l] > 0 ? linkMinutes[l] / vehicles[l] : Double.NaN);
        return LinkFlows.of(traffic.scenario.network, vehicles, minutes);
    }

    /** The net that was run. Its markings are vehicles and its times are hours. */
    public ContinuousNet net() {
        return traffic.net;
    }

    /** The run of that net, place by place. */
    public ContinuousResult netResult() {
        return run;
    }

    /** A row for each segment and interval of these links; of all if none is named. */
    public Table table(String... links) {
        Table.Builder table = Table.builder(
                "Traffic", "Link", "From km", "To km", "From hour", "Vehicles/km/lane", "km/h", "Vehicles/h");
        List<String> names = links.length > 0
                ? List.of(links)
                : graph.roads.stream().map(Road::name).toList();
        for (String link : names) {
            for (Segment segment : segments(link)) {
                double[] density = segment.density();
                double[] speed = segment.speedKmh();
                double[] flow = segment.flow();
                for (int i = 0; i < flow.length; i++) {
                    table.row(link, segment.fromKm(), segment.toKm(), hours[i], density[i], speed[i], flow[i]);
                }
            }
        }
        return table.build();
    }

    /** The vehicles on the roads and at their origins over time. */
    public Chart chart() {
        return Chart.of(
                "Vehicles on their way",
                Axis.of("Time", "hours").range(0, Math.ceil(hours[hours.length - 1])),
                Axis.of("Vehicles"),
                Series.line("On the roads", hours, onRoads()),
                Series.line("At origins", hours, atOrigins()));
    }

    /** Density over time along these links, which must follow one another. */
    public TrafficPicture timeSpaceDiagram(String... links) {
        if (links.length == 0) {
            throw new PatinaException("A time-space diagram needs at least one link.");
        }
        List<Double> edges = new ArrayList<>(List.of(0.0));
        List<double[]> densities = new ArrayList<>();
        for (int i = 0; i < links.length; i++) {
            if (i > 0 && graph.head[graph.link(links[i - 1])] != graph.tail[graph.link(links[i])]) {
                throw new PatinaException("Link '" + links[i] + "' does not start where '" + links[i - 1]
                        + "' ends. List the links of one route, in order.");
            }
            double start = edges.get(edges.size() - 1);
            for (Segment segment : segments(links[i])) {
                if (segment.toKm() > 0) {
                    edges.add(start + segment.toKm());
                    densities.add(segment.density());
                }
            }
        }
        return TrafficPicture.timeSpace(
                "Density along " + String.join(", ", links),
                hours,
                edges.stream().mapToDouble(km -> km).toArray(),
                densities.toArray(double[][]::new));
    }

    @Override
    public String toString() {
        return "Flow of " + totals;
    }

    private double[] count(Predicate<Routing.Position> where) {
        double[] total = new double[hours.length];
        traffic.onTheWay.forEach((at, places) -> {
            if (where.test(at)) {
                places.forEach(place -> Segment.add(total, run.markings(place)));
            }
        });
        return total;
    }
}
