package dev.patina.calibration.fit;

import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.distribution.Distribution.uniform;
import static dev.patina.distribution.Distribution.weibull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.patina.calibration.records.History;
import dev.patina.calibration.records.Inspections;
import dev.patina.calibration.records.SyntheticRecords;
import dev.patina.distribution.Distribution;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Deterioration;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HistoryLikelihoodTest {
    private static final ConditionScale SCALE = ConditionScale.bestFirst("a", "b", "c", "d");

    private static Fit known(Calibration calibration, List<Distribution> sojourns) {
        for (int k = 0; k < sojourns.size(); k++) {
            calibration = calibration.fixed(SCALE.state(k), sojourns.get(k));
        }
        return calibration.fit(Family.EXPONENTIAL);
    }

    /** The references are nested adaptive quadratures over the sojourns' quantiles, by SciPy 1.17. */
    @ParameterizedTest
    @CsvSource({
        "weibull, 4, 0.25, -7.245797, -1.831946",
        "weibull, 3, 1.5, -1.720862, -1.063827",
        "weibull, 3, 20, -0.507961, -0.000156",
        "lognormal, 1, 2.2, -4.977619, -1.691983",
        "lognormal, 1.1, 0.1, -0.441532, -0.003428",
        "normal, 3, 1, -0.830655, -0.415207",
        "normal, -5, 4, -2.491134, -1.729602",
        "gumbel, 3, 0.7, -0.605537, -0.380935",
        "gumbel, -1, 3, -2.099162, -1.242629"
    })
    void agreesWithQuadratureFromSingularToPeakedSojourns(
            String family, double first, double second, double seenThroughout, double seenOnce) {
        Distribution law =
                Family.valueOf(family.toUpperCase(Locale.ROOT)).internal().distribution(first, second);
        Inspections ofUnknownAge = Inspections.builder(SCALE)
                .add("x", 0, "a")
                .add("x", 3.5, "b")
                .add("x", 6.2, "c")
                .add("x", 7, "c")
                .build();
        Inspections sinceNew =
                Inspections.builder(SCALE).built("x", 0).add("x", 7.3, "c").build();
        assertThat(known(Calibration.of(ofUnknownAge), List.of(law, law, law)).logLikelihood())
                .isCloseTo(seenThroughout, within(1e-4));
        assertThat(known(Calibration.of(sinceNew), List.of(law, law, law)).logLikelihood())
                .isCloseTo(seenOnce, within(1e-4));
    }

    @Test
    void withoutMemoryEveryLikelihoodIsTheMatrixExponential() {
        Random random = new Random(1);
        for (int trial = 0; trial < 10; trial++) {
            List<Distribution> markov = random.doubles(3, -4, 1)
                    .mapToObj(u -> exponential(Math.exp(u)))
                    .toList();
            List<Distribution> same = markov.stream()
                    .map(law -> weibull(scale(law.mean()), shape(1)))
                    .toList();
            Calibration calibration = Calibration.of(SyntheticRecords.of(Deterioration.chain(SCALE, markov))
                    .assets(20)
                    .inspectEvery(uniform(0.1, 9))
                    .seed(trial)
                    .generate());
            double exact = known(calibration, markov).logLikelihood();
            for (Likelihood likelihood : Likelihood.values()) {
                assertThat(known(calibration.likelihood(likelihood), same).logLikelihood())
                        .isCloseTo(exact, within(20 * 1e-4));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"1e-5", "0.3", "40", "300"})
    void equalRatesGiveThePoissonChances(double years) {
        Inspections records =
                Inspections.builder(SCALE).add("x", 0, "a").add("x", years, "c").build();
        assertThat(known(Calibration.of(records), List.of(exponential(1), exponential(1), exponential(1)))
                        .logLikelihood())
                .isCloseTo(Math.log(years * years / 2) - years, within(1e-4));
    }

    @Test
    void aForecastRemembersTheTimeAlreadySpent() {
        Inspections records = Inspections.builder(SCALE)
                .built("x", 0)
                .add("x", 6, "a")
                .add("x", 8, "b")
                .build();
        List<Distribution> laws = IntStream.range(0, 3)
                .mapToObj(k -> weibull(scale(10), shape(2)))
                .toList();
        History history = records.histories().get(0);
        assertThat(known(Calibration.of(records), laws).forecast(history, 2, 8)[0])
                .isCloseTo(Math.exp(0.36 - 0.64), within(1e-4));
        assertThat(known(Calibration.of(records).likelihood(Likelihood.PAIRS), laws)
                        .forecast(history, 2, 8)[0])
                .isCloseTo(Math.exp(-0.04), within(1e-4));
    }
}
