package dev.patina.maintenance;

import dev.patina.internal.Text;
import dev.patina.maintenance.LifeCycleMeasures.Kind;
import dev.patina.report.Axis;
import dev.patina.report.Chart;
import dev.patina.report.Report;
import dev.patina.report.Series;
import dev.patina.report.Table;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Passage;
import dev.patina.simulation.Profile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.IntStream;

/** The tables and charts of a whole life cycle. */
final class LifeCycleViews {
    private static final String MONEY = "cost units";

    private final LifeCycleResult result;
    private final LifeCycle.Fields settings;
    private final double[] years;

    LifeCycleViews(LifeCycleResult result) {
        this.result = result;
        settings = result.readings.settings();
        years = result.condition().times();
    }

    static Axis timeAxis(double[] years) {
        return Axis.of("Time", "years").range(0, years[years.length - 1]);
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

    Chart conditionChart() {
        List<ComponentResult> components = result.components();
        if (components.size() == 1 && components.get(0).defects().size() == 1) {
            return result.states().conditionChart();
        }
        List<Series> lines = new ArrayList<>(List.of(withDeviation("Whole structure", result.condition())));
        if (components.size() > 1) {
            components.forEach(component -> lines.add(
                    Series.line(component.name(), years, component.condition().means())));
        }
        return Chart.of(
                "Condition over time",
                timeAxis(years),
                Axis.of("Mean condition index", "0 is best").reversed(),
                lines);
    }

    Chart costChart() {
        Chart chart = Chart.of(
                "Cumulative cost",
                timeAxis(years),
                Axis.of("Cumulative cost", MONEY),
                withDeviation("Not discounted", result.cumulativeCost()));
        return settings.discountRate == 0
                ? chart
                : chart.with(withDeviation(
                        "Discounted at " + Text.rounded(100 * settings.discountRate, 6) + "%",
                        result.cumulativeDiscountedCost()));
    }

    private Series withDeviation(String name, Profile profile) {
        double[] means = profile.means();
        double[] deviations = profile.standardDeviations();
        double[] lows = new double[means.length];
        double[] highs = new double[means.length];
        Arrays.setAll(lows, i -> Math.max(0, means[i] - deviations[i]));
        Arrays.setAll(highs, i -> means[i] + deviations[i]);
        return Series.line(name, years, means).interval("one standard deviation of lives", lows, highs);
    }

    Chart yearlyCostChart() {
        List<Series> layers = new ArrayList<>();
        List<String> names =
                settings.policy.actions().stream().map(Action::name).toList();
        names.forEach(name -> layers.add(yearly(name, result.cumulativeCost(name))));
        if (settings.policy.fields.inspectionCost > 0 || layers.isEmpty()) {
            String label = names.contains("Inspections") ? "Inspections of the policy" : "Inspections";
            layers.add(yearly(label, result.readings.profile(Kind.INSPECTION_COST_BY_YEAR)));
        }
        return Chart.of("Cost in each year", timeAxis(years), Axis.of("Mean cost, not discounted", MONEY), layers);
    }

    private Series yearly(String name, Profile cumulative) {
        double[] sums = cumulative.means();
        double[] costs = new double[sums.length];
        Arrays.setAll(costs, i -> i == 0 ? sums[0] : Math.max(0, sums[i] - sums[i - 1]));
        return Series.area(name, years, costs);
    }

    Chart countChart(String action) {
        SortedMap<Double, Double> shares = result.count(action).shares();
        double[] counts = shares.keySet().stream().mapToDouble(count -> count).toArray();
        double[] percents =
                shares.values().stream().mapToDouble(share -> 100 * share).toArray();
        return Chart.of(
                "Count of " + action,
                Axis.of("Times done"),
                Axis.of("Share of lives", "%"),
                Series.bars(action, counts, percents));
    }

    Chart worksChart() {
        List<String> names = new ArrayList<>(
                result.components().stream().map(ComponentResult::name).toList());
        List<Estimate> estimates = new ArrayList<>(result.components().stream()
                .map(ComponentResult::yearsUnderWorks)
                .toList());
        if (names.size() > 1) {
            names.add("Any component");
            estimates.add(result.yearsUnderWorks());
        }
        double[] means = estimates.stream().mapToDouble(Estimate::mean).toArray();
        return Chart.of(
                "Time under works",
                Axis.categories("Component", names),
                Axis.of("Mean time", "years"),
                Series.bars("Under works", means));
    }

    Report report() {
        var report = Report.builder(
                        "Life cycle of " + result.readings.structure().name())
                .subtitle(result.replications() + " simulated lives of " + Text.exact(settings.years) + " years")
                .table(settings.policy.table())
                .table(result.table())
                .chart(conditionChart())
                .section("Cost")
                .chart(costChart())
                .chart(yearlyCostChart())
                .table(yearlyTable())
                .section("Work")
                .table(actionsTable());
        settings.policy.actions().forEach(action -> report.chart(countChart(action.name())));
        if (result.yearsUnderWorks().mean() > 0) {
            report.chart(worksChart());
        }
        for (ComponentResult component : result.components()) {
            report.section("States of " + component.name()).table(component.table());
            component
                    .defects()
                    .forEach(defect -> report.chart(defect.sharesChart()).chart(defect.yearsChart()));
        }
        return report.build();
    }
}
