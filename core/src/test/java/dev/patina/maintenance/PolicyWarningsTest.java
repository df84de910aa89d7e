package dev.patina.maintenance;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.maintenance.Lives.clockwork;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PolicyWarningsTest {
    private static final Action REPAIR =
            Action.named("repair").in("2").cost(400).restoreTo("1");
    private static final Action REPLACE =
            Action.named("replace").in("3").cost(1000).replaces();
    private static final Criterion POOR = Criterion.state().orWorse("2");
    private static final Criterion BAD = Criterion.state().in("3");

    private static LifeCycle life(Policy policy) {
        return LifeCycle.of(clockwork(1, 1, 1), policy).years(9);
    }

    private static LifeCycle life(Action... actions) {
        return life(Policy.inspectEvery(2).withActions(List.of(actions)));
    }

    private static void assertWarns(LifeCycle life, String... words) {
        assertThat(life.warnings()).singleElement().asString().contains(words);
    }

    @Test
    void soundPoliciesGiveNoWarning() {
        assertThat(life(REPAIR, REPLACE).warnings()).isEmpty();
        assertThat(life(REPLACE, REPAIR.in("2", "3")).warnings()).isEmpty();
        assertThat(life(REPAIR.in("2", "3").atMost(2), REPLACE).warnings()).isEmpty();
        assertThat(life(REPAIR.in("2", "3"), REPLACE.alongside()).warnings()).isEmpty();
        assertThat(life(REPAIR.restoreTo(Map.of("1", 0.1, "2", 0.9))).warnings())
                .isEmpty();
        assertThat(life(REPAIR.restoreTo("2").suppressFor(deterministic(1))).warnings())
                .isEmpty();
        assertThat(life(Action.named("paint").every(5).cost(1).restoreTo("0")).warnings())
                .isEmpty();
    }

    @Test
    void workThatImprovesNothingIsNamed() {
        assertWarns(life(REPAIR.restoreTo("3")), "'repair' is ordered in '2'", "improves nothing");
        assertWarns(life(REPAIR.in("1", "2")), "'repair' is ordered in '1'.");
        assertWarns(life(Action.named("fix").when(POOR.not()).restoreTo("1")), "'fix' improves nothing");
        assertWarns(life(Action.named("wash").every(1).cost(5)), "'wash' is paid for");
    }

    @Test
    void workThatActsThroughItsCountIsNotFutile() {
        Action wash = Action.named("wash").every(1).cost(5);
        Defect rust = Defect.named("rust", clockwork(5)).speedWhen(Criterion.done(wash, 1), 0.5);
        var deck = Structure.of("bridge", Component.named("deck", rust));
        assertThat(LifeCycle.of(deck, Policy.none().action(wash)).warnings()).isEmpty();
    }

    @Test
    void anActionThatIsNeverChosenIsNamed() {
        var hidden = life(REPAIR.in("2", "3"), REPLACE);
        assertWarns(hidden, "'replace' is never chosen:", "'repair'");
        assertThat(hidden.totals(1).count("replace").mean()).isZero();
        assertWarns(life(REPLACE.preventive(), REPAIR.in("2", "3")), "'replace' is never chosen:");
        assertWarns(life(REPAIR.in("2", "3").waits(deterministic(1)), REPLACE), "unless other work is held up");
        assertWarns(life(REPAIR.when(BAD)), "'repair' is never ordered");
    }

    @Test
    void aCaseBehindAWiderOneIsNamed() {
        Policy policy = Policy.inspectEvery(6);
        assertWarns(life(policy.intervalWhen(POOR, 3).intervalWhen(BAD, 1)), "interval", "in '3'", "never used");
        assertThat(life(policy.intervalWhen(BAD, 1).intervalWhen(POOR, 3)).warnings())
                .isEmpty();
        assertWarns(life(REPAIR.costWhen(POOR, 1).costWhen(BAD, 2)), "The cost of 'repair'");
    }

    @Test
    void settingsWithNothingToActOnAreNamed() {
        assertWarns(life(Policy.none().inspectionCost(4)), "no inspections");
        assertWarns(life(REPAIR.protecting("condition")), "neither suppresses nor slows");
        assertWarns(life(REPAIR.onNeighboursInNeed()), "has none");
        Defect rust = Defect.named("rust", clockwork(5)).needs("0", Criterion.always());
        assertWarns(LifeCycle.of(Structure.of("bridge", Component.named("deck", rust)), Policy.none()), "needs()");
    }

    @Test
    void resultsAndReportsCarryTheWarnings() {
        LifeCycle life = life(REPAIR.restoreTo("3"));
        LifeCycleResult result = life.run(2);
        assertThat(result.warnings()).isEqualTo(life.warnings());
        assertThat(result.toString()).contains("Warning: 'repair'");
        assertThat(result.report().toHtml()).contains("It improves nothing there");
        assertThat(life.compare(Policy.none(), 2).warnings())
                .singleElement()
                .asString()
                .startsWith("First policy");
    }
}
