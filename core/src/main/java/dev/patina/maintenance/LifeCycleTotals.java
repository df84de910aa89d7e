package dev.patina.maintenance;

import dev.patina.internal.Text;
import dev.patina.internal.lifecycle.LifeCycleMeasures.Kind;
import dev.patina.report.Table;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Measure;
import dev.patina.simulation.Passage;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a life cycle comes to over its whole horizon. Instances are immutable and serializable. */
public sealed class LifeCycleTotals implements Serializable permits LifeCycleResult {
    private static final long serialVersionUID = 1;

    final LifeCycleEstimates estimates;

    LifeCycleTotals(LifeCycleEstimates estimates) {
        this.estimates = estimates;
    }

    /** The number of lives that were simulated. */
    public final long replications() {
        return estimates.result().replications();
    }

    /** The time average of the true condition index, 0 being the best. In a structure, each defect counts the same. */
    public final Estimate meanCondition() {
        return estimates.estimate(Kind.MEAN_CONDITION);
    }

    /** The present value of all works and inspections. */
    public final Estimate discountedCost() {
        return estimates.estimate(Kind.DISCOUNTED_COST);
    }

    /** The cost of all works and inspections, not discounted. */
    public final Estimate totalCost() {
        return estimates.estimate(Kind.TOTAL_COST);
    }

    /** The number of inspections. */
    public final Estimate inspections() {
        return estimates.estimate(Kind.INSPECTIONS);
    }

    /** How often an action is done, on all instances of its component. After a full run it has a distribution. */
    public final Estimate count(String action) {
        return estimates.estimate(Kind.COUNT, estimates.action(action));
    }

    /** The years in which any work is under way. */
    public final Estimate yearsUnderWorks() {
        return estimates.estimate(Kind.YEARS_UNDER_WORKS);
    }

    /** The years in which a {@link LifeCycle#track tracked} criterion truly holds. */
    public final Estimate years(String tracked) {
        return estimates.estimate(Kind.YEARS, estimates.tracked(tracked));
    }

    /** The years in which a tracked criterion holds for the revealed states. */
    public final Estimate revealedYears(String tracked) {
        return estimates.estimate(Kind.REVEALED_YEARS, estimates.tracked(tracked));
    }

    /** Whether a tracked criterion ever truly holds, and when it first does. */
    public final Passage reached(String tracked) {
        return estimates.passage(Kind.REACHED, estimates.tracked(tracked));
    }

    /** The result of a measure that was added with {@link LifeCycle#measure}. */
    public final <R> R get(Measure<R> measure) {
        return estimates.result().get(measure);
    }

    /** What a reader must know: the {@linkplain LifeCycle#warnings() life cycle's warnings}. */
    public final List<String> warnings() {
        return PolicyWarnings.of(estimates.settings());
    }

    /** A row for each total, with its standard error and interval. */
    public final Table table() {
        return table(null, true);
    }

    /** A report has the chances among its headline figures instead, as percentages. */
    final Table table(@Nullable RatingUnits units, boolean chances) {
        LifeCycle.Fields settings = estimates.settings();
        var rows = new EstimateRows("Totals over " + Text.exact(settings.years) + " years", "Total")
                .addCondition(meanCondition(), units);
        if (settings.discountRate != 0) {
            rows.add("Cost, discounted at " + Text.rounded(100 * settings.discountRate, 6) + "%", discountedCost());
        }
        rows.add("Cost, not discounted", totalCost()).add("Inspections", inspections());
        settings.policy.actions().forEach(action -> rows.add("Count of " + action.name(), count(action.name())));
        if (settings.policy.actions().stream().anyMatch(action -> action.fields.takesTime())) {
            rows.add("Years under works", yearsUnderWorks());
        }
        for (String name : settings.tracked.keySet()) {
            rows.add("Years " + name + ", true", years(name)).add("Years " + name + ", revealed", revealedYears(name));
            if (chances) {
                rows.add("Chance of ever being " + name, reached(name).probability());
            }
        }
        return rows.table();
    }

    /** The totals as JSON and, after a full run, the yearly figures. Measures of your own are not in it. */
    public final String toJson() {
        return LifeCycleJson.of(this);
    }

    @Override
    public final String toString() {
        return EstimateRows.text(table(), warnings());
    }
}
