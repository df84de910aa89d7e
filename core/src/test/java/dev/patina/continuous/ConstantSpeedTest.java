package dev.patina.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

class ConstantSpeedTest {
    private static final Offset<Double> EXACT = within(1e-11);

    private final ContinuousNet.Builder net = ContinuousNet.builder("net");

    private ContinuousResult run(double horizon) {
        return ContinuousSimulation.of(net.build())
                .recordEvery(1)
                .horizon(horizon)
                .run();
    }

    private ContinuousPlace fedAt(String name, double speed) {
        var place = net.place(name);
        net.transition("feed " + name).output(place).maxSpeed(speed);
        return place;
    }

    @Test
    void theHourglassEmptiesAtItsContentOverItsSpeed() {
        var top = net.place("top", 100);
        var bottom = net.place("bottom");
        var fall = net.transition("fall").input(top).output(bottom).maxSpeed(7);
        var result = run(20);
        assertThat(result.emptiedAt(top).orElseThrow()).isCloseTo(100.0 / 7, EXACT);
        assertThat(result.emptiedAt(bottom)).isEmpty();
        assertThat(result.markings(top)[10]).isCloseTo(30, EXACT);
        assertThat(result.marking(top)).isZero();
        assertThat(result.marking(bottom)).isCloseTo(100, EXACT);
        assertThat(result.meanSpeeds(fall)[14]).isCloseTo(2, EXACT);
        assertThat(result.meanMarking(top)).isCloseTo(50 * 100.0 / 7 / 20, EXACT);
        assertThat(result.steps()).isEqualTo(21);
        assertThat(result.table().numbers("bottom")[2]).isCloseTo(14, EXACT);
        assertThat(result.speedChart().table().numbers("Speed")[0]).isCloseTo(7, EXACT);
    }

    @Test
    void anEmptyPlaceFeedsHigherPrioritiesFirst() {
        var pipe = fedAt("pipe", 5);
        var low = net.transition("low").input(pipe).maxSpeed(4);
        var high = net.transition("high").input(pipe, 2).maxSpeed(2).priority(1);
        var result = run(10);
        assertThat(result.fired(high)).isCloseTo(20, EXACT);
        assertThat(result.fired(low)).isCloseTo(10, EXACT);
        assertThat(result.markings(pipe)).containsOnly(0);
    }

    @Test
    void sharesDivideTheFeedAndWhatOneCannotUseGoesToTheOthers() {
        var pipe = fedAt("pipe", 9);
        var one = net.transition("one").input(pipe).maxSpeed(100);
        var three = net.transition("three").input(pipe).maxSpeed(100).share(3);
        var capped = net.transition("capped").input(pipe).maxSpeed(1).share(5);
        var result = run(1);
        assertThat(new double[] {result.fired(one), result.fired(three), result.fired(capped)})
                .containsExactly(new double[] {2, 6, 1}, EXACT);
    }

    @Test
    void aPriorityWhoseOtherInputComesThroughAChainIsStillServedFirst() {
        var shared = fedAt("shared", 3);
        var far = fedAt("far", 2);
        var near = net.place("near");
        var low = net.transition("low").input(shared).maxSpeed(9);
        var high = net.transition("high").input(shared).input(near).maxSpeed(9).priority(1);
        net.transition("carry").input(far).output(near).maxSpeed(9);
        var result = run(1);
        assertThat(result.fired(high)).isCloseTo(2, EXACT);
        assertThat(result.fired(low)).isCloseTo(1, EXACT);
    }

    @Test
    void aCycleRunsAtItsSlowestSpeedAndAnUnmarkedOneNotAtAll() {
        for (double marking : new double[] {0, 3}) {
            var a = net.place("a" + marking, marking);
            var b = net.place("b" + marking);
            net.transition("fast" + marking).input(a).output(b).maxSpeed(2);
            var slow = net.transition("slow" + marking).input(b).output(a).maxSpeed(1);
            var result = run(10);
            assertThat(result.fired(slow)).isCloseTo(marking == 0 ? 0 : 10, EXACT);
            assertThat(result.marking(b)).isCloseTo(marking, EXACT);
        }
    }

    @Test
    void recyclingHalfOfAFlowDoublesIt() {
        var tank = fedAt("tank", 1);
        var back = net.place("back");
        var pump = net.transition("pump").input(tank).output(back, 0.5).maxSpeed(10);
        net.transition("return").input(back).output(tank).maxSpeed(10);
        assertThat(run(5).fired(pump)).isCloseTo(10, EXACT);
    }

    @Test
    void aTrickleIntoACycleThatLosesLittleBuildsUpToItsGeometricSum() {
        var tank = fedAt("tank", 1e-4);
        var pump = net.transition("pump").input(tank).output(tank, 0.9999).maxSpeed(10);
        assertThat(run(1).fired(pump)).isCloseTo(1, within(1e-9));
    }

    @Test
    void aTrickleIntoACycleThatLosesNothingBringsItToFullSpeed() {
        for (double gain : new double[] {1, 1.0001}) {
            var tank = fedAt("tank" + gain, 1e-7);
            var back = net.place("back" + gain);
            var pump =
                    net.transition("pump" + gain).input(tank).output(back, gain).maxSpeed(10);
            net.transition("return" + gain).input(back).output(tank).maxSpeed(20);
            var result = run(1);
            assertThat(result.fired(pump)).isCloseTo(10, EXACT);
            assertThat(result.marking(tank)).isCloseTo(1e-7 + 10 * (gain - 1), EXACT);
        }
    }

    @Test
    void aPriorityThatNeedsWhatItsRivalMakesLeavesItJustEnough() {
        for (double yield : new double[] {3, 4, 10, 20, 100, 1e6}) {
            var water = fedAt("water" + yield, 1);
            var steam = net.place("steam" + yield);
            var wash = net.transition("wash" + yield)
                    .input(water)
                    .input(steam)
                    .maxSpeed(5)
                    .priority(1);
            net.transition("boil" + yield).input(water).output(steam, yield).maxSpeed(5);
            for (double every : new double[] {10, 1, 0.01}) {
                var result = ContinuousSimulation.of(net.build())
                        .horizon(10)
                        .recordEvery(every)
                        .run();
                assertThat(result.markings(steam)).containsOnly(0);
                assertThat(result.fired(wash)).isCloseTo(10 * yield / (yield + 1), EXACT);
            }
        }
    }

    /** Each stage takes the water that the next stage's boiler needs, so plain iteration would swing for ever. */
    @Test
    void aRingOfRivalsThatHoldEachOtherBackSettles() {
        var water = List.of(fedAt("a", 1), fedAt("b", 1), fedAt("c", 1));
        for (int i = 0; i < 3; i++) {
            var steam = net.place("steam" + i);
            net.transition("boil" + i).input(water.get(i)).output(steam, 50).maxSpeed(5);
            net.transition("wash" + i)
                    .input(water.get((i + 1) % 3))
                    .input(steam)
                    .maxSpeed(5)
                    .priority(1);
            net.transition("vent" + i).input(steam).maxSpeed(100);
        }
        assertThat(run(1).fired(net.build().transition("boil1"))).isCloseTo(1.0 / 51, EXACT);
    }

    @Test
    void growthThatGetsNoShareOfTheFeedNeverStarts() {
        var stock = fedAt("stock", 1);
        var draw = net.transition("draw").input(stock).maxSpeed(2).priority(1);
        net.transition("stir").input(stock).output(stock).maxSpeed(7).priority(1);
        net.transition("grow").input(stock, 2).output(stock, 4).maxSpeed(5);
        for (double every : new double[] {10, 1, 0.1}) {
            var result = ContinuousSimulation.of(net.build())
                    .horizon(10)
                    .recordEvery(every)
                    .run();
            assertThat(result.markings(stock)).containsOnly(0);
            assertThat(result.fired(draw)).isCloseTo(10, EXACT);
        }
    }

    @Test
    void aCycleIsNotStartedByFlowThatAHigherPriorityTakes() {
        var shared = fedAt("shared", 1);
        var near = net.place("near");
        var far = fedAt("far", 2);
        var culture = net.place("culture");
        net.transition("carry").input(far).output(near).maxSpeed(9);
        net.transition("high").input(shared).input(near).maxSpeed(9).priority(1);
        net.transition("low").input(shared).output(culture).maxSpeed(9);
        net.transition("grow").input(culture).output(culture, 2).maxSpeed(5);
        assertThat(run(1).marking(culture)).isZero();
        var relay = net.place("relay");
        net.transition("spill").input(culture).output(relay).maxSpeed(1).priority(-1);
        net.transition("back").input(relay).output(shared).maxSpeed(1);
        net.transition("mix").input(near).input(net.place("never")).output(far).maxSpeed(1);
        assertThat(run(1).marking(culture)).isZero();
    }

    @Test
    void aPriorityDecidesNothingAtPlacesFromWhichItDoesNotDraw() {
        var pipe = fedAt("pipe", 1);
        var later = net.place("later");
        net.transition("low").input(pipe).output(later).maxSpeed(9);
        var middle = net.transition("middle").input(pipe).maxSpeed(9).priority(1);
        net.transition("high").input(later).maxSpeed(9).priority(2);
        assertThat(run(1).fired(middle)).isCloseTo(1, EXACT);
    }

    /** Growth starts only while there is no poison. It makes poison, which takes all the feed once there is any. */
    @Test
    void aPlaceThatFillsOnlyWhileItIsEmptyHasNoDefinedFlow() {
        var food = fedAt("food", 1);
        var poison = net.place("poison");
        net.transition("kill").input(food).input(poison).maxSpeed(2).priority(1);
        net.transition("grow").input(food).output(food, 10).output(poison, 3).maxSpeed(1);
        net.transition("waste").input(food).maxSpeed(100).priority(-1);
        assertThatThrownBy(() -> run(1)).hasMessageContainingAll("no defined flow at time 0", "'poison' fills");
    }

    @Test
    void aQueueBuildsAndClearsUnderAPiecewiseInput() {
        var queue = net.place("queue");
        net.transition("arrive")
                .output(queue)
                .maxSpeed(StepFunction.constant(1).from(2.5, 5).from(4.25, 1));
        net.transition("serve").input(queue).maxSpeed(3);
        var result = run(10);
        assertThat(result.markings(queue)[4]).isCloseTo(3, EXACT);
        assertThat(result.emptiedAt(queue).orElseThrow()).isCloseTo(6, EXACT);
    }
}
