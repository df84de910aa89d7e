package dev.patina.optimization.planning;

import dev.patina.maintenance.ConditionScale;
import dev.patina.optimization.portfolio.BudgetCurve;
import dev.patina.optimization.portfolio.PortfolioResult;
import dev.patina.report.Axis;
import dev.patina.report.Chart;
import dev.patina.report.Series;
import dev.patina.report.Table;
import dev.patina.simulation.Estimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A plan's years as charts and tables, in the owner's ratings and calendar. Year 0 is the start. */
final class PlanOutlook {
    private static final int MOST_KINDS_DRAWN = 6;
    private static final String BAND = "8 of 10 futures";
    private static final String NO_WORK = "With no work";

    private final InventoryPlanResult plan;
    private final PlanBasis basis;
    private final PortfolioResult forecast;
    private final String[] poor;

    PlanOutlook(InventoryPlanResult plan) {
        this.plan = plan;
        basis = plan.basis;
        forecast = plan.forecast();
        poor = basis.scale.poorStates();
    }

    /** Under a budget, beside no work and the target. */
    Chart poorChart(String title, PortfolioResult result, PortfolioResult spread) {
        return Chart.of(
                title,
                time(),
                Axis.percent("Share rated " + basis.scale.poorLabel()),
                band("With this budget", 0, year -> result.share(year, poor), year -> spread.share(year, poor), v -> v),
                line(NO_WORK, year -> plan.doingNothing().share(year, poor).mean()),
                line("Target", year -> basis.targetShare()));
    }

    Chart statesChart() {
        ConditionScale scale = basis.scale.scale();
        List<Series> areas = IntStream.range(0, scale.size())
                .mapToObj(state -> Series.area(
                        scale.label(state),
                        years(0),
                        values(
                                0,
                                year -> forecast.share(year, scale.state(state)).mean())))
                .toList();
        return Chart.of(
                "Shares of the ratings",
                time(),
                Axis.percent("Share of the inventory").range(0, 1),
                areas);
    }

    Chart conditionChart() {
        ConditionScale scale = basis.scale.scale();
        boolean numbers = scale.rating(0).isPresent();
        DoubleUnaryOperator shown = index -> scale.rating(index).orElse(index);
        return Chart.of(
                numbers ? "Mean rating" : "Mean condition",
                time(),
                numbers
                        ? Axis.of("Mean rating")
                        : Axis.of("States below '" + scale.label(0) + "'").reversed(),
                band("With this budget", 0, forecast::condition, plan.withFitUncertainty()::condition, shown),
                line(
                        NO_WORK,
                        year -> shown.applyAsDouble(
                                plan.doingNothing().condition(year).mean())));
    }

    Chart spendChart() {
        List<String> kinds = usedKinds();
        int named = kinds.size() > MOST_KINDS_DRAWN ? MOST_KINDS_DRAWN - 1 : kinds.size();
        List<Series> bars = new ArrayList<>();
        for (String kind : kinds.subList(0, named)) {
            bars.add(Series.stackedBars("On " + kind, years(1), values(1, year -> spend(List.of(kind), year))));
        }
        List<String> rest = kinds.subList(named, kinds.size());
        if (!rest.isEmpty()) {
            bars.add(Series.stackedBars("Other work", years(1), values(1, year -> spend(rest, year))));
        }
        double[] budgets = values(
                1,
                year -> basis.portfolio.budgets().stream()
                        .mapToDouble(budget -> budget.inYear(year))
                        .sum());
        bars.addAll(Double.isFinite(budgets[0]) ? List.of(Series.line("Budget", years(1), budgets)) : List.of());
        return Chart.of("Spend on work", Axis.years("Year"), Axis.of("Mean spend"), bars);
    }

    /** The kinds of work that get money, the most first. */
    private List<String> usedKinds() {
        Map<String, Double> totals = new LinkedHashMap<>();
        forecast.kindsOfWork()
                .forEach(kind -> totals.put(
                        kind,
                        Arrays.stream(values(1, year -> spend(List.of(kind), year)))
                                .sum()));
        return totals.entrySet().stream()
                .filter(total -> total.getValue() > 0)
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .toList();
    }

    private double spend(List<String> kinds, int year) {
        return kinds.stream()
                .mapToDouble(kind -> forecast.spendOn(kind, year).mean())
                .sum();
    }

    /** The spend of a few years, with a column for each, which fits a page where a column for each kind of work would not. */
    Table spendTable(int from, int to) {
        Table all = forecast.spendTable();
        List<String> columns = new ArrayList<>(List.of("Mean spend"));
        IntStream.rangeClosed(from, to).forEach(year -> columns.add(basis.yearName(year)));
        var table = Table.builder(
                "Spend by kind of work, " + basis.yearName(from) + (to > from ? " to " + basis.yearName(to) : ""),
                columns);
        for (String item : all.columns().subList(1, all.columns().size())) {
            double[] sums = all.numbers(item);
            if (Arrays.stream(sums).sum() > 0 || item.equals("All work")) {
                table.row(Stream.concat(
                                Stream.of(item),
                                Arrays.stream(sums, from - 1, to).boxed())
                        .toList());
            }
        }
        return table.build();
    }

    Chart backlogChart() {
        return Chart.of(
                        "Backlog",
                        Axis.years("Year"),
                        Axis.of("Backlog"),
                        band("Backlog", 1, forecast::backlog, plan.withFitUncertainty()::backlog, v -> v))
                .note(
                        basis.programmed
                                ? "The cost of the treatments that the latest ratings allow and that get no money: for"
                                        + " each component, the first row of the table that applies."
                                : "The cost of the work that is due and unfunded at the end of each year.");
    }

    Chart budgetChart(BudgetCurve curve) {
        List<Estimate> shares = curve.results().stream()
                .map(result -> result.share(basis.targetYear(), poor))
                .toList();
        return Chart.of(
                "Budget against condition",
                Axis.of("Yearly budget"),
                Axis.percent("Share poor at the end of " + basis.yearName(basis.targetYear())),
                Series.line(
                                "Share poor",
                                curve.budgets(),
                                shares.stream().mapToDouble(Estimate::mean).toArray())
                        .interval(
                                BAND + " under the fitted model",
                                shares.stream()
                                        .mapToDouble(e -> e.quantile(0.1))
                                        .toArray(),
                                shares.stream()
                                        .mapToDouble(e -> e.quantile(0.9))
                                        .toArray()),
                Series.line(
                        "Target",
                        curve.budgets(),
                        shares.stream().mapToDouble(e -> basis.targetShare()).toArray()));
    }

    /** Good, fair and poor by size, with the plan and with no work. */
    Table classesTable(PlanFindings findings) {
        List<String> columns = List.of(
                "Year",
                "Good",
                "Fair",
                "Poor",
                "Good with no work",
                "Fair with no work",
                "Poor with no work",
                "Chance of over " + Wording.percent(basis.limit()) + " poor");
        var table = Table.builder("Good, fair and poor at the end of each year", columns);
        columns.subList(1, columns.size() - 1).forEach(column -> table.percent(column, 1));
        table.percent(columns.get(columns.size() - 1), 0);
        List<Object> latest = new ArrayList<>(List.of("Latest ratings"));
        latest.addAll(plan.initialShares().values());
        latest.addAll(List.of("", "", "", ""));
        table.row(latest);
        for (int year = 1; year <= forecast.years(); year++) {
            List<Object> cells = new ArrayList<>(List.of(basis.yearName(year)));
            for (PortfolioResult result : List.of(forecast, plan.doingNothing())) {
                for (List<String> states : List.of(basis.scale.good(), basis.scale.fair(), basis.scale.poor())) {
                    cells.add(
                            states.isEmpty()
                                    ? 0
                                    : result.share(year, states.toArray(String[]::new))
                                            .mean());
                }
            }
            cells.add(findings.chanceOverLimit(year));
            table.row(cells);
        }
        return table.build();
    }

    /** The means of one run in the band of another. */
    private Series band(
            String name,
            int first,
            IntFunction<Estimate> mean,
            IntFunction<Estimate> spread,
            DoubleUnaryOperator shown) {
        double[] one =
                values(first, year -> shown.applyAsDouble(spread.apply(year).quantile(0.1)));
        double[] other =
                values(first, year -> shown.applyAsDouble(spread.apply(year).quantile(0.9)));
        boolean falls = shown.applyAsDouble(0) > shown.applyAsDouble(1);
        return Series.line(
                        name,
                        years(first),
                        values(
                                first,
                                year -> shown.applyAsDouble(mean.apply(year).mean())))
                .interval(BAND, falls ? other : one, falls ? one : other);
    }

    private Series line(String name, IntToDoubleFunction value) {
        return Series.line(name, years(0), values(0, value));
    }

    private double[] values(int first, IntToDoubleFunction value) {
        return IntStream.rangeClosed(first, forecast.years()).mapToDouble(value).toArray();
    }

    private double[] years(int first) {
        int before = basis.portfolio.inventory().firstYear() - 1;
        return values(first, year -> before + year);
    }

    private static Axis time() {
        return Axis.years("End of year");
    }
}
