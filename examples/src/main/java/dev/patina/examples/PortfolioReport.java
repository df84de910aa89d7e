package dev.patina.examples;

import dev.patina.calibration.fit.Fit;
import dev.patina.maintenance.Inventory;
import dev.patina.optimization.portfolio.BudgetCurve;
import dev.patina.optimization.portfolio.LeastBudget;
import dev.patina.optimization.portfolio.Portfolio;
import dev.patina.optimization.portfolio.PortfolioChoice;
import dev.patina.optimization.portfolio.PortfolioResult;
import dev.patina.optimization.portfolio.Target;
import dev.patina.report.Report;
import dev.patina.report.Table;
import dev.patina.simulation.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Words a portfolio for an asset manager: what this budget does, what budget is needed, and how to spend it. */
record PortfolioReport(
        Fit fit,
        StockPolicy policy,
        PlanningScale scale,
        Portfolio portfolio,
        PortfolioResult result,
        @Nullable Decisions decisions,
        boolean generated) {
    private static final int ASSETS_SHOWN = 15;

    record Decisions(Target target, LeastBudget least, BudgetCurve curve, PortfolioChoice choice) {}

    Report about(String source) {
        int last = result.years();
        Report.Builder report = Report.builder("Portfolio forecast")
                .subtitle(format(
                        "%,d assets from %s, over %d years from %s",
                        inventory().assets().size(),
                        source,
                        last,
                        inventory().start() == 0
                                ? "their last ratings"
                                : format("%.0f", Math.floor(inventory().start()))))
                .figure("Yearly budget", format("%,.0f", portfolio.budget().inYear(1)), "cost units")
                .figure(
                        "Poor in year " + last,
                        format("%.1f%%", 100 * poor(last).mean()),
                        format("%.1f%% at the start", 100 * poor(0).mean()))
                .figure(
                        "Backlog in year " + last,
                        format("%,.0f", result.backlog(last).mean()),
                        "cost units");
        if (decisions != null) {
            var least = decisions.least().budget();
            report.figure(
                    "Least budget for the target",
                    least.isPresent() ? format("%,.0f", Math.ceil(least.getAsDouble())) : "none",
                    decisions.target().toString());
        }
        report.paragraph(forecast());
        warnings().forEach(report::warning);
        report.section("What happens at this budget")
                .chart(result.shareChart(poorStates()).titled("Share in poor condition"))
                .chart(result.statesChart())
                .chart(result.conditionChart())
                .chart(result.spendChart())
                .chart(result.backlogChart());
        if (decisions != null) {
            decisions(report, decisions);
        }
        work(report);
        return report.section("What this rests on")
                .table(portfolio.policy().table().titled("The " + policy + " policy, with illustrative costs"))
                .table(fit.table())
                .table(result.yearlyTable())
                .bullets(List.of(
                        "Bands show how futures differ by chance under the fitted " + FitCommand.name(fit)
                                + " model. They leave out the model's own error, which for a large inventory is the greater.",
                        "Assets deteriorate independently. Prices stay as they are, and no asset is added or closed.",
                        "Inspections are paid outside the budget."))
                .build();
    }

    private void decisions(Report.Builder report, Decisions made) {
        report.section("What budget is needed")
                .paragraph(made.least().toString())
                .chart(made.curve().chart(made.target()))
                .chart(made.curve().chart())
                .section("How to make the most of this budget")
                .paragraph(bestChoice(made) + " In the table, 'current' is the " + policy + " policy.")
                .table(made.choice().table());
    }

    private void work(Report.Builder report) {
        Table programme = result.workProgramme();
        int years = Math.min(3, result.years());
        List<String> columns = new ArrayList<>(List.of("Asset", "Last rating", "Likeliest first work"));
        for (int year = 1; year <= years; year++) {
            columns.addAll(List.of("Due in year " + year, "Funded in year " + year));
        }
        var first = Table.builder("The first assets of the work programme", columns);
        programme.rows().stream()
                .limit(ASSETS_SHOWN)
                .forEach(row -> first.row(columns.stream()
                        .map(column -> row.get(programme.columns().indexOf(column)))
                        .toList()));
        report.section("Which assets need work")
                .paragraph("Each figure is a chance. The file work-programme.csv has every asset, for up to ten years.")
                .table(first.build());
        Table dear = result.unaffordable();
        if (!dear.rows().isEmpty()) {
            report.table(dear);
        }
    }

    String forecast() {
        int last = result.years();
        return format(
                "With %,.0f a year, the %s policy and work ranked by %s, the share in poor condition (%s) goes from"
                        + " %.1f%% to %.1f%% in year %d. In 8 of 10 futures it is then from %.1f%% to %.1f%%.",
                portfolio.budget().inYear(1),
                policy,
                portfolio.priority(),
                String.join(", ", poorStates()),
                100 * poor(0).mean(),
                100 * poor(last).mean(),
                last,
                100 * poor(last).quantile(0.1),
                100 * poor(last).quantile(0.9));
    }

    String bestChoice(Decisions made) {
        PortfolioChoice choice = made.choice();
        Estimate gain = choice.gain();
        String baseline = format(
                "Under the %s policy and worst first, %.1f%% of the inventory is poor in an average year.",
                policy, 100 * choice.baseline().mean());
        return gain.lower() > 0
                ? baseline
                        + format(
                                " The %s policy, ranked by %s, lowers that by %.2f points (95%% interval %.2f to %.2f).",
                                policyOf(choice, policy),
                                choice.portfolio().priority(),
                                100 * gain.mean(),
                                100 * gain.lower(),
                                100 * gain.upper())
                : baseline + " No other policy or ranking rule that was tried is measurably better.";
    }

    static String policyOf(PortfolioChoice choice, StockPolicy current) {
        return choice.policyName().equals("current") ? current.toString() : choice.policyName();
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        warnings.add((generated ? "These records are generated, and describe no real assets. " : "")
                + "The costs and effects of work are illustrative, with a replacement of average size at 1,000 cost"
                + " units. Put in your own before planning any spending.");
        warnings.addAll(result.warnings());
        warnings.addAll(FitCommand.warnings(fit));
        warnings.addAll(scale.warnings());
        return warnings.stream().distinct().toList();
    }

    private Inventory inventory() {
        return portfolio.inventory();
    }

    private String[] poorStates() {
        return scale.poorStates();
    }

    private Estimate poor(int year) {
        return result.share(year, poorStates());
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
