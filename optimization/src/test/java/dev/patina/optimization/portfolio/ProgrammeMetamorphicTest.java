package dev.patina.optimization.portfolio;

import static dev.patina.optimization.portfolio.Fleets.RANDOM;
import static dev.patina.optimization.portfolio.Fleets.SCALE;
import static dev.patina.optimization.portfolio.Fleets.inventory;
import static dev.patina.optimization.portfolio.Fleets.means;
import static dev.patina.optimization.portfolio.RandomProgramme.YEARS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.patina.Execution;
import dev.patina.maintenance.Inventory;
import dev.patina.maintenance.Policy;
import dev.patina.maintenance.RatedAsset;
import dev.patina.optimization.policy.Treatments;
import dev.patina.report.Table;
import dev.patina.simulation.Estimate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProgrammeMetamorphicTest {
    private static final int EFFORT = Integer.getInteger("patina.effort", 1);
    private static final List<Priority> RULES =
            List.of(Priority.worstFirst(), Priority.benefitPerCost(), Priority.risk());
    private static final List<Priority> ALL = List.of(
            RULES.get(0),
            RULES.get(1),
            RULES.get(2),
            Priority.minimizingShare("poor", "failed"),
            Priority.minimizingCondition());

    /** With yearly inspections and no cap, the programme does what the same rows do as a policy, on its Petri net. */
    @Test
    void theProgrammeAgreesWithTheNet() {
        for (int seed = 0; seed < 6 * EFFORT; seed++) {
            var random = new SplittableRandom(seed);
            int lasts = random.nextInt(2, 6);
            Treatments treatments = Treatments.of(Table.builder(
                            "Generated",
                            "treatment",
                            "in",
                            "to",
                            "cost",
                            "suppress_years",
                            "slow_by",
                            "slow_years",
                            "at_most",
                            "not_within")
                    .row("replace", "failed", "new", 30, random.nextInt(3), "", "", "", "")
                    .row(
                            "repair",
                            "poor",
                            SCALE.state(random.nextInt(2)),
                            10,
                            random.nextInt(2),
                            0.75,
                            2,
                            random.nextInt(1, 3),
                            random.nextInt(3))
                    .row("seal", "good|fair", "", 1, random.nextInt(2), 0.5, lasts, random.nextInt(1, 4), lasts)
                    .build());
            Inventory assets = inventory(40, i -> {
                RatedAsset asset = RatedAsset.of("a" + i, SCALE.state(i % 4), 2020);
                return i % 3 == 0 ? asset.yearsInState(i % 7) : asset.yearsInStateAtLeast(i % 5);
            });
            Policy policy = Policy.inspectEvery(1).inspectionCost(0.5).withActions(treatments.actions(SCALE));
            PortfolioResult net = Portfolio.of(assets, RANDOM, policy)
                    .years(25)
                    .discountRate(0.05)
                    .seed(seed)
                    .run(150);
            PortfolioResult programme = Portfolio.of(assets, RANDOM, treatments)
                    .inspectEvery(1)
                    .inspectionCost(0.5)
                    .years(25)
                    .discountRate(0.05)
                    .seed(seed)
                    .run(600);
            assertAlike(programme.meanCondition(), net.meanCondition(), seed);
            assertAlike(programme.discountedCost(), net.discountedCost(), seed);
            assertAlike(programme.condition(3), net.condition(3), seed);
            assertAlike(programme.spendOn("seal", 12), net.spendOn("seal", 12), seed);
        }
    }

    private static void assertAlike(Estimate one, Estimate other, int seed) {
        assertThat(one.mean())
                .as("seed %d", seed)
                .isCloseTo(other.mean(), within(4 * Math.hypot(one.standardError(), other.standardError()) + 1e-9));
    }

    @Test
    void unitsOrderAndThreadsChangeNothing() {
        for (int seed = 0; seed < 20 * EFFORT; seed++) {
            var generated = new RandomProgramme(seed, 30, false);
            Priority priority = ALL.get(seed % ALL.size());
            PortfolioResult result = generated.portfolio().priority(priority).run(4);
            PortfolioResult other = generated
                    .portfolio(1024, 0.125, !priority.optimizes())
                    .priority(priority)
                    .execution(Execution.threads(1))
                    .run(4);
            assertThat(means(other, other::condition))
                    .as("seed %d", seed)
                    .containsExactly(means(result, result::condition), within(1e-9));
            assertThat(Arrays.stream(means(other, other::backlog))
                            .map(b -> b / 1024)
                            .toArray())
                    .containsExactly(means(result, result::backlog), within(1e-9));
        }
    }

    @Test
    void theMoneyAddsUpAndNoBudgetIsPassed() {
        for (int seed = 0; seed < 30 * EFFORT; seed++) {
            Portfolio portfolio =
                    new RandomProgramme(seed, 30, false).portfolio().priority(ALL.get(seed % ALL.size()));
            PortfolioResult result = portfolio.run(1);
            double[] saved = new double[portfolio.budgets().size()];
            for (int y = 1; y <= YEARS; y++) {
                int year = y;
                double spend = result.spend(year).mean();
                assertThat(result.kindsOfWork().stream()
                                .mapToDouble(kind -> result.spendOn(kind, year).mean())
                                .sum())
                        .isCloseTo(spend, within(1e-9));
                double paid = result.overrun(year).mean();
                for (int b = 0; b < saved.length; b++) {
                    Budget budget = portfolio.budgets().get(b);
                    paid += result.spendFrom(b, year).mean();
                    saved[b] = (budget.carriesOver() ? saved[b] : 0)
                            + budget.inYear(year)
                            - result.spendFrom(b, year).mean();
                    assertThat(saved[b]).as("seed %d", seed).isGreaterThan(-1e-9);
                }
                double inspections = portfolio.settings.inspectionsInBudget
                        ? result.inspectionCost(year).mean()
                        : 0;
                assertThat(paid).as("seed %d", seed).isCloseTo(spend + inspections, within(1e-9));
            }
            Table list = result.programme();
            assertThat(Arrays.stream(list.numbers("Cost")).sum())
                    .isCloseTo(result.spend(1).mean(), within(1e-9));
            assertThat(portfolio.seed(~seed).run(2).programme()).isEqualTo(list);
        }
    }

    /** Paired futures: a rule wins if it is better by 4 standard errors of the difference. */
    @Test
    void theOptimisedProgrammeBeatsNoBoundAndLosesToNoRule() {
        for (int seed = 0; seed < 12 * EFFORT; seed++) {
            Priority goal = List.of(ALL.get(3), ALL.get(4), Priority.minimizingCost(Map.of("poor", 3.0, "failed", 9.0)))
                    .get(seed % 3);
            boolean markov = seed % 2 == 0;
            Portfolio portfolio =
                    new RandomProgramme(seed, 120, markov).portfolio().priority(goal);
            PortfolioResult result = portfolio.run(40);
            Optimality best = result.optimality();
            assertThat(best.converged()).as("seed %d", seed).isTrue();
            assertThat(best.proven() || !markov).isTrue();
            if (best.proven()) {
                assertThat(best.objective().mean() + 4 * best.objective().standardError())
                        .as("seed %d", seed)
                        .isGreaterThan(best.bound());
            }
            double[] own = result.totals(YearlyFigures.OBJECTIVE);
            for (Priority rule : RULES) {
                double[] ruled = PilotComparison.under(result.settings, rule, own.length, portfolio.execution)
                        .totals(YearlyFigures.OBJECTIVE);
                Estimate lead = Estimate.of(IntStream.range(0, own.length)
                        .mapToDouble(r -> ruled[r] - own[r])
                        .toArray());
                assertThat(lead.mean() + 4 * lead.standardError())
                        .as("seed %d, %s: %s", seed, rule, best)
                        .isNotNegative();
            }
        }
    }
}
