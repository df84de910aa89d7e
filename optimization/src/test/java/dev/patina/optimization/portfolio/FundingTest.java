package dev.patina.optimization.portfolio;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.optimization.portfolio.Fleets.REPAIR;
import static dev.patina.optimization.portfolio.Fleets.REPLACE;
import static dev.patina.optimization.portfolio.Fleets.SCALE;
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
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.Inventory;
import dev.patina.maintenance.Policy;
import dev.patina.maintenance.RatedAsset;
import java.util.ArrayList;
import java.util.Arrays;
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
        assertThat(means(result, result::backlog)).containsExactly(0, 2, 2, 0);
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
    void aMinorWorkHidesNoUrgentOneBehindIt() {
        // All ten turn poor at 1.2 and are seen at 1.5, after the wash at 1. The money covers one repair.
        var assets = inventory(10, i -> asset("a" + i, "fair").importance(i == 0 ? 1000 : 1));
        var model = Deterioration.chain(SCALE, deterministic(50), deterministic(1.2), deterministic(50));
        var policy = Policy.inspectEvery(1.5)
                .action(REPAIR)
                .action(Action.named("wash").every(1).cost(0.01));
        var portfolio = Portfolio.of(assets, model, policy).years(2);
        Priority own = Priority.of(
                "repairs", n -> n.action().equals("wash") ? 0 : n.asset().importance());
        for (Priority rule : List.of(Priority.benefitPerCost(), own)) {
            for (double budget : new double[] {10, 10.05, 11}) {
                var result = portfolio.priority(rule).budget(budget).run(20);
                assertThat(result.spend(2).mean()).isCloseTo(Math.min(budget, 10.1), within(1e-12));
                assertThat(result.share(2, "good").mean()).isCloseTo(0.1, within(1e-12));
                assertThat(result.chanceOfWork("a0", 2)).isEqualTo(1);
            }
        }
        var sized = Portfolio.of(inventory(10, i -> assets.assets().get(i).size(i == 0 ? 1 : 0.9)), model, policy);
        assertThat(sized.priority(Priority.benefitPerCost())
                        .budget(10.5)
                        .years(2)
                        .run(20)
                        .spend(2)
                        .quantile(0))
                .isGreaterThanOrEqualTo(10);
    }

    @Test
    void noMoneyIsSetAsideForWorkThatOnlyFollowsOtherWork() {
        // Seals rank first, but are due only once a repair is done. The 10 buys that repair.
        var policy = Policy.inspectEvery(0.5)
                .action(REPAIR)
                .action(Action.named("seal").in("good").cost(4));
        var result = Portfolio.of(THREE_POOR, STILL, policy)
                .priority(Priority.of("cheapest", need -> -need.cost()))
                .budget(10)
                .years(1)
                .run(1);
        assertThat(result.spend(1).mean()).isEqualTo(10);
    }

    @Test
    void workThatFitsExactlyIsFundedInAnyUnitOfMoney() {
        var three = Portfolio.of(THREE_POOR, STILL, YEARLY.withActions(List.of(REPAIR.cost(0.4))));
        assertThat(three.budget(1.2).years(1).run(1).spend(1).mean()).isEqualTo(1.2);
        assertThat(three.budget(1.2 - 1e-11).years(1).run(1).spend(1).mean()).isEqualTo(0.8);
        var saved =
                three.budget(Budget.yearly(0.7, 0.1, 0).carryingOver()).years(2).run(1);
        assertThat(means(saved, saved::assetsWaiting)).containsExactly(2, 1);

        var tenths = YEARLY.withActions(List.of(REPAIR.cost(0.1)));
        var many = Portfolio.of(inventory(20_000, i -> asset("a" + i, "poor")), STILL, tenths);
        assertThat(many.budget(2000).years(1).run(1).assetsWaiting(1).mean()).isZero();
        var triple = Portfolio.of(inventory(2, i -> asset("a" + i, "poor").size(3)), STILL, tenths);
        var result = triple.budget(0.3).years(1).run(1);
        assertThat(result.assetsWaiting(1).mean()).isEqualTo(1);
        assertThat(result.unaffordable().rows()).isEmpty();
    }

    @Test
    void notWithinCountsTheTimeBeforeTheStart() {
        var policy = YEARLY.withActions(List.of(REPAIR.notWithin(10)));
        RatedAsset poor = asset("a", "poor");
        assertThat(yearOfWork(inventory(poor.yearsInState(30)), policy)).isEqualTo(1);
        assertThat(yearOfWork(inventory(poor.yearsInStateAtLeast(10)), policy)).isEqualTo(1);
        assertThat(yearOfWork(inventory(poor.yearsInState(4)), policy)).isEqualTo(7);
        assertThat(yearOfWork(inventory(poor.yearsInState(4)).start(2023), policy))
                .isEqualTo(4);
        assertThat(Portfolio.of(inventory(poor.yearsInState(4)), STILL, policy)
                        .run(1)
                        .warnings())
                .singleElement()
                .asString()
                .contains("notWithin", "'a'");
        assertThat(Portfolio.of(inventory(poor.yearsInState(30)), STILL, policy)
                        .run(1)
                        .warnings())
                .noneMatch(warning -> warning.contains("notWithin"));
    }

    private static int yearOfWork(Inventory inventory, Policy policy) {
        var result = Portfolio.of(inventory, STILL, policy).years(12).run(1);
        return 1 + Arrays.stream(means(result, result::spend)).boxed().toList().indexOf(10.0);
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
