package dev.patina.optimization.portfolio;

import dev.patina.internal.CopyOnWrite;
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
        PortfolioResult ruled = under(rule, optimised, portfolio.asStep(1, steps));
        double level = objective(ruled);
        double high = portfolio.budget().largest(ruled.years());
        if (Double.isInfinite(high)) {
            high = IntStream.rangeClosed(1, ruled.years())
                    .mapToDouble(year -> ruled.spendFrom(0, year).quantile(1))
                    .max()
                    .orElseThrow();
        }
        if (objective(portfolio.level(high).asStep(1, steps).run(replications)) > level) {
            return OptionalDouble.empty();
        }
        double low = 0;
        for (int i = 0; i < MOST_HALVINGS && high - low > PRECISION * high; i++) {
            double middle = (low + high) / 2;
            if (objective(portfolio.level(middle).asStep(i + 2, steps).run(replications)) <= level) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return OptionalDouble.of(high);
    }

    /** The same futures under a rule. They keep the goal and the prices, and so measure the same objective. */
    static PortfolioResult under(Priority rule, PortfolioResult optimised, Portfolio portfolio) {
        PortfolioSettings rival = CopyOnWrite.changed(optimised.settings, settings -> settings.priority = rule);
        return new PortfolioResult(
                rival, PortfolioReplications.of(rival, (int) optimised.replications(), portfolio.execution));
    }

    private static double objective(PortfolioResult result) {
        return Estimate.of(result.totals(YearlyFigures.OBJECTIVE)).mean();
    }
}
