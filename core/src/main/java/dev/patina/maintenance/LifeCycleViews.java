package dev.patina.maintenance;

import dev.patina.internal.Text;
import dev.patina.report.Report;
import dev.patina.report.Table;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Passage;
import dev.patina.simulation.Profile;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The tables and the report of a whole life cycle. */
final class LifeCycleViews {
    private final LifeCycleResult result;
    private final LifeCycle.Fields settings;
    private final double[] years;
    /** Null unless the whole structure has one scale of evenly spaced numbers. */
    private final @Nullable RatingUnits units;

    LifeCycleViews(LifeCycleResult result) {
        this.result = result;
        settings = result.estimates.settings();
        years = result.condition().times();
        units = RatingUnits.of(result.estimates.structure().components()).orElse(null);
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
        return table.percent("Chance of any", 1).build();
    }

    Table yearlyTable() {
        return yearlyTable(null);
    }

    private Table yearlyTable(@Nullable RatingUnits shown) {
        String measure = shown == null ? "condition" : "rating";
        Profile index = result.condition();
        var table = Table.builder(
                "Year by year",
                "Year",
                "Mean " + measure,
                "Standard error of " + measure,
                "Deviation of " + measure,
                "Cumulative cost",
                "Standard error of cost",
                "Cumulative discounted cost",
                "Standard error of discounted cost");
        Profile plain = result.cumulativeCost();
        Profile discounted = result.cumulativeDiscountedCost();
        List<double[]> columns = List.of(
                years,
                shown == null ? index.means() : shown.ratings(index.means()),
                shown == null ? index.standardErrors() : shown.spreads(index.standardErrors()),
                shown == null ? index.standardDeviations() : shown.spreads(index.standardDeviations()),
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
                .subtitle(Text.fixed(result.replications(), 0, true) + " simulated lives of "
                        + Text.exact(settings.years) + " years");
        addHeadlines(report);
        if (settings.known != null) {
            report.paragraph(describe(settings.known.asset()));
        }
        result.warnings().forEach(report::warning);
        report.chart(result.conditionChart());
        if (!settings.tracked.isEmpty()) {
            report.chart(result.trackedChart());
        }
        report.table(result.table(units, false), result.table());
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
        return report.section("Each year")
                .table(yearlyTable(units), yearlyTable())
                .build();
    }

    private String describe(RatedAsset asset) {
        ConditionScale scale =
                Lookup.scale(result.estimates.structure().components().get(0), "");
        OptionalInt state = scale.find(asset.rating());
        String rating =
                state.isPresent() && asset.rating().contains("|") ? scale.label(state.getAsInt()) : asset.rating();
        return "Year 0 is the last rating of " + asset.id()
                + (asset.time() == 0 ? "" : ", in " + (long) Math.floor(asset.time())) + ". It was rated " + rating
                + (asset.yearsInState() == 0
                        ? ""
                        : ", and had been for " + (asset.entryKnown() ? "" : "at least ")
                                + Text.fixed(asset.yearsInState(), 1, false) + " years")
                + "."
                + (asset.size() == 1
                        ? ""
                        : " The policy's costs are for one unit of size, and all others for its size of "
                                + amount(asset.size(), 6) + ".");
    }

    private void addComponent(Report.Builder report, ComponentResult component) {
        addStates(
                report.section("Component: " + component.name()).table(component.ratedTable(), component.table()),
                component);
        if (component.totalCost().mean() > 0) {
            report.chart(component.yearlyCostChart());
        }
        addCounts(report, component);
    }

    private void addHeadlines(Report.Builder report) {
        Estimate index = result.meanCondition();
        if (units == null) {
            headline(report, "Mean condition (0 is best)", index);
        } else {
            int places = 1 + Math.max(0, (int) -Math.floor(Math.log10(units.spread(1)) + StateProbabilities.ROUNDING));
            report.figure(
                    "Mean rating (" + units.scale().label(0) + " is best)",
                    Text.fixed(units.rating(index.mean()), places, false),
                    within(units.spread(index.upper() - index.mean())));
        }
        for (String name : settings.tracked.keySet()) {
            Estimate chance = result.reached(name).probability();
            String ends =
                    Text.interval(100 * chance.lower(), 100 * chance.upper(), 3).replace(" to ", "% to ");
            report.figure(
                    "Chance of ever being " + name,
                    Text.percent(chance.mean(), 1),
                    chance.lower() < chance.upper() ? "95% interval " + ends + "%" : "");
        }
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
        report.figure(label, amount(estimate.mean(), 4), within(estimate.upper() - estimate.mean()));
    }

    private static String within(double margin) {
        return margin > 0 && Double.isFinite(margin) ? "within " + amount(margin, 2) + ", at 95%" : "";
    }

    private static String amount(double value, int digits) {
        if (value >= 1e7 && value < 1e15) {
            return value < 1e9
                    ? Text.rounded(value / 1e6, digits) + " million"
                    : amount(value / 1e9, digits) + " billion";
        }
        String rounded = Text.rounded(value, digits);
        return value >= 1000 && value < 1e15 ? Text.fixed(Double.parseDouble(rounded), 0, true) : rounded;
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
