package dev.patina.io;

import static dev.patina.distribution.Distribution.empirical;
import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.gamma;
import static dev.patina.distribution.Distribution.lognormal;
import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.distribution.Distribution.triangular;
import static dev.patina.distribution.Distribution.weibull;
import static dev.patina.simulation.Checks.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patina.analysis.ExactAnalysis;
import dev.patina.analysis.Reachability;
import dev.patina.distribution.Distribution;
import dev.patina.internal.Internals;
import dev.patina.internal.model.Timing;
import dev.patina.simulation.Measure;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OtherToolsTest {
    private static Distribution delay(ImportedNet imported) {
        return ((Timing.Delay) Internals.of(imported.net()).transitions().get(0).timing()).delay();
    }

    private static List<Long> counts(ImportedNet imported) {
        var graph = Reachability.of(imported.net()).limit(100).explore();
        return List.of((long) graph.markings(), graph.firings());
    }

    @Test
    void tapaalsDelaysAndInhibitorsAreRead() {
        ImportedNet rates = Documents.resource("tapaal-rates.pnml");
        assertThat(delay(rates)).isEqualTo(exponential(0.1));
        assertThat(rates.timed()).isTrue();
        assertThat(rates.warnings()).isEmpty();
        assertThat(counts(Documents.resource("tapaal-inhibitor.pnml"))).containsExactly(3L, 2L);
        Map.of(
                        "'erlang' shape='2' scale='5'",
                        gamma(scale(5), shape(2)),
                        "'log normal' logMean='1' logStddev='2' weight='3' firingMode='Random'",
                        lognormal(1, 2),
                        "'triangular' a='1' b='5' c='2'",
                        triangular(1, 2, 5),
                        "'constant' value='1' urgent='true'",
                        Distribution.immediate())
                .forEach((attributes, expected) -> assertThat(delay(
                                Pnml.parse(Documents.net("<transition id='t' distribution=" + attributes + "/>"))))
                        .isEqualTo(expected));
    }

    @Test
    void theInscriptionsOfSnakesAreReadIfTheyAreOfBlackTokens() {
        assertThat(counts(Documents.resource("snakes-inhibitor.pnml"))).containsExactly(2L, 1L);
        String dot = "<value><object type='BlackToken'/></value>";
        Function<String, ImportedNet> taking = form -> Pnml.parse(Documents.net(
                Documents.place("p", 5),
                Documents.transition("t"),
                Documents.arc("p", "t", "<inscription>" + form + "</inscription>")));
        assertThat(counts(taking.apply(dot))).containsExactly(6L, 5L);
        assertThat(counts(taking.apply("<multiarc>" + dot + dot + "</multiarc>")))
                .containsExactly(3L, 2L);
        assertThat(counts(taking.apply("<test>" + dot + "</test>"))).containsExactly(1L, 1L);
        assertRefused(() -> taking.apply("<variable>x</variable>"), "SNAKES", "<variable>");
        assertRefused(
                () -> taking.apply("<inhibitor><annotation>" + dot
                        + "</annotation><condition><expression>x</expression></condition></inhibitor>"),
                "a condition");
    }

    @Test
    void promsWeibullAndKernelAreRead() {
        assertThat(delay(Documents.resource("prom-weibull.pnml"))).isEqualTo(weibull(scale(10), shape(2)));
        ImportedNet kernel = Documents.resource("prom-kernel.pnml");
        assertThat(delay(kernel)).isEqualTo(empirical(1.5, 2, 7.25));
        assertThat(kernel.warnings()).anyMatch(warning -> warning.contains("smoothing"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                "TimeNET @ <net id=\"0\" netclass=\"eDSPN\"><place id=\"P0\"/></net>",
                "Mercury @ SPN Model{ place P0( tokens= 1 ); }",
                "Mercury @ <project><org.modcs.tools.spn.model.EDSPN/></project>",
                "ORIS @ <?xml version=\"1.0\"?><tpn-editor><tpn-entities/></tpn-editor>",
                "Snoopy @ <Snoopy version=\"2\"><netclass name=\"Stochastic Petri Net\"/></Snoopy>",
                "Tina @ tr t0 [0,2] p0 -> p1",
                "Tina @ p 50.0 100.0 p0 1 n"
            })
    void aFileOfAnotherToolIsNamedWithoutAdviceToExportIt(String tool, String text) {
        assertRefused(() -> ImportedNet.parse(text), "a net of " + tool, "may drop delays");
    }

    @Test
    void tapaalsOwnFormatIsRefusedByName() {
        assertRefused(
                () -> ImportedNet.parse("<pnml><net id='n'><place id='up' initialMarking='3'/></net></pnml>"),
                "TAPAAL's own");
    }

    @Test
    void writingPnmlSaysWhatOtherToolsWillNotSee() {
        assertThat(Pnml.warnings(Documents.resource("written-inhibitor.pnml").net()))
                .hasSize(2)
                .anyMatch(warning -> warning.startsWith("Transition 'order': other tools will not see the inhibitor"))
                .anyMatch(warning ->
                        warning.startsWith("Transitions 'order', 'use': other tools will not see the timing"));
    }

    @Test
    void aConditionNamesPlacesAndParametersAndSaysWhereItIsWrong() {
        ImportedNet spares = Documents.resource("spares.PNPRO");
        Function<String, Double> share =
                text -> ExactAnalysis.of(spares.net()).longRun(Measure.timeShare(spares.condition(text)));
        assertThat(share.apply("not 'up' < N or dead")).isEqualTo(share.apply("#down == 0"));
        assertThat(share.apply("up / 2 > 1 and down >= 0")).isEqualTo(share.apply("up = 3"));
        assertRefused(() -> spares.condition("upp > 0"), "no place 'upp'", "'up'");
        assertRefused(() -> spares.condition("up"), "comparison");
        assertRefused(() -> spares.condition("0 < up < 2"), "character 8");
    }
}
