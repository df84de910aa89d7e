package dev.patina.maintenance;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.testing.lifecycle.PlainCaseAdapter.AS_STATED;
import static dev.patina.testing.lifecycle.RandomCases.forAll;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.patina.testing.lifecycle.LifeFigures;
import dev.patina.testing.lifecycle.PlainCase;
import dev.patina.testing.lifecycle.PlainCase.Flaw;
import dev.patina.testing.lifecycle.PlainCase.Move;
import dev.patina.testing.lifecycle.PlainCase.Treatment;
import dev.patina.testing.lifecycle.PlainCase.When;
import dev.patina.testing.lifecycle.PlainCaseAdapter;
import dev.patina.testing.lifecycle.PlainCriterion;
import dev.patina.testing.lifecycle.PlainSimulator;
import dev.patina.testing.lifecycle.PlainVariate;
import dev.patina.testing.lifecycle.PlainVariate.Fixed;
import dev.patina.testing.lifecycle.RandomCases.Delays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** Changes to a random structure and policy that must not change the answer, or only in a known way. */
class LifeCycleMetamorphicTest {
    private static final int CASES = 10;
    private static final int RANDOM_CASES = 1;
    private static final int LIVES = 200;

    /** Checks single lives of fixed delays, and then fewer cases with many lives of random ones. */
    private static void forBothKinds(ObjIntConsumer<Supplier<PlainCase>> check) {
        forAll(CASES, Delays.FIXED, cases -> check.accept(cases, 1));
        forAll(RANDOM_CASES, Delays.RANDOM, cases -> check.accept(cases, LIVES));
    }

    @Test
    void theUnitOfMoneyDoesNotMatter() {
        forBothKinds((cases, lives) -> {
            for (double unit : new double[] {1e-7, 1e7}) {
                new PlainCaseAdapter(1, unit, name -> name)
                        .run(cases.get(), lives)
                        .assertEquals(AS_STATED.run(cases.get(), lives));
            }
        });
    }

    /** A factor of 0.3 is not exact in binary, so events that coincide must do so in spite of rounding. */
    @Test
    void theUnitOfTimeDoesNotMatter() {
        forBothKinds((cases, lives) -> {
            PlainCase plain = cases.get();
            for (double unit : new double[] {0.3, 12}) {
                new PlainCaseAdapter(unit, 1, name -> name)
                        .totals(plain, lives)
                        .assertEquals(AS_STATED.totals(plain, lives));
            }
        });
    }

    @Test
    void theOrderOfComponentsAndDefectsDoesNotMatter() {
        forBothKinds((cases, lives) -> {
            PlainCase reversed = cases.get();
            Collections.reverse(reversed.components);
            reversed.components.forEach(part -> Collections.reverse(part.defects));
            for (Treatment action : reversed.actions) {
                List.of(action.onNeighbours, action.beneath, action.cancels, action.renews)
                        .forEach(Collections::reverse);
            }
            AS_STATED.run(reversed, lives).assertAgreesWith(AS_STATED.run(cases.get(), lives));
        });
    }

    /** The new names sort the other way round, and look like those that the net gives to instances and places. */
    @Test
    void namesDoNotMatter() {
        Map<String, String> names = Map.ofEntries(
                Map.entry("A", "pier 0"),
                Map.entry("B", "pier"),
                Map.entry("C", "inspection"),
                Map.entry("x", "waiting"),
                Map.entry("y", "state 0"),
                Map.entry("z", "1"),
                Map.entry("a0", "waiting"),
                Map.entry("a1", "start/uses"),
                Map.entry("a2", "start"),
                Map.entry("a3", "inspection"),
                Map.entry("a4", "Pier"),
                Map.entry("a5", "1"),
                Map.entry("0", "9"),
                Map.entry("1", "8 to 7"),
                Map.entry("2", "8"),
                Map.entry("3", "7"));
        var renamed = new PlainCaseAdapter(1, 1, name -> names.getOrDefault(name, name));
        forBothKinds(
                (cases, lives) -> renamed.run(cases.get(), lives).assertAgreesWith(AS_STATED.run(cases.get(), lives)));
    }

    /** An instance's name in the net may be that of another, or of an action or a defect of the one above it. */
    @Test
    void aComponentMayBeNamedLikeAnInstanceAnActionOrADefect() {
        Deterioration model = AS_STATED.model(2, List.of(new Move(0, 1, new Fixed(0.5))));
        Defect crack = Defect.named("crack", model);
        Component pier =
                Component.named("pier", crack, Defect.named("rust", model)).count(2);
        Action wash = Action.named("wash")
                .on("pier")
                .when(Criterion.defect("rust").in("1"))
                .alongside()
                .cost(10);
        for (Component other : List.of(
                Component.named("pier 1", crack),
                Component.named("wash", crack).partOf("pier"),
                Component.named("rust", crack).partOf("pier"))) {
            Action fix = Action.named("fix").on(other.name()).in("1").cost(1);
            var totals = LifeCycle.of(
                            Structure.of("bridge", pier, other),
                            Policy.inspectEvery(1).action(wash).action(fix))
                    .years(1.5)
                    .totals(1);
            assertThat(totals.totalCost().mean()).isEqualTo(other.name().equals("pier 1") ? 21 : 22);
        }
    }

    @Test
    void severalModelsGiveTheMeanOfTheirLivesInAnyOrder() {
        var single = new PlainCaseAdapter(
                1, 1, name -> Map.of("A", "asset", "x", "condition").getOrDefault(name, name));
        forAll(8 * CASES, Delays.FIXED, cases -> {
            PlainCase plain = cases.get();
            if (plain.components.size() > 1 || plain.component("A").defects.size() > 1) {
                return;
            }
            plain.component("A").count = 1;
            plain.actions.forEach(action -> {
                action.onNeighbours.clear();
                action.onNeighboursInNeed = false;
            });
            plain.actions.stream()
                    .filter(action -> action.when == null && action.every == 0)
                    .forEach(action -> action.every = 2);
            Flaw flaw = new Flaw();
            Flaw given = plain.component("A").defects.set(0, flaw);
            flaw.name = given.name;
            flaw.states = given.states;
            List<Deterioration> models = new ArrayList<>();
            double cost = 0;
            for (double slower : new double[] {0.5, 1, 2}) {
                flaw.moves.clear();
                flaw.moves.addAll(changed(given.moves, years -> new Fixed(slower * years.quantile(0))));
                models.add(single.model(flaw.states, flaw.moves));
                cost += PlainSimulator.run(plain, 1, 0).mean("totalCost") / 3;
            }
            for (int turn = 0; turn < 2; turn++, Collections.reverse(models)) {
                LifeCycle life = LifeCycle.of(models, single.policy(plain));
                assertThat(life.years(plain.years)
                                .sojourn(plain.sojourn)
                                .totals(6)
                                .totalCost()
                                .mean())
                        .isCloseTo(cost, within(1e-9 * cost));
            }
        });
    }

    /** {@code RESTART} and {@code notWithin} respond to an action of any kind, so they are left out. */
    @Test
    void anActionThatDoesNothingAddsOnlyItsCost() {
        forBothKinds((cases, lives) -> {
            PlainCase plain = cases.get();
            plain.sojourn = Sojourn.CONTINUE;
            plain.actions.forEach(action -> action.notWithin = 0);
            LifeFigures without = AS_STATED.run(plain, lives);
            Treatment idle = new Treatment();
            idle.name = "idle";
            idle.on = "A";
            idle.cost = 7;
            idle.when = PlainCriterion.in("x", 0, 2);
            idle.alongside = plain.inspectEvery != null && plain.actions.size() % 2 == 0;
            idle.every = idle.alongside ? 0 : 1.5;
            plain.actions.add(0, idle);
            LifeFigures with = AS_STATED.run(plain, lives);
            with.without(
                            "totalCost",
                            "discountedCost",
                            "discountedCost A",
                            "count idle",
                            "totalCost idle",
                            "totalCost in the profile idle")
                    .assertAgreesWith(without.without("totalCost", "discountedCost", "discountedCost A"));
            if (lives == 1) {
                assertThat(with.mean("totalCost")).isEqualTo(without.mean("totalCost") + 7 * with.mean("count idle"));
            }
        });
    }

    /** A wait does change what a later point of the same instant reads, so events of different kinds are kept apart. */
    @Test
    void aTinyWaitIsNoWait() {
        forAll(CASES, Delays.FIXED, cases -> {
            PlainCase plain = cases.get();
            plain.intervalWhen.clear();
            keepApart(plain);
            LifeFigures atOnce = AS_STATED.run(plain, 1);
            var overTheLife = atOnce.byName().keySet().stream()
                    .filter(name -> !name.contains("profile"))
                    .toList();
            plain.actions.stream().filter(action -> isZero(action.waits)).forEach(a -> a.waits = new Fixed(0x1p-44));
            AS_STATED.run(plain, 1).only(overTheLife).assertEquals(atOnce.only(overTheLife));
        });
    }

    /** Both crews find state 2 and leave. One then rebuilds both girders, and neither is patched. */
    @Test
    void allCrewsReplanBeforeANewOrderTakesInANeighbour() {
        var model = AS_STATED.model(3, List.of(new Move(0, 1, new Fixed(9)), new Move(1, 2, new Fixed(3))));
        Structure girders =
                Structure.of("bridge", Component.named("girder", model).count(2));
        Action patch =
                Action.named("patch").on("girder").in("1").cost(10).setUpCost(1).waits(deterministic(3));
        Action rebuild = Action.named("rebuild")
                .on("girder")
                .in("2")
                .cost(100)
                .setUpCost(5)
                .onNeighboursInNeed();
        for (Action prompt : List.of(rebuild, rebuild.waits(deterministic(1e-6)))) {
            Policy policy = Policy.inspectEvery(10).action(patch).action(prompt).crew(Crew.REPLANS);
            assertThat(LifeCycle.of(girders, policy)
                            .years(19)
                            .totals(1)
                            .totalCost()
                            .mean())
                    .isEqualTo(2 * 1 + 5 + 2 * 100);
        }
    }

    private static void keepApart(PlainCase plain) {
        var random = new SplittableRandom(0);
        UnaryOperator<PlainVariate> longer =
                years -> isZero(years) ? years : new Fixed(years.quantile(0) + 0x1p-24 * random.nextInt(1, 1 << 20));
        plain.inspectEvery = longer.apply(plain.inspectEvery);
        for (Flaw flaw : defects(plain)) {
            flaw.moves.replaceAll(move -> new Move(move.from(), move.to(), longer.apply(move.delay())));
            flaw.sojournsWhen.replaceAll(when -> new When<>(when.criterion(), changed(when.value(), longer)));
        }
        for (Treatment action : plain.actions) {
            action.waits = longer.apply(action.waits);
            action.takes = longer.apply(action.takes);
            action.takesWhen.replaceAll(when -> new When<>(when.criterion(), longer.apply(when.value())));
            action.notWithin = longer.apply(new Fixed(action.notWithin)).quantile(0);
        }
    }

    /**
     * This is a theorem only for chains whose clocks nothing but the calendar and their causes hold up. Otherwise a
     * better state can miss a repair, or meet a faster model.
     */
    @Test
    void oneMoreSuppressionDoesNoHarm() {
        forBothKinds((cases, lives) -> {
            PlainCase plain = cases.get();
            plain.sojourn = Sojourn.CONTINUE;
            for (Flaw flaw : defects(plain)) {
                flaw.moves.removeIf(move -> move.to() != move.from() + 1);
                List.of(flaw.ratesWhen, flaw.sojournsWhen, flaw.speedWhen, flaw.needs)
                        .forEach(List::clear);
            }
            for (Treatment action : plain.actions) {
                action.every = action.every == 0 ? 5 : action.every;
                action.when = null;
                action.alongside = false;
                action.notWithin = 0;
                action.onNeighboursInNeed = false;
                action.restore.clear();
                List.of(action.onNeighbours, action.beneath, action.takesWhen).forEach(List::clear);
            }
            LifeFigures without = AS_STATED.run(plain, lives);
            Treatment seal = new Treatment();
            seal.name = "seal";
            seal.on = "A";
            seal.every = 2;
            seal.suppressFor = new Fixed(1);
            plain.actions.add(seal);
            LifeFigures with = AS_STATED.run(plain, lives);
            assertThat(with.mean("meanCondition"))
                    .isLessThanOrEqualTo(without.mean("meanCondition") + with.tolerance("meanCondition", without));
        });
    }

    @Test
    void totalsAreThoseOfTheFullRun() {
        forBothKinds((cases, lives) -> {
            PlainCase plain = cases.get();
            LifeFigures totals = AS_STATED.totals(plain, lives);
            totals.assertEquals(AS_STATED.run(plain, lives).only(totals.byName().keySet()));
        });
    }

    @Test
    void sharesLieBetweenZeroAndOneAndAddUp() {
        forBothKinds((cases, lives) -> {
            PlainCase plain = cases.get();
            LifeCycleResult result = AS_STATED.lifeCycle(plain).run(lives);
            List<double[]> shares = new ArrayList<>();
            plain.track
                    .keySet()
                    .forEach(name -> shares.add(result.probability(name).means()));
            for (ComponentResult component : result.components()) {
                for (DefectResult defect : component.defects()) {
                    List<double[]> states = defect.scale().states().stream()
                            .map(state -> defect.share(state).means())
                            .toList();
                    for (int year = 0; year <= plain.years; year++) {
                        int at = year;
                        assertThat(states.stream().mapToDouble(s -> s[at]).sum())
                                .isCloseTo(1, within(1e-12));
                    }
                    shares.addAll(states);
                }
            }
            assertThat(shares.stream().flatMapToDouble(Arrays::stream)).allMatch(share -> share >= 0 && share <= 1);
            assertThat(result.yearsUnderWorks().mean()).isBetween(0.0, plain.years);
        });
    }

    private static List<Flaw> defects(PlainCase plain) {
        return plain.components.stream().flatMap(part -> part.defects.stream()).toList();
    }

    private static List<Move> changed(List<Move> moves, UnaryOperator<PlainVariate> change) {
        return moves.stream()
                .map(move -> new Move(move.from(), move.to(), change.apply(move.delay())))
                .toList();
    }

    private static boolean isZero(PlainVariate years) {
        return years == null || years.equals(new Fixed(0));
    }
}
