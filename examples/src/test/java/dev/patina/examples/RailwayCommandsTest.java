package dev.patina.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;

class RailwayCommandsTest {
    /** The expected values come from an independent implementation; the tolerance is four standard errors. */
    @Test
    void theSteelGirderReportsItsCostAndBothTimesInPoorCondition() {
        Run run = Run.of("lifecycle steel-girder-2 --json --replications 4000");
        Map.of("/totalCost", 178.2, "/yearsPoorRevealed", 1.07, "/yearsPoorTrue", 2.32)
                .forEach((key, reference) -> assertThat(run.number(key))
                        .isCloseTo(reference, within(4 * run.number("/standardErrors" + key))));
    }

    @Test
    void theBridgeCountsEachAction() {
        Run run = Run.of("lifecycle bridge --json --replications 10");
        assertThat(run.json()).containsKeys("/meanCondition", "/discountedCost", "/actions/patch painting");
        assertThat(run.number("/actions/new waterproofing")).isEqualTo(3);
    }

    @Test
    void aFixedIntervalReplacesThoseThatFollowTheState() {
        String command = "lifecycle concrete-girder --replications 100";
        assertThat(Run.of(command).out()).contains("3 years if");
        assertThat(Run.of(command + " --interval 4").out())
                .contains("every 4 years")
                .doesNotContain("3 years if");
    }
}
