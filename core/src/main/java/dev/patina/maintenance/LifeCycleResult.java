package dev.patina.maintenance;

import dev.patina.internal.lifecycle.LifeCycleMeasures.Kind;
import dev.patina.report.Chart;
import dev.patina.report.Report;
import dev.patina.report.Table;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Passage;
import dev.patina.simulation.Profile;
import java.util.List;

/**
 * A life cycle's totals, and its course year by year. A profile shows each year after the events at that very time.
 * Instances are immutable and serializable.
 */
public final class LifeCycleResult extends LifeCycleTotals {
    private static final long serialVersionUID = 1;

    LifeCycleResult(LifeCycleEstimates estimates) {
        super(estimates);
    }

    /** The true condition index in each year. */
    public Profile condition() {
        return estimates.profile(Kind.CONDITION);
    }

    /** The cost up to each year, not discounted. */
    public Profile cumulativeCost() {
        return estimates.profile(Kind.COST_BY_YEAR);
    }

    /** The cost of one action up to each year, with its set-up, not discounted. */
    public Profile cumulativeCost(String action) {
        return estimates.profile(Kind.ACTION_COST_BY_YEAR, estimates.action(action));
    }

    /** The present value of the cost up to each year. */
    public Profile cumulativeDiscountedCost() {
        return estimates.profile(Kind.DISCOUNTED_COST_BY_YEAR);
    }

    /** The whole cost of one action, with its set-up, not discounted. */
    public Estimate totalCost(String action) {
        return estimates.estimate(Kind.ACTION_COST, estimates.action(action));
    }

    /** Whether an action is ever done, and the distribution of the year in which it first is. */
    public Passage firstTime(String action) {
        return estimates.passage(Kind.FIRST_TIME, estimates.action(action));
    }

    /** The probability in each year that a {@link LifeCycle#track tracked} criterion truly holds. */
    public Profile probability(String tracked) {
        return estimates.profile(Kind.SHARE, estimates.tracked(tracked));
    }

    /** The states of the asset's only defect. */
    public DefectResult states() {
        return component("").defect("");
    }

    /** The results of one component. */
    public ComponentResult component(String name) {
        return new ComponentResult(estimates, estimates.structure().component(name));
    }

    /** The results of each component. */
    public List<ComponentResult> components() {
        return estimates.structure().components().stream()
                .map(c -> new ComponentResult(estimates, c))
                .toList();
    }

    /** A row for each action: its count, its first time and its cost. */
    public Table actionsTable() {
        return views().actionsTable();
    }

    /** A row for each year: the mean condition and its deviation, and the cumulative costs with their errors. */
    public Table yearlyTable() {
        return views().yearlyTable();
    }

    /** The condition over time, with a band that shows how much single lives vary. */
    public Chart conditionChart() {
        return new LifeCycleCharts(this).condition();
    }

    /** The cumulative cost, plain and discounted. */
    public Chart costChart() {
        return new LifeCycleCharts(this).cost();
    }

    /** The mean cost in each year: by action, or in a structure of several components by component. */
    public Chart yearlyCostChart() {
        return new LifeCycleCharts(this).yearlyCost();
    }

    /** The distribution of an action's count. */
    public Chart countChart(String action) {
        return new LifeCycleCharts(this).count(action);
    }

    /** The years under works, for each component and for the whole. */
    public Chart worksChart() {
        return new LifeCycleCharts(this).works();
    }

    /** The probability over time that each {@link LifeCycle#track tracked} criterion truly holds. */
    public Chart trackedChart() {
        return new LifeCycleCharts(this).tracked();
    }

    /** All of these tables and charts, and those of each defect, as one page. */
    public Report report() {
        return views().report();
    }

    private LifeCycleViews views() {
        return new LifeCycleViews(this);
    }
}
