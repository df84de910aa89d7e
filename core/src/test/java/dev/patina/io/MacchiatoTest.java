package dev.patina.io;

import static dev.patina.simulation.Checks.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.patina.analysis.ExactAnalysis;
import dev.patina.analysis.Reachability;
import dev.patina.internal.Internals;
import dev.patina.internal.model.Timing;
import dev.patina.net.PetriNet;
import dev.patina.simulation.Checks;
import dev.patina.simulation.Simulation;
import dev.patina.testing.SharedData;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values follow from the manual of Macchiato. */
class MacchiatoTest {
    private static ImportedNet read(String places, String... transitions) {
        return ImportedNet.parse(
                "Places\n" + places.replace(',', '\n') + "\nTransitions\n" + String.join("\n", transitions));
    }

    private static String firings(String places, String... transitions) {
        return Checks.firings(read(places, transitions).net().toBuilder(), 4);
    }

    @ParameterizedTest
    @CsvSource({
        "rate:4, 0.25",
        "delay:2, 2",
        "uniform:3, 1.5",
        "weibull:10:0.5, 10",
        "weibull:10:3:0, 10",
        "lognorm:1:0.5, 3.080216848918031",
        "beta:1:3, 0.25",
        "beta:1:2:0.75, 0.25"
    })
    void eachDelayHasItsMean(String timing, double mean) {
        PetriNet net = read("p 1", "t:" + timing + " IN p").net();
        var delay = (Timing.Delay) Internals.of(net).transitions().get(0).timing();
        assertThat(delay.delay().mean()).isCloseTo(mean, within(1e-12));
    }

    @Test
    void weightsAreOneAndPlacesEmptyByDefault() {
        assertThat(firings("p 5,q # none yet", "t:delay:1 IN p:2 OUT q", "u:delay:0.5 IN p q:inh OUT p"))
                .endsWith("t@1 t@2")
                .startsWith("u@0.5");
        assertThat(firings("p 1", "a:cyclic:1:0 IN p OUT p")).isEqualTo("a@1 a@2 a@3");
        assertThat(firings("p 1", "a:cyclic:1:0.5 IN p OUT p")).isEqualTo("a@1.5 a@2.5 a@3.5");
    }

    @Test
    void aVoteTakesOnlyFromTheArcsThatAreMetAndGivesBackOnlyToThose() {
        PetriNet net = read("a 1,b 2,c 1,done", "v:delay:1 IN a b:2 c:3 OUT done a c:3 VOTE 2")
                .net();
        var graph = Reachability.of(net).explore();
        assertThat(graph.markings()).isEqualTo(2);
        assertThat(graph.marking(1)).isEqualTo(Map.of(net.place("a"), 1, net.place("c"), 1, net.place("done"), 1));
    }

    @Test
    void aResetRestoresTheFirstTokensAndAMaximumEndsTheRun() {
        assertThat(firings("p 2,q", "t:delay:0.5 IN p OUT q", "r:delay:1 IN q:2 OUT p RESET p"))
                .isEqualTo("t@0.5 t@1 r@2 t@2.5 t@3");
        assertThat(firings("p", "t:delay:1 MAX 2", "u:delay:0.75")).isEqualTo("u@0.75 t@1 u@1.5 t@2");
    }

    @Test
    void placeConditionalArcsDivideTheDelay() {
        assertThat(ExactAnalysis.of(read("p 1,w 2", "t:rate:3 IN p w:1.5:pcn").net())
                        .meanTimeToAbsorption())
                .isCloseTo(1 / 12.0, within(1e-12));
        assertThat(firings("p 1,w 1", "t:delay:6 IN p w:pcn")).isEqualTo("t@3");
        assertThat(read("p 1,w 1", "t:delay:6 IN p w:pcn").warnings())
                .singleElement()
                .asString()
                .contains("draws it again");
    }

    @Test
    void whatIsNotReadIsRefusedWithItsLine() {
        for (String line : List.of(
                "t IN p",
                "t:rate IN p",
                "t:rate:0,5 IN p",
                "t:weibull:1:2:3 IN p",
                "t:lognorm:1:1 IN p:pcn",
                "t:rate:1 IN p:0:pcn",
                "t:rate:1 IN q",
                "t:rate:1 IN p p",
                "t:rate:1 OUT p:inh",
                "t:rate:1 p",
                "t:rate:1 IN p VOTE",
                "t:rate:1 RESET p*")) {
            assertRefused(() -> read("p 1", line), "Line 4");
        }
        assertRefused(() -> ImportedNet.parse("runMode all\nPlaces\np"), "Line 1", "schedule");
    }

    @ParameterizedTest
    @CsvSource({"Example, 4, 6", "ATR_PetriNet, 556, 579", "ATR_PetriNet_Base, 244, 228"})
    void theToolsOwnFilesAreReadAndRun(String name, int places, int transitions) {
        // Each reactor net has five places more than its file, for four transitions with a MAX.
        PetriNet net =
                ImportedNet.read(SharedData.file("macchiato/" + name + ".mpn")).net();
        assertThat(net.places()).hasSize(places);
        assertThat(net.transitions()).hasSize(transitions);
        assertThat(Simulation.of(net).horizon(10_000).trace(0).events()).isNotEmpty();
    }
}
