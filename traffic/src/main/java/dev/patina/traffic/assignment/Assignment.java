package dev.patina.traffic.assignment;

import dev.patina.Execution;
import dev.patina.internal.InterruptibleLock;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.traffic.internal.model.LinkConditions;
import dev.patina.traffic.internal.scenario.Scenario;
import dev.patina.traffic.network.Disruption;
import dev.patina.traffic.network.RoadNetwork;
import dev.patina.traffic.network.TrafficModel;
import dev.patina.traffic.network.TravelTotals;
import dev.patina.traffic.network.Trips;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds Wardrop's user equilibrium, in which no driver can do better by another route.
 *
 * <pre>{@code
 * var assignment = Assignment.of(network, trips).gap(1e-10);
 * Equilibrium normal = assignment.solve();
 * Equilibrium closed = assignment.solve(Disruption.close("viaduct"));
 * }</pre>
 *
 * <p>A link costs its BPR time in minutes, plus its weighted toll and length. Each hour of the trips' profile has its
 * own equilibrium. The undisturbed solution is kept, and every disrupted one starts from it, so no result depends on
 * the order of the calls. The settings are immutable, and instances are thread-safe.
 */
public final class Assignment implements TrafficModel, Serializable {
    private static final long serialVersionUID = 1;
    private static final int TICKS = 100;

    private record Settings(double gap, int iterations, double tollWeight, double distanceWeight, boolean keepPins)
            implements Serializable {}

    private final Scenario scenario;
    private final Settings settings;
    private final InterruptibleLock lock = new InterruptibleLock();
    private final Execution execution;
    /** By the hourly share of the trips. */
    private final Map<Double, RouteSolver> undisturbed = new HashMap<>();

    private Assignment(Scenario scenario, Settings settings, Execution execution) {
        this.scenario = scenario;
        this.settings = settings;
        this.execution = execution;
    }

    /** An assignment by time alone, to a relative gap of 1e-8. */
    public static Assignment of(RoadNetwork network, Trips trips) {
        return new Assignment(
                new Scenario(network, trips), new Settings(1e-8, 1000, 0, 0, false), Execution.allCores());
    }

    /** A copy that aims at this {@link Equilibrium#relativeGap() relative gap}. */
    public Assignment gap(double gap) {
        Settings s = settings;
        Require.positive("The relative gap", gap);
        return with(new Settings(gap, s.iterations, s.tollWeight, s.distanceWeight, s.keepPins));
    }

    /** A copy that gives up on an hour after so many iterations. The default is 1,000. */
    public Assignment maxIterations(int iterations) {
        Settings s = settings;
        Require.atLeast("The number of iterations", 0, iterations);
        return with(new Settings(s.gap, iterations, s.tollWeight, s.distanceWeight, s.keepPins));
    }

    /** A copy in which drivers count each unit of toll as so many minutes. The default is 0. */
    public Assignment tollWeight(double minutesPerUnit) {
        Settings s = settings;
        Require.nonNegative("The toll weight", minutesPerUnit);
        return with(new Settings(s.gap, s.iterations, minutesPerUnit, s.distanceWeight, s.keepPins));
    }

    /** A copy in which drivers count each unit of length as so many minutes. The default is 0. */
    public Assignment distanceWeight(double minutesPerKm) {
        Settings s = settings;
        Require.nonNegative("The distance weight", minutesPerKm);
        return with(new Settings(s.gap, s.iterations, s.tollWeight, minutesPerKm, s.keepPins));
    }

    /** A copy in which trips stay on their pinned routes while those are open. By default every driver chooses. */
    public Assignment keepPins() {
        Settings s = settings;
        return with(new Settings(s.gap, s.iterations, s.tollWeight, s.distanceWeight, true));
    }

    /** A copy that runs on these threads. Progress is the share of the wanted digits of the gap that are reached. */
    public Assignment execution(Execution execution) {
        return new Assignment(scenario, settings, execution);
    }

    /** The equilibrium under all these disruptions at once. */
    public Equilibrium solve(Disruption... disruptions) {
        return solve(List.of(disruptions));
    }

    /** The equilibrium under all these disruptions at once. */
    public Equilibrium solve(Collection<Disruption> disruptions) {
        List<Scenario.Period> periods = scenario.periods(disruptions);
        solveUndisturbed(disruptions.isEmpty());
        List<Equilibrium.Part> parts = new ArrayList<>();
        for (Scenario.Period period : periods) {
            Map<Double, Equilibrium.Solution> solved = new HashMap<>();
            for (int hour = (int) period.from(); hour < Math.min(period.to(), scenario.profile.length); hour++) {
                double hours = Math.min(hour + 1, period.to()) - Math.max(hour, period.from());
                DoubleConsumer progress = progress(hour, periods.size() == 1);
                Equilibrium.Solution solution = solved.computeIfAbsent(scenario.profile[hour], share -> {
                    RouteSolver base = undisturbed.get(share);
                    return Equilibrium.Solution.of(
                            base != null && !period.disturbed()
                                    ? base
                                    : solve(period.conditions(), share, base, progress));
                });
                parts.add(new Equilibrium.Part(hour, hours, solution));
            }
        }
        long ticks = (long) TICKS * scenario.profile.length;
        execution.listener().advanced(ticks, ticks);
        return new Equilibrium(scenario, parts, settings.gap);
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
        return solve(disruptions).totals();
    }

    @Override
    public String toString() {
        return "Assignment of " + scenario.trips + " to a gap of " + Text.exact(settings.gap);
    }

    private Assignment with(Settings changed) {
        return new Assignment(scenario, changed, execution);
    }

    /** Once this returns, the map is complete and is only read. */
    private void solveUndisturbed(boolean report) {
        lock.call(() -> {
            RouteSolver previous = null;
            for (int hour = 0; hour < scenario.profile.length; hour++) {
                double share = scenario.profile[hour];
                if (!undisturbed.containsKey(share)) {
                    LinkConditions normal = new LinkConditions(scenario.graph, List.of());
                    undisturbed.put(share, solve(normal, share, previous, progress(hour, report)));
                }
                previous = share > 0 ? undisturbed.get(share) : previous;
            }
            return undisturbed;
        });
    }

    private RouteSolver solve(
            LinkConditions conditions, double share, @Nullable RouteSolver start, DoubleConsumer progress) {
        LinkCosts links = new LinkCosts(scenario.graph, conditions, settings.tollWeight, settings.distanceWeight);
        RouteSolver solver = new RouteSolver(scenario, links, share);
        if (share > 0) {
            solver.load(start, settings.keepPins);
            solver.solve(settings.gap, settings.iterations, execution, progress);
        }
        return solver;
    }

    private DoubleConsumer progress(int hour, boolean report) {
        return gap -> {
            if (report) {
                double digits = gap <= settings.gap ? 1 : Math.max(0, Math.log(gap) / Math.log(settings.gap));
                execution.listener().advanced((long) (TICKS * (hour + digits)), (long) TICKS * scenario.profile.length);
            }
        };
    }

    private Object writeReplace() {
        return new Stored(network(), trips(), settings);
    }

    /** The serial form. Solutions and the execution stay behind. */
    private record Stored(RoadNetwork network, Trips trips, Settings settings) implements Serializable {
        private Object readResolve() {
            return of(network, trips).with(settings);
        }
    }
}
