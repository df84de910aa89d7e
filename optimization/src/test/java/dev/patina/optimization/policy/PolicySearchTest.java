package dev.patina.optimization.policy;

import static dev.patina.distribution.Distribution.exponential;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.maintenance.Action;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.Policy;
import dev.patina.optimization.search.Point;
import dev.patina.simulation.Estimate;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class PolicySearchTest {
    private static final double RATE = 0.1;
    private static final double YEARS = 60;
    private static final Deterioration TWO_STATES =
            Deterioration.chain(ConditionScale.bestFirst("good", "poor"), exponential(RATE));
    private static final Policy REPAIR = Policy.inspectEvery(5)
            .inspectionCost(10)
            .action(Action.named("repair").in("poor").cost(100).restoreTo("good"));
    private static final LifeCycle RENEWAL =
            LifeCycle.of(TWO_STATES, REPAIR).years(YEARS).discountRate(0.05);

    /** Each inspection leaves the asset good, so a period of length L is poor for L - (1 - exp(-rate L)) / rate. */
    private static double exactCondition(double interval) {
        double poor = 0;
        for (double start = 0; start < YEARS; start += interval) {
            double length = Math.min(interval, YEARS - start);
            poor += length + Math.expm1(-RATE * length) / RATE;
        }
        return poor / YEARS;
    }

    private static double exactCost(double interval) {
        double cost = 0;
        for (double time = interval; time < YEARS; time += interval) {
            cost += (10 - 100 * Math.expm1(-RATE * interval)) / Math.pow(1.05, time);
        }
        return cost;
    }

    @Test
    void theFrontOfARenewalModelIsItsClosedFormWithinFourStandardErrors() {
        var front = PolicySearch.of(RENEWAL)
                .interval(2, 20, 3)
                .replications(500)
                .finalReplications(10_000)
                .seed(1)
                .run();

        assertThat(front.points())
                .extracting(point -> point.variable("interval"))
                .containsExactly(2.0, 5.0, 8.0, 11.0, 14.0, 17.0, 20.0);
        for (Point<Policy> point : front.points()) {
            double interval = point.variable("interval");
            Estimate condition = point.estimate("meanCondition");
            Estimate cost = point.estimate("discountedCost");
            assertThat(condition.mean()).isCloseTo(exactCondition(interval), within(4 * condition.standardError()));
            assertThat(cost.mean()).isCloseTo(exactCost(interval), within(4 * cost.standardError()));
            assertThat(cost.replications()).isEqualTo(10_000);
            assertThat(point.solution()).isEqualTo(REPAIR.inspectingEvery(interval));
        }
    }

    @Test
    void oneSeedGivesOneFrontOnAnyThreadCount() {
        var search = quick(RENEWAL).interval(2, 20).seed(3);
        var alone = search.execution(Execution.threads(1)).run().table();

        assertThat(search.execution(Execution.threads(3)).run().table()).isEqualTo(alone);
        assertThat(search.seed(4).run().table()).isNotEqualTo(alone);
    }

    /** With no action, the interval cannot change the condition: only other random numbers could. */
    @Test
    void pointsShareTheirRandomNumbers() {
        var idle = RENEWAL.policy(Policy.inspectEvery(5).inspectionCost(10));

        for (long seed = 0; seed < 5; seed++) {
            assertThat(quick(idle).interval(2, 20, 1).seed(seed).run().points())
                    .extracting(point -> point.variable("interval"))
                    .containsExactly(20.0);
        }
    }

    @Test
    void theDefaultStepIsARoundNumberAndBothEndsAreTried() {
        assertThat(quick(RENEWAL).interval(2, 20)).asString().contains("in steps of 0.1]");
        assertThat(quick(RENEWAL).interval(0.5, 1.5)).asString().contains("in steps of 0.01]");
        assertThat(quick(RENEWAL).interval(2, 20).generations(1).run().points())
                .extracting(point -> point.variable("interval"))
                .startsWith(2.0)
                .endsWith(20.0);
    }

    @Test
    void badSettingsAreRefusedWhereTheyAreGiven() {
        var search = PolicySearch.of(RENEWAL);

        refused(() -> PolicySearch.of(LifeCycle.of(TWO_STATES, REPAIR)), "no horizon");
        refused(search::run, "interval(2, 20)");
        refused(() -> search.interval(20, 2), "'interval'", "reversed");
        refused(() -> search.interval(0, 2), "'interval'", "above 0");
        refused(() -> search.interval(2, Double.NaN), "'interval'", "NaN");
        refused(() -> search.interval(2, 20, 0), "step of 'interval'");
        refused(() -> search.population(1), "population");
        refused(() -> search.finalReplications(1), "final replications");
        refused(() -> search.replications((1L << 32) + 100), "at most 2147483647");
    }

    private static PolicySearch quick(LifeCycle lifeCycle) {
        return PolicySearch.of(lifeCycle)
                .population(8)
                .generations(3)
                .replications(100)
                .finalReplications(400);
    }

    private static void refused(ThrowingCallable call, String... words) {
        assertThatThrownBy(call).isInstanceOf(PatinaException.class).hasMessageContainingAll(words);
    }
}
