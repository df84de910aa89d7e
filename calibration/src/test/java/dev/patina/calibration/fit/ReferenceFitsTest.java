package dev.patina.calibration.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.patina.calibration.RealRecords;
import dev.patina.calibration.records.Inspections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The exponential references are from R's msm 1.7. */
class ReferenceFitsTest {
    @Test
    void massachusettsDecksWithExponentialSojourns() {
        Fit fit = Calibration.of(RealRecords.decks()).fit(Family.EXPONENTIAL);
        double[][] reference = {
            {0.362887, 0.33204, 0.39660}, {0.145398, 0.13589, 0.15557}, {0.052077, 0.04914, 0.05519},
            {0.060431, 0.05655, 0.06458}, {0.034931, 0.03136, 0.03891}, {0.088529, 0.07616, 0.10290}
        };
        for (int k = 0; k < reference.length; k++) {
            Parameter rate = fit.parameters().get(k);
            assertThat(rate.estimate()).isCloseTo(reference[k][0], withinPercentage(0.1));
            assertThat(rate.lower()).isCloseTo(reference[k][1], withinPercentage(0.1));
            assertThat(rate.upper()).isCloseTo(reference[k][2], withinPercentage(0.1));
        }
        assertThat(fit.logLikelihood()).isCloseTo(-13529.767, within(0.001));
        assertThat(fit.warnings())
                .singleElement()
                .asString()
                .contains("very unlikely", "from '9' to '3|2|1|0' in 1 year");
    }

    /** The reference is a convolution on a monthly grid. */
    @Test
    void massachusettsDecksWithWeibullSojourns() {
        Fit fit = Calibration.of(RealRecords.decks()).fit(Family.WEIBULL);
        double[] reference = {3.738, 1.321, 7.561, 1.157, 21.38, 1.273, 16.27, 0.942, 29.47, 0.865, 9.96, 0.521};
        for (int i = 0; i < reference.length; i++) {
            assertThat(fit.parameters().get(i).estimate()).isCloseTo(reference[i], withinPercentage(0.2));
        }
        assertThat(fit.logLikelihood()).isCloseTo(-13404.4, within(0.3));
    }

    @Test
    void ontario() {
        Fit fit = Calibration.of(RealRecords.ontario()).fit(Family.EXPONENTIAL);
        double[] rates = {0.293228, 0.498066, 0.050936, 0.051821};
        for (int k = 0; k < rates.length; k++) {
            assertThat(fit.parameters().get(k).estimate()).isCloseTo(rates[k], withinPercentage(0.1));
        }
        assertThat(fit.logLikelihood()).isCloseTo(-5626.490, within(0.001));
    }

    @ParameterizedTest
    @CsvSource({"superstructure,65791", "substructure,65802"})
    void theOtherComponentsHaveAModel(String component, int ratings) {
        Inspections records = RealRecords.massachusetts(component).read();
        assertThat(records.ratings()).isEqualTo(ratings);
        assertThat(Calibration.of(records).fit(Family.EXPONENTIAL).model().sojourns())
                .hasSize(6);
    }
}
