package dev.patina.calibration.diagnostics;

import static dev.patina.distribution.Distribution.exponential;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.patina.calibration.fit.Calibration;
import dev.patina.calibration.fit.Family;
import dev.patina.calibration.fit.Fit;
import dev.patina.calibration.records.Inspections;
import dev.patina.calibration.records.SyntheticRecords;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Deterioration;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The critical values are those of the chi-squared distribution: 3.841, 7.815 and 12.592 for 1, 3 and 6 degrees. */
class GoodnessOfFitTest {
    private static final ConditionScale FOUR = ConditionScale.bestFirst("a", "b", "c", "d");
    private static final SyntheticRecords MARKOV = SyntheticRecords.of(
                    Deterioration.chain(FOUR, exponential(0.2), exponential(0.2), exponential(0.2)))
            .assets(2000)
            .inspectEvery(4);

    /** At equal intervals the counts are sufficient, so the textbook holds: 3 + 2 + 1 free cells, less 3 rates. */
    @Test
    void eachFirstStateHasAFixedTotal(@TempDir Path folder) {
        Fit fit = Calibration.of(MARKOV.seed(1).generate()).fit(Family.EXPONENTIAL);
        Significance test = Diagnostics.of(fit).goodnessOfFit().test();
        assertThat(test.degreesOfFreedom()).isEqualTo(3);
        assertThat(test.criticalValue()).isCloseTo(7.815, withinPercentage(2));

        fit.writeJson(folder.resolve("fit.json"));
        Fit stored = Fit.readJson(folder.resolve("fit.json"));
        assertThat(Diagnostics.of(stored, fit.records()).goodnessOfFit().test().pValue())
                .isCloseTo(test.pValue(), within(1e-9));

        Significance others =
                Diagnostics.of(fit, MARKOV.seed(2).generate()).goodnessOfFit().test();
        assertThat(others.degreesOfFreedom()).isEqualTo(6);
        assertThat(others.criticalValue()).isCloseTo(12.592, within(0.001));
    }

    /** The effect is fitted to what the counts do not show. Three free cells, less two rates, leave one. */
    @Test
    void anEffectTakesNoDegreeOfFreedom() {
        var three = ConditionScale.bestFirst("a", "b", "c");
        Inspections records = SyntheticRecords.of(Deterioration.chain(three, exponential(0.2), exponential(0.2)))
                .assets(2000)
                .inspectEvery(4)
                .seed(1)
                .generate()
                .attribute("parity", asset -> asset.id().hashCode() & 1);
        Fit fit = Calibration.of(records).covariate("parity").fit(Family.EXPONENTIAL);
        assertThat(Diagnostics.of(fit).goodnessOfFit().test().criticalValue()).isCloseTo(3.841, withinPercentage(2));
    }

    @Test
    void aFitThatReproducesTheCountsHasNoTest() {
        var two = Deterioration.chain(ConditionScale.bestFirst("a", "b"), exponential(0.2));
        GoodnessOfFit check = Diagnostics.of(
                        Calibration.of(SyntheticRecords.of(two).generate()).fit(Family.EXPONENTIAL))
                .goodnessOfFit();
        assertThat(check.degreesOfFreedom()).isZero();
        assertThatThrownBy(check::test).hasMessageContaining("no degrees of freedom");
    }
}
