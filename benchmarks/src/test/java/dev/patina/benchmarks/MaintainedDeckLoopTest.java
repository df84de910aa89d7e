package dev.patina.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.patina.benchmarks.DeckDetails.Buckets;
import dev.patina.examples.cases.Cases;
import dev.patina.maintenance.LifeCycleResult;
import dev.patina.simulation.Estimate;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The loop must gather what the engine does. There are about 150 checks, so each allows 4.5 standard errors. */
class MaintainedDeckLoopTest {
    private static final int LIVES = Integer.getInteger("patina.effort", 1) * 100_000;
    private static final double ERRORS = 4.5;
    private static final List<String> ACTIONS = List.of("D2", "D4", "D5");

    private static final LifeCycleResult ENGINE = Cases.named("deck-3").seed(1).run(LIVES);
    private static final DeckDetails DETAILS = new DeckDetails();
    private static final MaintainedDeckLoop LOOP = new MaintainedDeckLoop(1, DETAILS).run(LIVES);

    @Test
    void theTotalsAgree() {
        assertAgree(LOOP.meanCondition, ENGINE.meanCondition());
        assertAgree(LOOP.discountedCost, ENGINE.discountedCost());
        assertAgree(LOOP.totalCost, ENGINE.totalCost());
        assertAgree(LOOP.inspections, ENGINE.inspections());
        for (int action = 0; action < 3; action++) {
            assertAgree(LOOP.counts[action], ENGINE.count(ACTIONS.get(action)));
        }
    }

    @Test
    void theLoopWithoutDetailsLivesTheSameLives() {
        MaintainedDeckLoop plain = new MaintainedDeckLoop(1, null).run(LIVES);

        assertThat(plain.meanCondition.mean(LIVES)).isEqualTo(LOOP.meanCondition.mean(LIVES));
        assertThat(plain.discountedCost.mean(LIVES)).isEqualTo(LOOP.discountedCost.mean(LIVES));
    }

    @Test
    void theYearlyProfilesAgree() {
        for (int year : new int[] {30, 31, 75, 150}) {
            assertAgree(DETAILS.condition(year), ENGINE.condition().at(year));
            assertAgree(DETAILS.cost.at(year), ENGINE.cumulativeCost().at(year));
            assertAgree(
                    DETAILS.discountedCost.at(year),
                    ENGINE.cumulativeDiscountedCost().at(year));
            for (int action = 0; action < 3; action++) {
                assertAgree(
                        DETAILS.actionCosts[action].at(year),
                        ENGINE.cumulativeCost(ACTIONS.get(action)).at(year));
            }
            for (int state = 0; state < 6; state++) {
                assertAgree(
                        DETAILS.share(state, year),
                        ENGINE.states().share("CS" + state).at(year));
            }
        }
    }

    @Test
    void theYearlyDeviationsEndAtThoseOfTheTotals() {
        assertThat(DETAILS.cost.at(150).deviation(LIVES)).isCloseTo(LOOP.totalCost.deviation(LIVES), within(1e-6));
        assertThat(DETAILS.discountedCost.at(150).deviation(LIVES))
                .isCloseTo(LOOP.discountedCost.deviation(LIVES), within(1e-6));
    }

    @Test
    void theYearsInEachStateAgree() {
        for (int state = 0; state < 6; state++) {
            assertAgree(DETAILS.years[state], ENGINE.states().years("CS" + state));
            assertAgree(DETAILS.revealedYears[state], ENGINE.states().revealedYears("CS" + state));
        }
    }

    @Test
    void theDistributionsAgree() {
        assertQuantilesAgree(DETAILS.costs, ENGINE.totalCost());
        assertQuantilesAgree(DETAILS.discountedCosts, ENGINE.discountedCost());
        for (int action = 0; action < 3; action++) {
            Estimate first = ENGINE.firstTime(ACTIONS.get(action)).time().orElseThrow();
            assertQuantilesAgree(DETAILS.firstTimeBuckets[action], first);
            assertAgree(DETAILS.firstTimes[action], DETAILS.firstTimeBuckets[action].size(), first);
            int[] lives = DETAILS.livesByCount[action];
            ENGINE.count(ACTIONS.get(action)).shares().forEach((count, share) -> {
                double own = (double) lives[count.intValue()] / LIVES;
                assertThat(own).isCloseTo(share, within(ERRORS * Math.sqrt((own + share) / LIVES)));
            });
        }
    }

    /** A sample quantile's rank has a binomial error. A bucket is 0.4% wide, on either side. */
    private static void assertQuantilesAgree(Buckets loop, Estimate engine) {
        for (double p : new double[] {0.1, 0.5, 0.9}) {
            double reach = ERRORS * Math.sqrt(2 * p * (1 - p) / loop.size());
            assertThat(loop.quantile(p))
                    .isBetween(engine.quantile(p - reach) * 0.992, engine.quantile(p + reach) * 1.008);
        }
    }

    private static void assertAgree(Moments loop, Estimate engine) {
        assertAgree(loop, LIVES, engine);
    }

    private static void assertAgree(Moments loop, int count, Estimate engine) {
        double error = Math.hypot(engine.standardError(), loop.deviation(count) / Math.sqrt(count));
        assertThat(loop.mean(count)).isCloseTo(engine.mean(), within(ERRORS * error));
    }
}
