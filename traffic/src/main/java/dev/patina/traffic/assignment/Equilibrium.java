package dev.patina.traffic.assignment;

import dev.patina.PatinaException;
import dev.patina.internal.Text;
import dev.patina.report.Table;
import dev.patina.traffic.internal.model.Road;
import dev.patina.traffic.internal.model.RoadGraph;
import dev.patina.traffic.internal.model.RoadGraph.OdPair;
import dev.patina.traffic.internal.scenario.Scenario;
import dev.patina.traffic.network.LinkFlows;
import dev.patina.traffic.network.TravelTotals;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The result of an {@link Assignment}. Check {@link #converged()} before relying on it. Immutable and thread-safe. */
public final class Equilibrium {
    /** One steady period, without its routes, which take far more memory than its links. */
    record Solution(LinkCosts links, double share, double gap, int iterations, BitSet unserved) {
        static Solution of(RouteSolver solver) {
            BitSet unserved = new BitSet();
            for (int pair = 0; pair < solver.routes.length && solver.share > 0; pair++) {
                unserved.set(pair, solver.routes[pair] == null);
            }
            return new Solution(solver.links, solver.share, solver.gap(), solver.iterations, unserved);
        }
    }

    /** A solution that holds for so many hours within one hour of the profile. */
    record Part(int hour, double hours, Solution solution) {}

    private final Scenario scenario;
    private final RoadGraph graph;
    private final List<Part> parts;
    private final double wantedGap;
    private final double[] vehicles;
    private final TravelTotals totals;

    Equilibrium(Scenario scenario, List<Part> parts, double wantedGap) {
        this.scenario = scenario;
        this.parts = parts;
        this.wantedGap = wantedGap;
        graph = scenario.graph;
        vehicles = new double[graph.roads.size()];
        double minutes = 0;
        double km = 0;
        for (Part part : parts) {
            LinkCosts links = part.solution.links;
            for (int link = 0; link < vehicles.length; link++) {
                double crossed = part.hours * links.flow[link];
                vehicles[link] += crossed;
                minutes += crossed > 0 ? crossed * links.minutes(link) : 0;
                km += crossed * graph.roads.get(link).lengthKm();
            }
        }
        TravelTotals found = scenario.totals(minutes, km, vehicles, lost());
        List<String> unaffected = IntStream.range(0, vehicles.length)
                .filter(l ->
                        vehicles[l] > 0 && parts.stream().anyMatch(part -> part.solution.links.ignoresLostCapacity(l)))
                .mapToObj(link -> graph.roads.get(link).name())
                .toList();
        if (!unaffected.isEmpty()) {
            found = found.withWarning("Lowering the capacity of " + Text.quoted(unaffected) + " has no effect, since"
                    + " the time there does not rise with flow. Give a free-flow time, BPR factor and power above 0.");
        }
        totals = converged()
                ? found
                : found.withWarning("The solver stopped at a relative gap of " + Text.rounded(relativeGap(), 3)
                        + ", short of the " + Text.exact(wantedGap) + " asked for, after " + iterations()
                        + " iterations. Allow more iterations, or ask for a larger gap.");
    }

    private Map<OdPair, Double> lost() {
        Map<OdPair, Double> lost = new LinkedHashMap<>();
        for (Part part : parts) {
            part.solution.unserved.stream()
                    .forEach(pair -> lost.merge(
                            scenario.ends(pair), scenario.count[pair] * part.solution.share * part.hours, Double::sum));
        }
        return lost;
    }

    /** Whether the gap that was asked for was reached. */
    public boolean converged() {
        return relativeGap() <= wantedGap;
    }

    /** The share of the total cost that drivers would save if each took the cheapest route; that of the worst hour. */
    public double relativeGap() {
        return parts.stream().mapToDouble(part -> part.solution.gap).max().orElse(0);
    }

    /** The iterations of the hour that needed most. */
    public int iterations() {
        return parts.stream().mapToInt(part -> part.solution.iterations).max().orElse(0);
    }

    /** Beckmann's objective, which the equilibrium minimises, summed over the hours. */
    public double objective() {
        return sum(solution -> solution.links.objective());
    }

    /** Total time and distance, unserved trips and warnings. */
    public TravelTotals totals() {
        return totals;
    }

    /** The vehicles that cross a link over all the hours. */
    public double flow(String link) {
        return vehicles[graph.link(link)];
    }

    /** The vehicles that cross a link in one hour of the profile, counted from 0. */
    public double flow(String link, int hour) {
        if (hour < 0 || hour >= scenario.profile.length) {
            throw new PatinaException("The trips' profile has hours 0 to " + (scenario.profile.length - 1)
                    + ", so there is no hour " + hour + ".");
        }
        int number = graph.link(link);
        return parts.stream()
                .filter(part -> part.hour == hour)
                .mapToDouble(part -> part.hours * part.solution.links.flow[number])
                .sum();
    }

    /** The mean time that vehicles take over a link. If none uses it, the least that one would; infinite if closed. */
    public double minutes(String link) {
        int number = graph.link(link);
        return mean(number, solution -> solution.links.minutes(number));
    }

    /** Each link's flow and mean generalised cost, to write as TNTP or to draw as a map. */
    public LinkFlows flows() {
        double[] costs = IntStream.range(0, vehicles.length)
                .mapToDouble(link -> mean(link, solution -> solution.links.cost[link]))
                .toArray();
        return LinkFlows.of(scenario.network, vehicles, costs);
    }

    /** A row for each link: its flow, its mean time, and its highest ratio of flow to capacity. */
    public Table table() {
        Table.Builder table =
                Table.builder("Equilibrium", "Link", "From", "To", "Vehicles", "Minutes", "Peak flow / capacity");
        for (int link = 0; link < vehicles.length; link++) {
            Road road = graph.roads.get(link);
            double peak = 0;
            for (Part part : parts) {
                peak = Math.max(peak, part.solution.links.volumeToCapacity(link));
            }
            table.row(road.name(), road.from(), road.to(), vehicles[link], minutes(road.name()), peak);
        }
        return table.build();
    }

    @Override
    public String toString() {
        return "Equilibrium (relative gap " + Text.rounded(relativeGap(), 3) + ") of " + totals;
    }

    private double sum(ToDoubleFunction<Solution> rate) {
        return parts.stream()
                .mapToDouble(part -> part.hours * rate.applyAsDouble(part.solution))
                .sum();
    }

    private double mean(int link, ToDoubleFunction<Solution> value) {
        if (vehicles[link] == 0) {
            return parts.stream().map(Part::solution).mapToDouble(value).min().orElseThrow();
        }
        return sum(s -> s.links.flow[link] > 0 ? s.links.flow[link] / vehicles[link] * value.applyAsDouble(s) : 0);
    }
}
