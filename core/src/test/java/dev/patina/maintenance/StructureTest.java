package dev.patina.maintenance;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.maintenance.Lives.assertNear;
import static dev.patina.maintenance.Lives.chain;
import static dev.patina.maintenance.Lives.clockwork;
import static dev.patina.maintenance.Lives.times;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;

class StructureTest {
    private static final Criterion FLAKED = Criterion.defect("paint").orWorse("1");

    private static LifeCycle girder(Policy policy, double years, Defect... defects) {
        return LifeCycle.of(Structure.of("bridge", Component.named("girder", defects)), policy)
                .years(years);
    }

    @Test
    void competingMovesShareTheirStateByTheirRates() {
        var scale = ConditionScale.bestFirst("a", "b", "c");
        var model = Deterioration.graph(scale)
                .move("a", "b", exponential(0.3))
                .move("a", "c", exponential(0.1))
                .build();
        var states = LifeCycle.of(model, Policy.none()).years(5).run(20_000).states();
        assertNear(states.share("b").at(5), 0.75 * (1 - Math.exp(-2)));
        assertNear(states.share("c").at(5), 0.25 * (1 - Math.exp(-2)));
    }

    @Test
    void ratesFollowTheirCauseAtOnce() {
        Defect rust = Defect.named("rust", chain(exponential(0.05))).ratesWhen(FLAKED, chain(exponential(0.4)));
        var result = girder(Policy.none(), 6, Defect.named("paint", clockwork(4)), rust)
                .run(20_000);
        assertNear(result.component("girder").defect("rust").share("0").at(6), Math.exp(-0.05 * 4 - 0.4 * 2));
    }

    @Test
    void aSojournIsChosenWhenItStarts() {
        Defect rust = Defect.named("rust", clockwork(5, 5)).sojournsWhen(FLAKED, clockwork(1, 2));
        var life = girder(Policy.none(), 20, Defect.named("paint", clockwork(3)), rust);
        assertThat(times(life, "rust/0 to 1")).containsExactly(5.0);
        assertThat(times(life, "rust/1 to 2")).containsExactly(7.0);
    }

    @Test
    void speedFollowsAnotherComponent() {
        Defect spall = Defect.named("spall", clockwork(10))
                .speedWhen(Criterion.defect("seal", "condition").in("1"), 4);
        var bridge = Structure.of("bridge", Component.named("deck", spall), Component.named("seal", clockwork(2)));
        assertThat(times(LifeCycle.of(bridge, Policy.none()).years(20), "deck/0 to 1"))
                .containsExactly(4.0);
    }

    @Test
    void aDefectCannotOutrunItsCause() {
        var life = girder(
                Policy.none(),
                30,
                Defect.named("paint", clockwork(5, 5)),
                Defect.named("rust", clockwork(1, 1, 1)).notBeyond("paint"));
        assertThat(times(life, "rust/0 to 1")).containsExactly(6.0);
        assertThat(times(life, "rust/1 to 2")).containsExactly(11.0);
        assertThat(times(life, "rust/2 to 3")).containsExactly(12.0);
    }

    @Test
    void earlierRepairsShortenLaterSojourns() {
        Action patch = Action.named("patch").in("1").restoreTo("0");
        var life = girder(
                Policy.inspectEvery(10).action(patch),
                30,
                Defect.named("paint", clockwork(8)).shortenedBy(patch, 0.25));
        assertThat(times(life, "0 to 1")).containsExactly(8.0, 16.0, 24.5);
    }

    @Test
    void protectionReachesOnlyTheNamedDefects() {
        Action seal = Action.named("seal")
                .every(1)
                .atMost(1)
                .suppressFor(deterministic(4))
                .protecting("rust");
        var life = girder(
                Policy.none().action(seal),
                30,
                Defect.named("paint", clockwork(5)),
                Defect.named("rust", clockwork(5)));
        assertThat(times(life, "paint/0 to 1")).containsExactly(5.0);
        assertThat(times(life, "rust/0 to 1")).containsExactly(9.0);
    }

    @Test
    void eachRestoredDefectDrawsItsOwnState() {
        Action fix =
                Action.named("fix").every(2).restore("paint", Map.of("0", 0.5)).restore("rust", Map.of("0", 0.2));
        var life = girder(
                        Policy.none().action(fix),
                        2.5,
                        Defect.named("paint", clockwork(1)),
                        Defect.named("rust", clockwork(1)))
                .track("both new", FLAKED.not().and(Criterion.defect("rust").in("0")));
        assertNear(life.run(20_000).probability("both new").at(2), 0.5 * 0.2);
    }

    @Test
    void instancesDeteriorateIndependently() {
        var bridge = Structure.of(
                "bridge", Component.named("girder", chain(exponential(0.1))).count(6));
        var result = LifeCycle.of(bridge, Policy.none())
                .years(3)
                .track("any", Criterion.state().in("1"))
                .run(10_000);
        assertNear(result.states().share("1").at(3), 1 - Math.exp(-0.3));
        assertNear(result.probability("any").at(3), 1 - Math.exp(-1.8));
    }

    private static LifeCycle row(Action fix, Component girder) {
        return LifeCycle.of(
                        Structure.of("bridge", girder), Policy.inspectEvery(2).action(fix))
                .years(3.5);
    }

    @Test
    void neighboursShareOneSetUp() {
        Component girders = Component.named("girder", clockwork(1.75)).count(5);
        Action fix = Action.named("fix").in("1").cost(10).setUpCost(100).restoreTo("0");
        assertThat(row(fix, girders).totals(1).totalCost().mean()).isEqualTo(550);
        // Visits to girders 1, 3 and 5; the first two take in the next one.
        Action shared = fix.onNeighbours(Criterion.state().in("1"));
        assertThat(row(shared, girders).totals(1).totalCost().mean()).isEqualTo(350);
        assertThat(row(shared.waits(deterministic(0.5)), girders)
                        .totals(1)
                        .totalCost()
                        .mean())
                .isEqualTo(350);
        assertThat(row(shared.takes(deterministic(0.5)), girders)
                        .totals(1)
                        .totalCost()
                        .mean())
                .isEqualTo(350);
        assertThat(row(shared, girders.beside("girder")).totals(1).totalCost().mean())
                .isEqualTo(150);
    }

    @Test
    void aNeighbourIsTakenInOnceAnInstant() {
        Action wash = Action.named("wash").in("1").onNeighbours(Criterion.always());
        Component girders = Component.named("girder", clockwork(1)).count(5);
        assertThat(row(wash, girders).totals(1).count("wash").mean()).isEqualTo(5);
        assertThat(row(wash.waits(deterministic(1)), girders)
                        .totals(1)
                        .count("wash")
                        .mean())
                .isEqualTo(5);
    }

    @Test
    void opportunisticWorkReachesANeighbourThatWouldNotBeOrdered() {
        Action early = Action.named("early").on("pier").restoreTo("0");
        Action fix = Action.named("fix").on("wall").in("2").restoreTo("0");
        var bridge = Structure.of(
                "bridge",
                Component.named("wall", clockwork(1, 1)),
                Component.named("pier", clockwork(4, 9)).beside("wall"));
        var policy = Policy.inspectEvery(3)
                .action(fix.onNeighbours(early, Criterion.state().in("1")))
                .action(early);
        var life = LifeCycle.of(bridge, policy).years(10);
        assertThat(times(life, "fix/start")).containsExactly(3.0, 6.0, 9.0);
        assertThat(times(life, "early/joins fix next door")).containsExactly(6.0);
    }

    @Test
    void aNeighbourInNeedGetsTheOneActionThatFitsItsTrueState() {
        var bridge = Structure.of(
                "bridge",
                Component.named("wall", clockwork(1)),
                Component.named("pier", clockwork(3.25, 0.25)).beside("wall"));
        Action light = Action.named("light").on("pier").in("1", "2").setUpCost(100);
        Action heavy = Action.named("heavy").on("pier").in("2").setUpCost(100);
        Action fix = Action.named("fix").on("wall").in("1").onNeighboursInNeed();
        for (double wait : new double[] {0.125, 0.375, 0.625}) {
            var policy = Policy.inspectEvery(3)
                    .action(fix.waits(deterministic(wait)))
                    .action(heavy)
                    .action(light);
            var totals = LifeCycle.of(bridge, policy).years(4).totals(1);
            assertThat(totals.count("light").mean()).isEqualTo(wait == 0.375 ? 1 : 0);
            assertThat(totals.count("heavy").mean()).isEqualTo(wait == 0.625 ? 1 : 0);
            assertThat(totals.totalCost().mean()).isZero();
        }
    }

    @Test
    void aRepairTakesInOnlyWhatLiesBeneathIt() {
        Action bolts = Action.named("bolts").on("bolt").cost(1).setUpCost(1000).restoreTo("0");
        Action plates = Action.named("plates").on("plate").cost(10).beneath(bolts, Criterion.always());
        Action spans = Action.named("spans")
                .on("span")
                .in("1")
                .cost(100)
                .restoreTo("0")
                .beneath(plates, Criterion.always());
        var bridge = Structure.of(
                "bridge",
                Component.named("bolt", clockwork(1)).count(4).partOf("plate"),
                Component.named("plate", clockwork(1)).count(3).partOf("span"),
                Component.named("span", Defect.named("sag", clockwork(50)).startIn(Map.of("0", 0.75, "1", 0.25)))
                        .count(2));
        var result = LifeCycle.of(
                        bridge,
                        Policy.inspectEvery(2).action(spans).action(plates).action(bolts))
                .years(3)
                .run(4000);
        assertNear(result.count("spans"), 0.5);
        assertThat(result.count("bolts").shares().keySet()).containsExactly(0.0, 12.0, 24.0);
        assertThat(result.totalCost().shares().keySet()).containsExactly(0.0, 142.0, 284.0);
        assertThat(result.component("plate").totalCost().mean())
                .isCloseTo(30 * result.count("spans").mean(), within(1e-9));
    }

    @Test
    void overlappingWorksCountOnceInTheTimeUnderWorks() {
        var bridge = Structure.of(
                "bridge",
                Component.named("deck", clockwork(9)),
                Component.named("pier", clockwork(9)).count(2));
        var policy = Policy.none()
                .action(Action.named("pave").on("deck").every(2).takes(deterministic(0.5)))
                .action(Action.named("point").on("pier").every(2.25).takes(deterministic(0.5)));
        var result = LifeCycle.of(bridge, policy).years(3).run(1);
        assertThat(result.component("pier").yearsUnderWorks().mean()).isEqualTo(0.5);
        assertThat(result.yearsUnderWorks().mean()).isEqualTo(0.75);
    }
}
