package dev.patina.optimization.portfolio;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.optimization.portfolio.Fleets.RANDOM;
import static dev.patina.optimization.portfolio.Fleets.SCALE;
import static dev.patina.optimization.portfolio.Fleets.STILL;
import static dev.patina.optimization.portfolio.Fleets.assertNear;
import static dev.patina.optimization.portfolio.Fleets.asset;
import static dev.patina.optimization.portfolio.Fleets.inventory;
import static dev.patina.optimization.portfolio.Fleets.means;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.patina.distribution.Distribution;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.Inventory;
import dev.patina.maintenance.RatedAsset;
import dev.patina.optimization.policy.Treatments;
import dev.patina.simulation.Estimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptimalProgrammeTest {
    private static final Priority LEAST_POOR = Priority.minimizingShare("poor", "failed");
    private static final Treatments THREE = Treatments.parse("""
            treatment,in,to,cost
            patch,fair,good,3
            repair,poor,fair,6
            replace,poor|failed,new,20
            """);
    private static final Deterioration MARKOV = chain(SCALE, 0.2, 0.25, 0.3);

    private static Deterioration chain(ConditionScale scale, double... rates) {
        List<Distribution> sojourns =
                Arrays.stream(rates).mapToObj(rate -> exponential(rate)).toList();
        return Deterioration.chain(scale, sojourns);
    }

    /** The rates are those of the Massachusetts decks, and the bounds come from an independent implementation. */
    @ParameterizedTest
    @CsvSource({
        "true, 10000, 0.09224", "true, 15000, 0.04294", "true, 20000, 0.01566",
        "false, 10000, 2.8486", "false, 15000, 2.5735", "false, 20000, 2.3721"
    })
    void theMassachusettsDecksHaveTheReferenceBoundsAndComeClose(boolean poor, double budget, double bound) {
        var scale = ConditionScale.bestFirst("9", "8", "7", "6", "5", "4", "3");
        int[] counts = {31, 340, 1452, 1074, 751, 120, 38};
        List<RatedAsset> decks = new ArrayList<>();
        for (int state = 0; state < counts.length; state++) {
            for (int i = 0; i < counts[state]; i++) {
                decks.add(RatedAsset.of("deck " + decks.size(), scale.state(state), 2016));
            }
        }
        var treatments = Treatments.parse(
                "treatment,in,to,cost\npatch,6,7,60\nrepair,5,7,150\nrehabilitate,4,7,400\nreplace,4|3,new,1000");
        var model = chain(scale, 0.362887, 0.145398, 0.052077, 0.060431, 0.034931, 0.088529);
        Optimality found = Portfolio.of(Inventory.of(scale, decks), model, treatments)
                .inspectEvery(1)
                .budget(budget)
                .priority(poor ? Priority.minimizingShare("4", "3") : Priority.minimizingCondition())
                .programmeYears(0)
                .run(bound < 0.02 ? 300 : 30) // The least share has the most noise for its size.
                .optimality();
        assertThat(found.bound()).isCloseTo(bound, withinPercentage(0.1));
        assertThat(found.proven() && found.converged()).isTrue();
        assertThat(found.objective().mean())
                .isBetween(bound - 4 * found.objective().standardError(), 1.06 * bound);
    }

    /** Three assets for four years, where every plan under the hard cap can be tried in every joint state. */
    @Test
    void onTinyInventoriesTheTrueOptimumLiesBetweenTheBoundAndTheProgramme() {
        for (int seed = 0; seed < 8; seed++) {
            var random = new SplittableRandom(seed);
            int[] states = random.ints(3, 0, 4).toArray();
            double budget = seed == 0 ? 60 : random.nextInt(3, 30);
            double best = new Enumeration(budget).least(4, states) / 4 / 3;
            Optimality found = Portfolio.of(inventory(3, i -> asset("a" + i, SCALE.state(states[i]))), MARKOV, THREE)
                    .inspectEvery(1)
                    .budget(budget)
                    .years(4)
                    .priority(LEAST_POOR)
                    .run(2000)
                    .optimality();
            assertThat(found.bound()).isLessThanOrEqualTo(best + 1e-6);
            assertThat(found.objective().mean() + 4 * found.objective().standardError())
                    .isGreaterThan(best);
            if (seed == 0) {
                assertThat(found.bound()).as("with money for everything").isCloseTo(best, within(1e-6));
                assertNear(found.objective(), best);
            }
        }
    }

    private static final class Enumeration {
        /** By state: what each choice costs and leaves, doing nothing first. */
        private static final int[][][] CHOICES = {
            {{0, 0}}, {{0, 1}, {3, 0}}, {{0, 2}, {6, 1}, {20, 0}}, {{0, 3}, {20, 0}}
        };

        private final double[][] moves = BudgetBoundMetamorphicTest.yearlyMoves(new double[] {0.2, 0.25, 0.3});
        private final Map<List<Integer>, Double> known = new HashMap<>();
        private final double budget;

        Enumeration(double budget) {
            this.budget = budget;
        }

        /** The least expected number of asset-years that end poor. */
        double least(int years, int[] states) {
            List<Integer> key = List.of(years, states[0], states[1], states[2]);
            if (years == 0 || known.containsKey(key)) {
                return known.getOrDefault(key, 0.0);
            }
            double least = Double.POSITIVE_INFINITY;
            for (int[] a : CHOICES[states[0]]) {
                for (int[] b : CHOICES[states[1]]) {
                    for (int[] c : CHOICES[states[2]]) {
                        least = a[0] + b[0] + c[0] > budget
                                ? least
                                : Math.min(least, expected(years, a[1], b[1], c[1]));
                    }
                }
            }
            known.put(key, least);
            return least;
        }

        private double expected(int years, int a, int b, int c) {
            double sum = 0;
            for (int joint = 0; joint < 64; joint++) {
                int[] next = {joint % 4, joint / 4 % 4, joint / 16};
                sum += moves[a][next[0]]
                        * moves[b][next[1]]
                        * moves[c][next[2]]
                        * (next[0] / 2 + next[1] / 2 + next[2] / 2 + least(years - 1, next));
            }
            return sum;
        }
    }

    private static Portfolio many() {
        return Portfolio.of(inventory(400, i -> asset("a" + i, SCALE.state(i % 7 / 2))), MARKOV, THREE)
                .inspectEvery(1)
                .years(6)
                .budget(500)
                .priority(LEAST_POOR);
    }

    private static double bound(Portfolio portfolio) {
        return portfolio.run(1).optimality().bound();
    }

    @Test
    void theBoundIsThatOfTheLinearProgram() {
        double[] rates = {0.2, 0.25, 0.3};
        int[] states = new SplittableRandom(1).ints(40, 0, 4).toArray();
        double[] budgets = {40, 0, 90, 25, 25};
        var treatments = Treatments.parse("treatment,in,to,cost\na,fair,good,1\nb,poor,fair,5\nc,failed,good,17");
        Portfolio portfolio = Portfolio.of(
                        inventory(40, i -> asset("a" + i, SCALE.state(states[i]))), MARKOV, treatments)
                .years(5)
                .budget(Budget.yearly(budgets))
                .priority(Priority.minimizingCondition());
        double simplex = BudgetBoundMetamorphicTest.leastCondition(
                states,
                BudgetBoundMetamorphicTest.yearlyMoves(rates),
                new double[] {0, 1, 5, 17},
                new int[] {0, 0, 1, 0},
                budgets);
        assertThat(bound(portfolio)).isCloseTo(simplex, withinPercentage(0.001));
    }

    @Test
    void aShadowPriceLiesBetweenWhatALittleLessAndALittleMoreMoneyDo() {
        Optimality found = many().run(1).optimality();
        double less = (bound(many().budget(Budget.yearly(500, 480, 500))) - found.bound()) / 20;
        double more = (found.bound() - bound(many().budget(Budget.yearly(500, 520, 500)))) / 20;
        assertThat(more).isPositive();
        assertThat(found.shadowPrice(2)).isBetween(0.995 * more, 1.005 * less);
    }

    @Test
    void freerMoneyNeverRaisesTheBoundAndEqualMoneyLeavesIt() {
        double plain = bound(many());
        assertThat(bound(many().budgets(List.of(Budget.yearly(200), Budget.yearly(300)))))
                .isCloseTo(plain, withinPercentage(0.01));
        assertThat(bound(many().inflation(0.1).budget(Budget.yearly(500, 550, 605, 665.5, 732.05, 805.255))))
                .isCloseTo(plain, withinPercentage(0.01));
        assertThat(bound(many().inspectionCost(0.25).inspectionsInBudget().budget(Budget.yearly(500, 600))))
                .isCloseTo(plain, withinPercentage(0.01));
        assertThat(bound(many().budgets(
                                List.of(Budget.yearly(200), Budget.yearly(300).only("replace")))))
                .isGreaterThan(1.01 * plain);
        assertThat(bound(many().budget(Budget.yearly(3000, 0).carryingOver()))).isLessThan(0.99 * plain);
    }

    @Test
    void withNoMoneyTheBoundIsWhatCommittedWorkAloneAchieves() {
        var assets = inventory(
                60,
                i -> RatedAsset.of(
                                "a" + i,
                                SCALE,
                                List.of(asset("deck", SCALE.state(i % 3)), RatedAsset.of("pier", "good", 2018.5)))
                        .size(1 + i % 11)
                        .importance(1 + i % 19));
        Optimality found = Portfolio.of(assets, MARKOV, THREE)
                .committed(
                        Commitments.parse("asset,year,treatment\na1,1,patch\na2,3,replace\na2,6,repair\na10,2,replace"))
                .budget(0)
                .years(6)
                .horizonValueYears(3)
                .priority(Priority.minimizingCondition())
                .run(1000)
                .optimality();
        assertNear(found.objective(), found.bound());
    }

    @Test
    void forACostWorkThatIsNotWorthItIsLeftUndoneAndNamed() {
        // Users lose 1 a year for ever, which at 10% is worth 10: more than a repair, and less than a replacement.
        Portfolio portfolio = Portfolio.of(
                        inventory(asset("a", "poor"), asset("b", "failed")), chain(SCALE, 1e-9, 1e-9, 1e-9), THREE)
                .discountRate(0.1)
                .years(2)
                .horizonValueYears(400)
                .priority(Priority.minimizingCost(Map.of("poor", 1.0, "failed", 1.0)));
        PortfolioResult result = portfolio.run(2);
        assertThat(means(result, result::spend)).containsExactly(6, 0);
        assertThat(result.optimality().objective().mean()).isCloseTo(6 + 10, within(1e-5));
        assertThat(result.optimality().bound()).isCloseTo(6 + 10, within(1e-5));
        assertThat(result.warnings())
                .anyMatch(warning -> warning.contains("never chosen") && warning.contains("'patch', 'replace'"));
        assertThat(portfolio.horizonValueYears(0).run(2).spend(1).mean())
                .as("with no value at the horizon")
                .isZero();
    }

    /** With no other work on offer, nothing but the optimiser's own choice can be at fault. */
    @Test
    void aTreatmentThatALimitHoldsBackIsNotCountedOn() {
        var once = Treatments.parse("treatment,in,to,cost,not_within\npatch,poor,fair,1,50\nreplace,poor,new,20,");
        PortfolioResult result = Portfolio.of(inventory(asset("a", "poor")), chain(SCALE, 1e-9, 1e-9, 1e-9), once)
                .years(5)
                .discountRate(0.05)
                .priority(Priority.minimizingCost(Map.of("poor", 10.0)))
                .run(2);
        assertThat(means(result, result::spend)).containsExactly(20, 0, 0, 0, 0);
        assertThat(result.optimality().rule()).isEmpty();
    }

    @Test
    void aRuleThatDoesBetterTakesOverWithAWarning() {
        // Every fair asset is about to turn poor, which the equivalent Markov chain cannot tell.
        var sudden = Deterioration.chain(SCALE, deterministic(90), deterministic(40), deterministic(90));
        var assets = inventory(20, i -> asset("a" + i, i == 0 ? "fair" : "good").yearsInState(i == 0 ? 39.5 : 0));
        PortfolioResult result = Portfolio.of(
                        assets, sudden, Treatments.parse("treatment,in,to,cost\npatch,fair,good,3"))
                .years(3)
                .horizonValueYears(0)
                .priority(Priority.minimizingCost(Map.of("poor", 10.0)))
                .run(2);
        assertThat(result.optimality().objective().mean()).isEqualTo(3);
        assertThat(result.optimality().rule()).isPresent();
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("did better than the optimised choice"));
    }

    @Test
    void aSmallEarmarkDoesNotStopALumpSumFromBeingSaved() {
        Budget lumpSum = Budget.yearly(3000, 0).carryingOver();
        PortfolioResult alone = many().budget(lumpSum).run(20);
        PortfolioResult more =
                many().budgets(List.of(lumpSum, Budget.yearly(6).only("patch"))).run(20);
        Estimate saved = alone.optimality().objective();
        assertThat(more.optimality().objective().mean()).isLessThan(saved.mean() + 4 * saved.standardError());
        assertThat(more.optimality().rule()).isEmpty();
    }

    @Test
    void moneyThatOnlyLessensAnOverrunBuysNothingAndAVastSumSpoilsNoBound() {
        Optimality overrun = many().committed(Commitments.parse("asset,year,treatment,cost\na0,1,replace,900"))
                .run(1)
                .optimality();
        assertThat(overrun.shadowPrice(1)).isZero();
        assertThat(overrun.shadowPrice(2)).isPositive();
        assertThat(bound(many().budgets(List.of(
                        Budget.yearly(100), Budget.yearly(1e12).only("patch").carryingOver()))))
                .isCloseTo(
                        bound(many().budgets(List.of(
                                Budget.yearly(100), Budget.unlimited().only("patch")))),
                        withinPercentage(0.01));
    }

    @Test
    void savingForCommittedWorkGivesOneBoundWithAnEmptyEarmarkOrWithout() {
        Portfolio saving = many().committed(Commitments.parse("asset,year,treatment,cost\na0,5,replace,1500"));
        Budget carried = Budget.yearly(500).carryingOver();
        Optimality two = saving.budgets(List.of(carried, Budget.yearly(0).only("patch")))
                .run(1)
                .optimality();
        assertThat(two.bound()).isCloseTo(bound(saving.budget(carried)), withinPercentage(0.01));
        assertThat(two.shadowPrice(1)).isPositive();
    }

    @Test
    void moneyThatCommittedWorkTakesIsNoSaving() {
        Portfolio taken = many().years(2)
                .committed(Commitments.parse("asset,year,treatment,cost\na0,1,replace,500\na1,2,replace,500"));
        assertThat(taken.budgetToMatch(Priority.worstFirst(), 2)).hasValue(500);
    }

    @Test
    void anUnevenBudgetIsMatchedByCuttingAllItsYearsAlike() {
        // One repair is all that can be done, in the year that has money.
        double matching = Portfolio.of(
                        inventory(asset("a", "poor")),
                        STILL,
                        Treatments.parse("treatment,in,to,cost\nrepair,poor,good,6"))
                .years(4)
                .budget(Budget.yearly(0, 0, 0, 40))
                .priority(LEAST_POOR)
                .budgetToMatch(Priority.worstFirst(), 2)
                .orElseThrow();
        assertThat(matching).isBetween(6 / 4.0, 1.02 * 6 / 4);
    }

    @Test
    void aBoundIsOnlyAnEstimateWhereItIsNotForTheSimulatedModel() {
        var assets = inventory(asset("a", "fair"));
        var seal = Treatments.parse("treatment,in,cost,suppress_years\nseal,fair,1,3");
        Map.of(
                        Portfolio.of(assets, RANDOM, THREE), "exponential",
                        Portfolio.of(assets, MARKOV, seal), "suppressing",
                        Portfolio.of(assets, MARKOV, THREE).draws(List.of(STILL)), "drawn")
                .forEach((portfolio, cause) -> {
                    Optimality found =
                            portfolio.priority(LEAST_POOR).years(3).run(2).optimality();
                    assertThat(found.proven()).isFalse();
                    assertThat(found.toString()).contains("estimated", cause);
                });
    }

    @Test
    void theMatchingBudgetGivesTheRulesConditionForLess() {
        double matching = many().budgetToMatch(Priority.worstFirst(), 30).orElseThrow();
        PortfolioResult ruled = many().priority(Priority.worstFirst()).seed(5).run(200);
        double level = Arrays.stream(means(ruled, year -> ruled.share(year, "poor", "failed")))
                .average()
                .orElseThrow();
        Estimate found = many().budget(matching).seed(6).run(30).optimality().objective();
        assertThat(matching).isLessThan(400);
        // The search and this check each have the noise of 30 futures.
        assertThat(found.mean()).isCloseTo(level, within(4 * Math.sqrt(2) * found.standardError()));
    }
}
