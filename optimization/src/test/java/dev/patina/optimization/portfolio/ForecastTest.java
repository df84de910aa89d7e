package dev.patina.optimization.portfolio;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.distribution.Distribution.triangular;
import static dev.patina.distribution.Distribution.uniform;
import static dev.patina.distribution.Distribution.weibull;
import static dev.patina.optimization.portfolio.Fleets.RANDOM;
import static dev.patina.optimization.portfolio.Fleets.REPAIR;
import static dev.patina.optimization.portfolio.Fleets.REPLACE;
import static dev.patina.optimization.portfolio.Fleets.SCALE;
import static dev.patina.optimization.portfolio.Fleets.YEARLY;
import static dev.patina.optimization.portfolio.Fleets.assertNear;
import static dev.patina.optimization.portfolio.Fleets.asset;
import static dev.patina.optimization.portfolio.Fleets.inventory;
import static dev.patina.optimization.portfolio.Fleets.mixed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.patina.Execution;
import dev.patina.distribution.Distribution;
import dev.patina.internal.Seeds;
import dev.patina.maintenance.Action;
import dev.patina.maintenance.Crew;
import dev.patina.maintenance.Criterion;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.Inventory;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.LifeCycleResult;
import dev.patina.maintenance.Policy;
import dev.patina.maintenance.RatedAsset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ForecastTest {
    /** A policy with a random choice of all the features that work can have. */
    private static Policy policy(SplittableRandom random) {
        Action repair = REPAIR.setUpCost(random.nextInt(3));
        repair = random.nextBoolean() ? repair.waits(uniform(0, 3)) : repair;
        repair = random.nextBoolean() ? repair.takes(uniform(0.1, 1.5)) : repair;
        repair = random.nextBoolean() ? repair.costWhen(Criterion.state().in("failed"), 17) : repair;
        repair = random.nextBoolean() ? repair.atMost(2) : repair;
        Policy policy = Policy.inspectEvery(random.nextBoolean() ? deterministic(1) : triangular(0.2, 2, 3))
                .inspectionCost(0.5)
                .crew(Crew.values()[random.nextInt(3)])
                .action(random.nextBoolean() ? REPLACE.waits(deterministic(0.5)) : REPLACE)
                .action(repair);
        if (random.nextBoolean()) {
            policy = policy.intervalWhen(Criterion.state().in("poor"), 0.4);
        }
        if (random.nextBoolean()) {
            policy = policy.action(Action.named("paint").every(3).cost(1).suppressFor(uniform(0, 2)));
        }
        if (random.nextBoolean()) {
            Action seal = Action.named("seal").in("poor").cost(2).notWithin(4);
            policy = policy.action(seal.alongside().slowBy(deterministic(0.4), uniform(1, 5)));
        }
        return policy;
    }

    /** On each asset's own random numbers the two must agree to rounding, whatever the policy. */
    @Property(tries = 40, seed = "1")
    void withNoCapItIsTheSumOfItsAssetsLifeCycles(@ForAll long seed) {
        Policy policy = policy(new SplittableRandom(seed));
        Inventory assets = inventory(3, i -> asset("a" + i, "good").size(1 + i));
        var result = Portfolio.of(assets, RANDOM, policy)
                .years(40)
                .discountRate(0.04)
                .seed(seed)
                .run(20);
        double cost = 0;
        double condition = 0;
        for (RatedAsset asset : assets.assets()) {
            var life = LifeCycle.of(RANDOM, policy)
                    .years(40)
                    .discountRate(0.04)
                    .seed(Seeds.derive(seed, Seeds.derive(0, asset.id())))
                    .totals(20);
            cost += asset.size() * life.discountedCost().mean();
            condition += asset.size() / 6 * life.meanCondition().mean();
        }
        assertThat(result.discountedCost().mean()).isCloseTo(cost, within(1e-8));
        assertThat(result.meanCondition().mean()).isCloseTo(condition, within(1e-10));
        assertThat(result.backlog(40).mean()).isZero();
    }

    @Test
    void withNoCapItsYearsAreThoseOfALifeCycleWithDrawnRatingsAndEffects() {
        double[][] misrating = {{0.9, 0.1, 0, 0}, {0.1, 0.7, 0.2, 0}, {0, 0.2, 0.7, 0.1}, {0, 0, 0.1, 0.9}};
        Policy policy = Policy.inspectEvery(uniform(1, 3))
                .misrating(misrating)
                .action(REPLACE)
                .action(REPAIR.restoreTo(Map.of("good", 0.5, "fair", 0.3)));
        var result = Portfolio.of(inventory(20, i -> asset("a" + i, "fair")), RANDOM, policy)
                .years(20)
                .run(1000);
        LifeCycleResult life =
                LifeCycle.of(RANDOM, policy).startIn("fair").years(20).run(20_000);
        for (int year : new int[] {2, 7, 19}) {
            var mine = result.condition(year);
            var theirs = life.condition().at(year);
            assertThat(mine.mean())
                    .isCloseTo(theirs.mean(), within(4 * Math.hypot(mine.standardError(), theirs.standardError())));
        }
        double spend = 0;
        for (int year = 1; year <= 20; year++) {
            spend += result.spend(year).mean();
        }
        double error = Math.hypot(
                result.discountedCost().standardError(), 20 * life.totalCost().standardError());
        assertThat(spend).isCloseTo(20 * life.totalCost().mean(), within(4 * error));
    }

    @Property(tries = 20, seed = "2")
    void theBudgetIsAHardCapInEveryYearOfEveryReplication(@ForAll long seed) {
        var random = new SplittableRandom(seed);
        double[] amounts = random.doubles(25, 0, 120).toArray();
        Priority rule = List.of(Priority.worstFirst(), Priority.risk(), Priority.benefitPerCost())
                .get(random.nextInt(3));
        var portfolio = Portfolio.of(mixed(30), RANDOM, policy(random))
                .priority(rule)
                .years(25)
                .seed(seed);
        var lost = portfolio.budget(Budget.yearly(amounts)).run(10);
        var kept = portfolio.budget(Budget.yearly(amounts).carryingOver()).run(1);
        double saved = 0;
        for (int year = 1; year <= 25; year++) {
            assertThat(lost.spend(year).quantile(1)).isLessThanOrEqualTo(amounts[year - 1]);
            saved = amounts[year - 1] + saved - kept.spend(year).mean();
            assertThat(saved).isNotNegative();
            assertThat(lost.share(year, "good", "fair", "poor", "failed").quantile(0))
                    .isCloseTo(1, within(1e-15));
        }
        assertThat(lost.backlog(25).mean()).isPositive();
    }

    @Test
    void neitherThreadsNorTheOrderOfTheAssetsChangeTheResult() {
        var portfolio = Portfolio.of(mixed(60), RANDOM, YEARLY).budget(90).priority(Priority.benefitPerCost());
        var one = portfolio.execution(Execution.threads(1)).run(50);
        var many = portfolio.execution(Execution.threads(5)).run(50);
        assertThat(many.yearlyTable()).isEqualTo(one.yearlyTable());
        assertThat(many.workProgramme()).isEqualTo(one.workProgramme());
        assertThat(portfolio.seed(1).run(50).yearlyTable()).isNotEqualTo(one.yearlyTable());

        List<RatedAsset> reversed = new ArrayList<>(mixed(60).assets());
        Collections.reverse(reversed);
        var turned = Portfolio.of(Inventory.of(SCALE, reversed), RANDOM, YEARLY)
                .budget(90)
                .priority(Priority.benefitPerCost())
                .run(50);
        assertThat(turned.condition(30).mean()).isEqualTo(one.condition(30).mean());
    }

    private static PortfolioResult left(Distribution sojourn, RatedAsset asset, double start, Policy policy) {
        var model = Deterioration.chain(SCALE, sojourn, deterministic(1000), deterministic(1000));
        return Portfolio.of(inventory(asset).start(start), model, policy)
                .years(5)
                .run(20_000);
    }

    @Test
    void theSojournIsConditionedOnTheTimeSpent() {
        Distribution wear = weibull(scale(10), shape(3));
        RatedAsset old = asset("a", "good").yearsInState(9);
        // An action that could slow it gives the move a clock of another kind.
        Policy slowing = Policy.none().action(Action.named("seal").every(500).suppressFor(deterministic(1)));
        for (Policy policy : List.of(Policy.none(), slowing)) {
            assertNear(left(wear, old, 2020, policy).share(3, "good"), Math.exp(0.729 - 1.728));
        }
        var unseen = left(wear, old, 2022, Policy.none());
        assertNear(unseen.share(0, "good"), Math.exp(0.729 - 1.331));
        assertNear(unseen.share(1, "good"), Math.exp(0.729 - 1.728));
    }

    @Test
    void anAssetFarPastItsUsualSojournStillFollowsItsLaw() {
        // The survival at 60 years is exp(-36), and the hazard there is 1.2 a year.
        var result = left(weibull(scale(10), shape(2)), asset("a", "good").yearsInState(60), 2020, Policy.none());
        assertNear(result.share(1, "good"), Math.exp(36 - 37.21));
        var impossible = left(uniform(1, 2), asset("a", "good").yearsInState(5), 2020, Policy.none());
        assertThat(impossible.share(1, "fair").mean()).isEqualTo(1);
    }

    @Test
    void anUnknownTimeInStateIsThatOfAnAssetMetAtRandom() {
        RatedAsset unknown = RatedAsset.of("a", "good", 2020);
        assertNear(left(deterministic(10), unknown, 2020, Policy.none()).share(3, "good"), 0.7);
        assertNear(
                left(deterministic(10), unknown.yearsInStateAtLeast(6), 2020, Policy.none())
                        .share(3, "good"),
                0.25);
        // For exp(-sqrt(t)), the integral of the survival from t on is 2 (1 + sqrt(t)) exp(-sqrt(t)).
        assertNear(
                left(weibull(scale(1), shape(0.5)), unknown.yearsInStateAtLeast(4), 2020, Policy.none())
                        .share(5, "good"),
                4 * Math.exp(-3) / (3 * Math.exp(-2)));
    }

    @Test
    void competingMovesAreEachConditioned() {
        var model = Deterioration.graph(SCALE)
                .move("good", "fair", uniform(0, 10))
                .move("good", "failed", exponential(0.1))
                .build();
        var result = Portfolio.of(inventory(asset("a", "good").yearsInState(6)), model, Policy.none())
                .years(2)
                .run(20_000);
        assertNear(result.share(2, "good"), 0.5 * Math.exp(-0.2));
    }
}
