package dev.patina.internal.random;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.distribution.Distribution.empirical;
import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.gamma;
import static dev.patina.distribution.Distribution.gumbel;
import static dev.patina.distribution.Distribution.lognormal;
import static dev.patina.distribution.Distribution.normal;
import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.distribution.Distribution.triangular;
import static dev.patina.distribution.Distribution.uniform;
import static dev.patina.distribution.Distribution.weibull;
import static dev.patina.simulation.Checks.assertNear;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.patina.distribution.CommonsMath;
import dev.patina.distribution.Distribution;
import dev.patina.internal.Seeds;
import dev.patina.simulation.Estimate;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SamplerTest {
    private static final int DRAWS = 40_000;

    static Stream<Distribution> laws() {
        return Stream.of(
                deterministic(2),
                exponential(0.3),
                weibull(scale(3), shape(0.5)),
                weibull(scale(3), shape(4)),
                gamma(scale(2), shape(0.2)),
                gamma(scale(2), shape(1)),
                gamma(scale(0.5), shape(30)),
                lognormal(1, 0.7),
                normal(5, 1),
                normal(0, 2),
                normal(-6, 2),
                gumbel(4, scale(1)),
                gumbel(0, scale(2)),
                gumbel(-9, scale(2)),
                uniform(1, 4),
                triangular(1, 2, 7),
                triangular(1, 1, 7),
                triangular(1, 7, 7),
                empirical(1, 1, 2, 9),
                weibull(scale(3), shape(2)).scaledBy(5),
                CommonsMath.adapt(new org.apache.commons.math3.distribution.ParetoDistribution(1, 3)));
    }

    /** By the Dvoretzky-Kiefer-Wolfowitz inequality, a right sampler fails once in a million times. */
    @ParameterizedTest
    @MethodSource("laws")
    void drawsFollowTheirDistribution(Distribution law) {
        var streams = new RandomStreams(new long[] {7});
        Sampler sampler = Sampler.of(law);
        double[] draws = new double[DRAWS];
        for (int i = 0; i < DRAWS; i++) {
            if (i % 4 == 0) {
                streams.restart(1, i / 4);
            }
            draws[i] = sampler.draw(streams.of(0));
        }
        Arrays.sort(draws);
        double limit = Math.sqrt(Math.log(2e6) / (2 * DRAWS));
        for (int i = 99; i < DRAWS; i += 100) {
            double share = (i + 1.0) / DRAWS;
            assertThat(share).isBetween(law.cdf(Math.nextDown(draws[i])) - limit, law.cdf(draws[i]) + limit);
        }
        assertThat(draws[0]).isNotNegative();
        assertNear(Estimate.of(draws), law.mean());
    }

    @Test
    void neighbouringSeedsReplicationsAndNamesAreUncorrelated() {
        var streams = new RandomStreams(new long[] {Seeds.derive(0, "t1"), Seeds.derive(0, "t2")});
        double[][] products = new double[3][DRAWS];
        for (int i = 0; i < DRAWS; i++) {
            streams.restart(1, 2 * i);
            double first = streams.of(0).uniform() - 0.5;
            products[0][i] = first * (streams.of(1).uniform() - 0.5);
            streams.restart(1, 2 * i + 1);
            products[1][i] = first * (streams.of(0).uniform() - 0.5);
            streams.restart(2, 2 * i);
            products[2][i] = first * (streams.of(0).uniform() - 0.5);
        }
        Arrays.stream(products).forEach(sample -> assertNear(Estimate.of(sample), 0));
    }

    @Test
    void powersAgreeWithTheLibrarys() {
        var random = new SplittableRandom(1);
        for (double exponent : new double[] {0.05, 0.5, 1, 1 / 0.4419, 7.99, 8, 25}) {
            var power = new FastPow(3, exponent);
            for (int i = 0; i < 3000; i++) {
                double x = Math.exp(random.nextDouble(-22, 4));
                assertThat(power.of(x)).isCloseTo(3 * StrictMath.pow(x, exponent), withinPercentage(1.1e-11));
            }
            assertThat(power.of(0)).isZero();
        }
    }
}
