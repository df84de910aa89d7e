package dev.patina.maintenance;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.uniform;
import static dev.patina.maintenance.Lives.assertNear;
import static dev.patina.maintenance.Lives.chain;
import static dev.patina.maintenance.Lives.clockwork;
import static dev.patina.maintenance.Lives.times;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ActionTest {
    private static LifeCycle life(Deterioration model, double interval, double years, Action... actions) {
        return LifeCycle.of(model, Policy.inspectEvery(interval).withActions(List.of(actions)))
                .years(years);
    }

    @Test
    void aRepairFollowsTheInspectionThatFindsItsState() {
        var life = life(
                        clockwork(3, 4),
                        5,
                        26,
                        Action.named("fix").in("2").cost(100).restoreTo("1"))
                .discountRate(0.05);
        // State 2 comes at 7, and four years after each repair.
        assertThat(times(life, "fix/start")).containsExactly(10.0, 15.0, 20.0, 25.0);
        var result = life.run(1);
        assertThat(result.meanCondition().mean()).isCloseTo((23 + 3 + 1 + 1 + 1) / 26.0, within(1e-12));
        double present = 100 * (Math.pow(1.05, -10) + Math.pow(1.05, -15) + Math.pow(1.05, -20) + Math.pow(1.05, -25));
        assertThat(result.discountedCost().mean()).isCloseTo(present, within(1e-9));
        assertThat(result.cumulativeCost().at(14).mean()).isEqualTo(100);
        assertThat(result.cumulativeCost().at(15).mean()).isEqualTo(200);
        assertThat(result.firstTime("fix").time().orElseThrow().mean()).isEqualTo(10);
    }

    @Test
    void anInspectionAtTheHorizonDoesNotHappen() {
        var policy = Policy.inspectEvery(0.1).inspectionCost(2);
        var totals = LifeCycle.of(clockwork(1), policy).years(3).totals(1);
        assertThat(totals.inspections().mean()).isEqualTo(29);
        assertThat(totals.totalCost().mean()).isEqualTo(58);
    }

    @Test
    void anInspectionSeesAMoveOfTheSameInstant() {
        assertThat(times(life(clockwork(5), 5, 6, Action.named("fix").in("1").restoreTo("0")), "fix/start"))
                .containsExactly(5.0);
    }

    @Test
    void oneActionFollowsAnInspectionAndCorrectiveWorkComesFirst() {
        var life = life(
                clockwork(1),
                2,
                7,
                Action.named("wash").in("1").preventive(),
                Action.named("fix").in("1").atMost(2));
        assertThat(times(life, "fix/start")).containsExactly(2.0, 4.0);
        assertThat(times(life, "wash/start")).containsExactly(6.0);
    }

    @Test
    void anActionAlongsideIsOrderedToo() {
        var life = life(
                clockwork(1),
                2,
                5,
                Action.named("fix").in("1"),
                Action.named("wash").in("1").alongside());
        assertThat(times(life, "fix/start")).containsExactly(2.0, 4.0);
        assertThat(times(life, "wash/start")).containsExactly(2.0, 4.0);
    }

    @Test
    void aRenewedLimitAllowsMoreUses() {
        Action patch = Action.named("patch").in("0").atMost(2);
        var life = life(
                clockwork(3.5),
                1,
                8,
                patch,
                Action.named("fix").in("1").restoreTo("0").renews(patch));
        assertThat(times(life, "patch/start")).containsExactly(1.0, 2.0, 5.0, 6.0);
    }

    @Test
    void theLeastTimeCountsFromTheStartAndFromAnyAction() {
        var life = life(
                clockwork(12.5),
                1,
                24,
                Action.named("clean").in("0").notWithin(5),
                Action.named("fix").in("1").restoreTo("0"));
        assertThat(times(life, "fix/start")).containsExactly(13.0);
        assertThat(times(life, "clean/start")).containsExactly(5.0, 10.0, 18.0, 23.0);
    }

    @Test
    void suppressionsAddUpAcrossActions() {
        Action seal = Action.named("seal").in("0").atMost(2).suppressFor(deterministic(3));
        Action coat = Action.named("coat").in("0").atMost(1).suppressFor(deterministic(2.5));
        assertThat(times(life(clockwork(10), 1, 30, seal, coat), "0 to 1")).containsExactly(10 + 3 + 3 + 2.5);
    }

    @Test
    void slowingLastsAcrossAChangeOfState() {
        Action coat = Action.named("coat").in("0").atMost(1).slowBy(deterministic(0.5), deterministic(6));
        var life = life(clockwork(2, 5), 1, 30, coat);
        assertThat(times(life, "0 to 1")).containsExactly(3.0);
        assertThat(times(life, "1 to 2")).containsExactly(10.0);
    }

    @Test
    void aSecondSlowingReplacesTheFirst() {
        Action strong = Action.named("strong").in("0").atMost(1).slowBy(deterministic(0.9), deterministic(50));
        Action weak = Action.named("weak").in("0").atMost(1).slowBy(deterministic(0.25), deterministic(4));
        // 1 year at full speed, 1 at a tenth, 4 at three quarters, and 5.9 left.
        assertThat(times(life(clockwork(10), 1, 60, strong, weak), "0 to 1")).containsExactly(11.9);
    }

    @Test
    void effectsCombine() {
        Action paint = Action.named("paint")
                .in("2")
                .atMost(1)
                .restoreTo("0")
                .suppressFor(deterministic(2))
                .slowBy(deterministic(0.5), deterministic(3));
        // From year 4: two years stopped, one at half speed, and half a year left.
        assertThat(times(life(clockwork(1, 1), 4, 8, paint), "0 to 1")).containsExactly(1.0, 7.5);
    }

    @Test
    void restartDrawsANewSojournAndContinueDoesNot() {
        var life = life(clockwork(10), 4, 30, Action.named("look").in("0").atMost(2));
        assertThat(times(life, "0 to 1")).containsExactly(10.0);
        assertThat(times(life.sojourn(Sojourn.RESTART), "0 to 1")).containsExactly(18.0);
    }

    @Test
    void restoringNeverMakesAStateWorse() {
        for (Map<String, Double> targets : List.of(Map.of("2", 1.0), Map.of("1", 0.5, "2", 0.5))) {
            var life =
                    life(clockwork(10, 10), 1, 12, Action.named("fix").every(1).restoreTo(targets));
            assertThat(times(life, "0 to 1")).containsExactly(10.0);
            assertThat(life.run(50).condition().at(12).mean()).isEqualTo(1);
        }
    }

    @Test
    void aDrawnStateHasItsProbabilitiesAndTheRestStays() {
        Action fix = Action.named("fix").in("2").restoreTo(Map.of("0", 0.2, "1", 0.5));
        var states =
                life(clockwork(50, 50), 1, 1.5, fix).startIn("2").run(20_000).states();
        assertNear(states.share("0").at(1), 0.2);
        assertNear(states.share("1").at(1), 0.5);
        assertNear(states.share("2").at(1), 0.3);
        assertNear(states.revealedYears("0"), 0.2 * 0.5);
    }

    @Test
    void aRandomSlowingHasItsDistribution() {
        Action coat = Action.named("coat").in("0").atMost(1).slowBy(uniform(0.2, 0.6), deterministic(100));
        var life =
                life(clockwork(2), 1, 10, coat).track("worn", Criterion.state().in("1"));
        // 1 + E[1 / (1 - d)] for d uniform from 0.2 to 0.6.
        assertNear(life.totals(20_000).reached("worn").time().orElseThrow(), 1 + Math.log(0.8 / 0.4) / 0.4);
    }

    @Test
    void periodicRepairOfAnExponentialDefectMatchesItsClosedForm() {
        double rate = 0.15;
        double found = 1 - Math.exp(-rate * 4);
        var result = life(
                        chain(exponential(rate)),
                        4,
                        40,
                        Action.named("fix").in("1").cost(10).restoreTo("0"))
                .discountRate(0.03)
                .run(20_000);
        double discounting = IntStream.rangeClosed(1, 9)
                .mapToDouble(k -> Math.pow(1.03, -4 * k))
                .sum();
        assertNear(result.count("fix"), 9 * found);
        assertNear(result.discountedCost(), 10 * found * discounting);
        assertNear(result.meanCondition(), 1 - found / (rate * 4));
        assertNear(result.states().share("1").at(7), 1 - Math.exp(-rate * 3));
        assertNear(result.firstTime("fix").probability(), 1 - Math.exp(-rate * 36));
        double four = 126 * Math.pow(found, 4) * Math.pow(1 - found, 5);
        assertThat(result.count("fix").shares().get(4.0))
                .isCloseTo(four, within(4 * Math.sqrt(four * (1 - four) / 20_000)));
    }
}
