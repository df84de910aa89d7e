package dev.patina.optimization.policy;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.distribution.Distribution.exponential;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.patina.PatinaException;
import dev.patina.maintenance.Action;
import dev.patina.maintenance.Component;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Criterion;
import dev.patina.maintenance.Defect;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.LifeCycleTotals;
import dev.patina.maintenance.Policy;
import dev.patina.maintenance.Structure;
import dev.patina.optimization.search.Front;
import dev.patina.optimization.search.Stop;
import dev.patina.optimization.search.Variable;
import dev.patina.simulation.Estimate;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** Most lives here are certain, so their fronts can be worked out by hand. */
class WholePolicyTest {
    /** Fair after 9.5 years, and poor 10 years later. */
    private static final Deterioration CLOCKWORK = Deterioration.chain(
            ConditionScale.bestFirst("good", "fair", "poor"), deterministic(9.5), deterministic(10));

    private static final Action REPAIR =
            Action.named("repair").in("poor").cost(10).restoreTo("good");
    private static final Action GILD = Action.named("gild").cost(50).restoreTo("good");
    private static final LifeCycle LIFE =
            LifeCycle.of(CLOCKWORK, Policy.inspectEvery(10).action(REPAIR)).years(35);

    private static PolicySearch search(LifeCycle lifeCycle) {
        return PolicySearch.of(lifeCycle).replications(2).finalReplications(2);
    }

    private static List<Double> costs(Front<Policy> front) {
        return front.points().stream().map(p -> p.objective("discountedCost")).toList();
    }

    /** Repair when fair, in years 10, 20 and 30; when poor, in year 20; or never. Gilding only costs more. */
    @Test
    void theActionOfEachStateIsChosen() {
        var front = search(LIFE).actionsByState(REPAIR, GILD).run();

        assertThat(costs(front)).containsExactly(30.0, 10.0, 0.0);
        assertThat(front.points().get(0).candidate().choice("action in fair")).isEqualTo("repair");
        assertThat(front.points().get(0).objective("meanCondition")).isCloseTo(1.5 / 35, within(1e-12));
        assertThat(front.points().get(1).objective("meanCondition")).isCloseTo(16.5 / 35, within(1e-12));
        assertThat(front.points()).allSatisfy(point -> {
            LifeCycleTotals again = LIFE.policy(point.solution()).totals(2);
            assertThat(again.meanCondition().mean()).isEqualTo(point.objective("meanCondition"));
            assertThat(again.discountedCost().mean()).isEqualTo(point.objective("discountedCost"));
        });
    }

    @Test
    void anActionChosenNowhereIsLeftOutOfThePolicy() {
        var front = search(LIFE)
                .actionWhen("late", Criterion.state().in("poor"), REPAIR, GILD)
                .run();

        assertThat(front.points().get(0).solution().actions())
                .extracting(Action::name)
                .containsExactly("repair");
        assertThat(front.points().get(1).solution().actions()).isEmpty();
    }

    @Test
    void limitsAreSearched() {
        var early = LIFE.policy(Policy.inspectEvery(10).action(REPAIR.in("fair")));
        var front = search(early).limit("repair", 0, 3).run();

        assertThat(costs(front)).containsExactly(30.0, 20.0, 10.0, 0.0);
        assertThat(front.points().get(1).solution().actions())
                .containsExactly(REPAIR.in("fair").atMost(2));
    }

    /** Being poor in years 19.5 to 20 is the least harm, and one inspection in year 20 is enough for it. */
    @Test
    void intervalsFollowTheState() {
        var life = LIFE.policy(LIFE.policy().inspectionCost(1));
        var front = search(life).intervalsByState(17, 21).run();

        assertThat(front.stop()).isEqualTo(Stop.EXHAUSTED);
        assertThat(front.best("meanCondition").variable("interval in good")).isEqualTo(20);
        assertThat(front.best("meanCondition").objective("discountedCost")).isEqualTo(11);
    }

    @Test
    void aStructureHasChoicesForEachDefect() {
        var bridge = Structure.of(
                "bridge",
                Component.named("deck", Defect.named("wear", CLOCKWORK)),
                Component.named("girder", Defect.named("rust", CLOCKWORK), Defect.named("cracks", CLOCKWORK))
                        .count(2));
        var paint = Action.named("paint").cost(100).restore("rust", "good");
        var front = search(LifeCycle.of(bridge, Policy.inspectEvery(10)).years(35))
                .actionsByState("deck", "wear", REPAIR)
                .actionsByState("girder", "rust", paint)
                .run();

        assertThat(costs(front)).containsExactly(630.0, 610.0, 230.0, 210.0, 200.0, 30.0, 10.0, 0.0);
        refused(
                () -> search(LifeCycle.of(bridge, Policy.none()).years(9)).actionsByState(REPAIR),
                "'rust'",
                "Say which");
    }

    /** With inspections every d years, a period stays clear of poor with the chance exp(-d / 20) (1 + d / 20). */
    @Test
    void aRiskBoundsTheInterval() {
        var model = Deterioration.chain(CLOCKWORK.scale(), exponential(0.05), exponential(0.05));
        var policy = Policy.inspectEvery(1).inspectionCost(5).action(REPAIR.in("fair", "poor"));
        var front = PolicySearch.of(LifeCycle.of(model, policy).years(60))
                .interval(1, 6, 1)
                .risk("poor", Criterion.state().in("poor"), 0.21)
                .replications(2_000)
                .finalReplications(8_000)
                .run();

        assertThat(front.points()).extracting(p -> p.variable("interval")).containsExactly(1.0, 2.0, 3.0);
        Estimate risk = front.best("discountedCost").estimate("poor");
        assertThat(risk.mean()).isCloseTo(1 - Math.pow(Math.exp(-0.15) * 1.15, 20), within(4 * risk.standardError()));
    }

    @Test
    void resilienceIsTheMeanFunctionality() {
        var front =
                search(LIFE).actionsByState(REPAIR).disrupts("repair", 73, 0.5).run();

        assertThat(front.points().get(0).objective("resilience")).isCloseTo(1 - 3 * 0.2 * 0.5 / 35, within(1e-12));
        assertThat(front.best("resilience").objective("resilience")).isCloseTo(1, within(1e-12));
    }

    @Test
    void usersAddVariablesObjectivesBoundsAndSettings() {
        var front = search(LIFE)
                .vary(Variable.integer("period", 5, 40), (p, c) -> Policy.none().action(GILD.every(c.get("period"))))
                .minimize("works", totals -> totals.count("gild"))
                .atMost("budget", 100, LifeCycleTotals::totalCost)
                .search(s -> s.evaluations(36))
                .run();

        assertThat(front.points()).extracting(p -> p.objective("works")).containsExactly(2.0, 1.0, 0.0);
    }

    @Test
    void badChoicesAreRefusedWhereTheyAreGiven() {
        var search = search(LIFE);

        refused(() -> search.limit("paint", 0, 2), "'paint'", "'repair'");
        refused(() -> search.limit("repair", 3, 2), "'limit of repair'", "reversed");
        refused(() -> search.limit("repair", -1, 2), "'limit of repair'", "0 or more");
        refused(() -> search.intervalsByState(5, 2), "'interval in good'", "reversed");
        refused(() -> search.actionsByState(), "number of actions");
        refused(() -> search.actionsByState("pier", "rust", REPAIR), "'pier'");
        refused(() -> search.interval(1, 2).interval(1, 3), "already varies 'interval'");
        refused(() -> search.risk("poor", Criterion.state().in("poor"), 5), "'poor'", "from 0 to 1");
        refused(() -> search.disrupts("repair", 3, 99.7), "functionality", "from 0 to 1");
    }

    private static void refused(ThrowingCallable call, String... words) {
        assertThatThrownBy(call).isInstanceOf(PatinaException.class).hasMessageContainingAll(words);
    }
}
