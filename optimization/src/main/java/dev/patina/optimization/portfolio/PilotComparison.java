package dev.patina.optimization.portfolio;

import dev.patina.Execution;
import dev.patina.internal.CopyOnWrite;
import dev.patina.internal.Seeds;
import dev.patina.simulation.Estimate;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The optimiser's model is only close to the simulated one, so a ranking rule may do better. This tries them all on a few
 * common futures. Their random numbers are fixed, so that the first year's programme does not depend on the seed.
 */
final class PilotComparison {
    private static final List<Priority> RULES =
            List.of(Priority.worstFirst(), Priority.benefitPerCost(), Priority.risk());
    /** A first round has about so many lives of assets. A rule that neither clearly loses nor wins gets longer ones. */
    private static final int LIVES = 6_000;

    private static final int MOST_FUTURES = 16;
    private static final int ROUNDS = 3;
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
        List<Priority> rivals = RULES;
        for (int round = 0; round < ROUNDS && !rivals.isEmpty(); round++, futures *= LONGER) {
            double[] own = objectives(pilot, null, futures, quiet);
            double rounding = 1e-9 * Math.abs(Estimate.of(own).mean());
            Map<Priority, Estimate> leads = new LinkedHashMap<>();
            rivals.forEach(rule -> leads.put(rule, lead(own, objectives(pilot, rule, own.length, quiet))));
            var best = Collections.max(
                    leads.entrySet(),
                    Comparator.comparingDouble(entry -> entry.getValue().mean()));
            if (round > 0
                    && best.getValue().mean()
                            > Math.max(rounding, 2 * best.getValue().standardError())) {
                return best.getKey();
            }
            double doubt = round == 0 ? 1 : 0;
            leads.values().removeIf(lead -> lead.mean() + doubt * lead.standardError() <= rounding);
            rivals = List.copyOf(leads.keySet());
        }
        return null;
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
