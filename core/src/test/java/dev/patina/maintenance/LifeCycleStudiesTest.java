package dev.patina.maintenance;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.gamma;
import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.maintenance.Lives.assertNear;
import static dev.patina.simulation.Checks.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.patina.internal.Internals;
import dev.patina.simulation.Sweep;
import dev.patina.simulation.SweepResult;
import dev.patina.testing.lifecycle.PlainCaseAdapter;
import dev.patina.testing.lifecycle.RandomCases;
import dev.patina.testing.lifecycle.RandomCases.Delays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class LifeCycleStudiesTest {
    private static final Action REPAIR =
            Action.named("repair").in("1").cost(100).restoreTo("0");

    private static LifeCycle markovian(double years, double interval, double cost) {
        Policy policy =
                Policy.inspectEvery(exponential(1 / interval)).inspectionCost(2).action(REPAIR.cost(cost));
        return LifeCycle.of(Lives.chain(exponential(1 / years)), policy)
                .years(30)
                .discountRate(0.05)
                .track("poor", Criterion.state().in("1"));
    }

    /** The chance of being poor is a / (a + b) × (1 - exp(-(a + b) t)), and repairs come at b times that. */
    private static double cost(double years, double interval, double cost, double rate) {
        double a = 1 / years;
        double b = 1 / interval;
        DoubleUnaryOperator annuity = force -> -Math.expm1(-30 * force) / force;
        double force = Math.log1p(rate);
        return 2 * b * annuity.applyAsDouble(force)
                + cost * b * a / (a + b) * (annuity.applyAsDouble(force) - annuity.applyAsDouble(force + a + b));
    }

    @Test
    void exactTotalsAreThoseOfTheTwoStateChain() {
        ExactTotals exact = markovian(10, 2, 100).exact();
        double poor = (30 + Math.expm1(-0.6 * 30) / 0.6) / 6;
        assertThat(exact.discountedCost()).isCloseTo(cost(10, 2, 100, 0.05), within(1e-9));
        assertThat(exact.years("poor")).isCloseTo(poor, within(1e-10));
        assertThat(exact.count("repair")).isCloseTo(poor / 2, within(1e-10));
        assertThat(exact.inspections()).isCloseTo(15, within(1e-10));
        assertThat(exact.chanceOfReaching("poor")).isCloseTo(-Math.expm1(-3), within(1e-12));
        assertRefused(() -> exact.count("paint"), "no action 'paint'", "'repair'");
        assertRefused(
                () -> LifeCycle.of(Lives.chain(exponential(1)), Policy.inspectEvery(2))
                        .years(9)
                        .exact(),
                "'inspection'",
                "simulate");
    }

    @Test
    void exactTotalsAgreeWithSimulationWhereWorkWaitsTakesTimeAndIsCounted() {
        Policy policy = Policy.inspectEvery(gamma(scale(1), shape(2)))
                .intervalWhen(Criterion.state().in("1", "2"), exponential(1))
                .misrating(new double[][] {{0.9, 0.1, 0}, {0.1, 0.8, 0.1}, {0, 0.2, 0.8}})
                .action(Action.named("renew")
                        .when(Criterion.state().in("2").and(Criterion.done(Action.named("patch"), 2)))
                        .cost(500)
                        .replaces()
                        .takes(exponential(2)))
                .action(Action.named("patch")
                        .in("1", "2")
                        .cost(40)
                        .restoreTo("0")
                        .waits(exponential(1)));
        LifeCycle life = LifeCycle.of(
                        List.of(
                                Lives.chain(exponential(0.3), gamma(scale(1), shape(2))),
                                Lives.chain(exponential(0.5), exponential(1))),
                        policy)
                .years(25)
                .discountRate(0.03)
                .track("poor", Criterion.state().in("2"));
        ExactTotals exact = life.exact();
        LifeCycleTotals simulated = life.totals(20_000);
        assertNear(simulated.discountedCost(), exact.discountedCost());
        assertNear(simulated.totalCost(), exact.totalCost());
        assertNear(simulated.meanCondition(), exact.meanCondition());
        assertNear(simulated.count("renew"), exact.count("renew"));
        assertNear(simulated.yearsUnderWorks(), exact.yearsUnderWorks());
        assertNear(simulated.revealedYears("poor"), exact.revealedYears("poor"));
    }

    @Test
    void aSweptParameterGivesTheLivesOfTheModelWrittenWithIt() {
        LifeCycle life = markovian(10, 2, 100);
        assertThat(life.parameters())
                .isEqualTo(Map.of(
                        "discount rate",
                        0.05,
                        "inspection interval",
                        2.0,
                        "inspection cost",
                        2.0,
                        "cost of repair",
                        100.0,
                        "set-up cost of repair",
                        0.0,
                        "years from 0 to 1",
                        10.0));
        SweepResult swept = life.sweep(
                Sweep.over("years from 0 to 1", 5, 20).and("cost of repair", 0, 300),
                LifeCycleTotals::discountedCost,
                500);
        assertThat(swept.value(5, 300))
                .isCloseTo(markovian(5, 2, 300).totals(500).discountedCost().mean(), within(1e-9));
        assertThat(swept.value(20, 0))
                .isCloseTo(markovian(20, 2, 0).totals(500).discountedCost().mean(), within(1e-9));
        assertRefused(
                () -> life.sweep(Sweep.over("interval", 1), LifeCycleTotals::totalCost, 9),
                "no parameter 'interval'",
                "'inspection interval'");
        assertRefused(() -> life.sweep(Sweep.over("inspection interval", 0), LifeCycleTotals::totalCost, 9), "above 0");
    }

    @Test
    void aKnownAssetIsSweptByItsUnitCostAndWithTheRestOfItsSojourn() {
        LifeCycle given = LifeCycle.of(
                        Lives.clockwork(20), Policy.inspectEvery(1).action(REPAIR))
                .years(5)
                .startFrom(RatedAsset.of("a", "0", 2020).size(3).yearsInState(8));
        assertThat(given.parameters()).containsEntry("cost of repair", 100.0);
        // With 2.5 of 10.5 years left, there is one repair of three units.
        SweepResult swept = given.sweep(
                Sweep.over("years from 0 to 1", 10.5, 20).and("cost of repair", 7), LifeCycleTotals::totalCost, 2);
        assertThat(swept.table().numbers("Mean")).containsExactly(21, 0);
    }

    @Test
    void sensitivitiesAreTheDifferencesOfTheClosedFormInTheirOrder() {
        Sensitivity cost = markovian(10, 2, 100).sensitivity(0.2, 20_000);
        double base = cost(10, 2, 100, 0.05);
        assertNear(cost.base(), base);
        assertNear(cost.raised("cost of repair"), cost(10, 2, 120, 0.05) - base);
        assertNear(cost.lowered("years from 0 to 1"), cost(8, 2, 100, 0.05) - base);
        assertNear(cost.raised("inspection interval"), cost(10, 2.4, 100, 0.05) - base);
        assertNear(cost.lowered("discount rate"), cost(10, 2, 100, 0.04) - base);
        assertThat(cost.parameters())
                .containsExactly(
                        "cost of repair",
                        "years from 0 to 1",
                        "discount rate",
                        "inspection interval",
                        "inspection cost");
        assertThat(cost.ofYears("poor").raised("cost of repair").upper()).isZero();
        assertThat(cost.ofTotalCost().parameters()).endsWith("discount rate");
        assertThat(cost.tornado().toSvg()).contains("cost of repair (100)", "changes by 20%");
        assertRefused(() -> markovian(10, 2, 100).sensitivity(10, 9), "10% is 0.1");
    }

    @Test
    void anyLifeCycleCanBeDrawnAndKeepsItsNetWhenItsParametersAreSetToTheirOwnValues() {
        RandomCases.forAll(20, Delays.RANDOM, cases -> {
            LifeCycle life = PlainCaseAdapter.AS_STATED.lifeCycle(cases.get());
            assertThat(life.picture().toSvg()).contains("class=\"transition\"").doesNotContain("priority");
            Map<String, Double> own = new HashMap<>(life.parameters());
            own.keySet().removeIf(name -> name.contains("factor on")); // A probability is rounded on the way.
            assertThat(new LifeCycleParameters((LifeCycle.Fields) Internals.of(life))
                            .with(own)
                            .compile(0)
                            .net())
                    .isEqualTo(life.net());
        });
    }

    @Test
    void thePictureHasAPanelForEachActionAndNoPriorities() {
        Deterioration model = Lives.chain(exponential(0.1), exponential(0.2));
        Policy policy = Policy.inspectEvery(2)
                .action(Action.named("<fix>")
                        .on("girder")
                        .in("1", "2")
                        .waits(deterministic(1))
                        .restoreTo("0"));
        String svg = LifeCycle.of(
                        Structure.of(
                                "bridge",
                                Component.named("deck", model),
                                Component.named("girder", model).count(24)),
                        policy)
                .picture()
                .toSvg();
        assertThat(svg)
                .contains(
                        "Inspections and calendar",
                        "deck: deterioration",
                        "girder (first of 24): &lt;fix&gt;",
                        "if rating is 1 or 2",
                        "sets state to 0")
                .doesNotContain("priority", "girder 2", "revealed 0", "<fix>");
    }
}
