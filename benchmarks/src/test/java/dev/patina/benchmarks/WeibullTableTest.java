package dev.patina.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WeibullTableTest {
    @ParameterizedTest
    @ValueSource(doubles = {0.4419, 0.7653, 0.8647, 7.9990, 7.0281})
    void agreesWithTheExactQuantileToOnePartInAMillion(double shape) {
        WeibullTable table = new WeibullTable(3, shape);
        WeibullDistribution exact = new WeibullDistribution(shape, 3);

        double worst = new SplittableRandom(1)
                .longs(50_000)
                .mapToDouble(bits ->
                        Math.abs(table.sample(bits) / exact.inverseCumulativeProbability((bits >>> 11) * 0x1p-53) - 1))
                .max()
                .orElseThrow();

        assertThat(worst).isLessThan(1e-6);
    }
}
