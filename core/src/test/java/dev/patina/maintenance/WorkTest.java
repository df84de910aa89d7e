package dev.patina.maintenance;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.maintenance.Lives.assertNear;
import static dev.patina.maintenance.Lives.clockwork;
import static dev.patina.maintenance.Lives.times;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Work that waits and takes time, and what the owner knows meanwhile. */
class WorkTest {
    private static final Action MINOR = Action.named("minor")
            .in("1")
            .cost(10)
            .setUpCost(1)
            .waits(deterministic(3))
            .restoreTo("0");
    private static final Action MAJOR = Action.named("major")
            .in("2")
            .cost(100)
            .setUpCost(5)
            .waits(deterministic(2))
            .restoreTo("0");

    @Test
    void workWaitsIsNotOrderedAgainAndTakesTime() {
        Action fix = Action.named("fix")
                .in("1", "2")
                .waits(deterministic(3.5))
                .takes(deterministic(1))
                .restoreTo("0");
        var life = LifeCycle.of(clockwork(1.5, 2), Policy.inspectEvery(1).action(fix))
                .years(7.75);
        assertThat(times(life, "fix/order")).containsExactly(2.0);
        assertThat(times(life, "1 to 2")).containsExactly(3.5);
        assertThat(times(life, "fix/finish")).containsExactly(6.5);
        var result = life.run(1);
        assertThat(result.yearsUnderWorks().mean()).isEqualTo(1);
        assertThat(result.states().years("2").mean()).isEqualTo(3);
        assertThat(result.states().revealedYears("2").mean()).isEqualTo(2.5);
        assertThat(result.states().revealedYears("0").mean()).isEqualTo(2 + 1.25);
    }

    @Test
    void durationAndCostFollowTheTrueState() {
        Criterion worse = Criterion.state().in("2");
        Action fix = MINOR.takes(deterministic(0.25))
                .takesWhen(worse, deterministic(0.5))
                .costWhen(worse, 30);
        var totals = LifeCycle.of(clockwork(1, 5), Policy.inspectEvery(4).action(fix))
                .years(7.9)
                .totals(1);
        assertThat(totals.yearsUnderWorks().mean()).isEqualTo(0.5);
        assertThat(totals.totalCost().mean()).isEqualTo(31);
    }

    private static LifeCycle surprised(Crew crew) {
        // The inspection of year 10 finds state 1, which turns into 2 a year before the crew comes.
        return LifeCycle.of(
                        clockwork(9, 3),
                        Policy.inspectEvery(10).action(MINOR).action(MAJOR).crew(crew))
                .years(19);
    }

    @Test
    void byDefaultTheCrewDoesWhatWasOrdered() {
        assertThat(surprised(Crew.AS_ORDERED).totals(1).totalCost().mean()).isEqualTo(11);
    }

    @Test
    void anAdaptingCrewDoesTheFittingRepairAtOnce() {
        var result = surprised(Crew.ADAPTS).run(1);
        assertThat(result.count("minor").mean()).isZero();
        assertThat(result.firstTime("major").time().orElseThrow().mean()).isEqualTo(13);
        assertThat(result.totalCost().mean()).isEqualTo(105);
    }

    @Test
    void aReplanningCrewLeavesAndItsVisitIsLost() {
        var result = surprised(Crew.REPLANS).run(1);
        assertThat(result.count("minor").mean()).isZero();
        assertThat(result.firstTime("major").time().orElseThrow().mean()).isEqualTo(15);
        assertThat(result.states().revealedYears("2").mean()).isEqualTo(2);
        assertThat(result.totalCost().mean()).isEqualTo(106);
    }

    @Test
    void aCrewThatFindsWhatItExpectedIsNotDiverted() {
        for (Crew crew : Crew.values()) {
            var life = LifeCycle.of(
                            clockwork(9, 30),
                            Policy.inspectEvery(10).action(MINOR).action(MAJOR).crew(crew))
                    .years(19);
            assertThat(life.totals(1).totalCost().mean()).isEqualTo(11);
        }
    }

    @Test
    void aReplacementCancelsWaitingWorkButNotTheCalendar() {
        Action slow = MINOR.in("1", "2").waits(deterministic(5)).preventive();
        Action paint = Action.named("paint").every(4);
        var policy = Policy.inspectEvery(1).withActions(List.of(slow, MAJOR.replaces(), paint));
        var life = LifeCycle.of(clockwork(1.5, 1), policy).years(6.9);
        assertThat(times(life, "minor/order")).containsExactly(2.0);
        assertThat(times(life, "minor/start")).isEmpty();
        assertThat(times(life, "major/start")).containsExactly(5.0);
        assertThat(times(life, "paint/start")).containsExactly(4.0);
        assertThat(times(life.policy(policy.withActions(List.of(slow, MAJOR))).years(7.5), "minor/start"))
                .containsExactly(7.0);
    }

    @Test
    void aReplacementEndsProtectionAndStartsAfresh() {
        Action seal = Action.named("seal")
                .every(1)
                .atMost(1)
                .suppressFor(deterministic(90))
                .slowBy(deterministic(0.5), deterministic(90));
        Action renew = Action.named("renew").every(4.75).atMost(1).replaces();
        var life = LifeCycle.of(clockwork(1.25), Policy.none().action(seal).action(renew))
                .years(9);
        // The renewed limit lets the seal be put on again in year 5.
        assertThat(times(life, "seal/start")).containsExactly(1.0, 5.0);
        var once = life.policy(Policy.none().action(seal.every(4).atMost(1)).action(renew));
        assertThat(times(once, "0 to 1")).containsExactly(1.25, 6.0);
    }

    @Test
    void aCountOfRepairsTriggersRenewal() {
        Action patch = Action.named("patch").in("1").restoreTo("0");
        Action renew =
                Action.named("renew").in("1").when(Criterion.done(patch, 2)).replaces();
        var life = LifeCycle.of(
                        clockwork(0.5), Policy.inspectEvery(1).action(renew).action(patch))
                .years(7);
        assertThat(times(life, "patch/start")).containsExactly(1.0, 2.0, 4.0, 5.0);
        assertThat(times(life, "renew/start")).containsExactly(3.0, 6.0);
    }

    @Test
    void theIntervalFollowsTheRevealedState() {
        var policy = Policy.inspectEvery(12)
                .intervalWhen(Criterion.state().in("1"), 6)
                .intervalWhen(Criterion.state().in("2"), 3);
        assertThat(times(LifeCycle.of(clockwork(13, 12), policy).years(37), "inspection"))
                .containsExactly(12.0, 24.0, 30.0, 33.0, 36.0);
    }

    @Test
    void misratingsOrderWorkAtTheirRates() {
        double[][] matrix = {{0.9, 0.1}, {0.3, 0.7}};
        var policy = Policy.inspectEvery(1)
                .misrating(matrix)
                .action(Action.named("fix").in("1"));
        var life = LifeCycle.of(clockwork(4.5), policy).years(10);
        assertNear(life.totals(5000).count("fix"), 4 * 0.1 + 5 * 0.7);
        assertNear(life.run(5000).states().revealedYears("1"), 4 * 0.1 + 5 * 0.7);
    }

    @Test
    void anAdaptingCrewCorrectsAMisrating() {
        double[][] tooKind = {{1, 0, 0}, {0, 1, 0}, {0, 1, 0}};
        var policy = Policy.inspectEvery(5)
                .misrating(tooKind)
                .crew(Crew.ADAPTS)
                .action(MINOR.waits(deterministic(0)))
                .action(MAJOR);
        var totals = LifeCycle.of(clockwork(1, 1), policy).years(6).totals(1);
        assertThat(totals.count("major").mean()).isEqualTo(1);
        assertThat(totals.count("minor").mean()).isZero();
    }
}
