package dev.patina.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FilesCommandTest {
    @TempDir
    Path folder;

    private static Path sample(String name) throws URISyntaxException {
        return Path.of(FilesCommandTest.class
                .getResource("/dev/patina/formats/" + name)
                .toURI());
    }

    @Test
    void theOutputStillHoldsWhatItDidInTheFirstRelease() throws Exception {
        Run stored = new Run(0, Files.readString(sample("0.1.0/command.json")), "");
        assertThat(Run.of("net --json", sample("input/pipe.xml")).json()).containsAllEntriesOf(stored.json());
    }

    @Test
    void theOptionThatARefusalNamesLiftsIt() throws Exception {
        String text = Files.readString(sample("input/records.csv"));
        Path file = Files.writeString(folder.resolve("long.csv"), text.replace("closed", "x".repeat(100_001)));
        String fit = "fit --json --family exponential --asset asset --time date --state rating --scale 9,8,7";
        Run.of(fit, file).assertRefused("line 6", "--raise FIELD_LENGTH=");
        assertThat(Run.of(fit + " --raise FIELD_LENGTH=100001", file).number("/pairs"))
                .isEqualTo(3);
        Run.of(fit + " --raise LENGTH=5", file).assertRefused("FIELD_LENGTH");
        Run.of(fit + " --raise ROWS=0", file).assertRefused("ROWS must be from 1");
    }

    @Test
    void theCommandsForNetsAndRoadsTakeLimitsToo() throws URISyntaxException {
        Run.of("net --raise DEPTH=2", sample("input/pipe.xml")).assertRefused("2 levels");
        Run.of("simulate --horizon 1 --raise DEPTH=2", sample("input/pipe.xml")).assertRefused("2 levels");
        Run.of("assign --raise ROWS=2", sample("0.1.0/net.tntp"), sample("0.1.0/trips.tntp"))
                .assertRefused("2 rows");
    }

    @Test
    void aFailedStudyLeavesTheEarlierReportWhole() throws IOException {
        Path report = Files.writeString(folder.resolve("report.html"), "earlier");
        Path records = Files.writeString(folder.resolve("records.csv"), "asset,year,rating\na,2000,9\na,2002,x\n");
        Run.of("study --asset asset --time year --state rating --scale 9,8 --out", folder, records)
                .assertRefused("line 3");
        assertThat(report).hasContent("earlier");
    }
}
