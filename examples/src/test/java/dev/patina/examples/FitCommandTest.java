package dev.patina.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.patina.calibration.fit.Fit;
import dev.patina.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitCommandTest {
    private Path file;

    @BeforeEach
    void writeRecords(@TempDir Path folder) throws IOException {
        file = Files.writeString(
                folder.resolve("records.csv"),
                "id,year,r\na,2000,A\na,2001,A\na,2002,B\na,2003,B\nb,2000,A\nb,2001,A\n");
    }

    /** The expected values are those of R's msm 1.7. */
    @Test
    void fitsTheMassachusettsDecks() {
        Run run = Run.of(
                "fit --json --asset bridgeID --time data_year --state deck --scale 9,8,7,6,5,4,3|2|1|0",
                SharedData.file("bridges-massachusetts/bridge_timeseries_merged.csv.gz"));
        assertThat(run.number("/pairs")).isEqualTo(55_603);
        assertThat(run.number("/logLikelihood")).isCloseTo(-13529.767, within(0.001));
        assertRates(run, 0.362887, 0.145398, 0.052077, 0.060431, 0.034931, 0.088529);
    }

    @Test
    void fitsOntariosWideFileOfIndices() {
        Run run = Run.of(
                "fit --json --asset ID --wide --bands 90,80,70,60 --missing 0",
                SharedData.file("bridges-ontario/2536_bridge_conditions.csv"));
        assertThat(run.number("/pairs")).isEqualTo(13_044);
        assertRates(run, 0.293228, 0.498066, 0.050936, 0.051821);
    }

    @Test
    void aStateThatIsNeverLeftHasNoRateAndIsNamed() {
        Run run = Run.of("fit --json --asset id --time year --state r --scale A,B,C", file);
        // Two of three years in A end in A, so exp(-rate) is 2/3.
        assertRates(run, Math.log(1.5));
        assertThat(run.json()).containsEntry("/transitions/1/rate", "null");
        assertThat(run.json().get("/warnings/0")).contains("'B'", "never left");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "--asset name --time year --state r --scale A,B;'id', 'year', 'r'",
                "--asset id --time year --state r --scale A,C;'B'",
                "--time year --state r --scale A,B;--asset",
                "--asset id --state r --scale A,B;--time",
                "--asset id --time year --wide --scale A,B;--wide",
                "--asset id --time year --state r;--scale",
                "--asset id --time year --state r --scale A,B --bands 2,1;not both",
                "--asset id --time year --state r --scale A,B --family gamma;weibull",
                "--asset id --time year --state r --scale A,B --encoding runes;--encoding"
            })
    void badInputGetsOneMessage(String options, String cause) {
        Run.of("fit " + options, file).assertRefused(cause);
    }

    @Test
    void readsSeveralFilesWithAnIdInTwoColumnsAndSavesTheFit() throws IOException {
        String header = "road,no,new,year,r\n";
        Path first = Files.writeString(file.resolveSibling("first.csv"), header + "x,1,2000,2001,A\n");
        Path second = Files.writeString(file.resolveSibling("second.csv"), header + "y,1,2000,2001,B\n");
        Path saved = file.resolveSibling("fit.json");
        String command = "fit --json --asset road --asset no --built new --time year --state r --scale A,B --save";
        assertRates(Run.of(command, saved, first, second), Math.log(2));
        assertThat(Fit.readJson(saved).logLikelihood()).isCloseTo(2 * Math.log(0.5), within(1e-6));
        Run.of(command, first, first, second).assertRefused("would replace the records");
    }

    @Test
    void aMissingFileIsNamed() {
        Run.of("fit --asset id --wide --scale A,B", file.resolveSibling("absent.csv"))
                .assertRefused("absent.csv");
    }

    private static void assertRates(Run run, double... rates) {
        for (int i = 0; i < rates.length; i++) {
            assertThat(run.number("/transitions/" + i + "/rate")).isCloseTo(rates[i], withinPercentage(0.1));
        }
    }
}
