package dev.patina.simulation;

import static dev.patina.distribution.Distribution.empirical;
import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.distribution.Distribution.uniform;
import static dev.patina.distribution.Distribution.weibull;
import static dev.patina.simulation.Checks.assertNear;
import static dev.patina.simulation.Checks.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patina.Cluster;
import dev.patina.Execution;
import dev.patina.distribution.Distribution;
import dev.patina.internal.engine.chooser.Simulators.Way;
import dev.patina.maintenance.Action;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.Policy;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import java.io.Serializable;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Which way runs a net, and that each gives the same answer when it is forced. */
class WaysTest {
    private static Simulation sources(int count, Distribution delay) {
        var net = PetriNet.builder("sources");
        for (int i = 0; i < count; i++) {
            net.transition("t" + i).delay(delay);
        }
        return Simulation.of(net.build())
                .horizon(50)
                .measure(Measure.firings(net.build().transition("t0")));
    }

    @Test
    void theNetTheMeasuresAndTheReplicationsChooseTheWay() {
        Simulation markovian = sources(2, exponential(1));
        assertThat(markovian.way(10)).isEqualTo(Way.UNIFORMISED);
        assertThat(markovian.sampling(Sampling.QUASI_RANDOM).way(10)).isEqualTo(Way.CACHED);
        assertThat(sources(2, uniform(0, 1)).way(1)).isEqualTo(Way.CACHED);
        assertThat(sources(250, uniform(0, 1)).way(5000)).isEqualTo(Way.INTERPRETED);
        assertThat(sources(250, uniform(0, 1)).way(100_000)).isEqualTo(Way.CACHED);
        assertThat(sources(257, uniform(0, 1)).way(100_000)).isEqualTo(Way.INTERPRETED);
    }

    @ParameterizedTest
    @EnumSource(Way.class)
    void eachWayGivesAPumpsExpectedFailures(Way way) {
        var net = PetriNet.builder("pump");
        Place up = net.place("up", 1);
        Place down = net.place("down");
        var failures = Measure.firings(
                net.transition("fail").delay(exponential(1)).input(up).output(down));
        net.transition("repair").delay(exponential(3)).input(down).output(up);
        var simulation = Simulation.of(net.build()).forcing(way).horizon(10).measure(failures);
        assertThat(simulation.way(5000)).isEqualTo(way);
        assertNear(simulation.run(5000).get(failures), 7.5 - Math.expm1(-40) / 16);
    }

    @Test
    void aLifeCycleIsTheSameToTheLastBitWithTheCacheAndWithout() {
        var model = Deterioration.chain(
                ConditionScale.bestFirst("good", "fair", "poor"), weibull(scale(9), shape(2)), exponential(0.1));
        var life = LifeCycle.of(
                model,
                Policy.inspectEvery(2).action(Action.named("repair").in("poor").restoreTo("good")));
        var repairs = Measure.total(
                Reward.impulse(life.completions("repair").get(0), 1).discountedAt(0.05));
        var simulation = Simulation.of(life.net()).horizon(100).measure(repairs);
        double cached = simulation.forcing(Way.CACHED).run(500).get(repairs).mean();
        assertThat(cached)
                .isPositive()
                .isEqualTo(simulation
                        .forcing(Way.INTERPRETED)
                        .run(500)
                        .get(repairs)
                        .mean());
    }

    @Test
    void aNetThatIsSentAwayIsCompiledOnArrivalAndRunsTheSame() {
        Execution away = Execution.on(new Cluster() {
            @Override
            public int parallelism() {
                return 1;
            }

            @Override
            public <R extends Serializable> List<R> run(Job<R> job, int parts, IntConsumer finished) {
                return IntStream.range(0, parts)
                        .mapToObj(part -> Checks.copyOf(Checks.copyOf(job).run(part)))
                        .toList();
            }
        });
        for (Sampling sampling : Sampling.values()) {
            Simulation simulation = sources(2, exponential(1)).sampling(sampling);
            assertThat(simulation.execution(away).run(200).table())
                    .isEqualTo(simulation.run(200).table());
            var scale = ConditionScale.bestFirst("good", "poor");
            var models =
                    List.of(Deterioration.chain(scale, exponential(0.1)), Deterioration.chain(scale, uniform(0, 9)));
            var life = LifeCycle.of(models, Policy.none()).years(5).sampling(sampling);
            assertThat(life.execution(away).totals(201).table())
                    .isEqualTo(life.totals(201).table());
        }
    }

    @Test
    void anEndlessLoopHasOneMessageWhateverRunsIt() {
        var net = PetriNet.builder("loop");
        Place a = net.place("a", 1);
        var counted = Measure.firings(net.transition("other").delay(exponential(1)));
        var spin = net.transition("spin").input(a).output(a);
        PetriNet immediate = net.build();
        spin.delay(empirical(0, 0)); // Now it is an idle timed transition, which the cache repeats by itself.
        String message = "Time stands still at 0 in the net 'loop': 'spin' fired";
        var simulation = Simulation.of(net.build()).horizon(1).measure(counted);
        assertRefused(() -> simulation.forcing(Way.INTERPRETED).run(1), message);
        assertRefused(() -> simulation.forcing(Way.CACHED).run(1), message);
        var splitting = Simulation.of(immediate).horizon(1).execution(Execution.threads(1));
        assertRefused(() -> splitting.rareEvent(a.tokens(), 2, 64), message);
    }
}
