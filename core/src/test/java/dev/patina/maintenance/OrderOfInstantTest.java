package dev.patina.maintenance;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.maintenance.Lives.clockwork;
import static dev.patina.maintenance.Lives.times;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patina.distribution.Distribution;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Events that coincide. Each case is worked out by hand from the manual, and declared in both orders. */
class OrderOfInstantTest {
    private static final Criterion WORN = Criterion.state().in("1");

    private static List<LifeCycle> bothOrders(Component one, Component other, Policy policy, double years) {
        return List.of(
                LifeCycle.of(Structure.of("bridge", one, other), policy).years(years),
                LifeCycle.of(Structure.of("bridge", other, one), policy).years(years));
    }

    private static List<LifeCycle> bothOrders(Defect one, Defect other, Policy policy, double years) {
        return List.of(Component.named("deck", one, other), Component.named("deck", other, one)).stream()
                .map(deck -> LifeCycle.of(Structure.of("bridge", deck), policy).years(years))
                .toList();
    }

    @Test
    void anInstanceThatJoinsItsNeighbourKeepsItsOwnRepair() {
        Action rinse = Action.named("rinse").on("pier").in("0").preventive();
        Action wash = Action.named("wash").on("wall").in("0").preventive().onNeighbours(rinse, Criterion.always());
        Action repair = Action.named("repair").on("pier").in("1").restoreTo("0");
        var policy = Policy.inspectEvery(2).withActions(List.of(wash, rinse, repair));
        Component pier = Component.named("pier", clockwork(1)).beside("wall");
        for (LifeCycle life : bothOrders(Component.named("wall", clockwork(99)), pier, policy, 9)) {
            assertThat(life.totals(1).count("repair").mean()).isEqualTo(4);
            assertThat(life.totals(1).count("rinse").mean()).isEqualTo(4);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.25})
    void calendarWorkOnNeighboursIsDoneOnce(double years) {
        Action paint = Action.named("paint").every(5).cost(100).onNeighbours(Criterion.always());
        var girders =
                Structure.of("bridge", Component.named("girder", clockwork(1)).count(4));
        for (Action action : List.of(paint.takes(deterministic(years)), paint.waits(deterministic(years)))) {
            var life = LifeCycle.of(girders, Policy.none().action(action)).years(6);
            assertThat(life.totals(1).totalCost().mean()).isEqualTo(400);
        }
    }

    @Test
    void workThatWasTakenInIsNotOrderedAgainAtThatInstant() {
        Action wash = Action.named("wash").on("pier").in("0");
        Action paint = Action.named("paint").on("wall").every(2).onNeighbours(wash, Criterion.always());
        var policy = Policy.inspectEvery(2).action(paint).action(wash);
        Component pier = Component.named("pier", clockwork(99)).beside("wall");
        for (LifeCycle life : bothOrders(Component.named("wall", clockwork(99)), pier, policy, 5)) {
            assertThat(life.totals(1).count("wash").mean()).isEqualTo(2);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5})
    void aNewDeckUnderANewMembraneAgesAsADryOne(double duration) {
        Criterion leaks = Criterion.defect("membrane", "condition").in("1");
        Component deck =
                Component.named("deck", Defect.named("spall", clockwork(8)).sojournsWhen(leaks, clockwork(1)));
        Distribution takes = deterministic(duration);
        var policy = Policy.inspectEvery(10)
                .action(Action.named("new deck").on("deck").in("1").takes(takes).replaces())
                .action(Action.named("reline")
                        .on("membrane")
                        .in("1")
                        .takes(takes)
                        .restoreTo("0"));
        for (LifeCycle life : bothOrders(deck, Component.named("membrane", clockwork(9)), policy, 19)) {
            assertThat(times(life, "deck/0 to 1")).containsExactly(8.0, 18 + duration);
        }
    }

    @Test
    void aSojournIsChosenAfterAllMovesOfItsInstant() {
        Defect rust = Defect.named("rust", clockwork(3, 5))
                .sojournsWhen(Criterion.defect("paint").in("1"), clockwork(3, 1));
        for (LifeCycle life : bothOrders(rust, Defect.named("paint", clockwork(3)), Policy.none(), 20)) {
            assertThat(times(life, "rust/1 to 2")).containsExactly(4.0);
        }
    }

    @Test
    void aMoveThatIsDueIsMadeThoughAnotherStopsIt() {
        Criterion dry = Criterion.defect("damp").in("1");
        Defect rust = Defect.named("rust", clockwork(3));
        for (Defect held : List.of(rust.speedWhen(dry, 0), rust.needs("1", dry.not()))) {
            for (LifeCycle life : bothOrders(held, Defect.named("damp", clockwork(3)), Policy.none(), 9)) {
                assertThat(times(life, "rust/0 to 1")).containsExactly(3.0);
            }
        }
    }

    @Test
    void aNeedThatFailsForNoTimeKeepsItsClock() {
        Defect rust = Defect.named("rust", clockwork(5))
                .needs("1", Criterion.defect("damp").in("0"));
        var policy = Policy.none().action(Action.named("dry").every(2).restore("damp", "0"));
        for (LifeCycle life : bothOrders(rust, Defect.named("damp", clockwork(2)), policy, 9)) {
            assertThat(times(life, "rust/0 to 1")).containsExactly(5.0);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5})
    void ordersAndCostsReadTheStatesBeforeAnyEffect(double duration) {
        Criterion wornPier = Criterion.defect("pier", "condition").in("1");
        Distribution takes = deterministic(duration);
        Action pier = Action.named("pier").on("pier").in("1").takes(takes).restoreTo("0");
        Action wall =
                Action.named("wall").on("wall").when(wornPier).takes(takes).costWhen(wornPier, 7);
        var policy = Policy.inspectEvery(2).action(pier).action(wall);
        for (LifeCycle life :
                bothOrders(Component.named("wall", clockwork(9)), Component.named("pier", clockwork(1)), policy, 3)) {
            assertThat(life.totals(1).totalCost().mean()).isEqualTo(7);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5})
    void aReplacementTakesEffectBeforeOtherWorkOfItsInstant(double duration) {
        Action seal =
                Action.named("seal").every(10).takes(deterministic(duration)).suppressFor(deterministic(3));
        Action renew =
                Action.named("renew").every(10).takes(deterministic(duration)).replaces();
        for (List<Action> actions : List.of(List.of(seal, renew), List.of(renew, seal))) {
            var life = LifeCycle.of(clockwork(2), Policy.none().withActions(actions))
                    .years(19);
            assertThat(times(life, "0 to 1")).containsExactly(2.0, 15 + duration);
        }
    }

    @Test
    void aReplacementFromAboveDropsThePatchOfItsRound() {
        Action patch = Action.named("patch").on("girder").when(WORN).cost(1).restoreTo("0");
        Action replace = Action.named("replace").on("girder").cost(10).replaces();
        Action rebuild = Action.named("rebuild").on("span").when(WORN).cost(100).beneath(replace, WORN);
        var policy = Policy.inspectEvery(2).withActions(List.of(patch, replace, rebuild));
        Component girder = Component.named("girder", clockwork(1)).partOf("span");
        for (LifeCycle life : bothOrders(Component.named("span", clockwork(1)), girder, policy, 3)) {
            assertThat(life.totals(1).totalCost().mean()).isEqualTo(110);
        }
    }

    @Test
    void aStateBetweenTheEventsOfOneStepIsNeverReached() {
        Criterion flaked = Criterion.defect("paint").in("1");
        Criterion rusty = Criterion.defect("rust").in("1");
        var policy = Policy.none()
                .action(Action.named("paint").every(3).restore("paint", "0"))
                .action(Action.named("grind").every(3).restore("rust", "0"));
        for (LifeCycle life :
                bothOrders(Defect.named("paint", clockwork(3)), Defect.named("rust", clockwork(3)), policy, 7)) {
            var totals = life.track("one", flaked.and(rusty.not()).or(rusty.and(flaked.not())))
                    .track("both", flaked.and(rusty))
                    .totals(1);
            assertThat(totals.reached("one").probability().mean()).isZero();
            assertThat(totals.reached("both").time().orElseThrow().mean()).isEqualTo(3);
        }
    }

    @Test
    void workWhoseChosenDurationIsZeroEndsInItsRound() {
        Action fix = Action.named("fix").when(Criterion.always()).takesWhen(WORN, deterministic(1));
        var policy =
                Policy.inspectEvery(2).intervalWhen(Criterion.done(fix, 1), 1.5).action(fix);
        var life = LifeCycle.of(clockwork(3), policy).years(4.75);
        assertThat(times(life, "inspection")).containsExactly(2.0, 3.5);
        assertThat(life.totals(1).count("fix").mean()).isEqualTo(2);
        assertThat(life.totals(1).yearsUnderWorks().mean()).isEqualTo(1);
    }

    @Test
    void aReplacementBringsItsOwnProtectionAndNoneOfTheOld() {
        Action renew = Action.named("renew").every(6).replaces();
        for (Action action :
                List.of(renew.suppressFor(deterministic(10)), renew.slowBy(deterministic(1), deterministic(10)))) {
            var life = LifeCycle.of(clockwork(1, 1000), Policy.none().action(action))
                    .years(60)
                    .track("worn", WORN);
            assertThat(life.totals(1).years("worn").mean()).isEqualTo(5);
        }
    }
}
