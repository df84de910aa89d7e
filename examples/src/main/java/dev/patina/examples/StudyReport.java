package dev.patina.examples;

import dev.patina.calibration.diagnostics.Diagnostics;
import dev.patina.calibration.fit.FamilyComparison;
import dev.patina.calibration.fit.Fit;
import dev.patina.calibration.fit.Parameter;
import dev.patina.calibration.records.Inspections;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.LifeCycleResult;
import dev.patina.maintenance.LifeCycleTotals;
import dev.patina.maintenance.Policy;
import dev.patina.optimization.search.Front;
import dev.patina.report.Axis;
import dev.patina.report.Chart;
import dev.patina.report.Report;
import dev.patina.report.Series;
import dev.patina.simulation.Estimate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Words a study for an asset manager: the answer first, then what to expect, then the evidence. */
record StudyReport(
        FamilyComparison families,
        Front<Policy> front,
        StockPolicy policy,
        PlanningScale scale,
        LifeCycle plan,
        LifeCycleResult result,
        List<LifeCycleTotals> drawn,
        Alternatives alternatives) {
    /** The name under which the plan tracks the poor states. */
    static final String POOR = "poor";

    Report about(String subject, String source, boolean generated) {
        Report.Builder report = Report.builder("Maintenance study: " + subject)
                .subtitle(format(
                        "%,d ratings of %,d assets, from %s",
                        records().ratings(), records().assets().size(), source));
        summary(report, generated);
        choice(report);
        outlook(report);
        model(report);
        account(report);
        limits(report);
        return report.build();
    }

    String answer() {
        return format(
                "Under the %s policy, inspecting every %s balances condition against cost best. Over %.0f years an"
                        + " asset is then in poor condition (%s) for %.1f%% of the time, and its upkeep has a present"
                        + " value of %,.0f cost units.",
                policy,
                interval(),
                plan.years(),
                poorStates(),
                poorPercent(),
                result.discountedCost().mean());
    }

    /** Those of the records, of the fit and of the life cycle. */
    List<String> warnings() {
        return Stream.of(FitCommand.warnings(fit()), scale.warnings(), result.warnings())
                .flatMap(List::stream)
                .toList();
    }

    private void summary(Report.Builder report, boolean generated) {
        Map<String, Double> latest = StudyCommand.latestShares(records());
        double poorNow = scale.poor().stream()
                .mapToDouble(state -> latest.getOrDefault(state, 0.0))
                .sum();
        report.figure("Inspect every", interval(), "the best balance of condition and cost")
                .figure(
                        "Time in poor condition",
                        format("%.1f%%", poorPercent()),
                        format("%.1f%% of assets were poor at their latest rating", 100 * poorNow))
                .figure(
                        "Discounted cost of an asset",
                        format("%,.0f", result.discountedCost().mean()),
                        format("cost units, over %.0f years at %.0f%%", plan.years(), 100 * plan.discountRate()))
                .figure(
                        "Yearly cost of all assets",
                        format(
                                "%,.0f",
                                (records().assets().size() - FitCommand.retired(fit()))
                                        * result.totalCost().mean()
                                        / plan.years()),
                        "cost units on average, not discounted")
                .paragraph(answer() + " " + alternatives.span())
                .warning((generated
                                ? "These records are generated, and describe no real assets."
                                : "Deterioration is fitted to the records.")
                        + " The costs and effects of work are illustrative, with a replacement at 1,000 cost units."
                        + " Put in your own before planning any spending.");
        warnings().forEach(report::warning);
    }

    private void choice(Report.Builder report) {
        report.section("How often to inspect")
                .paragraph("Work is ordered only at an inspection. Frequent inspections find poor assets sooner, but"
                        + " cost more and bring work forward. Mean condition counts the states below the best, from 0 for state "
                        + fit().scale().state(0) + " to " + (fit().scale().size() - 1) + " for state "
                        + fit().scale().state(fit().scale().size() - 1) + ".")
                .chart(front.chart())
                .table(alternatives.intervals())
                .section("What work is done")
                .table(plan.policy().table().titled("The " + policy + " policy, with illustrative costs"))
                .table(result.actionsTable().titled(format("Work on one asset in %.0f years", plan.years())))
                .paragraph("At the same interval, 'replace' waits for the worst state, 'corrective' also repairs the"
                        + " other poor states, and 'preventive' also protects the last state before them. Holding assets in that state can cut the time"
                        + " in poor condition and yet worsen the mean.")
                .table(alternatives.policies());
    }

    private void outlook(Report.Builder report) {
        report.section("What to expect")
                .paragraph(format(
                        "These are %,d simulated lives of one asset, inspected every %s. They start in the mix of"
                                + " states that the latest ratings show. All are inspected in the same years, which"
                                + " makes the curves jagged.",
                        result.replications(), interval()))
                .chart(result.conditionChart())
                .chart(result.states().sharesChart())
                .chart(result.costChart())
                .table(result.table());
    }

    private void model(Report.Builder report) {
        Diagnostics checks = Diagnostics.of(fit());
        report.section("How fast the assets deteriorate")
                .paragraph(format(
                        "The time that an asset spends in each state is fitted as %s, by maximum likelihood on %,d"
                                + " pairs of successive ratings. The log-likelihood is %,.1f.",
                        FitCommand.name(fit()), records().pairs(), fit().logLikelihood()));
        if (families.fits().size() > 1) {
            report.paragraph(
                            "That family has the least AIC, which weighs closeness of fit against the number of"
                                    + " parameters. A family within about 2 of it is as good, and one more than 10 above is clearly worse.")
                    .table(families.table());
        }
        report.table(checks.sojournTable());
        if (!FitCommand.areLifetimes(fit())) {
            report.chart(checks.sharesChart())
                    .paragraph(
                            "The next table forecasts each rating from those before it. Pairs that fall several states"
                                    + " far more often than expected point to sudden damage, which this model does not have.")
                    .table(checks.goodnessOfFit().transitionTable());
        }
        report.table(fit().table())
                .paragraph(format(
                        "The records leave these parameters partly open. Among %d models that they make equally likely,"
                                + " the time in poor condition varies by about ±%.1f points and the discounted cost by"
                                + " about ±%,.0f (two standard deviations).%s",
                        drawn.size(),
                        spread(totals -> 100 * totals.years(POOR).mean() / plan.years()),
                        spread(totals -> totals.discountedCost().mean()),
                        fit().parameters().stream().anyMatch(p -> p.status() == Parameter.Status.FIXED)
                                ? " That leaves out the error of the assumed rate, which may be far larger."
                                : ""));
    }

    private double spread(ToDoubleFunction<LifeCycleTotals> figure) {
        return 2 * Estimate.of(drawn.stream().mapToDouble(figure).toArray()).standardDeviation();
    }

    private void account(Report.Builder report) {
        List<String> states = fit().scale().states();
        Map<String, Double> latest = StudyCommand.latestShares(records());
        double[] percents = states.stream()
                .mapToDouble(state -> 100 * latest.getOrDefault(state, 0.0))
                .toArray();
        report.section("What was read")
                .paragraph(format(
                        "A rating that improves is taken as a repair, so the asset's history is split there. That"
                                + " happened %,d times, and left %,d histories.",
                        records().splits(), records().histories().size()))
                .table(records().account().table())
                .chart(Chart.of(
                        "Latest rating of each asset",
                        Axis.categories("State", states),
                        Axis.of("Share of assets", "%"),
                        Series.bars("Assets", percents)));
        if (!records().account().faults().rows().isEmpty()) {
            report.table(records().account().faults());
        }
    }

    private void limits(Report.Builder report) {
        report.section("Limits")
                .bullets(
                        List.of(
                                "Failure, closures and risk to users have no cost here. A legal limit on the inspection"
                                        + " interval comes first.",
                                "The balance is the knee of the trade-offs for intervals from 1 to 15 years, with condition and"
                                        + " cost weighed equally over their ranges. Another weighting gives another interval,"
                                        + " and neighbouring intervals do almost as well.",
                                "All assets share one model and one size, and start as if they had just entered their latest"
                                        + " state. Inspections are exact, and work is done at once, with no limit of budget.",
                                "Assets that are poor now wait for the first inspection, one interval from now.",
                                "Work that did not raise a rating is part of the fitted deterioration.",
                                "Margins show the noise of the simulation, and bands how single assets differ. Neither includes"
                                        + " the uncertainty of the parameters, which is given with the fit, or that of the family."));
    }

    private Fit fit() {
        return families.best();
    }

    private Inspections records() {
        return fit().records();
    }

    private double poorPercent() {
        return 100 * result.years(POOR).mean() / plan.years();
    }

    private String poorStates() {
        return "state " + String.join(" or ", scale.poor());
    }

    private String interval() {
        double years = front.knee().variable("interval");
        return years == 1 ? "year" : format(years % 1 == 0 ? "%.0f years" : "%.1f years", years);
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
