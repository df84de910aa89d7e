package dev.patina.distribution;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.distribution.Distribution.empirical;
import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.gamma;
import static dev.patina.distribution.Distribution.gumbel;
import static dev.patina.distribution.Distribution.immediate;
import static dev.patina.distribution.Distribution.lognormal;
import static dev.patina.distribution.Distribution.normal;
import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.distribution.Distribution.triangular;
import static dev.patina.distribution.Distribution.uniform;
import static dev.patina.distribution.Distribution.weibull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.patina.PatinaException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.ParetoDistribution;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DistributionTest {
    private static final Percentage EIGHT_DIGITS = withinPercentage(1e-6);
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    static List<Distribution> continuous() {
        return List.of(
                exponential(0.25),
                weibull(scale(2.8), shape(0.44)),
                weibull(scale(32), shape(20)),
                gamma(scale(3), shape(0.4)),
                gamma(scale(0.5), shape(40)),
                lognormal(2, 0.4),
                normal(1, 4),
                normal(-40, 2),
                gumbel(12, scale(3)),
                gumbel(-60, scale(2)),
                uniform(2, 7),
                triangular(4, 5, 8),
                triangular(0, 3, 3));
    }

    @ParameterizedTest
    @CsvFileSource(resources = "reference.csv")
    void agreesWithSciPyAndMpmath(
            String family, String parameters, double mean, double variance, double p, double x, double density) {
        double[] a = Arrays.stream(parameters.split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        Distribution law =
                switch (family) {
                    case "exponential" -> exponential(a[0]);
                    case "weibull" -> weibull(scale(a[0]), shape(a[1]));
                    case "gamma" -> gamma(scale(a[0]), shape(a[1]));
                    case "lognormal" -> lognormal(a[0], a[1]);
                    case "normal" -> normal(a[0], a[1]);
                    case "gumbel" -> gumbel(a[0], scale(a[1]));
                    case "uniform" -> uniform(a[0], a[1]);
                    default -> triangular(a[0], a[1], a[2]);
                };
        assertThat(law.family()).isEqualTo(family);
        assertThat(law.mean()).isCloseTo(mean, EIGHT_DIGITS);
        assertThat(law.variance()).isCloseTo(variance, EIGHT_DIGITS);
        assertThat(law.quantile(p)).isCloseTo(x, EIGHT_DIGITS);
        assertThat(law.cdf(x)).isCloseTo(p, EIGHT_DIGITS);
        assertThat(law.survival(x)).isCloseTo(1 - p, EIGHT_DIGITS);
        assertThat(law.density(x)).isCloseTo(density, EIGHT_DIGITS);
    }

    /** The expected values are mpmath's, at 60 digits. */
    @ParameterizedTest
    @CsvSource({
        "50,0.0006253425856013038",
        "999,1.64392460277368e-6",
        "1001,1.637370578413671e-6",
        "1e6,1.644929763782716e-12",
        "1e9,1.644934062545149e-18"
    })
    void aNarrowWeibullKeepsItsVariance(double shape, double variance) {
        assertThat(weibull(scale(1), shape(shape)).variance()).isCloseTo(variance, EIGHT_DIGITS);
    }

    @Test
    void survivalKeepsItsDigitsFarInTheTail() {
        assertThat(exponential(2).survival(100)).isCloseTo(1.3838965267367376e-87, EIGHT_DIGITS);
        // The standard normal tail at 10, from tables.
        assertThat(lognormal(0, 1).survival(Math.exp(10))).isCloseTo(7.619853024160527e-24, EIGHT_DIGITS);
        assertThat(gamma(scale(1), shape(2)).survival(200)).isCloseTo(201 * Math.exp(-200), EIGHT_DIGITS);
        assertThat(triangular(0, 0, 1).survival(1 - 0x1p-40)).isCloseTo(0x1p-80, EIGHT_DIGITS);
    }

    @ParameterizedTest
    @MethodSource("continuous")
    void isDefinedFromTheLeastToTheGreatestDouble(Distribution law) {
        double before = 0;
        for (double x :
                new double[] {-INFINITY, -1, 0, Double.MIN_VALUE, 1e-300, 1, 1e300, Double.MAX_VALUE, INFINITY}) {
            assertThat(law.density(x)).as("density at %s", x).isNotNaN().isNotNegative();
            assertThat(law.cdf(x)).as("cdf at %s", x).isBetween(before, 1.0);
            assertThat(law.cdf(x) + law.survival(x)).isCloseTo(1, within(1e-14));
            before = law.cdf(x);
        }
        assertThat(law.cdf(law.quantile(0))).isZero();
        assertThat(law.cdf(law.quantile(1))).isOne();
    }

    @ParameterizedTest
    @MethodSource("continuous")
    void theQuantileInvertsTheCdfAndScalesWithTheQuantity(Distribution law) {
        var random = new SplittableRandom(1);
        for (int i = 0; i < 100; i++) {
            double p = random.nextDouble();
            double factor = Math.exp(random.nextDouble(-5, 5));
            assertThat(law.cdf(law.quantile(p))).isCloseTo(p, within(1e-11));
            assertThat(law.scaledBy(factor).quantile(p)).isCloseTo(factor * law.quantile(p), EIGHT_DIGITS);
        }
    }

    @ParameterizedTest
    @MethodSource("continuous")
    void samplesHaveTheMeanWithinFourStandardErrors(Distribution law) {
        var random = new SplittableRandom(1);
        int n = 4000;
        double mean = DoubleStream.generate(() -> law.sample(random)).limit(n).sum() / n;
        assertThat(mean).isCloseTo(law.mean(), within(4 * law.standardDeviation() / Math.sqrt(n)));
    }

    @Test
    void boundedQuantilesStayInsideTheirBounds() {
        var random = new SplittableRandom(1);
        for (int i = 0; i < 2000; i++) {
            double min = random.nextInt(100) / 10.0;
            double max = (100 + random.nextInt(900)) / 10.0;
            for (var law : List.of(uniform(min, max), triangular(min, min, max), triangular(min, max, max))) {
                assertThat(law.quantile(0)).as("%s", law).isEqualTo(min);
                assertThat(law.quantile(1)).as("%s", law).isEqualTo(max);
            }
        }
    }

    @Test
    void anEmpiricalDistributionWeighsEachValueEqually() {
        Distribution law = empirical(5, 1, 2, 2);
        assertThat(law.mean()).isEqualTo(2.5);
        assertThat(law.variance()).isEqualTo(2.25);
        assertThat(DoubleStream.of(0.9, 1, 2, 4.9, 5).map(law::cdf)).containsExactly(0.0, 0.25, 0.75, 0.75, 1.0);
        assertThat(DoubleStream.of(0, 0.25, 0.26, 0.75, 1).map(law::quantile)).containsExactly(1.0, 1.0, 2.0, 2.0, 5.0);
        assertThat(law.density(2)).isInfinite();
        assertThat(law.density(3)).isZero();
        for (int n = 1; n <= 60; n++) {
            Distribution ranks =
                    empirical(DoubleStream.iterate(1, x -> x + 1).limit(n).toArray());
            for (int k = 1; k <= n; k++) {
                assertThat(ranks.quantile((double) k / n)).isEqualTo(k);
            }
        }
    }

    @Test
    void aDistributionWithoutSpreadIsDeterministic() {
        assertThat(List.of(
                        uniform(3, 3), triangular(3, 3, 3), deterministic(1.5).scaledBy(2)))
                .containsOnly(deterministic(3));
        assertThat(deterministic(-0.0)).isEqualTo(immediate()).hasToString("immediate");
        assertThat(deterministic(3).cdf(3)).isOne();
        assertThat(deterministic(3).survival(2.999)).isOne();
        assertThat(deterministic(3).variance()).isZero();
    }

    @Test
    void aCommonsMathDistributionCanBeAdaptedAndScaled() {
        Distribution pareto = CommonsMath.adapt(new ParetoDistribution(1, 3)).scaledBy(2);
        assertThat(pareto.survival(4)).isCloseTo(1 / 8.0, EIGHT_DIGITS);
        assertThat(pareto.density(4)).isCloseTo(3 / 32.0, EIGHT_DIGITS);
        assertThat(pareto.quantile(7 / 8.0)).isCloseTo(4, EIGHT_DIGITS);
        assertThat(pareto.mean()).isCloseTo(3, EIGHT_DIGITS);
        assertThat(pareto.variance()).isCloseTo(3, EIGHT_DIGITS);
        assertRefused(() -> CommonsMath.adapt(new NormalDistribution(1, 1)), "truncate or shift");
    }

    @Test
    void namesItsParametersAndSurvivesSerialization() throws Exception {
        Distribution law = weibull(scale(23.6), shape(0.77));
        assertThat(law).hasToString("weibull(scale 23.6, shape 0.77)");
        assertThat(law.parameters()).containsExactly(entry("scale", 23.6), entry("shape", 0.77));
        var bytes = new ByteArrayOutputStream();
        try (var out = new ObjectOutputStream(bytes)) {
            out.writeObject(List.of(continuous(), empirical(1, 2)));
        }
        assertThat(new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject())
                .isEqualTo(List.of(continuous(), empirical(1, 2)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, Double.NaN, Double.POSITIVE_INFINITY})
    void refusesABadParameterByName(double bad) {
        assertRefused(() -> deterministic(bad), "deterministic value");
        assertRefused(() -> exponential(bad), "rate");
        assertRefused(() -> scale(bad), "scale");
        assertRefused(() -> shape(bad), "shape");
        assertRefused(() -> lognormal(0, bad), "sigma");
        assertRefused(() -> normal(0, bad), "sigma");
        assertRefused(() -> uniform(0, bad), "maximum");
        assertRefused(() -> triangular(0, bad, 2), "mode");
        assertRefused(() -> empirical(1, bad), "Each value");
        assertRefused(() -> exponential(1).quantile(bad), "from 0 to 1");
        assertRefused(() -> exponential(1).scaledBy(bad), "factor");
    }

    @Test
    void refusesParametersThatDoNotFitTogether() {
        assertRefused(() -> uniform(2, 1), "min <= max");
        assertRefused(() -> triangular(1, 4, 3), "min <= mode <= max");
        assertRefused(() -> empirical(), "1 or more");
        assertRefused(() -> normal(-100, 1), "below zero");
        assertRefused(() -> gumbel(-1000, scale(1)), "below zero");
        assertRefused(() -> exponential(1).cdf(Double.NaN), "NaN");
    }

    @Test
    void refusesAScalingThatLeavesTheRangeOfDoubles() {
        assertRefused(() -> deterministic(1e200).scaledBy(1e200), "nearer to 1");
        assertRefused(() -> empirical(1, 1e200).scaledBy(1e200), "nearer to 1");
        assertRefused(() -> exponential(1e200).scaledBy(1e-200), "nearer to 1");
        assertRefused(() -> uniform(0, 1e-200).scaledBy(1e-200), "nearer to 1");
        assertThat(immediate().scaledBy(1e200)).isEqualTo(immediate());
    }

    private static void assertRefused(ThrowingCallable call, String message) {
        assertThatThrownBy(call).isInstanceOf(PatinaException.class).hasMessageContaining(message);
    }

    @Test
    void aNarrowGumbelHasTheMomentsOfTheUntruncatedOne() {
        for (double spread : new double[] {1, 1e-6, 1e-12, 1e-15}) {
            Distribution law = Distribution.gumbel(100, Distribution.scale(spread));
            assertThat(law.mean()).isCloseTo(100 + 0.5772156649015329 * spread, within(1e-12));
            assertThat(law.standardDeviation() / spread).isCloseTo(Math.PI / Math.sqrt(6), within(1e-12));
        }
    }

    @Test
    void anAdaptedMomentThatDivergesIsInfinite() {
        Distribution law = CommonsMath.adapt(new FDistribution(3, 2));
        assertThat(law.mean()).isInfinite();
        assertThat(law.variance()).isInfinite();
    }
}
