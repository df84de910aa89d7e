package dev.patina.optimization.planning;

import dev.patina.internal.Text;
import dev.patina.optimization.portfolio.BudgetCurve;
import dev.patina.optimization.portfolio.LeastBudget;
import dev.patina.optimization.portfolio.Portfolio;
import dev.patina.optimization.portfolio.PortfolioChoice;
import dev.patina.optimization.portfolio.PortfolioResult;
import dev.patina.optimization.portfolio.PortfolioSearch;
import dev.patina.optimization.portfolio.Priority;
import dev.patina.simulation.Estimate;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What other money, or another way to spend it, would do.
 *
 * @param chanceAtLeast the chance that the least budget meets the target's limit, with the fit's uncertainty if there is such a budget
 * @param usual the amount of the curve that stands for the plan's own budget
 * @param matching the budget at which the optimised programme does as well as worst first
 */
record PlanDecisions(
        LeastBudget least,
        Estimate chanceAtLeast,
        BudgetCurve curve,
        double usual,
        PortfolioChoice choice,
        OptionalDouble matching) {
    /** They take about 40 runs, so each gets few futures: so many lives of assets, within the bounds below. */
    private static final int LIVES = 200_000;

    private static final int FEWEST_FUTURES = 50;
    private static final int FEWEST_FOR_A_TARGET = 10;

    static PlanDecisions of(PlanBasis basis, PortfolioResult forecast) {
        Portfolio portfolio = basis.portfolio;
        long futures = Math.max(
                FEWEST_FOR_A_TARGET,
                Math.min(
                        forecast.replications(),
                        Math.max(
                                FEWEST_FUTURES,
                                LIVES / portfolio.inventory().assets().size())));
        LeastBudget least = portfolio.leastBudget(basis.target(), futures);
        double needed = least.budget().orElse(0);
        Estimate chance = least.budget().isEmpty()
                ? least.chance()
                : basis.uncertain(portfolio)
                        .curve(new double[] {needed}, futures)
                        .results()
                        .get(0)
                        .chanceOf(basis.target());
        double given = IntStream.rangeClosed(1, forecast.years())
                .mapToDouble(year -> portfolio.budget().inYear(year))
                .average()
                .orElseThrow();
        double usual = Double.isFinite(given)
                ? Double.parseDouble(Text.rounded(given, 12))
                : rounded(forecast.spendFrom(0, forecast.years()).mean());
        double middle = usual > 0
                ? usual
                : rounded(needed > 0 ? needed : least.result().spend(1).mean());
        double[] budgets = DoubleStream.concat(
                        DoubleStream.of(0, 0.25, 0.5, 0.75, 1, 1.25, 1.5, 2).map(share -> share * middle),
                        DoubleStream.of(0.75, 1.25)
                                .map(share -> rounded(share * needed))
                                .filter(b -> b > 2.2 * middle))
                .toArray();
        PortfolioSearch search = PortfolioSearch.of(portfolio).minimizeShare(basis.scale.poorStates());
        for (StockPolicy other : StockPolicy.values()) {
            search = basis.programmed || other == basis.stock
                    ? search
                    : search.policy(other.toString(), basis.policy(other));
        }
        return new PlanDecisions(
                least,
                chance,
                portfolio.curve(budgets, futures),
                usual,
                search.run(futures),
                portfolio.priority().optimizes()
                        ? portfolio.budgetToMatch(Priority.worstFirst(), futures)
                        : OptionalDouble.empty());
    }

    private static double rounded(double amount) {
        return Double.parseDouble(Text.rounded(amount, 2));
    }
}
