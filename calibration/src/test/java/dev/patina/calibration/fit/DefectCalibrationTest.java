package dev.patina.calibration.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.patina.Execution;
import dev.patina.calibration.diagnostics.DefectComparison;
import dev.patina.calibration.fit.Parameter.Status;
import dev.patina.calibration.records.Inspections;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.DefectNetwork;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** All records are generated, by a simulator of this test's own. */
class DefectCalibrationTest {
    private static final ConditionScale TWO = ConditionScale.bestFirst("0", "1");
    private static final ConditionScale FOUR = ConditionScale.bestFirst("0", "1", "2", "3");

    /** Table 5 of Calvert et al. (2021): by defect, its state, and the state of the defect before it. */
    private static final double[][][] STEEL = {
        {{0.1761}, {0.1553}, {0.0335}},
        {{0.0050, 0.1818, 0.4304, 0.6918}, {0.0471, 0.0471, 0.1545, 0.1545}, {0.0331, 0.0331, 0.0340, 0.0340}},
        {{0.0015, 0.0036, 0.0087, 0.0156}}
    };

    /** Each asset is rated twice, 4 to 8 years apart, from a state drawn at random. */
    private static List<Inspections> generate(double[][][] rates, int assets, long seed) {
        var random = new Random(seed);
        List<Inspections.Builder> records = Arrays.stream(rates)
                .map(defect -> Inspections.builder(defect.length == 3 ? FOUR : TWO))
                .toList();
        for (int asset = 0; asset < assets; asset++) {
            int[] state = Arrays.stream(rates)
                    .mapToInt(defect -> random.nextInt(defect.length + 1))
                    .toArray();
            double years = 4 + random.nextInt(49) / 12.0;
            for (double year : new double[] {2000, 2000 + years}) {
                for (int d = 0; d < state.length; d++) {
                    records.get(d).add("A" + asset, year, String.valueOf(state[d]));
                }
                age(rates, state, years, random);
            }
        }
        return records.stream().map(Inspections.Builder::build).toList();
    }

    private static void age(double[][][] rates, int[] state, double years, Random random) {
        for (double left = years; left > 0; ) {
            int first = -1;
            double soonest = left;
            for (int d = 0; d < state.length; d++) {
                double rate = state[d] == rates[d].length ? 0 : rates[d][state[d]][d == 0 ? 0 : state[d - 1]];
                double delay = random.nextExponential() / rate;
                first = delay < soonest ? d : first;
                soonest = Math.min(soonest, delay);
            }
            left -= soonest;
            if (first >= 0) {
                state[first]++;
            }
        }
    }

    private static DefectCalibration pair(List<Inspections> records) {
        return DefectCalibration.of("paint", records.get(0)).defect("rust", records.get(1), "paint");
    }

    @Test
    void recoversThePublishedRatesAndPrefersThemToIndependence() {
        List<Inspections> records = generate(STEEL, 12_000, 1);
        DefectCalibration calibration = pair(records)
                .defect("failure", records.get(2), "rust")
                .sharing("rust", "1", "0", "1")
                .sharing("rust", "1", "2", "3")
                .sharing("rust", "2", "0", "1")
                .sharing("rust", "2", "2", "3");
        DefectComparison comparison = DefectComparison.of(calibration);
        DefectFit fit = comparison.dependent();
        assertThat(fit.pairs()).isEqualTo(12_000);
        assertThat(fit.warnings()).isEmpty();
        List<String> defects = List.of("paint", "rust", "failure");
        for (int d = 0; d < STEEL.length; d++) {
            for (int state = 0; state < STEEL[d].length; state++) {
                for (int given = 0; given < STEEL[d][state].length; given++) {
                    String[] parent = d == 0 ? new String[0] : new String[] {"" + given};
                    Parameter rate = fit.rate(defects.get(d), "" + state, parent);
                    assertThat(rate.estimate()).isCloseTo(STEEL[d][state][given], within(4 * rate.standardError()));
                }
            }
        }
        assertThat(comparison.test().degreesOfFreedom()).isEqualTo(15 - 7);
        assertThat(comparison.test().pValue()).isLessThan(1e-9);
        assertThat(fit.meanSquaredError()).isLessThan(comparison.independent().meanSquaredError());
        assertThat(calibration.execution(Execution.threads(1)).fit().parameters())
                .isEqualTo(fit.parameters());
    }

    /** No small records are known on which the search fails, so its verdict is overwritten. */
    @Test
    void aFitThatDidNotConvergeIsNotTested() throws ReflectiveOperationException {
        DefectComparison comparison =
                DefectComparison.of(pair(generate(new double[][][] {{{0.1}}, {{0.1, 0.2}}}, 99, 1)));
        assertThat(comparison.dependent().converged()).isTrue();
        var converged = DefectFit.class.getDeclaredField("converged");
        converged.setAccessible(true);
        converged.set(comparison.dependent(), false);
        assertThatThrownBy(comparison::test).hasMessageContaining("with parents did not converge");
        assertThat(comparison.toString()).contains("no test");
    }

    @Test
    void independentDefectsGetTheRatesOfSeparateFits() {
        List<Inspections> records = generate(STEEL, 600, 2);
        DefectFit joint = pair(records).independent().fit();
        Fit paint = Calibration.of(records.get(0)).fit(Family.EXPONENTIAL);
        Fit rust = Calibration.of(records.get(1)).fit(Family.EXPONENTIAL);
        assertThat(joint.logLikelihood()).isCloseTo(paint.logLikelihood() + rust.logLikelihood(), within(1e-5));
        for (String state : List.of("0", "1", "2")) {
            Parameter alone = rust.parameter(state, "rate");
            double near = alone.standardError() / 100;
            assertThat(joint.rate("rust", state).estimate()).isCloseTo(alone.estimate(), within(near));
            assertThat(joint.rate("rust", state).standardError()).isCloseTo(alone.standardError(), within(near));
        }
    }

    /** The bounds are four standard errors of a mean of 100 draws from chi-squared(1), and of 100 intervals. */
    @Test
    void withoutDependenceTheTestAndTheIntervalsHaveTheirLevels() {
        double[][][] unrelated = {{{0.1}}, {{0.08, 0.08}}};
        List<DefectComparison> all = IntStream.range(0, 100)
                .mapToObj(seed -> DefectComparison.of(pair(generate(unrelated, 300, 1000L * seed))))
                .toList();
        assertThat(all.stream().mapToDouble(c -> c.test().statistic()).sum() / 100)
                .isCloseTo(1, within(4 * Math.sqrt(2) / 10));
        assertThat(all.stream().map(c -> c.dependent().rate("rust", "0", "1")))
                .filteredOn(rate -> rate.lower() < 0.08 && 0.08 < rate.upper())
                .hasSizeGreaterThanOrEqualTo(87);
    }

    @Test
    void theLikelihoodAndTheErrorAreThoseOfTheFittedNetworksForecast() {
        int[] counts = {50, 5, 20, 25};
        var paint = Inspections.builder(TWO);
        var rust = Inspections.builder(TWO);
        for (int end = 0; end < counts.length; end++) {
            for (int i = 0; i < counts[end]; i++) {
                paint.add(end + "/" + i, 2000, "0").add(end + "/" + i, 2003, "" + end / 2);
                rust.add(end + "/" + i, 2000, "0").add(end + "/" + i, 2003, "" + end % 2);
            }
        }
        DefectComparison both = DefectComparison.of(pair(List.of(paint.build(), rust.build())));
        for (DefectFit fit : List.of(both.dependent(), both.independent())) {
            double[] chances = fit.network().forecast(3).joint(3).toArray();
            double sum = IntStream.range(0, 4)
                    .mapToDouble(end -> counts[end] * Math.log(chances[end]))
                    .sum();
            assertThat(fit.logLikelihood()).isCloseTo(sum, within(1e-9));
        }
        // Three rates match four shares. Independence predicts 55% x 70% = 38.5 for the first, and misses each by 11.5.
        assertThat(both.dependent().meanSquaredError()).isCloseTo(0, within(1e-4));
        assertThat(both.independent().meanSquaredError()).isCloseTo(11.5 * 11.5, within(0.05));
    }

    @Test
    void aMoveThatNeverHappensHasTheRateZeroAndAWarning() {
        DefectFit fit =
                pair(generate(new double[][][] {{{0.1}}, {{0, 0.2}}}, 500, 3)).fit();
        assertThat(fit.rate("rust", "0", "0").status()).isEqualTo(Status.NEVER_MADE);
        assertThat(fit.warnings()).singleElement().asString().contains("rust: 0 -> 1 given 0");
        DefectNetwork network = fit.network();
        assertThat(network.forecast(5).joint(5).of("0, 1")).isZero();
    }

    @Test
    void ratesThatTheRecordsCannotTellAreNamed() {
        var paint = Inspections.builder(TWO);
        var rust = Inspections.builder(TWO);
        for (int i = 0; i < 40; i++) {
            paint.add("A" + i, 2000, "1").add("A" + i, 2005, "1");
            rust.add("A" + i, 2000, "0").add("A" + i, 2005, "" + i % 2);
        }
        DefectFit fit = pair(List.of(paint.build(), rust.build())).fit();
        assertThat(fit.rate("rust", "0", "1").estimate()).isCloseTo(Math.log(2) / 5, within(1e-4));
        assertThatThrownBy(fit::network)
                .hasMessageContainingAll(
                        "'paint: 0 -> 1' (never visited)", "'rust: 0 -> 1 given 0' (not pinned down)", "sharing()");
        DefectFit brief = pair(generate(new double[][][] {{{0.1}}, {{0.1, Double.POSITIVE_INFINITY}}}, 300, 4))
                .fit();
        assertThat(brief.rate("rust", "0", "1").status()).isEqualTo(Status.TOO_BRIEF);
    }

    @Test
    void repairsAndHalfRatedInspectionsAreLeftOutAndCounted() {
        var paint = Inspections.builder(TWO).add("lone", 2000, "0").built("A", 1995);
        var rust = Inspections.builder(TWO);
        Stream.of(2000, 2001, 2002, 2003, 2004).forEach(year -> paint.add("A", year, year == 2001 ? "1" : "0"));
        Stream.of(2000, 2002, 2004).forEach(year -> rust.add("A", year, "0"));
        DefectFit fit = pair(List.of(paint.build(), rust.build())).fit();
        // 1995 to 2000 and 2002 to 2004 count. The paint was repaired between 2000 and 2002.
        assertThat(fit.pairs()).isEqualTo(2);
        assertThat(pair(List.of(rust.build(), paint.build())).fit().pairs()).isEqualTo(2);
        assertThat(fit.warnings())
                .anyMatch(warning -> warning.endsWith("built anew: 1."))
                .anyMatch(warning -> warning.endsWith("rated then: 3."));
    }

    @Test
    void mistakesAreRefusedByName() {
        List<Inspections> records = generate(STEEL, 50, 5);
        Inspections other =
                Inspections.builder(TWO).add("B", 1, "0").add("B", 2, "1").build();
        DefectCalibration good = pair(records);
        assertThatThrownBy(good.defect("crack", other)::fit).hasMessageContaining("same ids and dates");
        assertThatThrownBy(good.defect("crack", records.get(2), "rot")::fit).hasMessageContaining("'rot'");
        assertThatThrownBy(good.sharing("rust", "3", "0", "1")::fit).hasMessageContaining("worst state");
        assertThatThrownBy(good.sharing("rust", "1", "0", "9")::fit).hasMessageContaining("'9'");
        assertThatThrownBy(() -> good.defect("rust", other)).hasMessageContaining("Two defects");
        assertThatThrownBy(() -> DefectComparison.of(good.independent())).hasMessageContaining("no dependence");
        DefectCalibration wide = good;
        for (int i = 0; i < 7; i++) {
            wide = wide.defect("d" + i, other);
        }
        assertThatThrownBy(wide::fit).hasMessageContaining("at most 1024");
    }
}
