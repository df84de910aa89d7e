package dev.patina.simulation;

import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.gamma;
import static dev.patina.distribution.Distribution.lognormal;
import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.distribution.Distribution.triangular;
import static dev.patina.distribution.Distribution.weibull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.patina.Execution;
import dev.patina.distribution.Distribution;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import dev.patina.net.Transition;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Stopping at a precision, and quasi-random sampling, on a unit that fails at rate 0.2 and is repaired at rate 1. */
class FewerReplicationsTest {
    private static final PetriNet UNIT = unit(1);
    private static final Measure<Estimate> DOWN =
            Measure.timeShare(UNIT.place("down").marked());
    private static final Measure<Profile> OUTAGE =
            Measure.valueOn(TimeGrid.at(2), UNIT.place("down").tokens());
    private static final Simulation PLAIN =
            Simulation.of(UNIT).horizon(10).measure(DOWN, OUTAGE).execution(Execution.threads(1));
    private static final Simulation QUASI = PLAIN.sampling(Sampling.QUASI_RANDOM);

    private static PetriNet unit(double repairRate) {
        var net = PetriNet.builder("unit");
        Place up = net.place("up", 1);
        Place down = net.place("down");
        net.transition("fail").delay(exponential(0.2)).input(up).output(down);
        net.transition("repair").delay(exponential(repairRate)).input(down).output(up);
        return net.build();
    }

    private static double shareDown(double repairRate) {
        double sum = 0.2 + repairRate;
        return 0.2 / sum * (1 + Math.expm1(-10 * sum) / (10 * sum));
    }

    /** Of 300 intervals at 95%, the number that cover has a standard deviation of 3.8. It may be off by four. */
    private static void assertCovers(LongFunction<Estimate> bySeed, double truth) {
        long covering = LongStream.range(0, 300)
                .mapToObj(bySeed)
                .filter(e -> e.lower() <= truth && truth <= e.upper())
                .count();
        assertThat(covering).isBetween(270L, 299L);
    }

    @Test
    void aRunStopsSoonAfterItsPrecisionAndAtTheSamePointOnAnyThreads() {
        var precision = Precision.relative(0.01);
        Estimate one = PLAIN.runUntil(result -> result.get(DOWN), precision).get(DOWN);
        Estimate many = PLAIN.execution(Execution.threads(4))
                .runUntil(result -> result.get(DOWN), precision)
                .get(DOWN);
        assertThat(one.upper() - one.mean()).isBetween(0.008 * one.mean(), 0.01 * one.mean());
        assertThat(precision.metBy(one)).isTrue();
        assertThat(many.replications()).isEqualTo(one.replications());
        assertThat(many.mean()).isEqualTo(one.mean());
    }

    @Test
    void theCapEndsARunThatCannotMeetItsPrecision() {
        var precision = Precision.absolute(1e-9).atMost(5000);
        Estimate estimate =
                PLAIN.runUntil(result -> result.get(DOWN), precision).get(DOWN);
        assertThat(estimate.replications()).isEqualTo(5000);
        assertThat(precision.metBy(estimate)).isFalse();
        assertThat(Precision.relative(0.1).metBy(Estimate.of(0, 0, 0))).isFalse();
        assertThatThrownBy(() -> Precision.relative(5)).hasMessageContaining("1% is 0.01");
    }

    @Test
    void intervalsOfRunsThatStopThemselvesCover() {
        assertCovers(
                seed -> PLAIN.seed(seed)
                        .runUntil(r -> r.get(DOWN), Precision.absolute(0.006))
                        .get(DOWN),
                shareDown(1));
        assertCovers(
                seed -> QUASI.seed(seed)
                        .runUntil(r -> r.get(DOWN), Precision.absolute(0.003))
                        .get(DOWN),
                shareDown(1));
    }

    @Test
    void quasiRandomIntervalsCover() {
        List<SimulationResult> results = LongStream.range(0, 300)
                .mapToObj(seed -> QUASI.seed(seed).run(1100))
                .toList();
        assertCovers(seed -> results.get((int) seed).get(DOWN), shareDown(1));
        assertCovers(seed -> results.get((int) seed).get(OUTAGE).at(2), -Math.expm1(-2.4) / 6);
    }

    @Test
    void quasiRandomRunsAreMorePreciseAndKeepTheSpreadOfOutcomes() {
        Estimate plain = PLAIN.run(65_536).get(DOWN);
        Estimate quasi = QUASI.run(65_536).get(DOWN);
        assertThat(quasi.standardError()).isLessThan(plain.standardError() / 2);
        assertThat(quasi.standardDeviation())
                .isCloseTo(plain.standardDeviation(), within(0.02 * plain.standardDeviation()));
        assertThat(QUASI.execution(Execution.threads(3)).run(65_536).get(DOWN).standardError())
                .isEqualTo(quasi.standardError());
    }

    @Test
    void aQuasiRandomComparisonKeepsItsNumbersCommon() {
        var other = unit(1.1).toBuilder();
        other.transition("noise").delay(exponential(1));
        Estimate difference = QUASI.compare(
                        Simulation.of(other.build()).horizon(10).measure(DOWN), 8192)
                .difference(DOWN);
        assertThat(difference.mean()).isCloseTo(shareDown(1) - shareDown(1.1), within(4 * difference.standardError()));
        assertThat(difference.standardError())
                .isLessThan(QUASI.run(8192).get(DOWN).standardError() / 2);
    }

    @Test
    void quasiRandomDrawsKeepTheirDistributions() {
        for (Distribution delay : List.of(
                weibull(scale(3), shape(0.8)), triangular(1, 2, 5), lognormal(0, 0.5), gamma(scale(2), shape(3)))) {
            var net = PetriNet.builder("once");
            Place heads = net.place("heads");
            Transition fire = net.transition("fire")
                    .delay(delay)
                    .input(net.place("ready", 1))
                    .outcome(1, heads)
                    .outcome(3);
            var time = Measure.total(Reward.rate(net.build().place("ready").tokens()));
            var share = Measure.finalValue(heads.tokens());
            var result = Simulation.of(net.build())
                    .horizon(1e4)
                    .measure(time, share, Measure.firstFiring(fire))
                    .sampling(Sampling.QUASI_RANDOM)
                    .run(10_000);
            assertThat(result.get(time).mean())
                    .isCloseTo(delay.mean(), within(4.5 * result.get(time).standardError()));
            assertThat(result.get(share).mean())
                    .isCloseTo(0.25, within(4.5 * result.get(share).standardError() + 1e-12));
        }
    }
}
