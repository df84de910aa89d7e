package dev.patina.optimization.portfolio;

import dev.patina.simulation.Estimate;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Finds the budget at which an optimised programme matches a ranking rule, by bisection. */
final class MatchingBudget {
    private static final double PRECISION = 0.01;
    private static final int MOST_HALVINGS = 12;

    private MatchingBudget() {}

    static OptionalDouble of(Portfolio portfolio, Priority rule, int replications) {
        int steps = MOST_HALVINGS + 2;
        PortfolioResult optimised = portfolio.asStep(0, steps).run(replications);
        PortfolioResult ruled =
                PilotComparison.under(optimised.settings, rule, replications, portfolio.asStep(1, steps).execution);
        double level = objective(ruled);
        Budget full = Double.isFinite(portfolio.budget().inYear(1))
                ? portfolio.budget()
                : portfolio
                        .budget()
                        .level(IntStream.rangeClosed(1, ruled.years())
                                .mapToDouble(year -> ruled.spendFrom(0, year).quantile(1))
                                .max()
                                .orElseThrow());
        boolean capped = full.equals(portfolio.budget());
        if (objective(
                        capped
                                ? optimised
                                : portfolio.withFirst(full).asStep(1, steps).run(replications))
                > level) {
            return OptionalDouble.empty();
        }
        double low = 0;
        double high = 1;
        for (int i = 0; i < MOST_HALVINGS && high - low > PRECISION * high; i++) {
            double middle = (low + high) / 2;
            PortfolioResult tried =
                    portfolio.withFirst(full.times(middle)).asStep(i + 2, steps).run(replications);
            // Money that committed work takes beyond the budget is not saved.
            if (objective(tried) <= level && tried.totalOverrun() <= ruled.totalOverrun() * (1 + 1e-9)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return IntStream.rangeClosed(1, ruled.years())
                .mapToDouble(full.times(high)::inYear)
                .average();
    }

    private static double objective(PortfolioResult result) {
        return Estimate.of(result.totals(YearlyFigures.OBJECTIVE)).mean();
    }
}
