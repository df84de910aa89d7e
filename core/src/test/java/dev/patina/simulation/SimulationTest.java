package dev.patina.simulation;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.distribution.Distribution.empirical;
import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.immediate;
import static dev.patina.distribution.Distribution.uniform;
import static dev.patina.simulation.Checks.assertRefused;
import static dev.patina.simulation.Checks.bytes;
import static dev.patina.simulation.Checks.copyOf;
import static dev.patina.simulation.Checks.simulate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.patina.Execution;
import dev.patina.internal.measure.Support;
import dev.patina.net.Expression;
import dev.patina.net.Guard;
import dev.patina.net.NetBuilder;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import dev.patina.net.Transition;
import dev.patina.net.TransitionBuilder;
import dev.patina.report.Table;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulationTest {
    private final NetBuilder net = PetriNet.builder("pump");
    private final Place up = net.place("up", 1);
    private final Place down = net.place("down");
    private final Transition fail =
            net.transition("fail").delay(exponential(1)).input(up).output(down);
    private final Transition repair =
            net.transition("repair").delay(uniform(0, 1)).input(down).output(up);
    private final Measure<Estimate> outage =
            Measure.timeShare(down.marked()).named("outage").withDistribution();
    private final Measure<Profile> profile =
            Measure.valueOn(TimeGrid.every(1, 5), down.tokens().times(0.3));
    private final Measure<Passage> first = Measure.firstFiring(fail).withDistribution();
    private final Simulation simulation = Simulation.of(net.build())
            .horizon(5)
            .measure(outage, profile, first)
            .seed(4);

    @ParameterizedTest
    @ValueSource(ints = {1, 33, 1000, 20_001})
    void everyThreadCountGivesTheSameBits(int replications) {
        byte[] one = bytes(simulation.execution(Execution.threads(1)).run(replications));
        for (int threads : new int[] {2, 7}) {
            assertThat(bytes(simulation.execution(Execution.threads(threads)).run(replications)))
                    .isEqualTo(one);
        }
        assertThat(simulation.seed(5).run(replications).get(outage).mean())
                .isNotEqualTo(simulation.run(replications).get(outage).mean());
    }

    @Test
    void rangesMergeToTheWholeRun() {
        SimulationResult whole = simulation.run(9000);
        SimulationResult merged =
                simulation.runRange(5000, 9000).merge(simulation.run(7)).merge(copyOf(simulation.runRange(7, 5000)));
        assertThat(merged.replications()).isEqualTo(9000);
        assertThat(merged.get(outage).mean()).isCloseTo(whole.get(outage).mean(), within(1e-14));
        assertThat(merged.get(outage).quantile(0.9)).isEqualTo(whole.get(outage).quantile(0.9));
        assertThat(merged.get(profile).standardErrors())
                .containsExactly(whole.get(profile).standardErrors(), within(1e-14));
        assertThat(merged.get(first).probability().mean())
                .isEqualTo(whole.get(first).probability().mean());
        assertRefused(() -> merged.merge(simulation.runRange(8999, 9001)), "replication 8999 of seed 4");
        assertRefused(() -> merged.merge(simulation.horizon(6).seed(1).run(1)), "same horizon");
        assertThat(merged.merge(simulation.seed(1).run(10)).replications()).isEqualTo(9010);
    }

    @Test
    void aComparisonSharesRandomNumbers() {
        net.edit(repair).delay(uniform(0, 1.05));
        net.transition("unrelated").delay(exponential(3));
        Simulation slower = Simulation.of(net.build()).horizon(5).measure(outage);
        Comparison comparison = simulation.compare(slower, 4000);
        Estimate one = comparison.first().get(outage);
        Estimate other = comparison.second().get(outage);
        assertThat(other.mean()).isEqualTo(slower.seed(4).run(4000).get(outage).mean());
        assertThat(comparison.difference(outage).mean())
                .isNegative()
                .isCloseTo(one.mean() - other.mean(), within(1e-14));
        assertThat(comparison.difference(outage).standardError()).isLessThan(one.standardError() / 10);
        assertThat(simulation.compare(simulation, 50).difference(outage).shares())
                .containsOnlyKeys(0.0);
        assertThat(copyOf(comparison)).hasToString(comparison.toString());
        assertRefused(() -> comparison.difference(Measure.firings(fail)), "'firings of fail'", "'outage'");
        assertRefused(
                () -> simulation.measure(Measure.firings(fail).named("outage")).compare(slower, 1), "Two measures");
    }

    @Test
    void estimatesMatchTheTextbook() {
        Estimate estimate = Estimate.of(2, 4, 4, 4, 5, 5, 7, 9);
        assertThat(estimate.standardDeviation()).isCloseTo(Math.sqrt(32 / 7.0), within(1e-14));
        assertThat(estimate.upper()).isCloseTo(5 + 2.364624 * Math.sqrt(4 / 7.0), within(1e-6));
        assertThat(estimate.lower(0.99)).isCloseTo(5 - 3.499483 * Math.sqrt(4 / 7.0), within(1e-6));
        assertThat(DoubleStream.of(0, 0.125, 0.5, 0.51, 1).map(estimate::quantile))
                .containsExactly(2.0, 2.0, 4.0, 5.0, 9.0);
        assertThat(estimate.shares()).containsEntry(4.0, 0.375).hasSize(5);
        assertThat(estimate.histogram(7).numbers("Count")).containsExactly(1, 0, 3, 2, 0, 1, 1);
        assertThat(estimate).hasToString("5 (95% interval 3.21 to 6.79)");
        assertThat(Estimate.of(1e12 + 1, 1e12 + 2, 1e12 + 3).standardDeviation())
                .isEqualTo(1);
        assertThat(Support.student(10_001, 0.95)).isCloseTo(1.9602012, within(1e-7));
    }

    @Test
    void anEventThatNeverHappenedStillHasAnUpperLimit() {
        Passage never = simulate(net, 1, Measure.firstPassage(down.tokens().above(1)), 100);
        assertThat(never.time()).isEmpty();
        assertThat(never.probability().lower()).isZero();
        assertThat(never.probability().upper()).isCloseTo(3.841459 / 103.841459, within(1e-7));
    }

    @Test
    void quantilesOfManyDistinctValuesAreCloseToThoseOfTheSortedSample() {
        double[] values = new Random(1)
                .doubles(100_000)
                .map(u -> 100 * Math.log(u / (1 - u)))
                .toArray();
        Estimate estimate = Estimate.of(values);
        Arrays.sort(values);
        for (int rank : new int[] {1, 100, 10_000, 40_000, 90_000, 100_000}) {
            assertThat(estimate.quantile(rank / 1e5)).isCloseTo(values[rank - 1], withinPercentage(0.5));
        }
        Table histogram = estimate.histogram(10);
        for (int bin = 0; bin < 9; bin++) {
            double from = histogram.numbers("From")[bin];
            double to = histogram.numbers("To")[bin];
            assertThat(histogram.numbers("Count")[bin])
                    .isCloseTo(
                            Arrays.stream(values)
                                    .filter(v -> v >= from && v < to)
                                    .count(),
                            within(30.0));
        }
        assertThat(Arrays.stream(histogram.numbers("Count")).sum()).isEqualTo(100_000);
        assertRefused(estimate::shares, "more than 4096", "histogram()");
    }

    @Test
    void measuringAllocatesNothingPerFiringAndResultsDoNotGrow() {
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        Reward cost = Reward.impulse(fail, 2).plus(Reward.rate(down.tokens())).discountedAt(0.01);
        Simulation alone = simulation
                .measure(Measure.cumulativeOn(TimeGrid.at(1, 5), cost))
                .execution(Execution.threads(1));
        long[] used = DoubleStream.of(5, 5, 200_000)
                .mapToLong(horizon -> {
                    long before = threads.getCurrentThreadAllocatedBytes();
                    alone.horizon(horizon).run(2);
                    return threads.getCurrentThreadAllocatedBytes() - before;
                })
                .toArray();
        assertThat(used[2] - used[1])
                .as("extra bytes for half a million firings")
                .isLessThan(10_000);
        assertThat(bytes(simulation.run(200_000)).length).isLessThan(2 * 4096 * 24 + 10_000);
    }

    @Test
    void anInterruptStopsManyReplicationsAndOneEndlessOne() {
        Thread caller = Thread.currentThread();
        Execution stopping = Execution.threads(2).onProgress((done, total) -> caller.interrupt());
        assertThatThrownBy(() -> simulation.execution(stopping).run(Long.MAX_VALUE))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        net.edit(repair).guard(Guard.of("stop", List.of(down), marking -> {
            caller.interrupt();
            return true;
        }));
        assertThatThrownBy(() -> simulate(net, 1e15, outage, 1)).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void progressRisesToTheNumberOfReplications() {
        List<Long> heard = new ArrayList<>();
        simulation
                .execution(Execution.threads(3).onProgress((done, total) -> heard.add(done)))
                .run(999);
        assertThat(heard).isSorted().endsWith(999L);
    }

    @Test
    void resultsShowThemselvesEvenForOneReplication() {
        for (int replications : new int[] {1, 100}) {
            SimulationResult result = simulation.run(replications);
            assertThat(result.toString()).contains("outage", "first firing of fail: probability", ", at 5");
            assertThat(result.get(profile).table().numbers("Time")).containsExactly(0, 1, 2, 3, 4, 5);
            assertThat(result.get(profile).chart().toString()).contains("over time");
            assertThat(result.get(first).toString()).startsWith("probability ").doesNotContain("NaN");
        }
        assertThat(simulation.trace(0).toString()).contains("fail", "up = 0, down = 1");
        assertThat(TimeGrid.every(0.1, 0.35).times()).containsExactly(0.0, 0.1, 0.2, 0.3, 0.35);
    }

    @Test
    void wrongSettingsAreRefusedWithTheirCure() {
        Simulation bare = Simulation.of(net.build());
        Place foreign = PetriNet.builder("other").place("foreign");
        assertRefused(() -> bare.measure(outage).run(1), "'pump' has no horizon");
        assertRefused(() -> bare.horizon(1).run(1), "nothing to measure");
        assertRefused(() -> bare.horizon(Double.NaN), "The horizon", "NaN");
        assertRefused(() -> bare.measure(Measure.timeShare(foreign.marked())), "no place 'foreign'", "'up', 'down'");
        assertRefused(() -> bare.measure(Measure.firings(net.transition("late"))), "no transition 'late'");
        assertRefused(() -> simulation.run(0), "replications must be 1 or more");
        assertRefused(() -> simulation.runRange(3, 3), "0 <= start < end");
        assertRefused(() -> simulation.trace(-1), "0 or more");
        assertRefused(() -> simulation.horizon(4).run(1), "reaches 5, past the horizon of 4");
        assertRefused(() -> TimeGrid.every(1e-9, 1), "at most 100000");
        assertRefused(() -> TimeGrid.at(-1), "0 or more");
        assertRefused(() -> Reward.impulse(fail, 1).discountedAt(5), "5% is 0.05");
        assertRefused(
                () -> Reward.impulse(fail, 1).discountedAt(0.1).plus(Reward.impulse(fail, 1)), "discount the sum");
        SimulationResult result = simulation.run(2);
        assertRefused(() -> result.get(Measure.firings(fail)), "'firings of fail' was not taken", "'outage'");
        assertRefused(() -> result.get(profile).at(1.5), "not measured at time 1.5");
        assertRefused(() -> result.get(profile).quantiles(0.5), "withDistribution()");
        assertRefused(() -> result.get(outage).lower(95), "such as 0.95");
        assertRefused(() -> result.get(outage).quantile(50), "from 0 to 1");
        assertRefused(() -> result.get(outage).histogram(0), "from 1 to 10000 bins");
    }

    @Test
    void valuesThatGoWrongInARunAreNamed() {
        Expression negative = up.tokens().minus(2);
        assertRunRefused(t -> t.speed(negative), "'fail', the speed became -1");
        assertRunRefused(t -> t.triesEvery(1, negative), "the probability became -1");
        assertRunRefused(t -> t.outcome(negative), "the outcome weight became -1");
        assertRunRefused(t -> t.outcome(down.tokens()), "the sum of outcome weights became 0");
        assertRunRefused(t -> t.reset(down, up.tokens().times(0.5)), "tokens to put became 0.5");
        assertRunRefused(
                t -> t.speed(Expression.table(List.of(up), Map.of(List.of(0), 1.0))), "no row for the tokens [1]");
        assertRunRefused(
                t -> t.speed(Expression.of("f", List.of(up), m -> m.tokens(down))), "'f' reads the place 'down'");
        assertRunRefused(t -> t.output(down, 999_999_999), "Place 'down' would hold more than");
        assertRunRefused(t -> t.delay(uniform(1, 2)).infiniteServers().output(up, 2_000_000), "2000000 clocks at once");
        assertRefused(
                () -> simulate(net, 1, Measure.timeAverage(up.tokens().dividedBy(down.tokens())), 1),
                "became Infinity at time 0");
        net.transition("rival").input(up);
        assertRunRefused(t -> t.delay(immediate()).weight(down.tokens()), "the weight became 0");
    }

    private void assertRunRefused(Consumer<TransitionBuilder> change, String message) {
        NetBuilder copy = net.build().toBuilder();
        change.accept(copy.edit(fail));
        assertRefused(() -> simulate(copy, 100, outage, 1), message);
    }

    @Test
    void aLoopWithoutTimeNamesItsTransitionsAndNoOthers() {
        Place ping = net.place("ping");
        Place pong = net.place("pong");
        net.transition("enter").delay(deterministic(2)).output(ping);
        net.transition("there").input(ping).output(pong);
        net.transition("back").delay(empirical(0, 0)).input(pong).output(ping);
        assertRefused(
                () -> simulate(net, 5, outage, 1), "Time stands still at 2 in the net 'pump': 'there', 'back' fired");
    }

    @Test
    void aTraceIsLimitedButStillReportsALoopAsALoop() {
        var busy = PetriNet.builder("busy");
        var tick = busy.transition("tick").every(1);
        assertRefused(() -> Simulation.of(busy.build()).horizon(1e9).trace(0), "at most 1000000 firings", "'tick'");
        tick.delay(immediate()).read(busy.place("always", 1));
        assertRefused(() -> Simulation.of(busy.build()).horizon(1).trace(0), "Time stands still", "'tick'");
    }
}
