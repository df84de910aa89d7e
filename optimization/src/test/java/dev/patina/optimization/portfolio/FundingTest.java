package dev.patina.optimization.portfolio;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.optimization.portfolio.Fleets.REPAIR;
import static dev.patina.optimization.portfolio.Fleets.REPLACE;
import static dev.patina.optimization.portfolio.Fleets.STILL;
import static dev.patina.optimization.portfolio.Fleets.YEARLY;
import static dev.patina.optimization.portfolio.Fleets.asset;
import static dev.patina.optimization.portfolio.Fleets.every;
import static dev.patina.optimization.portfolio.Fleets.inventory;
import static dev.patina.optimization.portfolio.Fleets.means;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.patina.maintenance.Action;
import dev.patina.maintenance.Criterion;
import dev.patina.maintenance.Inventory;
import dev.patina.maintenance.Policy;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Queues that are worked out by hand. */
class FundingTest {
    private static final Inventory THREE_POOR = inventory(3, i -> asset("a" + i, "poor"));

    @Test
    void unfundedWorkWaitsAsBacklog() {
        var result = Portfolio.of(THREE_POOR, STILL, YEARLY).budget(15).years(4).run(1);
        assertThat(means(result, result::spend)).containsExactly(10, 10, 10, 0);
        assertThat(means(result, result::backlog)).containsExactly(20, 10, 0, 0);
        assertThat(means(result, result::assetsWaiting)).containsExactly(2, 1, 0, 0);
        assertThat(means(result, year -> result.share(year, "poor"))).containsExactly(2 / 3.0, 1 / 3.0, 0, 0);
        assertThat(result.condition(0).mean()).isEqualTo(2);
        assertThat(result.meanCondition().mean()).isEqualTo((2 + 4) / 12.0);
    }

    @Test
    void aBudgetMayVaryAndCarryOver() {
        var portfolio = Portfolio.of(THREE_POOR, STILL, YEARLY).years(4);
        var carried = portfolio.budget(Budget.yearly(15).carryingOver()).run(1);
        assertThat(means(carried, carried::spend)).containsExactly(10, 20, 0, 0);
        var varied = portfolio.budget(Budget.yearly(0, 20, 5, 10)).run(1);
        assertThat(means(varied, varied::spend)).containsExactly(0, 20, 0, 10);
    }

    @Test
    void aWaitingAssetDeterioratesAndThenNeedsTheDearerWorkAlone() {
        var policy = YEARLY.withActions(
                List.of(REPAIR, Action.named("rebuild").in("failed").cost(30).restoreTo("good")));
        var result = Portfolio.of(inventory(asset("a", "poor")), every(1.5), policy)
                .budget(Budget.yearly(0, 0, 0, 100))
                .years(4)
                .run(1);
        assertThat(means(result, result::backlog)).containsExactly(10, 10, 30, 0);
        assertThat(means(result, result::spend)).containsExactly(0, 0, 0, 30);
        assertThat(means(result, result::condition)).containsExactly(2, 3, 3, 0);
    }

    @Test
    void workLapsesOnceAnInspectionFindsThatItNoLongerFits() {
        var result = Portfolio.of(inventory(asset("a", "poor")), every(1.5), YEARLY.withActions(List.of(REPAIR)))
                .budget(0)
                .years(3)
                .run(1);
        assertThat(means(result, result::backlog)).containsExactly(10, 10, 0);
    }

    @Test
    void workThatHasWaitedForItsCrewDoesNotWaitAgain() {
        var policy = YEARLY.withActions(List.of(REPAIR.waits(deterministic(1.5))));
        var result = Portfolio.of(inventory(asset("a", "poor")), STILL, policy)
                .budget(Budget.yearly(0, 0, 0, 0, 100))
                .years(8)
                .run(1);
        assertThat(means(result, result::backlog)).containsExactly(0, 10, 10, 10, 0, 0, 0, 0);
        assertThat(means(result, result::spend)).containsExactly(0, 0, 0, 0, 10, 0, 0, 0);
    }

    @Test
    void calendarWorkDoesNotPileUp() {
        var policy = Policy.none().action(Action.named("wash").every(1).cost(2));
        var result = Portfolio.of(inventory(asset("a", "good")), STILL, policy)
                .budget(Budget.yearly(0, 0, 0, 2))
                .years(4)
                .run(1);
        assertThat(means(result, result::backlog)).containsExactly(0, 2, 2, 2);
        assertThat(means(result, result::spend)).containsExactly(0, 0, 0, 2);
    }

    @Test
    void theBudgetPaysForWorkAsItStarts() {
        Action slow =
                REPAIR.setUpCost(1).costWhen(Criterion.state().in("failed"), 50).takes(deterministic(2));
        var result = Portfolio.of(inventory(asset("a", "poor").size(2)), every(1.5), YEARLY.withActions(List.of(slow)))
                .budget(22)
                .years(3)
                .run(1);
        assertThat(means(result, result::spend)).containsExactly(22, 0, 0);
    }

    @Test
    void workDearerThanAnyBudgetIsReportedAndBlocksNothing() {
        var assets = inventory(asset("huge", "failed").size(100), asset("small", "poor"));
        var result = Portfolio.of(assets, STILL, YEARLY).budget(50).years(3).run(5);
        assertThat(result.chanceOfWork("small", 1)).isEqualTo(1);
        assertThat(result.unaffordable().rows()).containsExactly(List.of("huge", "replace", 3000.0, 1.0));
        assertThat(result.backlog(3).mean()).isEqualTo(3000);
    }

    @Test
    void anAssetsDearWorkDoesNotBlockItsCheapWork() {
        var policy = YEARLY.withActions(
                List.of(REPAIR, Action.named("wash").in("poor").alongside().cost(1)));
        var result = Portfolio.of(inventory(asset("a", "poor")), STILL, policy)
                .budget(5)
                .years(3)
                .run(1);
        assertThat(means(result, result::spend)).containsExactly(1, 1, 1);
        assertThat(means(result, result::backlog)).containsExactly(10, 10, 10);
    }

    @Test
    void eachRuleFundsItsOwnFavourite() {
        // With sojourns of 8 years, a poor asset is sure to fail within 10, and a fair one met at random has 1 in 4.
        var policy = YEARLY.withActions(List.of(
                REPLACE,
                REPAIR.cost(30),
                Action.named("patch").in("fair").cost(3).restoreTo("good")));
        var assets = inventory(
                asset("worst", "failed"),
                asset("vital", "poor").importance(2),
                asset("cheap", "fair").size(10));
        var portfolio = Portfolio.of(assets, every(8), policy).budget(30).years(1);
        assertThat(portfolio.run(1).chanceOfWork("worst", 1)).isEqualTo(1);
        assertThat(portfolio.priority(Priority.risk()).run(1).chanceOfWork("vital", 1))
                .isEqualTo(1);
        assertThat(portfolio.priority(Priority.benefitPerCost()).run(1).chanceOfWork("cheap", 1))
                .isEqualTo(1);
        Priority own = Priority.of("by name", need -> need.asset().id().equals("vital") ? 1 : 0);
        assertThat(portfolio.priority(own).run(1).chanceOfWork("vital", 1)).isEqualTo(1);
    }

    @Test
    void aRuleSeesTheNeedAsItIs() {
        List<Need> seen = new ArrayList<>();
        Portfolio.of(inventory(asset("a", "failed").size(2).importance(3)), every(8), YEARLY)
                .priority(Priority.of("spy", need -> seen.add(need) ? 0 : 1))
                .budget(0)
                .years(3)
                .run(1);
        assertThat(seen).extracting(Need::yearsWaiting).containsExactly(0.0, 1.0, 2.0);
        Need last = seen.get(2);
        assertThat(List.of(last.action(), last.cost(), last.state(), last.year(), last.risk()))
                .containsExactly("replace", 60.0, 3, 3, 3.0);
        // New, it is better by 3, 2 and 1 states for 8 years each.
        assertThat(last.benefit()).isCloseTo(48 * 2 * 3, within(1e-9));
    }

    @Test
    void aLotDecidesBetweenEqualsAndTheWorkProgrammeShowsIt() {
        var result = Portfolio.of(THREE_POOR, STILL, YEARLY).budget(10).years(3).run(3000);
        double error = 4 * Math.sqrt(2 / 9.0 / 3000);
        var programme = result.workProgramme();
        assertThat(programme.numbers("Due in year 1")).containsExactly(1, 1, 1);
        assertThat(programme.numbers("Due in year 2"))
                .containsExactly(new double[] {2 / 3.0, 2 / 3.0, 2 / 3.0}, within(error));
        assertThat(programme.numbers("Funded in year 3"))
                .containsExactly(new double[] {1 / 3.0, 1 / 3.0, 1 / 3.0}, within(error));
        assertThat(programme.toCsv()).contains("Likeliest first work", "repair");
    }

    @Test
    void groupsHaveTheirOwnModelsAndPolicies() {
        var assets = inventory(asset("a", "fair").group("steel"), asset("b", "fair"), asset("c", "poor"));
        var result = Portfolio.of(assets, asset -> asset.group().isEmpty() ? STILL : every(1.5), YEARLY)
                .policy("steel", YEARLY.withActions(List.of(REPAIR.cost(7))))
                .years(3)
                .run(1);
        assertThat(means(result, result::spend)).containsExactly(10, 0, 7);
    }

    @Test
    void theFirstInspectionComesOneIntervalAfterTheLastRating() {
        var policy = Policy.inspectEvery(4).inspectionCost(5);
        var portfolio = Portfolio.of(inventory(asset("a", "good")).start(2021.5), STILL, policy);
        var result = portfolio.budget(0).years(7).run(1);
        assertThat(means(result, result::inspectionCost)).containsExactly(0, 0, 5, 0, 0, 0, 5);
        var overdue = Portfolio.of(inventory(asset("a", "good")).start(2030), STILL, policy)
                .years(5)
                .run(1);
        assertThat(means(overdue, overdue::inspectionCost)).containsExactly(5, 0, 0, 0, 5);
    }
}
