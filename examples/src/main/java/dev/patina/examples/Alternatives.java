package dev.patina.examples;

import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.LifeCycleResult;
import dev.patina.maintenance.LifeCycleTotals;
import dev.patina.maintenance.Policy;
import dev.patina.report.Table;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;

/** A plan beside round inspection intervals, and beside the other stock policies, all on the same random numbers. */
record Alternatives(Table intervals, Table policies) {
    private static final String INTERVAL = "Inspect every (years)";
    private static final String CONDITION = "Mean condition (0 is best)";
    private static final String POOR = "Time in poor condition (%)";
    private static final String COST = "Discounted cost";
    private static final String MARGIN = "95% margin of cost";

    static Alternatives of(LifeCycle plan, StockPolicy chosen, PlanningScale scale, LifeCycleResult result) {
        double planned = plan.policy().interval().orElseThrow().mean();
        Table.Builder intervals = table("Other intervals", INTERVAL);
        for (double years : new TreeSet<>(List.of(1.0, 2.0, 4.0, 6.0, 10.0, 15.0, planned))) {
            add(intervals, years, plan.policy().inspectingEvery(years), plan, result);
        }

        Table.Builder policies = table("Other policies", "Policy");
        Set<Policy> shown = new HashSet<>(Set.of(plan.policy())); // On a short scale two names give one policy.
        for (StockPolicy stock : StockPolicy.values()) {
            Policy policy = stock.on(scale, planned);
            if (stock == chosen || shown.add(policy)) {
                add(policies, stock, policy, plan, result);
            }
        }
        return new Alternatives(intervals.build(), policies.build());
    }

    /** What is at stake between the shortest interval and the longest. */
    String span() {
        double[] years = intervals.numbers(INTERVAL);
        double[] poor = intervals.numbers(POOR);
        double[] cost = intervals.numbers(COST);
        int last = years.length - 1;
        return String.format(
                Locale.ROOT,
                "Going from yearly inspections to one in %.0f years takes the time in poor condition from %.1f%% to"
                        + " %.1f%%, and the cost from %,.0f to %,.0f.",
                years[last],
                poor[0],
                poor[last],
                cost[0],
                cost[last]);
    }

    private static Table.Builder table(String title, String varied) {
        return Table.builder(title, varied, CONDITION, POOR, COST, MARGIN, "Note")
                .decimals(CONDITION, 2)
                .decimals(POOR, 1)
                .decimals(COST, 0)
                .decimals(MARGIN, 1);
    }

    private static void add(Table.Builder table, Object name, Policy policy, LifeCycle plan, LifeCycleResult result) {
        boolean planned = policy.equals(plan.policy());
        LifeCycleTotals totals = planned ? result : plan.policy(policy).totals(result.replications());
        table.row(
                name,
                totals.meanCondition().mean(),
                100 * totals.years(StudyReport.POOR).mean() / plan.years(),
                totals.discountedCost().mean(),
                totals.discountedCost().upper() - totals.discountedCost().mean(),
                planned ? "chosen" : "");
    }
}
