package dev.patina.simulation;

import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.simulation.Checks.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.Policy;
import dev.patina.net.Guard;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The confidence intervals of chances and shares. */
class IntervalTest {
    private static final double Z = 1.959963984540054;
    private static final PetriNet PUMP = pumps(1);
    private static final Place DOWN = PUMP.place("down");

    private static PetriNet pumps(int count) {
        var net = PetriNet.builder("pumps");
        net.transition("fail")
                .delay(exponential(0.01))
                .input(net.place("up", count))
                .output(net.place("down"));
        return net.build();
    }

    /** By definition, the observed share lies z standard deviations from each end, if that were the true chance. */
    private static void assertWilson(Estimate chance) {
        assertThat(chance.upper()).isGreaterThan(chance.lower());
        for (double end : new double[] {chance.lower(), chance.upper()}) {
            assertThat(Math.pow(chance.mean() - end, 2))
                    .isCloseTo(Z * Z * end * (1 - end) / chance.replications(), within(1e-12));
        }
    }

    @Test
    void theEndsOfAnIntervalNeverReadTheSame() {
        assertThat(Estimate.of(0.57, 0.57).toString()).isEqualTo("0.57 (standard error 0)");
        assertThat(Estimate.ofTrials(100_000_000, 100_000_000).toString()).endsWith("0.99999996 to 1)");
        assertThat(Estimate.of(0.57, 0.570000001).toString()).endsWith("0.56999999415 to 0.57000000685)");
    }

    @Test
    void trialsOfYourOwnHaveWilsonsInterval() {
        assertThat(Estimate.ofTrials(9, 10).lower()).isCloseTo(0.5958, within(5e-5));
        assertThat(Estimate.ofTrials(9, 10).upper()).isCloseTo(0.9821, within(5e-5));
        assertThat(Estimate.ofTrials(10, 10).lower()).isCloseTo(0.7225, within(5e-5));
        assertThat(Estimate.ofTrials(9, 10).shares())
                .isEqualTo(Estimate.of(0, 1, 1, 1, 1, 1, 1, 1, 1, 1).shares());
        assertThat(Estimate.ofTrials(0, 3).quantile(1)).isZero();
        assertRefused(() -> Estimate.ofTrials(4, 3), "trials");
    }

    @Test
    void sharesOfYourOwnStayWithinZeroAndOne() {
        assertThat(Estimate.of(0, 0.1, 1).lower()).isNegative();
        assertThat(Estimate.ofShares(0, 0.1, 1).lower()).isZero();
        assertThat(Estimate.ofShares(0, 0.1, 1).upper()).isOne();
        assertThat(Estimate.ofShares(0.4, 0.41).upper())
                .isEqualTo(Estimate.of(0.4, 0.41).upper());
        assertThat(Estimate.ofShares(1 + 1e-15, 1 + 1e-15).mean()).isOne();
        assertRefused(() -> Estimate.ofShares(0.5, 50), "share", "50");
    }

    @Test
    void everyMeasureOfAChanceHasWilsonsInterval() {
        Guard own = Guard.of("down", List.of(DOWN), marking -> marking.tokens(DOWN) > 0);
        var grid = TimeGrid.at(1e-9, 5);
        for (var value :
                List.of(DOWN.marked().indicator(), own.indicator(), own.not().indicator())) {
            var last = Measure.finalValue(value);
            var profile = Measure.valueOn(grid, value);
            var declared = Measure.finalValue(DOWN.tokens()).asShare();
            var result = Simulation.of(PUMP)
                    .horizon(5)
                    .measure(last, profile, declared)
                    .run(40);
            assertWilson(result.get(last));
            assertWilson(result.get(declared));
            assertWilson(result.get(profile).at(1e-9));
            assertWilson(result.get(profile).at(5));
        }
    }

    @Test
    void aLifeCyclesChanceOfAStateHasWilsonsInterval() {
        var model = Deterioration.chain(ConditionScale.bestFirst("good", "poor"), exponential(0.01));
        var result = LifeCycle.of(model, Policy.none()).years(5).run(40);
        assertWilson(result.states().share("poor").at(1));
        assertWilson(result.states().share("good").at(5));
    }

    @Test
    void noIntervalOfAShareOrARareEventLeavesZeroToOne() {
        var time = Measure.timeShare(DOWN.marked());
        var fleet = Measure.finalValue(DOWN.tokens().dividedBy(3)).asShare();
        int cut = 0;
        for (int seed = 0; seed < 20; seed++) {
            var simulation =
                    Simulation.of(pumps(3)).horizon(5).measure(time, fleet).seed(seed);
            var result = simulation.run(20);
            for (Estimate share : List.of(result.get(time), result.get(fleet))) {
                assertThat(share.lower()).isBetween(0.0, share.mean());
                cut += share.mean() > 0 && share.lower() == 0 ? 1 : 0;
            }
            simulation
                    .rareEvent(DOWN.tokens(), 1, 64)
                    .probability()
                    .ifPresent(chance -> assertThat(chance.lower()).isStrictlyBetween(0.0, chance.mean()));
        }
        assertThat(cut).isPositive();
    }

    @Test
    void aValueAboveOneIsNoShare() {
        var wrong = Measure.finalValue(DOWN.tokens()).asShare();
        var result = Simulation.of(pumps(3)).horizon(50).measure(wrong).run(200);
        assertRefused(() -> result.get(wrong), "outside 0 to 1");
    }
}
