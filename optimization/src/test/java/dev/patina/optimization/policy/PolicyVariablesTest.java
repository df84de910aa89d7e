package dev.patina.optimization.policy;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.distribution.Distribution.exponential;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.patina.Execution;
import dev.patina.maintenance.Action;
import dev.patina.maintenance.Component;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Criterion;
import dev.patina.maintenance.Defect;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.Policy;
import dev.patina.maintenance.Structure;
import dev.patina.optimization.search.Variable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Each variable and setting of a policy search takes effect, or is refused or warned about. */
class PolicyVariablesTest {
    private static final ConditionScale SCALE = ConditionScale.bestFirst("good", "fair", "poor");
    /** Fair after 9.5 years, and poor 10 years later. */
    private static final Deterioration CLOCKWORK = Deterioration.chain(SCALE, deterministic(9.5), deterministic(10));

    private static final Criterion FAIR = Criterion.state().in("fair");
    private static final Criterion POOR = Criterion.state().in("poor");
    private static final Action REPAIR =
            Action.named("repair").in("poor").cost(10).restoreTo("good");
    private static final Policy EVERY_TEN = Policy.inspectEvery(10).action(REPAIR);

    private static PolicySearch search(Policy policy) {
        return PolicySearch.of(LifeCycle.of(CLOCKWORK, policy).years(35))
                .replications(2)
                .finalReplications(2);
    }

    private static List<Double> costs(PolicySearch search) {
        return search.run().points().stream()
                .map(p -> p.objective("discountedCost"))
                .toList();
    }

    /** Fair is seen in year 10. Waiting 10 to 12 years then finds poor, and 9 years only at the visit after. */
    @Test
    void anIntervalComesBeforeThePolicysOwnRuleThatWouldHideIt() {
        var best = search(EVERY_TEN.intervalWhen(Criterion.state().orWorse("fair"), 30))
                .intervalWhen("after fair", FAIR, 9, 12)
                .run()
                .best("meanCondition");

        assertThat(best.variable("after fair")).isEqualTo(10);
        assertThat(best.solution())
                .isEqualTo(EVERY_TEN
                        .intervalWhen(FAIR, 10)
                        .intervalWhen(Criterion.state().orWorse("fair"), 30));
    }

    @Test
    void anOwnRuleThatLeavesTheVariableACaseKeepsItsPrecedence() {
        Policy own = EVERY_TEN.intervalWhen(Criterion.done(REPAIR, 1), 3);

        assertThat(search(own)
                        .intervalWhen("x", FAIR, 10, 11)
                        .run()
                        .best("meanCondition")
                        .solution())
                .isEqualTo(own.intervalWhen(FAIR, 10));
    }

    /** Repair when fair is done in years 10, 20 and 30. */
    @Test
    void aFindingReplacesTheOptionsOwnStatesAndCriterion() {
        assertThat(costs(search(EVERY_TEN).actionWhen("early", FAIR, REPAIR))).containsExactly(30.0, 0.0);
        Action byCriterion = Action.named("repair").when(POOR).cost(10).restoreTo("good");
        assertThat(costs(search(EVERY_TEN).actionsByState(byCriterion))).containsExactly(30.0, 10.0, 0.0);
    }

    /** The one repair, in year 20, is replaced by work that costs 1. */
    @Test
    void anActionThatIsNotSearchedGivesWayToTheChosenOne() {
        Action cheap = Action.named("cheap").preventive().cost(1).restoreTo("good");

        assertThat(costs(search(EVERY_TEN).actionWhen("late", POOR, cheap))).containsExactly(1.0);
    }

    @Test
    void aVariableWithNoEffectIsRefused() {
        PolicySearch search = search(EVERY_TEN);
        Action hidden = Action.named("hidden").in("poor").cost(1).restoreTo("good");

        idle(search.interval(2, 9).intervalsByState(2, 9), "interval");
        idle(search.intervalWhen("one", FAIR, 2, 9).intervalWhen("two", FAIR, 2, 9), "one");
        idle(search.intervalWhen("never", FAIR.and(POOR), 2, 9), "never");
        idle(search.actionWhen("never", FAIR.and(POOR), REPAIR), "never");
        idle(search(EVERY_TEN.action(hidden)).limit("hidden", 1, 3), "limit of hidden");
        assertThat(costs(search.limit("repair", 1, 1))).containsExactly(10.0);
    }

    private static void idle(PolicySearch search, String variable) {
        assertThatThrownBy(search::run).hasMessageContaining("'" + variable + "' has no effect");
    }

    /** Of two girders, one may be fair while the other is poor. */
    @Test
    void aStructureHasMoreFindingsAndNeedsAnActionForEachComponent() {
        var bridge = Structure.of(
                "bridge",
                Component.named("deck", Defect.named("wear", CLOCKWORK)),
                Component.named("girder", Defect.named("rust", CLOCKWORK)).count(2));
        var search = PolicySearch.of(
                        LifeCycle.of(bridge, Policy.inspectEvery(10)).years(35))
                .replications(2)
                .finalReplications(2);
        Criterion mixed =
                Criterion.defect("rust").in("fair").and(Criterion.defect("rust").in("poor"));

        assertThat(costs(search.intervalWhen("mixed", mixed, 1, 2))).containsExactly(0.0);
        assertThatThrownBy(() -> search.actionsByState("deck", "wear", REPAIR).actionsByState("girder", "rust", REPAIR))
                .hasMessageContainingAll("'repair'", "two components");
    }

    /** The asset is always fair by year 10, and only fails to be poor if it is repaired then. */
    @Test
    void twoRisksOfOneNameBothHold() {
        var search =
                search(EVERY_TEN).actionsByState(REPAIR).risk("risk", POOR, 0.9).risk("risk", FAIR.and(POOR), 0.9);

        assertThat(costs(search)).containsExactly(30.0);
    }

    @Test
    void theSearchTakesTheLifeCyclesSeedAndExecutionUnlessItHasItsOwn() {
        var life = LifeCycle.of(Deterioration.chain(SCALE, exponential(0.1), exponential(0.1)), EVERY_TEN)
                .years(35);
        var heard = new AtomicInteger();
        Execution listening = Execution.threads(1).onProgress((done, total) -> heard.incrementAndGet());

        assertThat(front(PolicySearch.of(life.seed(5))))
                .isEqualTo(front(PolicySearch.of(life.seed(6).execution(listening))
                        .seed(5)
                        .execution(Execution.threads(2))))
                .isNotEqualTo(front(PolicySearch.of(life)));
        assertThat(heard).hasValue(0);
        front(PolicySearch.of(life.execution(listening)));
        assertThat(heard).hasPositiveValue();
    }

    private static String front(PolicySearch search) {
        return search.interval(2, 4, 1)
                .replications(20)
                .finalReplications(20)
                .run()
                .toJson();
    }

    @Test
    void besideAFunctionOfTheUsersAnIdleVariableIsWarnedAbout() {
        PolicySearch search = search(EVERY_TEN).generations(1);
        Variable x = Variable.real("x", 1, 2);

        assertThat(search.vary(x, (p, c) -> p).run().warnings())
                .singleElement()
                .asString()
                .contains("'x' had no effect");
        assertThat(search.interval(2, 9)
                        .vary(x, (p, c) -> p.inspectingEvery(c.get("x")))
                        .run()
                        .warnings())
                .singleElement()
                .asString()
                .contains("'interval' had no effect");
    }

    /** Only one value in a million drops the one repair. */
    @Test
    void aVariableThatActsRarelyIsStillSearched() {
        PolicySearch search = search(EVERY_TEN)
                .vary(Variable.integer("x", 0, 1_000_000), (p, c) -> c.integer("x") == 7 ? p.withActions(List.of()) : p)
                .search(s -> s.including(Map.of("x", 7)))
                .generations(1);

        assertThat(costs(search)).containsExactly(10.0, 0.0);
    }

    /** The rebuild is ordered in year 3 and done in year 8. Meanwhile poor is seen in years 4 and 6. */
    @Test
    void interimWorkIsSearchedWhileAPreferredActionWaits() {
        Action prop = Action.named("prop").preventive().in("poor").cost(1).restoreTo("fair");
        Policy waiting = Policy.inspectEvery(1).action(REPAIR.cost(100).waits(deterministic(5)));
        var life = LifeCycle.of(Deterioration.chain(SCALE, deterministic(1), deterministic(1.5)), waiting)
                .years(12);

        assertThat(costs(PolicySearch.of(life.policy(waiting.action(prop)))
                        .limit("prop", 0, 3)
                        .replications(2)
                        .finalReplications(2)))
                .containsExactly(102.0, 101.0, 100.0);
        assertThat(costs(PolicySearch.of(life)
                        .actionWhen("interim", POOR, prop)
                        .replications(2)
                        .finalReplications(2)))
                .containsExactly(102.0, 100.0);
    }

    @Test
    void theFrontPassesOnTheWarningsOfItsOwnPolicies() {
        Action futile = Action.named("futile").in("fair").cost(1).restoreTo("poor");
        var front = search(EVERY_TEN.action(futile)).interval(9, 10, 1).run();

        assertThat(front.warnings()).singleElement().asString().contains("'futile'", "improves nothing");
        assertThat(front.toString()).contains("Warning: 'futile'");
        assertThat(front.toJson()).contains("\"warnings\":[\"'futile'");
        assertThat(search(Policy.none().inspectionCost(1))
                        .interval(9, 10, 1)
                        .run()
                        .warnings())
                .isEmpty();
    }
}
