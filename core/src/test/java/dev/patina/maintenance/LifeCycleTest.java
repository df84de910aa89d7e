package dev.patina.maintenance;

import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.distribution.Distribution.triangular;
import static dev.patina.distribution.Distribution.weibull;
import static dev.patina.maintenance.Lives.assertNear;
import static dev.patina.maintenance.Lives.chain;
import static dev.patina.maintenance.Lives.clockwork;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.patina.Execution;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Measure;
import dev.patina.simulation.Precision;
import dev.patina.simulation.Sampling;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LifeCycleTest {
    private static final Action FIX = Action.named("fix").in("2").cost(100).restoreTo(Map.of("0", 0.75, "1", 0.25));
    private static final Policy POLICY =
            Policy.inspectEvery(triangular(3, 4, 5)).inspectionCost(1).action(FIX);
    private static final LifeCycle LIFE = LifeCycle.of(
                    chain(weibull(scale(8), shape(2)), weibull(scale(6), shape(0.8))), POLICY)
            .years(60)
            .discountRate(0.04)
            .seed(3);

    @Test
    void oneSeedGivesOneResultOnAnyThreadsAndInEitherDetail() {
        var one = LIFE.execution(Execution.threads(1)).run(3000);
        var many = LIFE.execution(Execution.threads(5)).run(3000);
        assertThat(many.yearlyTable()).isEqualTo(one.yearlyTable());
        assertThat(many.actionsTable()).isEqualTo(one.actionsTable());
        assertThat(LIFE.totals(3000).table()).isEqualTo(one.table());
    }

    @Test
    void aDrawnStartHasItsProbabilitiesAndIsNoFalsePassage() {
        var life = LifeCycle.of(clockwork(9, 9), Policy.none())
                .years(1)
                .startIn(Map.of("0", 0.6, "2", 0.4))
                .track("worn", Criterion.state().orWorse("1"));
        var result = life.run(10_000);
        assertNear(result.states().share("2").at(0), 0.4);
        assertNear(result.reached("worn").probability(), 0.4);
        assertThat(result.condition().at(0).standardDeviation()).isCloseTo(2 * Math.sqrt(0.24), within(0.02));
    }

    @Test
    void policiesAreComparedOnCommonRandomNumbers() {
        var dearer = POLICY.withActions(List.of(FIX.cost(110)));
        var comparison = LIFE.compare(dearer, 2000);
        assertThat(comparison.meanCondition().mean()).isZero();
        assertThat(comparison.meanCondition().standardError()).isZero();
        assertThat(comparison.totalCost().mean())
                .isCloseTo(-10 * comparison.first().count("fix").mean(), within(1e-9));

        var sooner = LIFE.compare(POLICY.inspectingEvery(triangular(2.5, 3.5, 4.5)), 2000);
        double apart = Math.hypot(
                sooner.first().discountedCost().standardError(),
                sooner.second().discountedCost().standardError());
        assertThat(sooner.discountedCost().standardError()).isLessThan(apart / 2);
    }

    @Test
    void uncertainModelsGiveTheirMixture() {
        List<Deterioration> models = IntStream.range(0, 100)
                .mapToObj(i -> chain(exponential(i % 2 == 0 ? 0.05 : 0.5)))
                .toList();
        var life = LifeCycle.of(models, Policy.none()).years(4);
        var result = life.execution(Execution.threads(3)).run(10_050);
        assertThat(result.replications()).isEqualTo(10_050);
        assertNear(result.states().share("0").at(4), (Math.exp(-0.2) + Math.exp(-2)) / 2);
        assertThat(life.execution(Execution.threads(1)).run(10_050).yearlyTable())
                .isEqualTo(result.yearlyTable());
        Policy painted = Policy.none().action(Action.named("paint").every(3).cost(7));
        assertThat(life.compare(painted, 300).totalCost().mean()).isEqualTo(-7);
        assertThat(life.compare(painted, 300).totalCost().replications()).isEqualTo(300);
    }

    @Test
    void aRunCanStopAtAPrecision() {
        var precision = Precision.relative(0.01);
        var totals = LIFE.totalsUntil(LifeCycleTotals::discountedCost, precision);
        assertThat(precision.metBy(totals.discountedCost())).isTrue();
        assertThat(totals.discountedCost().mean())
                .isCloseTo(LIFE.totals(totals.replications()).discountedCost().mean(), within(1e-9));
        var quasi = LIFE.sampling(Sampling.QUASI_RANDOM).runUntil(LifeCycleTotals::discountedCost, precision);
        assertThat(quasi.replications()).isLessThan(totals.replications());
    }

    @Test
    void measuresOfTheNetCanBeAdded() {
        Measure<Estimate> fixes = Measure.firings(LIFE.completions("fix"));
        Measure<Estimate> worst = Measure.timeShare(LIFE.net().place("state 2").marked());
        var result = LIFE.measure(fixes, worst).run(500);
        assertThat(result.get(fixes).mean()).isEqualTo(result.count("fix").mean());
        assertThat(60 * result.get(worst).mean())
                .isCloseTo(result.states().years("2").mean(), within(1e-9));
    }

    @Test
    void aResultCanBeStoredAndReported() throws Exception {
        var result = LIFE.track("poor", Criterion.state().in("2")).run(200);
        var bytes = new ByteArrayOutputStream();
        try (var out = new ObjectOutputStream(bytes)) {
            out.writeObject(result);
        }
        var copy = (LifeCycleResult) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        assertThat(copy.report().toHtml())
                .isEqualTo(result.report().toHtml())
                .contains("Count of fix", "Years poor, revealed");
    }

    /** Whatever the policy, each defect is in one state, and the parts of the cost add up. */
    @Test
    void randomPoliciesKeepTheirBooks() {
        var random = new SplittableRandom(11);
        Deterioration model = chain(exponential(0.4), exponential(0.3), exponential(0.3));
        var bridge = Structure.of(
                "bridge",
                Component.named("girder", Defect.named("paint", model), Defect.named("rust", model))
                        .count(3));
        for (int trial = 0; trial < 60; trial++) {
            Policy policy =
                    Policy.inspectEvery(triangular(1, 2, 3)).inspectionCost(2).crew(Crew.values()[random.nextInt(3)]);
            for (int i = 0; i < 3; i++) {
                policy = policy.action(randomAction("work " + i, random));
            }
            var result = LifeCycle.of(bridge, policy)
                    .years(25)
                    .sojourn(Sojourn.values()[random.nextInt(2)])
                    .seed(trial)
                    .run(8);
            for (DefectResult defect : result.component("girder").defects()) {
                List<String> states = defect.scale().states();
                assertThat(states.stream()
                                .mapToDouble(s -> defect.years(s).mean())
                                .sum())
                        .isCloseTo(25, within(1e-9));
                assertThat(states.stream()
                                .mapToDouble(s -> defect.revealedYears(s).mean())
                                .sum())
                        .isCloseTo(25, within(1e-9));
            }
            double works = policy.actions().stream()
                    .mapToDouble(a -> 10 * result.count(a.name()).mean())
                    .sum();
            assertThat(result.totalCost().mean())
                    .isCloseTo(works + 2 * result.inspections().mean(), within(1e-9));
            assertThat(result.cumulativeCost().at(25).mean())
                    .isCloseTo(result.totalCost().mean(), within(1e-9));
        }
    }

    private static Action randomAction(String name, SplittableRandom random) {
        List<UnaryOperator<Action>> settings = List.of(
                a -> a.every(4),
                Action::preventive,
                Action::alongside,
                Action::replaces,
                a -> a.atMost(2),
                a -> a.notWithin(3),
                a -> a.restore("paint", "0"),
                a -> a.restore("paint", Map.of("0", 0.5, "1", 0.3)),
                a -> a.restore("rust", Map.of("1", 0.6)),
                a -> a.suppressFor(exponential(1)),
                a -> a.slowBy(triangular(0, 0.5, 1), exponential(0.5)),
                a -> a.protecting("rust"),
                a -> a.waits(exponential(0.5)),
                a -> a.takes(exponential(2)),
                a -> a.onNeighbours(Criterion.defect("paint").orWorse("1")));
        Action action =
                Action.named(name).cost(10).when(Criterion.defect("rust").orWorse("" + random.nextInt(4)));
        for (var setting : settings) {
            action = random.nextInt(3) == 0 ? setting.apply(action) : action;
        }
        return action;
    }
}
