package dev.patina.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.patina.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetCommandsTest {
    @TempDir
    Path folder;

    private Path queue;

    /** An M/M/infinity queue in the manner of PIPE. It is unbounded. */
    @BeforeEach
    void writeQueue() throws IOException {
        queue = Files.writeString(folder.resolve("queue.xml"), """
                <pnml><net id="queue" type="P/T net">
                  <place id="busy"><colour>red</colour></place>
                  <transition id="arrive"><rate><value>3</value></rate><timed><value>true</value></timed></transition>
                  <transition id="leave"><rate><value>0.5</value></rate><timed><value>true</value></timed>
                    <infiniteServer><value>true</value></infiniteServer></transition>
                  <arc id="a" source="arrive" target="busy"/><arc id="b" source="busy" target="leave"/>
                </net></pnml>""");
    }

    /** The answers of the Model Checking Contest 2020. */
    @ParameterizedTest
    @CsvSource({
        "Angiogenesis-PT-01, 39, 64, 110, 288",
        "Philosophers-PT-000005, 25, 25, 243, 945",
        "NQueens-PT-05, 55, 25, 462, 1295",
        "FMS-PT-00002, 22, 20, 3444, 16311",
        "GPPP-PT-C0001N0000000001, 33, 22, 10380, 42408"
    })
    void contestModelsGiveTheContestsCounts(
            String model, String places, String transitions, String markings, String firings) {
        assertThat(Run.of("net --json", SharedData.file("pnml/mcc/" + model + ".pnml"))
                        .json())
                .containsEntry("/places", places)
                .containsEntry("/transitions", transitions)
                .containsEntry("/markings", markings)
                .containsEntry("/firings", firings)
                .containsEntry("/complete", "true");
    }

    @Test
    void anUnboundedNetStopsAtTheLimitAndSaysSo() {
        assertThat(Run.of("net --limit 1000 --json", queue).json())
                .containsEntry("/places", "1")
                .containsEntry("/markings", "1000")
                .containsEntry("/complete", "false");
        Path drawing = folder.resolve("queue.dot");
        Run text = Run.of("net --limit 1000", queue, "--dot", drawing);
        assertThat(text.status()).isZero();
        assertThat(text.out()).contains("1 place, 2 transitions", "incomplete", "1000", "<colour>");
        assertThat(drawing).content().startsWith("digraph");
    }

    @Test
    void firingsFollowTheQueuesClosedForm() {
        Map<String, String> json = Run.of("simulate --horizon 4 --json", queue).json();
        Map.of("arrive", 3.0 * 4, "leave", 3 * 4 - 3 / 0.5 * (1 - Math.exp(-0.5 * 4)))
                .forEach((name, mean) -> {
                    double error = Math.sqrt(mean / 10_000); // Both counts are Poisson.
                    assertThat(Double.valueOf(json.get("/meanFirings/" + name))).isCloseTo(mean, within(4 * error));
                });
        assertThat(json.get("/warnings/0")).contains("<colour>");
        assertThat(Run.of("simulate --horizon 4 --threads 1 --json", queue).json())
                .isEqualTo(json);
        assertThat(Run.of("simulate --horizon 4", queue).out()).contains("arrive", "leave", "Warning");
    }

    @Test
    void badInputGetsOneMessage() throws IOException {
        Path untimed = Files.writeString(folder.resolve("plain.pnml"), "<pnml><net><transition id='t'/></net></pnml>");
        Run.of("simulate --horizon 1", untimed).assertRefused("no rates");
        Run.of("simulate", queue).assertRefused("--horizon");
        Run.of("simulate --horizon -1", queue).assertRefused("horizon", "<colour>");
        Run.of("net --limit 0", queue).assertRefused("limit");
        Run.of("net", queue, "--dot", queue).assertRefused("--dot");
        Run.of("net", folder.resolve("absent.pnml")).assertRefused("absent.pnml", "no such file");
    }
}
