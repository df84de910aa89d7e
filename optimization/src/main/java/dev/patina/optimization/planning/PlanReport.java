package dev.patina.optimization.planning;

import static dev.patina.optimization.planning.Wording.format;
import static dev.patina.optimization.planning.Wording.money;
import static dev.patina.optimization.planning.Wording.percent;

import dev.patina.internal.Text;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Deterioration;
import dev.patina.optimization.portfolio.PortfolioResult;
import dev.patina.report.Report;
import dev.patina.report.Table;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Lays out a plan for a budget meeting: the answer and the bad news first, and the evidence last. */
final class PlanReport {
    private static final int MOST_PROJECTS_SHOWN = 500;
    /** A report folds a longer table, so its head is shown too. */
    private static final int MOST_OPEN_PROJECTS = 40;

    private static final int MOST_OTHER_ROWS_SHOWN = 20;

    private final InventoryPlanResult plan;
    private final PlanBasis basis;
    private final PortfolioResult forecast;
    private final PlanFindings findings;
    private final PlanOutlook outlook;
    private final String[] poor;
    private final int last;
    private final Report.Builder report = Report.builder("Asset management plan");

    PlanReport(InventoryPlanResult plan) {
        this.plan = plan;
        basis = plan.basis;
        forecast = plan.forecast();
        findings = new PlanFindings(plan);
        outlook = new PlanOutlook(plan);
        poor = basis.scale.poorStates();
        last = forecast.years();
    }

    Report build() {
        summary();
        condition();
        work();
        spending();
        if (plan.decisions != null) {
            budgets(plan.decisions);
        }
        if (forecast.hasOptimality() || plan.decisions != null) {
            priorities();
        }
        evidence();
        return report.build();
    }

    private void summary() {
        report.subtitle(format(
                        "%,d assets from %s, %s to %s",
                        basis.portfolio.inventory().assets().size(),
                        basis.settings.source,
                        basis.yearName(1),
                        basis.yearName(last)))
                .figure(
                        "Budget in " + basis.yearName(1),
                        Double.isFinite(findings.budget()) ? money(findings.budget()) : "no cap",
                        Text.count(plan.programme().rows().size(), "project"))
                .figure(
                        "Poor at the end of " + basis.yearName(last),
                        percent(forecast.share(last, poor).mean()),
                        percent(forecast.ratedShare(poor)) + " at the latest ratings")
                .figure(
                        "Poor with no work",
                        percent(plan.doingNothing().share(last, poor).mean()),
                        "at the end of " + basis.yearName(last));
        if (plan.decisions != null) {
            var least = plan.leastBudget().budget();
            report.figure(
                    "Least budget for the target",
                    least.isPresent() ? money(least.getAsDouble()) : "none",
                    "at most " + percent(basis.targetShare()) + " poor in " + basis.yearName(basis.targetYear()));
        }
        report.paragraph(findings.answer());
        List<String> points = new ArrayList<>(findings.badNews());
        points.addAll(List.of(findings.target(), findings.limit()));
        report.bullets(points);
        plan.planWarnings().forEach(report::warning);
        if (!plan.dataWarnings().isEmpty()) {
            report.paragraph("The last section has "
                    + Text.count(plan.dataWarnings().size(), "more caution") + ", about the records and the fits.");
        }
    }

    private void condition() {
        ConditionScale scale = basis.scale.scale();
        report.section("What happens at this budget")
                .paragraph(format(
                        "Good is %s, and poor is %s. Shares are by %s%s. The mean rating goes from %s to %s.",
                        basis.scale.firstFair() == 1
                                ? scale.label(0)
                                : scale.ratings(basis.scale.firstFair() - 1).stream()
                                                .reduce((a, b) -> b)
                                                .orElseThrow() + " or better",
                        basis.scale.poorLabel(),
                        basis.hasSizes() ? "size" : "the number of assets",
                        basis.records.components().isEmpty()
                                ? ""
                                : ", and an asset has the rating of its worst component",
                        Wording.condition(scale, forecast.condition(0).mean()),
                        Wording.condition(scale, forecast.condition(last).mean())))
                .chart(outlook.poorChart("Share in poor condition", forecast, plan.withFitUncertainty())
                        .note("The start is above the latest ratings if assets have deteriorated unseen since those."))
                .table(outlook.classesTable(findings))
                .chart(outlook.statesChart())
                .chart(outlook.conditionChart());
    }

    private void work() {
        Table programme = plan.programme();
        report.section("The work of " + basis.yearName(1))
                .paragraph(
                        findings.work() + " It follows from the latest ratings, and not from chance."
                                + (basis.programmed
                                        ? ""
                                        : " The forecast does not keep to it: there, what the year's own inspections find competes with it, old ratings order work too, and ties go by lot. With treatments, every future begins with the list."));
        if (findings.rule().isEmpty() && !programme.rows().isEmpty()) {
            long robust = Arrays.stream(programme.numbers("Chosen under plausible fits"))
                    .filter(share -> share >= 0.9)
                    .count();
            report.paragraph(format(
                    "%d of the projects are chosen under at least 9 of 10 of the models that the records make plausible.",
                    robust));
        }
        if (programme.rows().size() > MOST_OPEN_PROJECTS) {
            report.table(shown(programme, MOST_OTHER_ROWS_SHOWN));
        }
        shortened(programme, MOST_PROJECTS_SHOWN);
        if (!forecast.unaffordable().rows().isEmpty()) {
            shortened(forecast.unaffordable(), MOST_OTHER_ROWS_SHOWN);
        }
        Table later = plan.withFitUncertainty().laterWork();
        if (!later.rows().isEmpty()) {
            report.section("Work in later years")
                    .paragraph(
                            "This depends on what inspections will find. Each chance is a share of the futures, for the"
                                    + " years to " + basis.yearName(Math.min(last, 10))
                                    + ". The surest work comes first.");
            shortened(later, MOST_OTHER_ROWS_SHOWN);
        }
    }

    /** Shows the head of a table, and exports all of it. */
    private void shortened(Table whole, int most) {
        report.table(shown(whole, most), whole);
    }

    /** A table's first rows, without the columns that are empty there. */
    private static Table shown(Table whole, int most) {
        List<List<Object>> rows =
                whole.rows().subList(0, Math.min(most, whole.rows().size()));
        List<Integer> filled = IntStream.range(0, whole.columns().size())
                .filter(c -> rows.isEmpty()
                        || rows.stream().anyMatch(row -> !row.get(c).equals("")))
                .boxed()
                .toList();
        List<String> columns = filled.stream().map(whole.columns()::get).toList();
        var shown = Table.builder(
                whole.title()
                        + (rows.size() < whole.rows().size()
                                ? format(
                                        ": the first %d of %,d",
                                        most, whole.rows().size())
                                : ""),
                columns);
        columns.stream()
                .filter(c -> c.startsWith("Chance") || c.startsWith("Chosen"))
                .forEach(c -> shown.percent(c, 0));
        rows.forEach(row -> shown.row(filled.stream().map(row::get).toList()));
        return shown.build();
    }

    private void spending() {
        report.section("Where the money goes").chart(outlook.spendChart());
        report.table(outlook.spendTable(1, Math.min(last, 5)), forecast.spendTable());
        if (last > 5) {
            report.table(outlook.spendTable(6, Math.min(last, 10)));
        }
        report.chart(outlook.backlogChart());
    }

    private void budgets(PlanDecisions made) {
        report.section("What other budgets would do")
                .paragraph(findings.leastBudget(made))
                .chart(outlook.budgetChart(made.curve()));
        if (basis.portfolio.budgets().size() > 1 || basis.settings.committed != null) {
            report.paragraph(
                    "These budgets take the place of the first alone. Any others stay as they are, and committed work is"
                            + " done even where it costs more than the budget.");
        }
        Map<String, Report> parts = new LinkedHashMap<>();
        double[] budgets = made.curve().budgets();
        for (int i = 0; i < budgets.length; i++) {
            PortfolioResult result = made.curve().results().get(i);
            parts.put(
                    money(budgets[i]),
                    Report.builder("With " + money(budgets[i]) + " a year")
                            .figure(
                                    "Poor at the end of " + basis.yearName(last),
                                    percent(result.share(last, poor).mean()),
                                    "")
                            .figure(
                                    "Good",
                                    percent(result.share(
                                                    last, basis.scale.good().toArray(String[]::new))
                                            .mean()),
                                    "")
                            .figure(
                                    "Mean rating",
                                    Wording.condition(
                                            basis.scale.scale(),
                                            result.condition(last).mean()),
                                    "")
                            .figure("Backlog", money(result.backlog(last).mean()), "")
                            .chart(outlook.poorChart("Share poor under this budget", result, result)
                                    .note("This band leaves out the fit's uncertainty."))
                            .build());
        }
        String usual = money(made.usual());
        report.alternatives("Yearly budget", parts, parts.containsKey(usual) ? usual : money(budgets[0]));
    }

    private void priorities() {
        report.section("How to make the most of this budget");
        if (plan.decisions != null) {
            report.paragraph(findings.otherPriorities(plan.decisions));
            Table tried = plan.bestChoice().table();
            var shown = Table.builder(tried.title(), "Work", "Priority", "Poor in an average year", "Discounted cost")
                    .percent("Poor in an average year", 2);
            tried.rows()
                    .forEach(row -> shown.row(
                            row.get(0).equals("current") ? workName() : row.get(0),
                            row.get(1),
                            row.get(2),
                            row.get(5)));
            report.table(shown.build(), tried);
        }
        if (forecast.hasOptimality()) {
            report.paragraph(forecast.optimality().toString())
                    .paragraph(
                            "The bound lets each budget hold only on average, divides projects at will, and knows every"
                                    + " rating in every year. So part of the gap is the price of large projects and of rare inspections, which no programme can wholly avoid.")
                    .table(forecast.optimality().pricesTable());
            if (basis.settings.horizonValueYears == null && !(basis.settings.poorCost > 0)) {
                report.paragraph(
                        "Unless it is a cost, the objective ends with " + basis.yearName(last) + ", so the last years"
                                + " neglect what pays only later. A value at the horizon, or a longer plan, prevents that.");
            }
        }
    }

    private String workName() {
        return basis.settings.treatments != null ? "your treatments" : basis.stock.toString();
    }

    private void evidence() {
        report.section("What this rests on");
        if (basis.programmed) {
            shortened(basis.treatments().table(), Integer.MAX_VALUE);
        } else {
            report.table(
                    basis.portfolio.policy().table().titled("The " + basis.stock + " policy, with illustrative costs"));
        }
        report.table(sojourns()).bullets(assumptions());
        plan.dataWarnings().forEach(report::warning);
        plan.fits()
                .forEach((name, fit) ->
                        report.table(name.isEmpty() ? fit.table() : fit.table().titled("Parameters: " + name)));
    }

    private Table sojourns() {
        var table = Table.builder("Mean years in each rating", "Component", "Model", "Rating", "Years")
                .decimals("Years", 1);
        plan.fits().forEach((name, fit) -> {
            for (Deterioration.Move move : fit.model().moves()) {
                table.row(
                        name.isEmpty() ? "whole asset" : name,
                        move.delay().family().toLowerCase(Locale.ROOT),
                        fit.scale().label(move.from()),
                        move.delay().mean());
            }
        });
        return table.build();
    }

    private List<String> assumptions() {
        List<String> list = new ArrayList<>();
        list.add(
                "Lines follow the fitted models. Bands and chances also include the uncertainty of their parameters, but"
                        + " not the error of the models' form, which for a large inventory is the greater: in a check on real"
                        + " bridge decks, most later shares fell outside such bands.");
        list.add((basis.programmed
                        ? "Work is chosen at the start of each year from the latest ratings, and done at once. Each asset is"
                                + " inspected every " + Wording.interval(basis.interval())
                        : "Work is done when an inspection orders it and it is funded. Inspections come about every "
                                + Wording.interval(basis.interval()))
                + (basis.inspectionCost() == 0
                        ? ", at no cost."
                        : ", for " + money(basis.inspectionCost())
                                + (basis.settings.inspectionsInBudget
                                        ? " each, from the budget."
                                        : " each, outside the budget."))
                + (basis.records.federal() && Double.isNaN(basis.settings.maxInterval)
                        ? " The interval is capped at 2 years, since 23 CFR 650.311 allows a longer one only for bridges that"
                                + " meet further criteria."
                        : ""));
        list.add((basis.settings.inflation == 0
                        ? "Prices stay as they are."
                        : "Prices rise by " + percent(basis.settings.inflation)
                                + " a year, and yearly sums are in each year's prices.")
                + " Discounted costs use a real rate of " + percent(basis.settings.discountRate) + ".");
        double start = basis.portfolio.inventory().start();
        if (start > 0) {
            list.add("Time runs from "
                    + (start == Math.rint(start)
                            ? "the ratings of " + (int) start
                            : Month.of(Math.min(12, 1 + (int) (start % 1 * 12 + 0.1)))
                                            .getDisplayName(TextStyle.FULL, Locale.ENGLISH)
                                    + " " + (int) start)
                    + ", and the twelve months from then are called " + basis.yearName(1) + ".");
        }
        list.add("Assets and their components deteriorate independently. None is added or closed.");
        return list;
    }
}
