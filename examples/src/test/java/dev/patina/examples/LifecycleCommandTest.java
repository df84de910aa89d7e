package dev.patina.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LifecycleCommandTest {
    /** The expected values are rows of {@code lifecycle.csv}; the tolerance is four standard errors. */
    @ParameterizedTest
    @CsvSource({
        "deck-2,/actions/D5,3.2656",
        "deck-2 --sojourn continue,/actions/D5,2.8792",
        "bearing-1 --interval 19.49,/meanCondition,2.4731",
        "cladding-3,/discountedCost,12.14"
    })
    void runsACaseAsPublishedOrAsTheOptionsSay(String options, String key, double reference) {
        Run run = Run.of("lifecycle --json --replications 4000 " + options);
        assertThat(run.number(key)).isCloseTo(reference, within(4 * run.number("/standardErrors" + key)));
    }

    @Test
    void theSeedAloneDecidesTheResult() {
        String command = "lifecycle deck-3 --replications 3000 --json ";
        assertThat(Run.of(command + "--seed 7 --threads 1").json())
                .isEqualTo(Run.of(command + "--seed 7 --threads 3").json())
                .isNotEqualTo(Run.of(command + "--seed 8").json());
    }

    @Test
    void printsTextAndHelp() {
        assertThat(Run.of("lifecycle deck-1 --replications 100").out()).contains("100 simulated lives", "Count of D5");
        assertThat(Run.of("lifecycle --help").out()).contains("--sojourn", "cladding-3");
    }

    @ParameterizedTest
    @CsvSource({
        "lifecycle deck-9,bearing-1",
        "lifecycle,CASE",
        "lifecycles deck-1,--help",
        "lifecycle deck-1 --interval -1,--interval",
        "lifecycle deck-1 --interval NaN,--interval",
        "lifecycle deck-1 --interval 1e-9,--interval",
        "lifecycle deck-1 --interval often,--interval",
        "lifecycle deck-1 --sojourn never,--sojourn",
        "lifecycle deck-1 --threads 0,threads",
        "lifecycle deck-1 --replications 0 --json,--replications"
    })
    void badInputGetsOneMessage(String command, String cause) {
        Run run = Run.of(command);
        run.assertRefused(cause);
        assertThat(run.err().lines()).hasSize(1);
    }
}
