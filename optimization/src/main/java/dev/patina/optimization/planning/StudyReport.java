package dev.patina.optimization.planning;

import static dev.patina.optimization.planning.StudySettings.YEARS;
import static dev.patina.optimization.planning.Wording.format;
import static dev.patina.optimization.planning.Wording.money;
import static dev.patina.optimization.planning.Wording.percent;

import dev.patina.calibration.diagnostics.Diagnostics;
import dev.patina.calibration.fit.Fit;
import dev.patina.calibration.fit.Parameter;
import dev.patina.calibration.records.Inspections;
import dev.patina.internal.Text;
import dev.patina.maintenance.Action;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.LifeCycleResult;
import dev.patina.maintenance.LifeCycleTotals;
import dev.patina.optimization.policy.OptimalPolicy;
import dev.patina.report.Axis;
import dev.patina.report.Chart;
import dev.patina.report.Report;
import dev.patina.report.Series;
import dev.patina.report.Table;
import dev.patina.simulation.Estimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Lays out a study for an asset manager: the answer and the bad news, then what to expect, then the evidence. */
record StudyReport(StudyRun run, StudyFindings findings) {
    static final String BEST = "Best policy";
    static final String FIXED = "Repair when poor";

    private static final String SPENDING = "Work and inspections";
    private static final String RATING = "Mean rating";
    private static final String TIME_POOR = "Time poor";

    Report report() {
        StudySettings settings = run.settings;
        Report.Builder report = Report.builder(
                        "Maintenance study" + (settings.subject.isEmpty() ? "" : ": " + settings.subject))
                .subtitle(format(
                                "%,d ratings of %,d assets",
                                records().ratings(), records().assets().size())
                        + (settings.source.isEmpty() ? "" : ", from " + settings.source));
        answer(report);
        outlook(report);
        certainty(report);
        fixedIntervals(report);
        model(report);
        account(report);
        limits(report);
        return report.build();
    }

    private void answer(Report.Builder report) {
        var outlook = new StudyOutlook(run);
        double poorNow =
                Arrays.stream(run.today, run.states.firstPoor(), scale().size()).sum();
        report.figure(
                        "Saving",
                        findings.saving() == 0 ? "none" : percent(findings.saving() / run.corrective.cost()),
                        "with poor years as a cost, against repair when poor and inspection "
                                + findings.fixedInterval())
                .figure(
                        "Next inspection",
                        findings.intervals(),
                        findings.hasOneInterval() ? "after any rating" : "depending on the rating")
                .figure(
                        "Time in poor condition",
                        percent(StudyRun.timePoor(run.bestLives)),
                        percent(poorNow) + " of assets were poor at their latest rating")
                .figure(
                        "Yearly cost of all assets",
                        money(outlook.firstYearlyCost(run.bestLives)),
                        "on average in " + outlook.decade(0) + ", against "
                                + money(outlook.firstYearlyCost(run.correctiveLives)) + " with repair when poor")
                .paragraph(findings.advice())
                .paragraph(findings.comparison());
        findings.badNews().forEach(report::warning);
        report.table(run.best.table());
        if (!findings.assumptions().isEmpty()) {
            report.warning(String.join(" ", findings.assumptions()));
        }
        findings.warnings().forEach(report::warning);
    }

    private void outlook(Report.Builder report) {
        var outlook = new StudyOutlook(run);
        String total = "With poor years";
        Table.Builder policies = Table.builder(
                        "The two policies, for one asset", "Policy", SPENDING, total, TIME_POOR, RATING)
                .decimals(RATING, 1)
                .percent(TIME_POOR, 1);
        row(policies, BEST, run.best, run.bestLives);
        row(policies, FIXED, run.corrective, run.correctiveLives);
        report.section("What to expect")
                .paragraph("Costs are present values "
                        + (run.hasHorizon()
                                ? "of " + YEARS + " years, not discounted"
                                : "at " + Text.rounded(100 * run.settings.discountRate, 4)
                                        + "% a year, with no horizon")
                        + format(
                                ". Condition comes from %,d simulated lives of %d years under each policy, which start in"
                                        + " the mix of the latest ratings. Many are inspected in the same years, which"
                                        + " makes the curves jagged.",
                                run.bestLives.replications(), YEARS))
                .table(inMoney(policies, SPENDING, total))
                .chart(outlook.sharesChart()
                        .note("Under the best policy, just after each year's work. More are poor just before it."))
                .chart(outlook.conditionChart())
                .chart(outlook.costChart());
        if (!run.best.policy().actions().isEmpty()) {
            report.table(workDone());
        }
        report.table(treatments());
    }

    private void row(Table.Builder table, String name, OptimalPolicy policy, LifeCycleResult lives) {
        table.row(name, policy.spending(), policy.cost(), StudyRun.timePoor(lives), rating(lives));
    }

    private Table workDone() {
        String ever = "Chance of any";
        String cost = "Cost, not discounted";
        Table.Builder table = Table.builder("Work on one asset in " + YEARS + " years", "Work", "Times", ever, cost)
                .decimals("Times", 2)
                .percent(ever, 1);
        LifeCycleResult lives = run.bestLives;
        for (Action action : run.best.policy().actions()) {
            String name = action.name();
            table.row(
                    name,
                    lives.count(name).mean(),
                    lives.firstTime(name).probability().mean(),
                    lives.totalCost(name).mean());
        }
        return inMoney(table, cost);
    }

    /** The columns that the owner filled, with the ratings as the report words them. */
    private Table treatments() {
        Table all = run.treatments.table();
        int[] filled = IntStream.range(0, all.columns().size())
                .filter(c -> all.rows().stream().anyMatch(row -> !row.get(c).equals("")))
                .toArray();
        var table = Table.builder(
                run.settings.treatments == null ? "Illustrative treatments" : "Treatments, for one asset",
                IntStream.of(filled).mapToObj(all.columns()::get).toList());
        for (List<Object> row : all.rows()) {
            table.row(IntStream.of(filled)
                    .mapToObj(c -> List.of("in", "to").contains(all.columns().get(c)) ? labels(row.get(c)) : row.get(c))
                    .toList());
        }
        return table.build();
    }

    private String labels(Object ratings) {
        return Arrays.stream(ratings.toString().split("\\|"))
                .map(rating -> scale().find(rating).stream()
                        .mapToObj(scale()::label)
                        .findFirst()
                        .orElse(rating))
                .distinct()
                .collect(Collectors.joining(", "));
    }

    private void certainty(Report.Builder report) {
        OptimalPolicy best = run.best;
        Estimate simulated = run.bestLives.discountedCost();
        List<String> checks = new ArrayList<>();
        if (best.converged()) {
            checks.add(
                    best.loss() == 0
                            ? "Under this model, no rule does better with whole years between inspections, up to the same cap."
                            : "The policy goes by the rating alone. A rule that also knew the exact time in each state, the date"
                                    + " and all earlier work could save at most " + money(best.loss()) + " more, or "
                                    + percent(best.loss() / best.cost()) + ".");
        }
        checks.add("Work and inspections are computed to cost " + money(best.spending()) + ". Simulating the first "
                + YEARS + " years gives " + money(simulated.mean()) + " ± "
                + money(simulated.upper() - simulated.mean()) + ".");
        checks.add(format(
                "The records leave the model partly open. Among %d models that they make equally likely, this policy's"
                        + " spending varies by about ±%s and its time in poor condition by ±%s points (two standard"
                        + " deviations).%s",
                run.drawn.size(),
                money(spread(lives -> lives.discountedCost().mean())),
                Text.rounded(100 * spread(StudyRun::timePoor), 1),
                run.fit.parameters().stream().anyMatch(p -> p.status() == Parameter.Status.FIXED)
                        ? " That leaves out the error of the assumed rate, which may be far larger."
                        : ""));
        String poorCost = "Cost of a poor year";
        Table.Builder table = Table.builder(
                        "If a poor year cost more or less",
                        poorCost,
                        "Work, by rating",
                        "Intervals (years)",
                        SPENDING,
                        TIME_POOR)
                .percent(TIME_POOR, 2);
        run.byPoorCost.forEach(policy ->
                table.row(policy.poorCost(), work(policy), intervals(policy), policy.spending(), policy.poorShare()));
        report.section("How sure the answer is")
                .bullets(checks)
                .paragraph(
                        "The cost of a poor year is a judgement. Each row below is the best policy for one such cost, so"
                                + " together they show what less time in poor condition costs. Intervals are listed from the best"
                                + " rating down. Here the time is discounted as money is, so the first years weigh most.")
                .table(inMoney(table, SPENDING));
    }

    private String work(OptimalPolicy policy) {
        String work = IntStream.range(0, scale().size())
                .boxed()
                .flatMap(state ->
                        policy.treatment(scale().state(state)).map(name -> scale().label(state) + ": " + name).stream())
                .collect(Collectors.joining("; "));
        return work.isEmpty() ? "none" : work;
    }

    private String intervals(OptimalPolicy policy) {
        return scale().states().stream()
                .map(state -> "" + policy.interval(state))
                .collect(Collectors.joining(", "));
    }

    private double spread(ToDoubleFunction<LifeCycleTotals> figure) {
        return 2 * Estimate.of(run.drawn.stream().mapToDouble(figure).toArray()).standardDeviation();
    }

    private void fixedIntervals(Report.Builder report) {
        String knee = Wording.interval(run.fixedIntervals.knee().variable("interval"));
        report.section("If the interval must be fixed")
                .paragraph(
                        "Frequent inspections find poor assets sooner, but cost more and bring work forward. The chart"
                                + " shows that for " + YEARS + " years of "
                                + (run.stockPolicies.isEmpty()
                                        ? "repair when poor"
                                        : "the " + run.settings.stockPolicy() + " policy")
                                + ". It puts no price on a poor year. Its knee, an inspection every " + knee
                                + ", weighs mean condition and spending equally over their ranges.")
                .chart(run.fixedIntervals.chart());
        if (!run.stockPolicies.isEmpty()) {
            Table.Builder table = Table.builder("Other policies", "Policy", SPENDING, TIME_POOR, RATING)
                    .decimals(RATING, 1)
                    .percent(TIME_POOR, 1);
            run.stockPolicies.forEach((stock, lives) ->
                    table.row(stock, lives.discountedCost().mean(), StudyRun.timePoor(lives), rating(lives)));
            report.paragraph(
                            "At that interval, 'replace' waits for the worst rating, 'corrective' also repairs the other"
                                    + " poor ones, and 'preventive' also protects the last before them. Holding assets there can"
                                    + " cut the time in poor condition and yet worsen the mean.")
                    .table(inMoney(table, SPENDING));
        }
    }

    private void model(Report.Builder report) {
        Fit fit = run.fit;
        Diagnostics checks = Diagnostics.of(fit);
        report.section("How fast the assets deteriorate")
                .paragraph(format(
                        "The time that an asset spends in each state is fitted as %s, by maximum likelihood on %,d"
                                + " pairs of successive ratings. The log-likelihood is %,.1f.",
                        fit.family().name().toLowerCase(Locale.ROOT), records().pairs(), fit.logLikelihood()));
        if (run.families.fits().size() > 1) {
            report.paragraph("That family has the least AIC, which weighs closeness of fit against the number of"
                            + " parameters. A family within about 2 of it is as good, and one more than 10 above is"
                            + " clearly worse.")
                    .table(run.families.table());
        }
        report.table(checks.sojournTable());
        if (!records().assets().get(0).hasExactTimes()) {
            report.chart(checks.sharesChart())
                    .paragraph(
                            "The next table forecasts each rating from those before it. Pairs that fall several states"
                                    + " far more often than expected point to sudden damage, which this model does not have.")
                    .table(checks.goodnessOfFit().transitionTable());
        }
        report.table(fit.table());
    }

    private void account(Report.Builder report) {
        report.section("What was read")
                .paragraph(format(
                        "A rating that improves is taken as a repair, so the asset's history is split there. That"
                                + " happened %,d times, and left %,d histories.",
                        records().splits(), records().histories().size()))
                .table(records().account().table())
                .chart(Chart.of(
                        "Latest rating of each asset",
                        Axis.categories(
                                "Rating",
                                IntStream.range(0, scale().size())
                                        .mapToObj(scale()::label)
                                        .toList()),
                        Axis.percent("Share of assets"),
                        Series.bars("Assets", run.today)));
        if (!records().account().faults().rows().isEmpty()) {
            report.table(records().account().faults());
        }
    }

    private void limits(Report.Builder report) {
        report.section("Limits")
                .bullets(List.of(
                        "Failure, closures and risk to users count only through the cost of a poor year, which is the"
                                + " same for every poor rating.",
                        "A legal limit on the interval comes first. US federal rules, for one, ask for 12 months at a"
                                + " rating of 3 or worse.",
                        "All assets share one model and one size, and start as if they had just entered their latest"
                                + " state. Inspections are exact, and work is done at once, with no limit of budget.",
                        "No work is done before an asset's first inspection. That comes as long after the start as suits"
                                + " its latest rating. With repair when poor, too, an asset that is poor today need wait only a year.",
                        "Work that did not raise a rating is part of the fitted deterioration.",
                        "The saving is that under the fitted model. It leaves out the uncertainty of the parameters and"
                                + " of the family."));
    }

    private Object rating(LifeCycleTotals lives) {
        double index = lives.meanCondition().mean();
        OptionalDouble number = scale().rating(index);
        return number.isPresent() ? (Object) number.getAsDouble() : Wording.condition(scale(), index);
    }

    /** Whole units of money, unless the unit is large. */
    private Table inMoney(Table.Builder table, String... columns) {
        for (String column : run.corrective.spending() < 50 ? new String[0] : columns) {
            table.decimals(column, 0);
        }
        return table.build();
    }

    private Inspections records() {
        return run.fit.records();
    }

    private ConditionScale scale() {
        return run.fit.scale();
    }
}
