package dev.patina.optimization.portfolio;

import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.report.Axis;
import dev.patina.report.Chart;
import dev.patina.report.Series;
import dev.patina.report.Table;
import dev.patina.simulation.Estimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What each of several yearly budgets buys. Instances are immutable. */
public final class BudgetCurve {
    private static final Axis BUDGET = Axis.of("Yearly budget", PortfolioCharts.MONEY);

    private final double[] budgets;
    private final List<PortfolioResult> results;

    private BudgetCurve(double[] budgets, List<PortfolioResult> results) {
        this.budgets = budgets;
        this.results = results;
    }

    static BudgetCurve of(Portfolio portfolio, double[] amounts, int replications) {
        Require.atLeast("The number of budgets in a curve", 1, amounts.length);
        double[] budgets = Arrays.stream(amounts)
                .map(amount -> Require.nonNegative("A budget of the curve", amount))
                .sorted()
                .distinct()
                .toArray();
        PortfolioReplications.check(portfolio.programmeYears(0).settings, replications, budgets.length);
        List<PortfolioResult> results = new ArrayList<>();
        for (double budget : budgets) {
            results.add(portfolio
                    .asStep(results.size(), budgets.length)
                    .programmeYears(0)
                    .level(budget)
                    .run(replications));
        }
        return new BudgetCurve(budgets, List.copyOf(results));
    }

    /** The yearly amounts, the least first. */
    public double[] budgets() {
        return budgets.clone();
    }

    /** The result of each budget, with no work programme. */
    public List<PortfolioResult> results() {
        return results;
    }

    /** A row for each budget: the mean condition over the horizon, and the condition and backlog at its end. */
    public Table table() {
        List<String> columns = new ArrayList<>(List.of("Yearly budget"));
        List.of("Mean condition", "Last condition", "Last backlog")
                .forEach(figure -> PortfolioTables.addColumns(columns, figure));
        var table = Table.builder("Budget against condition", columns);
        for (int i = 0; i < budgets.length; i++) {
            PortfolioResult result = results.get(i);
            List<Object> cells = new ArrayList<>(List.of(budgets[i]));
            PortfolioTables.addCells(cells, result.meanCondition());
            PortfolioTables.addCells(cells, result.condition(result.years()));
            PortfolioTables.addCells(cells, result.backlog(result.years()));
            table.row(cells);
        }
        return table.build();
    }

    /** The condition against the budget: its mean over the horizon, and its value at the end. */
    public Chart chart() {
        int years = results.get(0).years();
        return Chart.of(
                "Budget against condition",
                BUDGET,
                PortfolioCharts.CONDITION,
                PortfolioCharts.band(
                        "Over " + years + " years",
                        budgets,
                        results.stream().map(PortfolioResult::meanCondition).toList(),
                        1),
                PortfolioCharts.band(
                        "In year " + years,
                        budgets,
                        results.stream().map(result -> result.condition(years)).toList(),
                        1));
    }

    /** The figure that a target limits against the budget, beside that limit. */
    public Chart chart(Target target) {
        boolean share = !target.states().isEmpty();
        double factor = share ? 100 : 1;
        String name = (share ? "Share in " + Text.quoted(target.states()) : "Mean condition") + " in year "
                + target.year(results.get(0).settings);
        double[] limits = new double[budgets.length];
        Arrays.fill(limits, factor * target.limit());
        List<Estimate> figures = results.stream()
                .map(result -> Estimate.of(target.figures(result)))
                .toList();
        return Chart.of(
                "Budget against the target",
                BUDGET,
                share ? PortfolioCharts.SHARE : PortfolioCharts.CONDITION,
                PortfolioCharts.band(name, budgets, figures, factor),
                Series.line("Target", budgets, limits));
    }

    @Override
    public String toString() {
        return table().toString();
    }
}
