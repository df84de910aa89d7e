package dev.patina.maintenance;

import dev.patina.internal.Text;
import dev.patina.report.Report;
import dev.patina.report.Table;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Passage;
import dev.patina.simulation.Profile;
import java.util.List;
import java.util.stream.IntStream;

/** The tables and the report of a whole life cycle. */
final class LifeCycleViews {
    private final LifeCycleResult result;
    private final LifeCycle.Fields settings;
    private final double[] years;

    LifeCycleViews(LifeCycleResult result) {
        this.result = result;
        settings = result.estimates.settings();
        years = result.condition().times();
    }

    Table actionsTable() {
        var table = Table.builder(
                "Actions",
                "Action",
                "Mean count",
                "Standard error",
                "Count, 10%",
                "Count, 90%",
                "Chance of any",
                "Mean first year",
                "Deviation of first year",
                "Mean cost, not discounted");
        for (Action action : settings.policy.actions()) {
            Estimate count = result.count(action.name());
            Passage first = result.firstTime(action.name());
            table.row(
                    action.name(),
                    count.mean(),
                    count.standardError(),
                    count.quantile(0.1),
                    count.quantile(0.9),
                    first.probability().mean(),
                    first.time().map(Estimate::mean).orElse(Double.NaN),
                    first.time().map(Estimate::standardDeviation).orElse(Double.NaN),
                    result.totalCost(action.name()).mean());
        }
        return table.build();
    }

    Table yearlyTable() {
        var table = Table.builder(
                "Year by year",
                "Year",
                "Mean condition",
                "Standard error of condition",
                "Deviation of condition",
                "Cumulative cost",
                "Standard error of cost",
                "Cumulative discounted cost",
                "Standard error of discounted cost");
        Profile plain = result.cumulativeCost();
        Profile discounted = result.cumulativeDiscountedCost();
        List<double[]> columns = List.of(
                years,
                result.condition().means(),
                result.condition().standardErrors(),
                result.condition().standardDeviations(),
                plain.means(),
                plain.standardErrors(),
                discounted.means(),
                discounted.standardErrors());
        IntStream.range(0, years.length)
                .forEach(year ->
                        table.row(columns.stream().map(column -> column[year]).toList()));
        return table.build();
    }

    Report report() {
        List<ComponentResult> components = result.components();
        String name = result.estimates.structure().name();
        var report = Report.builder(name.equals(LifeCycle.ASSET) ? "Life cycle" : "Life cycle: " + name)
                .subtitle(result.replications() + " simulated lives of " + Text.exact(settings.years) + " years");
        addHeadlines(report);
        result.warnings().forEach(report::warning);
        report.chart(result.conditionChart());
        if (!settings.tracked.isEmpty()) {
            report.chart(result.trackedChart());
        }
        report.table(result.table());
        if (result.totalCost().mean() > 0) {
            report.section("Cost").chart(result.costChart()).chart(result.yearlyCostChart());
        }
        report.section("Work").table(settings.policy.table());
        if (!settings.policy.actions().isEmpty()) {
            report.table(actionsTable());
        }
        if (result.yearsUnderWorks().mean() > 0 && components.size() > 1) {
            report.chart(result.worksChart());
        }
        if (components.size() == 1) {
            addCounts(report, components.get(0));
            addStates(report.section("States"), components.get(0));
        } else {
            components.forEach(component -> addComponent(report, component));
        }
        return report.section("Each year").table(yearlyTable()).build();
    }

    private void addComponent(Report.Builder report, ComponentResult component) {
        addStates(report.section("Component: " + component.name()).table(component.table()), component);
        if (component.totalCost().mean() > 0) {
            report.chart(component.yearlyCostChart());
        }
        addCounts(report, component);
    }

    private void addHeadlines(Report.Builder report) {
        headline(report, "Mean condition (0 is best)", result.meanCondition());
        if (settings.discountRate != 0) {
            headline(
                    report,
                    "Cost, discounted at " + Text.rounded(100 * settings.discountRate, 6) + "%",
                    result.discountedCost());
        }
        headline(report, "Cost, not discounted", result.totalCost());
        if (result.yearsUnderWorks().mean() > 0) {
            headline(report, "Years under works", result.yearsUnderWorks());
        }
    }

    private static void headline(Report.Builder report, String label, Estimate estimate) {
        double margin = estimate.upper() - estimate.mean();
        report.figure(
                label,
                Text.rounded(estimate.mean(), 4),
                margin > 0 && Double.isFinite(margin) ? "within " + Text.rounded(margin, 2) + ", at 95%" : "");
    }

    /** A count that is the same in every life needs no chart. */
    private void addCounts(Report.Builder report, ComponentResult component) {
        component.actions().stream()
                .filter(action -> result.count(action).standardDeviation() > 0)
                .forEach(action -> report.chart(result.countChart(action)));
    }

    private static void addStates(Report.Builder report, ComponentResult component) {
        component.defects().forEach(defect -> report.chart(defect.sharesChart()).chart(defect.yearsChart()));
    }
}
