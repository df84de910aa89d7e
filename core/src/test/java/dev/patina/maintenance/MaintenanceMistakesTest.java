package dev.patina.maintenance;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.uniform;
import static dev.patina.maintenance.Lives.clockwork;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.patina.PatinaException;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class MaintenanceMistakesTest {
    private static final Deterioration MODEL = clockwork(1, 1);
    private static final Component GIRDER =
            Component.named("girder", Defect.named("paint", MODEL), Defect.named("rust", MODEL));
    private static final Structure BRIDGE = Structure.of("bridge", GIRDER, Component.named("deck", MODEL));
    private static final Action FIX = Action.named("fix");

    private static void refused(ThrowingCallable call, String... words) {
        assertThatThrownBy(call).isInstanceOf(PatinaException.class).hasMessageContainingAll(words);
    }

    @Test
    void numbersAreRefusedWhereTheyAreGiven() {
        refused(() -> FIX.cost(-1), "'fix'", "cost", "-1");
        refused(() -> FIX.notWithin(Double.NaN), "'fix'", "NaN");
        refused(() -> FIX.restoreTo(Map.of("0", 75.0, "1", 25.0)), "'fix'", "from 0 to 1");
        refused(() -> FIX.restoreTo(Map.of("0", 0.75, "1", 0.5)), "1.25");
        refused(() -> FIX.slowBy(uniform(30, 50), deterministic(4)), "40% is 0.4");
        refused(() -> Policy.inspectEvery(0), "inspection interval");
        refused(() -> Policy.inspectEvery(deterministic(0)), "inspection interval");
        refused(() -> Policy.none().misrating(new double[][] {{1, 0}, {0.5, 0.4}}), "Row 2", "0.9");
        var life = LifeCycle.of(MODEL, Policy.none());
        refused(() -> life.discountRate(5), "5% is 0.05");
        refused(() -> life.years(1e9), "10000");
        refused(() -> life.run(10), "no horizon");
        refused(() -> life.startIn(Map.of("0", 0.5)), "add up to 0.5");
        refused(() -> life.startIn("9"), "'9'", "'0', '1', '2'");
    }

    @Test
    void aPolicyReportsAllItsMistakesByName() {
        var policy = Policy.inspectEvery(1)
                .misrating("rust", new double[][] {{1}})
                .withActions(List.of(
                        Action.named("weld")
                                .on("girder")
                                .when(Criterion.defect("crack").in("1"))
                                .restore("rust", "7"),
                        Action.named("pave").on("road").every(3),
                        Action.named("wash").on("girder").in("1"),
                        Action.named("idle").on("deck"),
                        Action.named("lift").on("deck").every(2).beneath(Action.named("wash"), Criterion.always())));
        refused(
                () -> LifeCycle.of(BRIDGE, policy),
                "7 mistakes",
                "'weld'",
                "no defect 'crack'",
                "no state '7'",
                "no component 'road'",
                "Say which is meant",
                "Nothing would ever order it",
                "not part of 'deck'",
                "'rust' has 3 states");
    }

    @Test
    void workThatFollowsInspectionsNeedsThem() {
        refused(() -> LifeCycle.of(MODEL, Policy.none().action(FIX.in("1"))), "'fix'", "policy has none");
        refused(
                () -> LifeCycle.of(MODEL, Policy.none().action(FIX.every(1)).action(FIX.every(2))),
                "Two actions",
                "'fix'");
    }

    @Test
    void aCircularHierarchyIsNamed() {
        refused(
                () -> Structure.of("bridge", Component.named("span", MODEL).partOf("girder"), GIRDER.partOf("span")),
                "circular",
                "'span' is part of 'girder' is part of 'span'");
        refused(() -> Structure.of("bridge", GIRDER.partOf("girder")), "circular");
        refused(
                () -> Structure.of("bridge", GIRDER.partOf("span").beside("pier")),
                "no component 'span'",
                "no component 'pier'");
    }

    @Test
    void defectsMustFitTogether() {
        Defect paint = Defect.named("paint", MODEL);
        refused(
                () -> Structure.of(
                        "b",
                        Component.named(
                                "g",
                                paint.notBeyond("rust"),
                                Defect.named("rust", MODEL).notBeyond("paint"))),
                "circle");
        refused(
                () -> Structure.of(
                        "b",
                        Component.named(
                                "g", paint.speedWhen(Criterion.defect("salt").in("1"), 2))),
                "'paint'",
                "no defect 'salt'");
        refused(() -> paint.sojournsWhen(Criterion.always(), clockwork(1)), "same scale");
        refused(() -> paint.ratesWhen(Criterion.always(), MODEL), "exponential");
        refused(() -> Structure.of("b", GIRDER.count(100_000)), "limit is 5000");
        refused(
                () -> Deterioration.graph(MODEL.scale())
                        .move("0", "0", exponential(1))
                        .move("0", "x", exponential(1))
                        .build(),
                "2 mistakes",
                "'x'");
    }

    @Test
    void aResultNamesWhatItHas() {
        var result = LifeCycle.of(BRIDGE, Policy.none().action(FIX.on("deck").every(1)))
                .years(2)
                .run(1);
        refused(() -> result.count("mend"), "no action 'mend'", "'fix'");
        refused(() -> result.years("poor"), "no tracked criterion 'poor'");
        refused(result::states, "'girder', 'deck'");
        refused(() -> result.component("girder").defect("rust").share("9"), "no state '9'");
    }
}
