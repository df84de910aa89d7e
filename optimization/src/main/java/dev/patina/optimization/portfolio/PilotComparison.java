package dev.patina.optimization.portfolio;

import dev.patina.Execution;
import dev.patina.internal.CopyOnWrite;
import dev.patina.internal.Seeds;
import dev.patina.simulation.Estimate;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The optimiser's model is only close to the simulated one, so a ranking rule may do better. This tries them all on a few
 * common futures. Their random numbers are fixed, so that the first year's programme does not depend on the seed.
 */
final class PilotComparison {
    private static final List<Priority> RULES =
            List.of(Priority.worstFirst(), Priority.benefitPerCost(), Priority.risk());
    /** A first round has about so many lives of assets. A rule that does not clearly lose it gets a longer one. */
    private static final int LIVES = 6_000;

    private static final int MOST_FUTURES = 16;
    private static final int LONGER = 4;

    private PilotComparison() {}

    /** The rule that does best, if any beats the optimised choice by two standard errors. */
    static @Nullable Priority betterRule(PortfolioSettings priced, Execution execution) {
        PortfolioSettings pilot = CopyOnWrite.changed(priced, s -> {
            s.seed = Seeds.derive(0, "pilot");
            s.draws = List.of();
            s.programmeYears = 0;
        });
        Execution quiet = execution.onProgress((done, total) -> {});
        int futures = Math.max(2, Math.min(MOST_FUTURES, LIVES / priced.stock.size()));
        double[] first = objectives(pilot, null, futures, quiet);
        List<Priority> close = RULES.stream()
                .filter(rule -> {
                    Estimate lead = lead(first, objectives(pilot, rule, futures, quiet));
                    return lead.mean() + lead.standardError() > 0;
                })
                .toList();
        double[] own = close.isEmpty() ? first : objectives(pilot, null, LONGER * futures, quiet);
        Priority best = null;
        double most = 1e-9 * Math.abs(Estimate.of(own).mean());
        for (Priority rule : close) {
            Estimate lead = lead(own, objectives(pilot, rule, own.length, quiet));
            if (lead.mean() > Math.max(most, 2 * lead.standardError())) {
                best = rule;
                most = lead.mean();
            }
        }
        return best;
    }

    private static double[] objectives(
            PortfolioSettings pilot, @Nullable Priority rule, int futures, Execution execution) {
        return under(pilot, rule, futures, execution).totals(YearlyFigures.OBJECTIVE);
    }

    /** The futures under a rule, or with none under the optimised choice. Either way they measure the same objective. */
    static PortfolioResult under(PortfolioSettings priced, @Nullable Priority rule, int futures, Execution execution) {
        PortfolioSettings settings = CopyOnWrite.changed(priced, s -> s.standIn = rule);
        return new PortfolioResult(settings, PortfolioReplications.of(settings, futures, execution));
    }

    private static Estimate lead(double[] optimised, double[] ruled) {
        return Estimate.of(IntStream.range(0, ruled.length)
                .mapToDouble(r -> optimised[r] - ruled[r])
                .toArray());
    }
}
