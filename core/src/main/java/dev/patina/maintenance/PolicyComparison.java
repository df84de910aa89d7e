package dev.patina.maintenance;

import dev.patina.internal.lifecycle.LifeCycleMeasures.Kind;
import dev.patina.report.Table;
import dev.patina.simulation.Comparison;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Measure;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * Two policies on the same random lives. Each difference is the first minus the second, so a negative one favours the
 * first. Instances are immutable.
 */
public final class PolicyComparison implements Serializable {
    private static final long serialVersionUID = 1;

    private final LifeCycleEstimates first;
    private final LifeCycleEstimates second;
    private final Comparison comparison;

    PolicyComparison(LifeCycleEstimates first, LifeCycleEstimates second, Comparison comparison) {
        this.first = first;
        this.second = second;
        this.comparison = comparison;
    }

    /** The totals under the life cycle's own policy. */
    public LifeCycleTotals first() {
        return new LifeCycleTotals(first);
    }

    /** The totals under the other policy. */
    public LifeCycleTotals second() {
        return new LifeCycleTotals(second);
    }

    /** The difference in mean condition. */
    public Estimate meanCondition() {
        return difference(Kind.MEAN_CONDITION);
    }

    /** The difference in discounted cost. */
    public Estimate discountedCost() {
        return difference(Kind.DISCOUNTED_COST);
    }

    /** The difference in cost, not discounted. */
    public Estimate totalCost() {
        return difference(Kind.TOTAL_COST);
    }

    /** The difference in the years in which a tracked criterion truly holds. */
    public Estimate years(String tracked) {
        return difference(Kind.YEARS, first.tracked(tracked));
    }

    /** The {@linkplain LifeCycle#warnings() warnings} of both policies. */
    public List<String> warnings() {
        return Stream.concat(
                        first().warnings().stream().map(warning -> "First policy: " + warning),
                        second().warnings().stream().map(warning -> "Second policy: " + warning))
                .toList();
    }

    /** A row for each difference. */
    public Table table() {
        var rows = new EstimateRows("First policy minus second", "Difference in")
                .add("Mean condition", meanCondition())
                .add("Discounted cost", discountedCost())
                .add("Total cost", totalCost());
        first.settings().tracked.keySet().forEach(name -> rows.add("Years " + name, years(name)));
        return rows.table();
    }

    /** The differences, and the totals of each policy, as JSON. */
    public String toJson() {
        return LifeCycleJson.of(this);
    }

    @SuppressWarnings("unchecked") // Only kinds with one figure a replication are asked for.
    private Estimate difference(Kind kind, String... names) {
        return comparison.difference((Measure<Estimate>) first.measure(kind, names));
    }

    @Override
    public String toString() {
        return EstimateRows.text(table(), warnings());
    }
}
