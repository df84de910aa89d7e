package dev.patina.simulation;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.distribution.Distribution.weibull;
import static dev.patina.simulation.Checks.assertNear;
import static dev.patina.simulation.Checks.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.patina.Execution;
import dev.patina.distribution.Distribution;
import dev.patina.net.Expression;
import dev.patina.net.NetBuilder;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import java.util.List;
import org.junit.jupiter.api.Test;

class SteadyStateTest {
    private static final int EFFORT = Integer.getInteger("patina.effort", 1);
    private static final Precision SHORT = Precision.relative(0.05).atMost(400_000);

    private final NetBuilder net = PetriNet.builder("plant");
    private final Place up = net.place("up", 1);
    private final Place down = net.place("down");
    private final Measure<Estimate> waiting = Measure.timeAverage(down.tokens());

    private Simulation simulation() {
        return Simulation.of(net.build()).measure(waiting).execution(Execution.threads(1));
    }

    private void alternate(Distribution life, Distribution repair) {
        net.transition("fail").delay(life).infiniteServers().input(up).output(down);
        net.transition("repair").delay(repair).input(down).output(up);
    }

    private void queue(double load) {
        net.transition("arrive").delay(exponential(load)).output(down);
        net.transition("serve").delay(exponential(1)).input(down);
    }

    /** A cycle has 2,000 stays of 1 in each of two states, less the last, and then an overhaul of 1,000. */
    @Test
    void runsGoOnUntilACountOfCyclesHasBroughtItsOverhaul() {
        Place count = net.place("count");
        Place overhauled = net.place("in overhaul");
        net.transition("fail").delay(exponential(1)).input(up).output(down).output(count);
        net.transition("repair").delay(exponential(1)).input(down).output(up);
        net.transition("overhaul").input(count, 2000).input(down).output(overhauled);
        net.transition("return")
                .delay(Distribution.deterministic(1000))
                .input(overhauled)
                .output(up);
        Estimate found = simulation().steadyState(Precision.relative(0.02)).get(waiting);
        assertThat(found.mean()).isCloseTo(1999 / 4999.0, within(4 * found.standardError()));
    }

    @Test
    void aCountThatCanEnableNothingIsNoCauseForAWarning() {
        Place count = net.place("count", 1);
        net.transition("fail").delay(exponential(1)).input(up).output(down).output(count);
        net.transition("repair").delay(exponential(1)).input(down).output(up);
        net.transition("overhaul")
                .delay(exponential(1))
                .read(net.place("switched on"))
                .input(count, 10);
        net.transition("warranty").delay(exponential(1)).input(down).output(up).inhibitor(count, 1);
        assertThat(simulation().steadyState(SHORT).warnings()).isEmpty();
    }

    /** The share of 95% intervals that hold the exact value must lie within 3.5 binomial errors of 95%. */
    private void assertCoverage(double exact, double precision) {
        int runs = 100 * EFFORT;
        int covered = 0;
        Simulation simulation = simulation();
        for (int seed = 0; seed < runs; seed++) {
            SteadyState result = simulation.seed(seed).steadyState(Precision.relative(precision));
            Estimate estimate = result.get(waiting);
            assertThat(result.warnings()).isEmpty();
            assertThat(Precision.relative(precision).metBy(estimate)).isTrue();
            covered += estimate.lower() <= exact && exact <= estimate.upper() ? 1 : 0;
        }

        assertThat((double) covered / runs).isCloseTo(0.95, within(3.5 * Math.sqrt(0.95 * 0.05 / runs)));
    }

    /** The weights of 0, 1 and 2 units down are 1, 0.02 and 0.0002. */
    @Test
    void intervalsCoverTheMeanOfARepairablePair() {
        net.tokens(up, 2);
        alternate(exponential(0.001), exponential(0.1));
        assertCoverage(0.0204 / 1.0202, 0.03);
    }

    @Test
    void intervalsCoverTheAvailabilityOfAnAlternatingRenewalProcess() {
        alternate(weibull(scale(10), shape(2)), deterministic(0.5));
        assertCoverage(0.5 / (0.5 + 10 * Math.sqrt(Math.PI) / 2), 0.01);
    }

    @Test
    void intervalsCoverTheLengthOfAQueueThatStartsFarFromIt() {
        queue(0.6);
        net.tokens(down, 200);
        assertCoverage(1.5, 0.1);
    }

    /** The only error is where the runs cut the cycle, and that cancels between batches. So every interval holds. */
    @Test
    void intervalsCoverACycleWithoutChance() {
        alternate(deterministic(7), deterministic(3));
        for (int seed = 0; seed < 20 * EFFORT; seed++) {
            Estimate estimate = simulation()
                    .seed(seed)
                    .steadyState(Precision.relative(0.01))
                    .get(waiting);
            assertThat(0.3).isBetween(estimate.lower(), estimate.upper());
        }
    }

    @Test
    void aWarmUpIsFoundOrGivenAndThreadsChangeNothing() {
        queue(0.5);
        net.tokens(down, 5000); // It takes about 10,000 to drain.
        var served = Measure.perTime(Reward.impulse(net.build().transition("serve"), 1));
        Simulation simulation = simulation().measure(served);
        SteadyState found = simulation.steadyState(Precision.relative(0.02));
        SteadyState given = simulation.steadyState(Precision.relative(0.02), 12_000);
        for (SteadyState result : List.of(found, given)) {
            assertNear(result.get(waiting), 1);
            assertNear(result.get(served), 0.5);
            assertThat(result.converged()).isTrue();
        }
        assertThat(found.warmUp()).isGreaterThan(10_000);
        assertThat(given.warmUp()).isEqualTo(12_000);
        assertThat(simulation
                        .execution(Execution.threads(3))
                        .steadyState(Precision.relative(0.02))
                        .table())
                .isEqualTo(Checks.copyOf(found).table());
    }

    @Test
    void theUnitOfTimeChangesNothing() {
        queue(0.5);
        SteadyState hours = simulation().steadyState(SHORT);
        net.build().transitions().forEach(t -> net.edit(t).speed(Expression.constant(1024)));
        SteadyState faster = simulation().steadyState(SHORT);
        assertThat(faster.get(waiting).mean()).isCloseTo(hours.get(waiting).mean(), within(1e-9));
        assertThat(1024 * faster.runLength()).isCloseTo(hours.runLength(), withinPercentage(1e-7));
    }

    @Test
    void anOverloadedQueueHasNoSteadyState() {
        queue(1.1);
        SteadyState result = simulation().steadyState(SHORT);
        assertThat(result.converged()).isFalse();
        assertThat(result.toString()).contains("no steady state", "drifts");
        assertThat(result.firings()).isBetween(200_000L, 400_000L);
        assertThat(simulation().horizon(1000).steadyState(SHORT).runLength()).isBetween(880.0, 1000.0);
    }

    @Test
    void anExplosionIsCutOffAtTheCap() {
        net.tokens(down, 1)
                .transition("split")
                .delay(exponential(1))
                .infiniteServers()
                .input(down)
                .output(down, 2);
        assertThat(simulation()
                        .steadyState(Precision.relative(0.05).atMost(4_000_000))
                        .converged())
                .isFalse();
    }

    @Test
    void runsThatSettleApartAreReported() {
        Place busy = net.place("busy");
        net.transition("choose").input(up).outcome(1, busy).outcome(1);
        net.transition("arrive")
                .delay(exponential(0.5))
                .speed(busy.tokens().times(0.2).plus(1))
                .output(down);
        net.transition("serve").delay(exponential(1)).input(down);
        SteadyState result = simulation().steadyState(SHORT);
        assertThat(result.toString()).contains("no single steady state");
        assertNear(result.get(waiting), (1 + 1.5) / 2);
    }

    @Test
    void aSlowFailureIsAwaitedBehindFastTransitions() {
        net.transition("arrive").delay(exponential(0.5)).read(up).output(down);
        net.transition("serve").delay(exponential(1)).input(down);
        net.transition("wear out").delay(deterministic(20_000)).input(up);
        assertThat(simulation()
                        .steadyState(Precision.relative(0.05).atMost(100_000))
                        .toString())
                .contains("'wear out' are long");
        SteadyState result = simulation().steadyState(Precision.relative(0.05));
        assertThat(result.get(waiting).mean()).isZero();
        assertThat(result.warnings()).singleElement().asString().contains("came to rest");
    }

    @Test
    void aMeasureThatNeverMovesIsNotTakenForPrecise() {
        net.transition("tick").delay(exponential(1));
        assertThat(simulation()
                        .steadyState(Precision.absolute(0.1).atMost(100_000))
                        .toString())
                .contains("never varied");
    }

    @Test
    void whatHasNoSteadyStateIsRefused() {
        queue(0.5);
        assertRefused(
                () -> simulation().measure(Measure.finalValue(up.tokens())).steadyState(SHORT),
                "final #up",
                "timeAverage()");
        assertRefused(() -> simulation().sampling(Sampling.QUASI_RANDOM).steadyState(SHORT), "quasi-random");
        assertRefused(() -> simulation().horizon(5).steadyState(SHORT, 5), "before the horizon");
        assertRefused(() -> simulation().steadyState(SHORT, 1e9), "cap of 400000 firings");
        assertRefused(() -> simulation().steadyState(SHORT).get(Measure.timeShare(up.marked())), "not taken");
    }
}
