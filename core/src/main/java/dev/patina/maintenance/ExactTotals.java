package dev.patina.maintenance;

import dev.patina.PatinaException;
import dev.patina.analysis.ExactAnalysis;
import dev.patina.analysis.Reachability;
import dev.patina.analysis.ReachabilityGraph;
import dev.patina.internal.Internals;
import dev.patina.internal.Mistakes;
import dev.patina.internal.lifecycle.BoundedCounters;
import dev.patina.internal.lifecycle.LifeCycleMeasures;
import dev.patina.internal.lifecycle.LifeCycleMeasures.Key;
import dev.patina.internal.lifecycle.LifeCycleMeasures.Kind;
import dev.patina.internal.lifecycle.NetLayout;
import dev.patina.internal.statespace.PhaseExpansion;
import dev.patina.net.PetriNet;
import dev.patina.report.Table;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Measure;
import dev.patina.simulation.Passage;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The means that the {@link LifeCycleTotals} of a Markovian life cycle tend to, from {@link LifeCycle#exact}. Instances
 * are immutable and serializable.
 */
public final class ExactTotals implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int MOST_MARKINGS = 1_000_000;

    private final Map<Key, Double> means;
    private final List<String> warnings;

    private ExactTotals(Map<Key, Double> means, List<String> warnings) {
        this.means = means;
        this.warnings = warnings;
    }

    @SuppressWarnings("unchecked") // Without a grid, each measure is a passage or has one figure.
    static ExactTotals of(LifeCycle.Fields settings) {
        if (!settings.measures.isEmpty()) {
            throw new PatinaException(
                    "Exact totals leave out the measures added to a life cycle. Remove those, or simulate it.");
        }
        Map<Key, Double> means = new LinkedHashMap<>();
        int models = settings.structures.size();
        for (int model = 0; model < models; model++) {
            NetLayout layout = settings.compile(model);
            Map<Key, Measure<?>> measures = LifeCycleMeasures.of(layout, settings.discountRate, null);
            ExactAnalysis exact = solve(BoundedCounters.of(
                    layout.net(), measures.values().stream().map(Internals::of).toList()));
            measures.forEach((key, measure) -> {
                double mean = key.kind() == Kind.REACHED
                        ? exact.probability((Measure<Passage>) measure, settings.years)
                        : exact.mean((Measure<Estimate>) measure, settings.years);
                means.merge(key, mean / models, Double::sum);
            });
        }
        return new ExactTotals(means, PolicyWarnings.of(settings));
    }

    private static ExactAnalysis solve(PetriNet net) {
        PhaseExpansion.of(Internals.of(net)); // Refuses other delays before any search.
        ReachabilityGraph graph = Reachability.of(net).limit(MOST_MARKINGS).explore();
        if (!graph.complete()) {
            throw new PatinaException("The life cycle of '" + net.name()
                    + "' has too many markings to solve: the limit is " + MOST_MARKINGS
                    + ". Use fewer parts, limit the uses of an action that wears or suppresses, or simulate it.");
        }
        return ExactAnalysis.of(graph);
    }

    /** The time average of the true condition index, 0 being the best. */
    public double meanCondition() {
        return mean(Kind.MEAN_CONDITION);
    }

    /** The present value of all works and inspections. */
    public double discountedCost() {
        return mean(Kind.DISCOUNTED_COST);
    }

    /** The cost of all works and inspections, not discounted. */
    public double totalCost() {
        return mean(Kind.TOTAL_COST);
    }

    /** The number of inspections. */
    public double inspections() {
        return mean(Kind.INSPECTIONS);
    }

    /** How often an action is done, on all instances of its component. */
    public double count(String action) {
        return named(Kind.COUNT, "action", action);
    }

    /** The years in which any work is under way. */
    public double yearsUnderWorks() {
        return mean(Kind.YEARS_UNDER_WORKS);
    }

    /** The years in which a {@link LifeCycle#track tracked} criterion truly holds. */
    public double years(String tracked) {
        return named(Kind.YEARS, "tracked criterion", tracked);
    }

    /** The years in which a tracked criterion holds for the revealed states. */
    public double revealedYears(String tracked) {
        return named(Kind.REVEALED_YEARS, "tracked criterion", tracked);
    }

    /** The chance that a tracked criterion ever truly holds. */
    public double chanceOfReaching(String tracked) {
        return named(Kind.REACHED, "tracked criterion", tracked);
    }

    /** What a reader must know: the {@linkplain LifeCycle#warnings() life cycle's warnings}. */
    public List<String> warnings() {
        return warnings;
    }

    /** A row for each total. */
    public Table table() {
        var table = Table.builder("Exact totals", "Total", "Mean");
        means.forEach((key, mean) -> table.row(
                key.kind() == Kind.REACHED
                        ? "Chance of ever being " + key.names().get(0)
                        : key,
                mean));
        return table.build();
    }

    private double mean(Kind kind) {
        return Objects.requireNonNull(means.get(new Key(kind, List.of())));
    }

    private double named(Kind kind, String noun, String name) {
        Map<String, Double> byName = new LinkedHashMap<>();
        means.keySet().stream()
                .filter(key -> key.kind() == kind)
                .forEach(key -> byName.put(key.names().get(0), means.get(key)));
        return Mistakes.find("The life cycle", noun, name, byName);
    }

    @Override
    public String toString() {
        return EstimateRows.text(table(), warnings);
    }
}
