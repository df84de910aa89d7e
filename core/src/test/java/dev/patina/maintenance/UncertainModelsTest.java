package dev.patina.maintenance;

import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.maintenance.Lives.assertNear;
import static dev.patina.maintenance.Lives.chain;
import static dev.patina.maintenance.Lives.clockwork;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patina.Execution;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Precision;
import dev.patina.simulation.Sampling;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** A life cycle over several equally likely models. */
class UncertainModelsTest {
    private static final Policy RENEWAL =
            Policy.none().action(Action.named("renew").every(5).restoreTo("0"));
    private static final LifeCycle TWO = LifeCycle.of(
                    List.of(chain(exponential(0.05)), chain(exponential(0.5))), Policy.none())
            .years(10)
            .execution(Execution.threads(1));

    /** The mean share of time in the second of two states, over the two models. */
    private static double worn(double years) {
        return 1 + (Math.expm1(-0.05 * years) / 0.05 + Math.expm1(-0.5 * years) / 0.5) / (2 * years);
    }

    @Test
    void theQuasiRandomErrorIsBelowTheIndependentOneAndFalls() {
        var quasi = TWO.sampling(Sampling.QUASI_RANDOM);
        for (Function<LifeCycle, Estimate> figure : List.<Function<LifeCycle, Estimate>>of(
                life -> life.totals(4097).meanCondition(),
                life -> life.run(4096).condition().at(5),
                life -> life.compare(RENEWAL, 4096).meanCondition())) {
            assertThat(figure.apply(quasi).standardError())
                    .isLessThan(figure.apply(TWO).standardError() / 2);
        }
        assertThat(quasi.totals(16_384).meanCondition().standardError())
                .isLessThan(quasi.totals(1024).meanCondition().standardError() / 4);
        assertNear(quasi.compare(RENEWAL, 4096).meanCondition(), worn(10) - worn(5));
        var precision = Precision.relative(0.001).atMost(50_000);
        Estimate precise =
                quasi.totalsUntil(LifeCycleTotals::meanCondition, precision).meanCondition();
        assertThat(precision.metBy(precise)).isTrue();
        assertNear(precise, worn(10));
    }

    @Test
    void quasiRandomIntervalsCover() {
        for (int lives : new int[] {256, 257}) {
            long covering = LongStream.range(0, 100)
                    .mapToObj(seed -> TWO.sampling(Sampling.QUASI_RANDOM)
                            .seed(seed)
                            .totals(lives)
                            .meanCondition())
                    .filter(mean -> mean.lower() <= worn(10) && worn(10) <= mean.upper())
                    .count();
            assertThat(covering).isGreaterThanOrEqualTo(86); // 95, less four standard deviations.
        }
    }

    /** Model i wears in year i + 0.5 of 6, so the mean condition is a half, and the first models' is far higher. */
    @Test
    void noPositionInTheListIsFavouredWhenTheLivesDoNotDivideEvenly() {
        List<Deterioration> models =
                IntStream.range(0, 6).mapToObj(i -> clockwork(i + 0.5)).toList();
        var life = LifeCycle.of(models, Policy.none()).years(6).execution(Execution.threads(1));
        for (Function<LifeCycle, Estimate> figure : List.<Function<LifeCycle, Estimate>>of(
                each -> each.totals(3).meanCondition(),
                each -> each.sampling(Sampling.QUASI_RANDOM).run(9).meanCondition(),
                each -> each.compare(RENEWAL, 2).first().meanCondition(),
                each -> each.totalsUntil(
                                LifeCycleTotals::meanCondition,
                                Precision.absolute(1e-9).atMost(3))
                        .meanCondition())) {
            assertNear(
                    Estimate.of(LongStream.range(0, 40)
                            .mapToDouble(seed -> figure.apply(life.seed(seed)).mean())
                            .toArray()),
                    0.5);
        }
    }
}
