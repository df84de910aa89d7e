package dev.patina.calibration.diagnostics;

import static dev.patina.distribution.Distribution.exponential;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.patina.calibration.fit.Calibration;
import dev.patina.calibration.fit.Family;
import dev.patina.calibration.records.Inspections;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Deterioration;
import dev.patina.report.Table;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Figures of Ferreira (2018), and of SciPy 1.17 where that has none. */
class PublishedChecksTest {
    private static final ConditionScale DECK = ConditionScale.bestFirst("0", "1", "2", "3", "4", "5");

    @Test
    void theDeckCountsOfTable57() {
        double[][] observed = {
            {61, 138, 40, 6, 0, 0},
            {0, 119, 22, 2, 0, 0},
            {0, 0, 26, 5, 0, 0},
            {0, 0, 0, 6, 0, 0},
            new double[6],
            new double[6]
        };
        double[][] expected = {
            {79.7, 117.7, 35.4, 12.0, 8.8e-2, 1.1e-1},
            {0, 122.7, 18.7, 1.6, 4.7e-3, 1.1e-3},
            {0, 0, 27.2, 3.8, 1.4e-2, 4.3e-3},
            {0, 0, 0, 6.0, 2.8e-2, 1.2e-2},
            new double[6],
            new double[6]
        };
        GoodnessOfFit check = GoodnessOfFit.of(DECK, observed, expected, 5);
        assertThat(check.test().statistic()).isCloseTo(12.97, within(0.01));
        // The thesis counts 20 - 1 - 5 = 14, for a critical value of 23.69. But each of the four rows has a fixed
        // total.
        assertThat(check.test().degreesOfFreedom()).isEqualTo(5 + 4 + 3 + 2 - 5);
        assertThat(check.test().criticalValue()).isCloseTo(16.92, within(0.01));
        assertThat(check.test().significant()).isFalse();
        // Table 5.10 gives the errors without their sign.
        assertThat(check.stateTable().numbers("Observed")).containsExactly(61, 257, 88, 19, 0, 0);
        assertThat(check.stateTable().numbers("Error (%)")[0]).isCloseTo(30.6, within(0.1));
        assertThat(check.stateTable().numbers("Error (%)")[1]).isCloseTo(-6.5, within(0.1));
    }

    @Test
    void theMeansAndDeviationsOfTable514() {
        double[][] deck = {{2.8330, 0.4419}, {23.6165, 0.7653}, {16.9646, 0.8647}, {11.2627, 7.9990}, {3.7143, 7.0281}};
        Calibration calibration = Calibration.of(
                Inspections.builder(DECK).add("A", 0, "0").add("A", 5, "1").build());
        for (int k = 0; k < deck.length; k++) {
            calibration =
                    calibration.fixed(DECK.state(k), "scale", deck[k][0]).fixed(DECK.state(k), "shape", deck[k][1]);
        }
        Table sojourns = Diagnostics.of(calibration.fit(Family.WEIBULL)).sojournTable();
        assertThat(sojourns.numbers("Mean"))
                .containsExactly(new double[] {7.32, 27.66, 18.26, 10.61, 3.48}, within(0.01));
        assertThat(sojourns.numbers("Deviation"))
                .containsExactly(new double[] {19.61, 36.60, 21.19, 1.57, 0.58}, within(0.01));
    }

    @Test
    void theThresholdsOf13Groups() {
        Map<String, Deterioration> models = new HashMap<>();
        for (int group = 0; group < 13; group++) {
            models.put("G" + group, Deterioration.chain(ConditionScale.bestFirst("a", "b"), exponential(0.1 + group)));
        }
        Anova anova = Anova.simulated(models, 1, 50_000, 1);
        assertThat(anova.test().criticalValue()).isCloseTo(1.752, within(5e-4));
        assertThat(anova.tukeyThreshold()).isCloseTo(3.313, within(5e-4));
        assertThat(anova.tukeyTable().numbers("Difference")[0])
                .isCloseTo(Math.exp(-1.1) - Math.exp(-0.1), within(4 * Math.sqrt(0.5 / 50_000)));
        assertThat(anova.warnings()).anyMatch(w -> w.contains("likelihood-ratio"));
    }

    @Test
    void aSmallAnalysisOfVariance() {
        Anova anova = Anova.of(Map.of(
                "a", new double[] {6, 8, 4, 5, 3},
                "b", new double[] {8, 12, 9, 11, 6},
                "c", new double[] {13, 9, 11, 8, 7}));
        assertThat(anova.test().statistic()).isCloseTo(5.842105263, within(1e-8));
        assertThat(anova.test().pValue()).isCloseTo(0.016917415, within(1e-8));
        assertThat(anova.tukeyThreshold()).isCloseTo(2.667864, within(1e-5));
        assertThat(anova.tukey("a", "c")).isCloseTo(4.4 / Math.sqrt(60.8 / 12 * 0.4), within(1e-9));
        assertThat(StudentizedRange.quantile(0.95, 2, 2) / Math.sqrt(2)).isCloseTo(4.302653, within(1e-4));
    }
}
