package dev.patina.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class VariableSpeedTest {
    private final ContinuousNet.Builder net = ContinuousNet.builder("net");

    private ContinuousSimulation simulation() {
        return ContinuousSimulation.of(net.build());
    }

    @Test
    void aDecayChainFollowsBatemansSolution() {
        var a = net.place("a", 1);
        var b = net.place("b");
        net.transition("ab").input(a).output(b).rate(2);
        net.transition("out").input(b).rate(0.5);
        var result = simulation().recordEvery(1).horizon(6).run();
        for (int t = 0; t <= 6; t++) {
            assertThat(result.markings(b)[t]).isCloseTo((Math.exp(-0.5 * t) - Math.exp(-2 * t)) / 0.75, within(1e-7));
        }
        assertThat(result.meanMarking(a)).isCloseTo(-Math.expm1(-12) / 12, within(1e-8));
    }

    @Test
    void fixedStepsConvergeAtTheirOrder() {
        var a = net.place("a", 1);
        net.transition("decay").input(a).rate(1);
        double coarse = simulation().step(0.02).horizon(1).run().marking(a) - Math.exp(-1);
        double fine = simulation().step(0.01).horizon(1).run().marking(a) - Math.exp(-1);
        assertThat(coarse / fine).isCloseTo(8, within(0.1));
        assertThat(simulation().firstOrder().step(0.1).horizon(1).run().marking(a))
                .isCloseTo(Math.pow(0.9, 10), within(1e-14));
    }

    @Test
    void serversAndWeightsGiveALineThenAnExponential() {
        var a = net.place("a", 10);
        net.transition("drain").input(a, 2).rate(0.5).servers(3);
        // 3 a unit of time until the marking is 6, at time 4/3; then half the marking.
        assertThat(simulation().horizon(1).run().marking(a)).isCloseTo(7, within(1e-12));
        assertThat(simulation().horizon(5).run().marking(a))
                .isCloseTo(6 * Math.exp(-0.5 * (5 - 4.0 / 3)), within(1e-6));
    }

    @Test
    void aLeakingTankThatIsAlsoPumpedRunsDryAtTheKnownTime() {
        var tank = net.place("tank", 10);
        net.transition("leak").input(tank).rate(0.3);
        net.transition("pump").input(tank).maxSpeed(2);
        assertThat(simulation().horizon(10).run().emptiedAt(tank).orElseThrow())
                .isCloseTo(Math.log(2.5) / 0.3, within(1e-6));
    }

    @Test
    void aLongStepDoesNotPassOverAPlaceThatRunsDry() {
        var tank = net.place("tank", 10);
        net.transition("leak").input(tank).rate(0.3);
        net.transition("pump").input(tank).maxSpeed(20);
        assertThat(simulation().horizon(3).recordEvery(3).run().emptiedAt(tank).orElseThrow())
                .isCloseTo(Math.log(1.15) / 0.3, within(1e-6));
    }

    @Test
    void aLongStepDoesNotPassOverAChangeOfTheScarcerInput() {
        var ore = net.place("ore", 6);
        var tools = net.place("tools");
        net.transition("make").output(tools).maxSpeed(1);
        net.transition("dig").input(ore).input(tools).output(tools).rate(0.2);
        double crossing = Math.sqrt(85) - 5; // 6 - t² / 10 = t
        assertThat(simulation().horizon(10).recordEvery(10).run().marking(ore))
                .isCloseTo(crossing * Math.exp(-0.2 * (10 - crossing)), within(1e-6));
    }

    @Test
    void aSpeedMayJumpAsSoonAsAnEmptyNetStarts() {
        var food = net.place("food");
        var culture = net.place("culture");
        net.transition("feed").output(food).maxSpeed(1);
        net.transition("seed").input(food).output(culture).rate(1);
        var grow = net.transition("grow").input(culture).output(culture, 2).maxSpeed(3);
        assertThat(simulation().horizon(2).run().fired(grow)).isCloseTo(6, within(1e-6));
    }

    @Test
    void aSharedLimitSlowsItsMembersInProportion() {
        var big = net.place("big", 30);
        var small = net.place("small", 10);
        var room = net.place("room", 8);
        var one = net.transition("one").input(big).input(room).rate(1);
        var other = net.transition("other").input(small).input(room).rate(1);
        net.limit("pipe", List.of(one, other)).rate(0.5, room).maxSpeed(2);
        var result = simulation().horizon(4).run();
        assertThat(result.marking(room)).isCloseTo(4 * Math.exp(-1), within(1e-6));
        assertThat(result.fired(one) / result.fired(other)).isCloseTo(3, within(1e-12));
        assertThat(net.build().largestStableStep()).isEqualTo(1);
        assertThat(net.build().table().toString()).contains("one + other at most 2");
    }

    @Test
    void randomNetsKeepTheirInvariantAndNeverGoNegative() {
        var random = new Random(3);
        for (int trial = 0; trial < 150; trial++) {
            var builder = ContinuousNet.builder("random " + trial);
            List<ContinuousPlace> places = new ArrayList<>();
            int n = 2 + random.nextInt(6);
            double[] mass = random.doubles(n, 0.5, 2).toArray();
            for (int p = 0; p < n; p++) {
                places.add(builder.place("p" + p, random.nextInt(3) * random.nextDouble(50)));
            }
            for (int t = 0; t < n + 2; t++) {
                var transition = builder.transition("t" + t);
                double taken = 0;
                for (int arcs = 1 + random.nextInt(2); arcs > 0; arcs--) {
                    int from = random.nextInt(n);
                    transition.input(places.get(from));
                    taken += mass[from];
                }
                int to = random.nextInt(n);
                transition.output(places.get(to), taken / mass[to]);
                var speed = StepFunction.every(3, random.doubles(3, 0, 3).toArray());
                if (trial % 3 == 0 || trial % 3 == 1 && random.nextBoolean()) {
                    transition.rate(speed).servers(1 + random.nextInt(20));
                } else {
                    transition.maxSpeed(speed).priority(random.nextInt(2)).share(1 + random.nextInt(3));
                }
            }
            var simulation = ContinuousSimulation.of(builder.build()).recordEvery(5);
            for (var result : List.of(
                    simulation.horizon(40).run(),
                    simulation.firstOrder().horizon(40).run())) {
                double gained = 0;
                for (int p = 0; p < n; p++) {
                    double[] markings = result.markings(places.get(p));
                    assertThat(Arrays.stream(markings).min().orElseThrow()).isNotNegative();
                    gained += mass[p] * (markings[8] - markings[0]);
                }
                assertThat(gained).as(result.toString()).isCloseTo(0, within(1e-9));
            }
        }
    }

    @Test
    void anUnstableStepIsRefusedWithTheLargestStableOne() {
        var a = net.place("a", 1);
        net.transition("one").input(a).rate(1);
        net.transition("other").input(a).rate(StepFunction.every(1, 0, 2));
        assertThatThrownBy(() -> simulation().step(0.5)).hasMessageContainingAll("'a'", "stable step is 0.333333.");
        assertThat(simulation().step(0.333333).horizon(1).run().marking(a)).isCloseTo(Math.exp(-1), within(1e-2));
        assertThatThrownBy(simulation()::run).hasMessageContaining("Call horizon() first");
        assertThatThrownBy(() -> simulation().horizon(1e12).run()).hasMessageContaining("too many");
        assertThatThrownBy(() -> simulation().recordEvery(1e-9).horizon(1).run())
                .hasMessageContaining("less often");
    }

    @Test
    void everyMistakeIsNamedAtOnce() {
        var a = net.place("a", -1);
        net.place("a");
        var idle = net.transition("idle").input(a, 0);
        net.transition("source").output(a).rate(1);
        net.transition("lost").input(ContinuousNet.builder("other").place("b")).maxSpeed(Double.NaN);
        net.limit("loose", List.of(idle));
        assertThatThrownBy(net::build)
                .hasMessageContainingAll(
                        "marking of place 'a'",
                        "Two places are named 'a'",
                        "'idle' needs either",
                        "between place 'a' and transition 'idle'",
                        "'source' has a rate but no input",
                        "'b' of transition 'lost' belongs to another net",
                        "maximum speed of transition 'lost'",
                        "'loose' bounds nothing");
    }

    @Test
    void growthWithoutBoundIsAnErrorAndARunCanBeStopped() {
        var cells = net.place("cells", 1);
        net.transition("divide").input(cells).output(cells, 2).rate(1);
        assertThatThrownBy(() -> simulation().horizon(1000).run()).hasMessageContaining("'cells' grows without bound");
        var stopped = simulation()
                .recordEvery(1)
                .stopWhen(m -> m.of(cells) > 100)
                .horizon(1000)
                .run();
        assertThat(stopped.times()).endsWith(4, 5);
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> simulation().horizon(1).run()).isInstanceOf(CancellationException.class);
        } finally {
            Thread.interrupted();
        }
    }
}
