package dev.patina.traffic.flow;

import dev.patina.Execution;
import dev.patina.continuous.ContinuousMarking;
import dev.patina.continuous.ContinuousNet;
import dev.patina.continuous.ContinuousPlace;
import dev.patina.continuous.ContinuousResult;
import dev.patina.continuous.ContinuousSimulation;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.traffic.internal.scenario.Scenario;
import dev.patina.traffic.network.Disruption;
import dev.patina.traffic.network.RoadNetwork;
import dev.patina.traffic.network.TrafficModel;
import dev.patina.traffic.network.TravelTotals;
import dev.patina.traffic.network.Trips;
import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.Set;

/**
 * Follows traffic through the hours of its profile, with its queues, as a continuous Petri net.
 *
 * <pre>{@code
 * var simulation = FlowSimulation.of(network, trips.times(3).profile(1, 3, 2));
 * FlowResult morning = simulation.run(Disruption.on("viaduct").closeLanes(1).during(1, 2));
 * morning.timeSpaceDiagram("town-port").writeHtml(Path.of("queue.html"));
 * }</pre>
 *
 * <p>Vehicles take their pinned route, or else the quickest on empty roads; they do not steer round queues. A run
 * starts with empty roads and goes on until they are empty again. It is deterministic. Instances are immutable and
 * thread-safe.
 */
public final class FlowSimulation implements TrafficModel, Serializable {
    private static final long serialVersionUID = 1;
    private static final double STANDARD_MINUTES = 5;
    /** What a {@link ContinuousSimulation} will record. */
    private static final double MOST_VALUES = 1e8;

    private final Scenario scenario;
    private final double segmentKm;
    private final double recordMinutes;
    private final double clearingHours;
    private final Execution execution;

    private FlowSimulation(
            Scenario scenario, double segmentKm, double recordMinutes, double clearingHours, Execution execution) {
        this.scenario = scenario;
        this.segmentKm = segmentKm;
        this.recordMinutes = recordMinutes;
        this.clearingHours = clearingHours;
        this.execution = execution;
    }

    /** A simulation with the default settings. */
    public static FlowSimulation of(RoadNetwork network, Trips trips) {
        return new FlowSimulation(new Scenario(network, trips), 0.5, STANDARD_MINUTES, 72, Execution.threads(1));
    }

    /** A copy that cuts each link into equal segments of at least this length, or one. The default is 0.5 km. */
    public FlowSimulation segmentKm(double km) {
        Require.positive("The length of a segment", km);
        return new FlowSimulation(scenario, km, recordMinutes, clearingHours, execution);
    }

    /**
     * A copy whose series are means over intervals of this length. The default is 5 minutes. Totals and link flows do not
     * depend on it: any other interval takes a second run.
     */
    public FlowSimulation recordEveryMinutes(double minutes) {
        Require.positive("The minutes between records", minutes);
        return new FlowSimulation(scenario, segmentKm, minutes, clearingHours, execution);
    }

    /** A copy that waits so long after the profile ends, then counts the rest as unserved. The default is 72 hours. */
    public FlowSimulation clearWithinHours(double hours) {
        Require.nonNegative("The hours in which the roads may clear", hours);
        return new FlowSimulation(scenario, segmentKm, recordMinutes, hours, execution);
    }

    /** A copy that reports its progress to this execution's listener. A run uses the calling thread only. */
    public FlowSimulation execution(Execution execution) {
        return new FlowSimulation(scenario, segmentKm, recordMinutes, clearingHours, execution);
    }

    /** The net that {@link #run} would run. Its markings are vehicles and its times are hours. */
    public ContinuousNet net(Disruption... disruptions) {
        return generate(List.of(disruptions)).net;
    }

    /** Runs under all these disruptions. */
    public FlowResult run(Disruption... disruptions) {
        return run(List.of(disruptions));
    }

    /** Runs under all these disruptions. */
    public FlowResult run(Collection<Disruption> disruptions) {
        TrafficNet traffic = generate(disruptions);
        double standard = standardMinutes(traffic.net);
        ContinuousResult run = simulate(traffic, recordMinutes, execution);
        FlowResult forTotals = recordMinutes == standard
                ? null
                : new FlowResult(traffic, simulate(traffic, standard, Execution.threads(1)), null);
        return new FlowResult(traffic, run, forTotals);
    }

    @Override
    public RoadNetwork network() {
        return scenario.network;
    }

    @Override
    public Trips trips() {
        return scenario.trips;
    }

    @Override
    public TravelTotals totals(Set<Disruption> disruptions) {
        TrafficNet traffic = generate(disruptions);
        return new FlowResult(traffic, simulate(traffic, standardMinutes(traffic.net), execution), null).totals();
    }

    @Override
    public String toString() {
        return "Flow simulation of " + scenario.trips + ", in segments of " + Text.exact(segmentKm) + " km";
    }

    private TrafficNet generate(Collection<Disruption> disruptions) {
        return new TrafficNet(scenario, scenario.periods(disruptions), segmentKm);
    }

    /**
     * The interval of the run that gives the totals. Records cut the steps, and crowding is judged by an interval's mean
     * density, so totals must not use the user's. It is longer only where the records would pass their limit.
     */
    private double standardMinutes(ContinuousNet net) {
        double records = Math.ceil((scenario.profile.length + clearingHours) * 60 / STANDARD_MINUTES);
        double values = 2.0 * net.places().size() + net.transitions().size() + 12;
        return STANDARD_MINUTES * Math.ceil(records / Math.floor(MOST_VALUES / values));
    }

    private ContinuousResult simulate(TrafficNet traffic, double minutes, Execution progress) {
        int hours = scenario.profile.length;
        List<ContinuousPlace> onTheWay =
                traffic.onTheWay.values().stream().flatMap(List::stream).toList();
        double trace = FlowResult.TRACE * scenario.trips.total();
        return ContinuousSimulation.of(traffic.net)
                .firstOrder()
                .recordEvery(minutes / 60)
                .stopWhen(marking -> marking.time() >= hours && holdsAtMost(marking, onTheWay, trace))
                .execution(progress)
                .horizon(hours + clearingHours)
                .run();
    }

    private static boolean holdsAtMost(ContinuousMarking marking, List<ContinuousPlace> places, double most) {
        double total = 0;
        for (int i = 0; i < places.size() && total <= most; i++) {
            total += marking.of(places.get(i));
        }
        return total <= most;
    }

    private Object writeReplace() {
        return new Stored(network(), trips(), segmentKm, recordMinutes, clearingHours);
    }

    /** The serial form. The execution stays behind. */
    private record Stored(
            RoadNetwork network, Trips trips, double segmentKm, double recordMinutes, double clearingHours)
            implements Serializable {
        private Object readResolve() {
            return new FlowSimulation(
                    new Scenario(network, trips), segmentKm, recordMinutes, clearingHours, Execution.threads(1));
        }
    }
}
