package dev.patina.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.patina.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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

    /** The reference values of the Quantitative Verification Benchmark Set. */
    @ParameterizedTest
    @CsvSource({
        "philosophers.4.PNPRO, --time-to, dead, /meanTime, 5.445544554455446, mu=1",
        "readers-writers.pnpro, --time-to, p_r + p_w + p_lan_r + p_lan_w > 4, /meanTime, 263.0295996778, K=5",
        "flexible-manufacturing.PNPRO, --long-run, M3on > 0 and M3go = 0, /longRun, 0.09226035117, N=3"
    })
    void greatSpnProjectsGiveTheirPublishedValues(
            String name, String question, String condition, String key, double value, String set) {
        Path file = SharedData.file("pnpro/" + name);
        Path copy = folder.resolve("copy.PNPRO");
        assertThat(Run.of("net --json --set", set, file, "--pnpro", copy).json())
                .doesNotContainKey("/warnings/0");
        for (Path each : List.of(file, copy)) {
            Run exact = Run.of("analyze --json --set", set, each, question, condition);
            assertThat(exact.json()).containsEntry("/method", "exact").doesNotContainKey("/warnings/0");
            assertThat(exact.number(key)).isCloseTo(value, withinPercentage(1e-6));
        }
        Run simulated = Run.of("analyze --json --simulate --precision 0.05 --set", set, file, question, condition);
        assertThat(simulated.number(key)).isCloseTo(value, within(4 * simulated.number("/standardErrors" + key)));
    }

    @Test
    void aNetWithoutAnExactSolutionIsSimulated() throws IOException {
        Path pump = Files.writeString(
                folder.resolve("pump.mpn"),
                "Places\nup 1\ndown\nTransitions\nfail:weibull:9:2 IN up OUT down\nrepair:delay:1 IN down OUT up");
        Run run = Run.of("analyze --json --long-run up=1 --time-to down>0", pump);
        assertThat(run.json()).containsEntry("/method", "simulation").doesNotContainKey("/warnings/0");
        assertThat(run.number("/longRun")).isCloseTo(0.9, within(4 * run.number("/standardErrors/longRun")));
        assertThat(run.number("/meanTime")).isCloseTo(9, within(4 * run.number("/standardErrors/meanTime")));
        assertThat(Run.of("analyze --long-run up=1", pump).out()).contains("Simulated", "'fail'", "95% interval");
        assertThat(Run.of("net", pump, "--pnml", folder.resolve("pump.pnml")).out())
                .contains("other tools will not see");
        Run.of("analyze", pump).assertRefused("--long-run");
        Run.of("analyze --long-run upp=1", pump).assertRefused("no place 'upp'");
        Run.of("simulate --horizon 1 --set N=2", pump).assertRefused("no parameter 'N'");
    }

    @Test
    void aConditionThatMayNeverHoldHasAChanceAndNoMeanTime() throws IOException {
        Path race = Files.writeString(
                folder.resolve("race.mpn"), "Places\np 1\nq\nTransitions\na:rate:1 IN p OUT q\nb:rate:3 IN p");
        for (String options : List.of("analyze", "analyze --simulate")) {
            Run run = Run.of(options + " --json --time-to q>0", race);
            assertThat(run.json()).containsEntry("/meanTime", "null");
            assertThat(run.json().get("/warnings/0")).contains("infinite");
            // At a precision of 1%, this is four standard errors.
            assertThat(run.number("/probability")).isCloseTo(0.25, withinPercentage(2));
        }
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
