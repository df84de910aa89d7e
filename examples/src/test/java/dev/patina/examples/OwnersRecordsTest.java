package dev.patina.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.patina.calibration.records.Inspections;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.RatedAsset;
import dev.patina.testing.SharedData;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands on each kind of file that owners hold. The expected fits were worked out apart from Patina. */
class OwnersRecordsTest {
    private static final String DECKS = " --state DECK_COND_058 --scale 8,7,6";
    private static final String NBI = " --asset STRUCTURE_NUMBER_008 --time DATE_OF_INSPECT_090" + DECKS;
    private static final String AGES = " --asset pipe --time age --state grade --scale 1,2,3,4";
    private static final String STUDY = "study --replications 10";
    private static final String PORTFOLIO = "portfolio --replications 10 --years 1 --forecast-only --budget 0";

    @TempDir
    Path out;

    private static Path file(String name) {
        try {
            return Path.of(
                    OwnersRecordsTest.class.getResource("records/" + name).toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    private Run run(String words, String files) {
        List<Object> more = new ArrayList<>(words.startsWith("fit") ? List.of() : List.of("--out", out));
        List.of(files.split(" ")).forEach(name -> more.add(file(name)));
        return Run.of(words + " --json", more.toArray());
    }

    private static void assertRates(Run run, double... rates) {
        for (int i = 0; i < rates.length; i++) {
            assertThat(run.number("/transitions/" + i + "/rate")).isCloseTo(rates[i], within(0.00005));
        }
    }

    private static void assertWarned(Run run, String... words) {
        assertThat(run.json()).anySatisfy((key, text) -> {
            assertThat(key).startsWith("/warnings/");
            assertThat(text).contains(words);
        });
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "01-nbi-2015.txt 01-nbi-2019.txt;" + NBI,
                "01-nbi-2019.txt 01-nbi-2015.txt;" + DECKS,
                "11-fixed-width.txt;" + DECKS,
                "02-two-states.txt;--where STATE_CODE_001=97" + DECKS,
                "12-inventory-2015.csv 12-inventory-2019.csv;--asset bin --state deck --scale 8,7,6",
                "13-pairs.csv;--before before --after after --interval interval --scale 8,7,6"
            })
    void everyCommandFindsTheTwelvePairsInEveryLayout(String files, String options) {
        for (String command : List.of("fit", STUDY + " --family exponential")) {
            Run run = run(command + " " + options, files);
            assertThat(run.number("/pairs")).isEqualTo(12);
            assertThat(run.number("/logLikelihood")).isCloseTo(-9.483, within(0.0005));
            assertRates(run, 0.1749, 0.1430);
        }
        assertThat(run(PORTFOLIO + " " + options, files).number("/assets")).isEqualTo(12);
    }

    @Test
    void equalNumbersInTwoStatesAreTwoBridges() {
        Run run = run("fit" + NBI, "02-two-states.txt");
        assertThat(run.number("/assets")).isEqualTo(16);
        assertRates(run, 0.1749, 0.1430);
    }

    /** The others' lengths run from 21 to 31. */
    @ParameterizedTest
    @ValueSource(strings = {"03-blank-size.txt", "03-zero-size.txt"})
    void aMissingSizeIsTheMedian(String file) {
        assertWarned(run(PORTFOLIO + " --size STRUCTURE_LEN_MT_049" + NBI, file), "median of the others, 26:", "4100");
    }

    @Test
    void apostrophesAreQuotes() {
        Run run = run("fit --asset Number --wide --scale Good,Fair,Poor", "04-apostrophes.txt");
        assertThat(run.number("/assets")).isEqualTo(6);
        assertThat(run.number("/pairs")).isEqualTo(10);
    }

    @Test
    void pipesSeenOnceWereNewAtZero() {
        assertRates(run("fit --new-at-zero" + AGES, "05-ages.csv"), 0.0584, 0.0512, 0.0265);
        Run unsaid = run("fit" + AGES, "05-ages.csv");
        assertRates(unsaid, 0.0584, 0.0512, 0.0265);
        assertWarned(unsaid, "new at 0");
    }

    @Test
    void aForecastFromAgesStartsAtTheLatestRatings() {
        var inventory = Inspections.csv(file("05-ages.csv"))
                .asset("pipe")
                .time("age")
                .state("grade", ConditionScale.bestFirst("1", "2", "3", "4"))
                .built("zero")
                .read()
                .inventory();
        assertThat(inventory.assets()).hasSize(60).extracting(RatedAsset::time).containsOnly(inventory.start());
        // Grades 3 and 4 are poor, and a year without work adds about 5% of those in grade 2.
        assertThat(inventory.assets())
                .filteredOn(pipe -> pipe.rating().compareTo("3") >= 0)
                .hasSize(17);
        double poor = 17 / 60.0;
        assertThat(run(PORTFOLIO + " --family exponential --built zero" + AGES, "05-ages.csv")
                        .number("/years/0/poorShare"))
                .isBetween(poor, poor + 0.05);
    }

    @Test
    void survivorsAreWarnedOf() {
        String options = " --asset unit --time year --state state --scale ok,failed --built built --family weibull";
        assertWarned(run("fit" + options, "06-survivors.csv"), "only survivors");
    }

    @Test
    void aPlaceholderIsNamedAndLeftOut() {
        Run run = run("fit --asset bridge --time year --state index --bands 0.9,0.8,0.7", "07-placeholder.csv");
        assertThat(run.number("/transitions/2/rate")).isCloseTo(0.0431, within(0.00005));
        assertWarned(run, "value -1", "lines 6, 38, 70, 102, 134");
    }

    /** No deck is rated 9, 4 or 3, and none leaves 5. The poor ratings are 4 and 3, so 5 is not joined to them. */
    @Test
    void aStudyJoinsRareStates() {
        Run run = run(STUDY + " --asset id --time year --state deck --scale 9,8,7,6,5,4,3", "08-rare-state.csv");
        assertWarned(run, "the scale is 9|8,7,6,5,4|3");
        assertThat(run.json()).containsEntry("/scale/4", "4|3").containsKey("/knee/interval");
    }

    @Test
    void snbiNeedsNoOptions() {
        Run run = run("fit", "09-snbi.json");
        assertThat(run.number("/assets")).isEqualTo(6);
        assertThat(run.number("/components/deck/pairs")).isEqualTo(6);
    }

    @Test
    void quantitiesAreRead() {
        Run run = run("fit --asset STRUCNUM --time YEAR --quantities CS1,CS2,CS3,CS4", "10-elements.csv");
        assertThat(run.number("/pairs")).isEqualTo(4);
        assertWarned(run, "median unit");
        assertThat(Inspections.csv(file("10-elements.xml")).read().assets())
                .extracting(element -> element.quantities(0))
                .containsExactly(new double[] {60, 35, 5, 0}, new double[] {95, 72, 28, 5});
    }

    @Test
    void parquetIsNamed() {
        Run run = run("fit" + NBI, "14-parquet.parquet");
        run.assertRefused("This is Parquet", "CSV");
        assertThat(run.err()).doesNotContain("PAR1");
    }

    @Test
    void noiseIsWarnedOfAndTheTrueIndexIsNot() {
        String fit = "fit --asset segment --time year --bands 4,3.5,3,2.5 --state ";
        assertWarned(run(fit + "measured", "15-noisy-index.csv"), "noise", "lines 5, 8");
        assertThat(run(fit + "true", "15-noisy-index.csv").out()).doesNotContain("noise");
    }

    /** The log-likelihood is that of R's msm. */
    @Test
    void marylandNeedsNoOptions() {
        Run run = Run.of(
                "fit --json", SharedData.file("nbi-maryland/MD07.txt.gz"), SharedData.file("nbi-maryland/MD17.txt.gz"));
        assertThat(run.number("/assets") - run.number("/retired")).isEqualTo(5_335);
        assertThat(run.number("/components/deck/logLikelihood")).isCloseTo(-2189.90, within(0.005));
        assertThat(run.json()).containsKey("/components/culvert/transitions/0/rate");
    }

    /** The expected values here and for the transformers are SciPy's maxima of the likelihood, written out. */
    @Test
    void sewersNeedOnlyTheirColumns() {
        Run run = Run.of(
                "fit --json --asset pipe_id --time pipe_age --state substanzklasse --scale 6,5,4,3,2,1 --new-at-zero",
                SharedData.file("sewers/data.csv.gz"));
        assertThat(run.number("/assets")).isEqualTo(4_817);
        assertThat(run.number("/logLikelihood")).isCloseTo(-7930.081, within(0.001));
        assertRates(run, 0.055476, 0.106082, 0.062380, 0.050386, 0.020643);
    }

    @Test
    void transformersAreLifetimesWithDelayedEntry() {
        Run run = Run.of(
                "fit --json --lifetime time --failed event --entry entry --family weibull",
                SharedData.file("lifetimes/power_transformer.csv"));
        assertThat(run.number("/retired")).isEqualTo(318);
        assertThat(run.number("/logLikelihood")).isCloseTo(-1698.243, within(0.001));
        assertThat(run.number("/transitions/0/scale")).isCloseTo(81.443, within(0.001));
        assertThat(run.number("/transitions/0/shape")).isCloseTo(3.466, within(0.001));
    }

    @Test
    void massachusettsIsSizedByAnAreaWithGaps() {
        Path file = SharedData.file("bridges-massachusetts/bridge_timeseries_merged.csv.gz");
        Run run = Run.of(
                PORTFOLIO + " --json --asset bridgeID --time data_year --state deck --scale 9,8,7,6,5,4,3|2|1|0"
                        + " --family exponential --size area --out",
                out,
                file);
        assertThat(run.number("/assets")).isEqualTo(3_912);
        var inventory = Inspections.csv(file)
                .asset("bridgeID")
                .time("data_year")
                .state("deck", ConditionScale.bestFirst("9", "8", "7", "6", "5", "4", "3|2|1|0"))
                .attributes("area")
                .read()
                .sizeFrom("area")
                .inventory();
        // Each bridge's latest positive area, summed with pandas.
        assertThat(inventory.assets().stream().mapToDouble(RatedAsset::size).sum())
                .isCloseTo(3_072_948.87, within(0.01));
    }
}
