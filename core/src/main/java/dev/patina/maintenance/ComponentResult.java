package dev.patina.maintenance;

import dev.patina.internal.lifecycle.LifeCycleMeasures.Kind;
import dev.patina.report.Chart;
import dev.patina.report.Table;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Profile;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One component's share of a life cycle. Conditions are means over its instances, and costs are sums. Immutable. */
public final class ComponentResult {
    private final LifeCycleEstimates estimates;
    private final Component component;

    ComponentResult(LifeCycleEstimates estimates, Component component) {
        this.estimates = estimates;
        this.component = component;
    }

    /** The component's name. */
    public String name() {
        return component.name();
    }

    /** The time average of the true condition index, over its defects. */
    public Estimate meanCondition() {
        return estimates.estimate(Kind.MEAN_CONDITION, name());
    }

    /** The true condition index in each year, over its defects. */
    public Profile condition() {
        return estimates.profile(Kind.CONDITION, name());
    }

    /** The present value of the works on it. Inspections belong to the whole structure. */
    public Estimate discountedCost() {
        return estimates.estimate(Kind.DISCOUNTED_COST, name());
    }

    /** The cost of the works on it, not discounted. */
    public Estimate totalCost() {
        return estimates.estimate(Kind.TOTAL_COST, name());
    }

    /** The cost of the works on it up to each year, not discounted. */
    public Profile cumulativeCost() {
        return estimates.profile(Kind.COST_BY_YEAR, name());
    }

    /** The years in which work is under way on any of its instances. */
    public Estimate yearsUnderWorks() {
        return estimates.estimate(Kind.YEARS_UNDER_WORKS, name());
    }

    /** The results of one of its defects. */
    public DefectResult defect(String name) {
        return new DefectResult(estimates, component, Lookup.defect(component, name));
    }

    /** The results of each of its defects. */
    public List<DefectResult> defects() {
        return component.defects().stream()
                .map(defect -> new DefectResult(estimates, component, defect))
                .toList();
    }

    /** A row for each of its totals. */
    public Table table() {
        return table(null);
    }

    /** The same as a report shows it. */
    Table ratedTable() {
        return table(RatingUnits.of(List.of(component)).orElse(null));
    }

    private Table table(@Nullable RatingUnits units) {
        var rows = new EstimateRows("Totals of " + name(), "Total").addCondition(meanCondition(), units);
        if (estimates.settings().discountRate != 0) {
            rows.add("Cost, discounted", discountedCost());
        }
        return rows.add("Cost, not discounted", totalCost())
                .add("Years under works", yearsUnderWorks())
                .table();
    }

    /** The mean cost of the works on it in each year, by action. */
    public Chart yearlyCostChart() {
        return LifeCycleCharts.yearlyCost("Cost in each year: " + name(), costsByAction(), cumulativeCost());
    }

    Map<String, Profile> costsByAction() {
        Map<String, Profile> costs = new LinkedHashMap<>();
        actions().forEach(action -> costs.put(action, estimates.profile(Kind.ACTION_COST_BY_YEAR, action)));
        return costs;
    }

    List<String> actions() {
        return estimates.settings().policy.actions().stream()
                .filter(action ->
                        estimates.structure().component(action.fields.component).equals(component))
                .map(Action::name)
                .toList();
    }

    @Override
    public String toString() {
        return table().toString();
    }
}
