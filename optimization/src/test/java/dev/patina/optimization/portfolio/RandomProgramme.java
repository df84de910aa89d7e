package dev.patina.optimization.portfolio;

import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.distribution.Distribution.weibull;
import static dev.patina.optimization.portfolio.Fleets.SCALE;

import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.Inventory;
import dev.patina.maintenance.RatedAsset;
import dev.patina.optimization.policy.Treatments;
import dev.patina.report.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A generated portfolio with treatments, in which each feature is on or off at random.
 *
 * @param markov whether it has only what a bound covers
 */
record RandomProgramme(long seed, int assets, boolean markov) {
    static final int YEARS = 8;

    Portfolio portfolio() {
        return portfolio(1, 1, false);
    }

    /** The same portfolio in other units of money and of size, and perhaps with its assets and components reversed. */
    Portfolio portfolio(double money, double size, boolean reversed) {
        var random = new SplittableRandom(seed);
        List<String> parts = random.nextBoolean() ? List.of("") : List.of("deck", "pier");
        Map<String, Deterioration> models = new HashMap<>();
        parts.forEach(part -> models.put(part, model(random)));
        List<RatedAsset> rated = assets(random, parts, size, reversed);
        Portfolio portfolio = Portfolio.of(Inventory.of(SCALE, rated), models, treatments(random, parts, money, size))
                .years(YEARS)
                .seed(seed)
                .discountRate(0.04)
                .inspectEvery(random.nextInt(1, 6))
                .inspectionCost(0.25 * money)
                .inflation(random.nextBoolean() ? 0 : 0.125);
        Budget general = Budget.yearly(money * assets * random.nextInt(2, 9) / 2);
        List<Budget> budgets = new ArrayList<>(List.of(random.nextInt(3) == 0 ? general.carryingOver() : general));
        if (random.nextInt(3) == 0) {
            budgets.add(Budget.yearly(money * assets / 4).only("patch"));
        }
        portfolio = random.nextInt(3) == 0 ? portfolio.inspectionsInBudget() : portfolio;
        if (random.nextInt(3) == 0) {
            portfolio = portfolio.committed(Commitments.parse("asset,year,treatment\na0,1,replace\na1,3,replace"));
        }
        return portfolio.budgets(budgets);
    }

    private Deterioration model(SplittableRandom random) {
        boolean ageing = random.nextBoolean() && !markov;
        return Deterioration.chain(
                SCALE,
                IntStream.range(1, SCALE.size())
                        .mapToObj(state -> ageing
                                ? weibull(scale(random.nextDouble(4, 14)), shape(random.nextDouble(0.8, 4)))
                                : exponential(random.nextDouble(0.07, 0.25)))
                        .toList());
    }

    private List<RatedAsset> assets(SplittableRandom random, List<String> parts, double size, boolean reversed) {
        boolean varied = random.nextBoolean();
        boolean weighed = random.nextBoolean();
        boolean lots = random.nextInt(4) == 0 && !markov;
        List<RatedAsset> rated = new ArrayList<>();
        for (int a = 0; a < assets; a++) {
            String id = "a" + a;
            double time = 2020 - (varied && a > 0 ? random.nextInt(4) / 2.0 : 0);
            List<RatedAsset> own = new ArrayList<>();
            for (String part : parts) {
                RatedAsset one = RatedAsset.of(part.isEmpty() ? id : part, SCALE.state(random.nextInt(7) / 2), time)
                        .yearsInStateAtLeast(random.nextInt(6));
                own.add(lots && random.nextBoolean() ? one.quantities(List.of(4.0, 2.0, 1.0, 1.0)) : one);
            }
            reverse(own, reversed);
            rated.add((own.size() == 1 ? own.get(0) : RatedAsset.of(id, SCALE, own))
                    .size(size * (varied ? random.nextInt(16, 64) / 32.0 : 1))
                    .importance(weighed ? random.nextInt(8, 64) / 16.0 : 1));
        }
        reverse(rated, reversed);
        return rated;
    }

    private static void reverse(List<?> list, boolean reversed) {
        if (reversed) {
            Collections.reverse(list);
        }
    }

    private Treatments treatments(SplittableRandom random, List<String> parts, double money, double size) {
        double unit = money / size;
        double setUp = random.nextBoolean() ? 0 : money;
        var table = Table.builder(
                        "Generated",
                        "treatment",
                        "component",
                        "in",
                        "to",
                        "cost",
                        "setup_cost",
                        "slow_by",
                        "slow_years",
                        "at_most")
                .row("replace", "", "failed", "new", unit * random.nextInt(20, 40), 4 * setUp, "", "", "");
        for (String part : parts) {
            table.row(
                    "repair",
                    part,
                    "poor",
                    SCALE.state(random.nextInt(2)),
                    unit * random.nextInt(6, 16),
                    2 * setUp,
                    "",
                    "",
                    "");
            table.row(
                    "patch",
                    part,
                    "fair",
                    "good",
                    unit * random.nextInt(2, 8),
                    setUp,
                    "",
                    "",
                    random.nextBoolean() ? "" : 1);
            if (random.nextInt(3) == 0 && !markov) {
                table.row("seal", part, "good", "", unit, setUp, 0.5, 4, "");
            }
        }
        return Treatments.of(table.build());
    }
}
