package dev.patina.calibration.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.patina.calibration.diagnostics.Validation;
import dev.patina.calibration.records.Inspections;
import dev.patina.maintenance.ConditionScale;
import org.junit.jupiter.api.Test;

/** Six rows that count 1,060 assets. Most rows are of timber, and most assets of concrete. */
class FrequencyTest {
    private final Inspections.Builder records = Inspections.builder(ConditionScale.bestFirst("good", "poor"));
    private final Calibration counted;
    private int rows;

    FrequencyTest() {
        row("concrete", 5, "good", 900);
        row("concrete", 5, "poor", 100);
        row("timber", 4, "good", 10);
        row("timber", 4, "poor", 20);
        row("timber", 5, "good", 10);
        row("timber", 5, "poor", 20);
        counted = Calibration.of(records.build()).frequency("n");
    }

    private void row(String material, int years, String last, int count) {
        String id = "R" + ++rows;
        records.add(id, 2000, "good").add(id, 2000 + years, last);
        records.attribute(id, "material", material).attribute(id, "n", count).attribute(id, "area", rows);
    }

    @Test
    void theBaselineIsTheLevelOfMostAssets() {
        Fit fit = counted.category("material").fit(Family.EXPONENTIAL);
        assertThat(fit.model().sojourns().get(0).mean()).isCloseTo(-5 / Math.log(0.9), withinPercentage(0.01));
        assertThat(fit.warnings()).isEmpty();
    }

    @Test
    void countedAssetsAreHeldOutOneByOne() {
        Validation check = Validation.heldOutAssets(counted, Family.EXPONENTIAL, 0.25, 1);
        assertThat(check.forecasts()).isEqualTo(265);
        assertThat(check.fit().records().assets().stream()
                        .mapToDouble(check.fit()::weight)
                        .sum())
                .isEqualTo(795);
        // 140 of the 1,060 changed. The share among 265 drawn without replacement has this standard error.
        double p = 140 / 1060.0;
        double error = Math.sqrt(p * (1 - p) / 265 * 795 / 1059);
        assertThat(check.unchangedBrierScore().mean() / 2).isCloseTo(p, within(4 * error));
    }

    @Test
    void aWeightThatReplacesTheFrequencyIsWarnedOf() {
        assertThat(counted.weight("area").fit(Family.EXPONENTIAL).warnings())
                .anyMatch(w -> w.contains("'n' is not used"));
    }
}
