package dev.patina.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.patina.calibration.diagnostics.Validation;
import dev.patina.calibration.fit.Calibration;
import dev.patina.calibration.fit.Family;
import dev.patina.testing.SharedData;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PortfolioCheckTest {
    /** The validation integrates its forecasts from whole histories, and shares no code with a portfolio's. */
    @Test
    void withoutRepairsItScoresAsTheExactForecastsDo() {
        var records = PortfolioCheck.decks(SharedData.file("bridges-massachusetts/bridge_timeseries_merged.csv.gz"))
                .where(deck -> IntStream.range(0, deck.size()).anyMatch(i -> deck.time(i) == 2008));
        Validation exact = Validation.laterYears(Calibration.of(records), Family.EXPONENTIAL, 2008.999);
        var check = new PortfolioCheck(records, 1000);
        var simulated = check.score(exact.fit().model(), false);

        assertThat(simulated.ratings()).isEqualTo(exact.forecasts());
        assertThat(check.scoreOfNoChange(false).brier())
                .isCloseTo(exact.unchangedBrierScore().mean(), within(1e-12));
        // Chances from 1,000 lives add at most 1/1,000 to the score, and its noise is of that order too.
        assertThat(simulated.brier()).isCloseTo(exact.brierScore().mean(), within(4e-3));
    }
}
