package dev.patina.optimization.portfolio;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.optimization.portfolio.Fleets.SCALE;
import static dev.patina.optimization.portfolio.Fleets.asset;
import static dev.patina.optimization.portfolio.Fleets.inventory;
import static dev.patina.optimization.portfolio.Fleets.means;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patina.maintenance.Action;
import dev.patina.maintenance.Crew;
import dev.patina.maintenance.Criterion;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.Policy;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A patch for a fair asset waits a year for money. Half a year in, the asset turns poor. */
class BacklogTest {
    private static final Deterioration MODEL =
            Deterioration.chain(SCALE, deterministic(100), deterministic(0.5), deterministic(100));
    private static final Action PATCH = Action.named("patch").in("fair").cost(1).restoreTo("good");
    private static final Action REBUILD =
            Action.named("rebuild").in("poor").cost(100).restoreTo("good");

    private static Policy policy(double interval, Crew crew, Action... actions) {
        return Policy.inspectEvery(interval).crew(crew).withActions(List.of(actions));
    }

    private static PortfolioResult run(Policy policy, double secondYear) {
        return Portfolio.of(inventory(asset("a", "fair")), MODEL, policy)
                .budget(Budget.yearly(0, secondYear, 500))
                .years(3)
                .run(1);
    }

    private static void assertYears(PortfolioResult result, double[] spend, double... condition) {
        assertThat(means(result, result::spend)).containsExactly(spend);
        assertThat(means(result, result::condition)).containsExactly(condition);
    }

    @Test
    void theInspectionAtTheStartOfAYearComesBeforeTheBacklog() {
        for (Crew crew : Crew.values()) {
            assertYears(run(policy(1, crew, PATCH, REBUILD), 500), new double[] {0, 100, 0}, 2, 0, 0);
            var lapsed = run(policy(1, crew, PATCH), 500);
            assertYears(lapsed, new double[] {0, 0, 0}, 2, 2, 2);
            assertThat(lapsed.chanceOfNeed("a", 2)).isZero();
        }
    }

    @Test
    void betweenInspectionsACrewThatAdaptsAsksForTheFittingWork() {
        Policy policy = policy(10, Crew.ADAPTS, PATCH.setUpCost(2), REBUILD.waits(deterministic(5)));
        assertYears(run(policy, 100), new double[] {0, 100, 0}, 2, 0, 0);
        var lacking = run(policy, 99);
        assertYears(lacking, new double[] {0, 0, 100}, 2, 2, 0);
        assertThat(means(lacking, lacking::backlog)).containsExactly(3, 100, 0);
        assertThat(lacking.chanceOfWork("a", 2)).isZero();
        assertThat(lacking.discountedCost().mean()).isEqualTo(100);
    }

    @Test
    void aCrewThatReplansLosesItsSetUpAndOrdersTheFittingWork() {
        var prompt = run(policy(10, Crew.REPLANS, PATCH.setUpCost(2), REBUILD), 500);
        assertYears(prompt, new double[] {0, 100, 0}, 2, 0, 0);
        assertThat(prompt.discountedCost().mean()).isEqualTo(102);
        Policy slow = policy(10, Crew.REPLANS, PATCH, REBUILD.waits(deterministic(1.5)));
        assertYears(run(slow, 500), new double[] {0, 0, 100}, 2, 2, 0);
    }

    @Test
    void workThatNoLongerFitsIsPaidForAndCuresNothing() {
        var result = run(policy(10, Crew.AS_ORDERED, PATCH.setUpCost(2), REBUILD), 500);
        assertYears(result, new double[] {0, 3, 0}, 2, 2, 2);
        assertThat(result.discountedCost().mean()).isEqualTo(3);
        assertThat(result.warnings()).singleElement().asString().contains("in vain in an average future: 1.", "ADAPTS");
        assertYears(run(policy(10, Crew.ADAPTS, PATCH), 500), new double[] {0, 1, 0}, 2, 2, 2);
    }

    @Test
    void workIsNotInVainBecauseOtherBacklogOfItsInstantCameFirst() {
        var model = Deterioration.chain(SCALE, deterministic(1.5), deterministic(100), deterministic(100));
        Action seal = Action.named("seal").in("fair").alongside().cost(4).suppressFor(deterministic(500));
        for (Crew crew : Crew.values()) {
            var result = Portfolio.of(inventory(asset("a", "fair")), model, policy(10, crew, PATCH, seal))
                    .budget(Budget.yearly(0, 200))
                    .years(4)
                    .run(1);
            assertYears(result, new double[] {0, 5, 0, 0}, 1, 0, 0, 0);
            assertThat(result.warnings()).isEmpty();
        }
    }

    @Test
    void aReplacementOrWorkWithAPriceForTheStateStillCures() {
        assertYears(run(policy(10, Crew.AS_ORDERED, PATCH.replaces()), 500), new double[] {0, 1, 0}, 2, 0, 0);
        Action priced = PATCH.costWhen(Criterion.state().in("poor"), 40);
        assertYears(run(policy(10, Crew.AS_ORDERED, priced), 500), new double[] {0, 40, 0}, 2, 0, 0);
    }

    @Test
    void workThatAnOldRatingOrdersIsBacklogToo() {
        var old = inventory(asset("a", "fair")).start(2023);
        var overdue = Portfolio.of(old, MODEL, policy(2, Crew.AS_ORDERED, PATCH, REBUILD));
        assertYears(overdue.years(1).run(1), new double[] {100}, 0);
        var unseen = overdue.policy(policy(10, Crew.AS_ORDERED, PATCH, REBUILD));
        assertYears(unseen.years(1).run(1), new double[] {1}, 2);
        assertYears(
                overdue.policy(policy(10, Crew.ADAPTS, PATCH, REBUILD)).years(1).run(1), new double[] {100}, 0);
    }

    @Test
    void aWaitCountsFromTheOldRatingThatOrderedTheWork() {
        var old = inventory(asset("a", "fair")).start(2023);
        for (double wait : new double[] {1e-6, 1}) {
            Action patch = PATCH.waits(deterministic(wait));
            var overdue = Portfolio.of(old, MODEL, policy(2, Crew.AS_ORDERED, patch, REBUILD));
            assertYears(overdue.years(1).run(1), new double[] {100}, 0);
            var unseen = overdue.policy(policy(10, Crew.AS_ORDERED, patch, REBUILD));
            assertYears(unseen.years(1).run(1), new double[] {1}, 2);
            var adapting = overdue.policy(policy(10, Crew.ADAPTS, patch, REBUILD));
            assertYears(adapting.years(1).run(1), new double[] {100}, 0);
        }
        // Rated three years before the start, so a wait of 4.5 years ends in the second year.
        Policy slow = policy(10, Crew.AS_ORDERED, REBUILD.waits(deterministic(4.5)));
        var poor = Portfolio.of(inventory(asset("a", "poor")).start(2023), MODEL, slow);
        assertYears(poor.years(2).run(1), new double[] {0, 100}, 2, 0);
    }

    /** The patch costs 1 and 2 a visit. No wait that is long over, and no faultless rating, may change that. */
    @Test
    void noCrewComesForAnOldRatingBeforeTheInspectionOrTheMoney() {
        var old = inventory(asset("a", "fair")).start(2023);
        Action unused = Action.named("unused").in("good").atMost(0).waits(deterministic(1));
        double[][] faultless = {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}};
        for (Crew crew : Crew.values()) {
            Policy plain = policy(10, crew, PATCH.setUpCost(2), REBUILD);
            Policy waited = policy(10, crew, PATCH.setUpCost(2).waits(deterministic(0.25)), REBUILD);
            for (Policy policy : List.of(plain, plain.action(unused), plain.misrating(faultless), waited)) {
                var unfunded =
                        Portfolio.of(old, MODEL, policy).budget(0).years(1).run(1);
                assertThat(unfunded.backlog(1).mean()).isEqualTo(3);
                assertThat(unfunded.discountedCost().mean()).isZero();
                var inspected = Portfolio.of(old, MODEL, policy.inspectingEvery(2))
                        .years(1)
                        .run(1);
                assertThat(inspected.discountedCost().mean()).isEqualTo(100);
            }
        }
    }

    /** No crew comes until the overhaul's 100 are there, whatever it then spends. */
    @Test
    void theLeastBudgetCoversAnOrderThatGivesWayToCheaperWork() {
        var old = inventory(asset("a", "fair")).start(2023);
        for (double cheaper : new double[] {40, 0}) {
            Policy policy = policy(10, Crew.ADAPTS, PATCH.cost(100), REBUILD.cost(cheaper));
            var least = Portfolio.of(old, MODEL, policy).years(2).leastBudget(Target.shareAtMost(0, "poor"), 10);
            assertThat(least.budget().orElseThrow()).isBetween(100.0, 100.21);
            assertThat(least.chance().mean()).isEqualTo(1);
        }
    }

    @Test
    void theNextInspectionIsChosenAfterTheBacklogIsDone() {
        Policy policy = policy(5, Crew.AS_ORDERED, REBUILD)
                .intervalWhen(Criterion.state().in("poor"), 1)
                .inspectionCost(1);
        var result = Portfolio.of(inventory(asset("a", "poor")), MODEL, policy)
                .budget(Budget.yearly(0, 100))
                .years(7)
                .run(1);
        assertThat(means(result, result::inspectionCost)).containsExactly(0, 1, 0, 0, 0, 0, 1);
    }
}
