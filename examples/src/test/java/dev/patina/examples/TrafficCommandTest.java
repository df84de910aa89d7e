package dev.patina.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.patina.examples.cases.Lisbon;
import dev.patina.testing.SharedData;
import dev.patina.traffic.flow.FlowSimulation;
import dev.patina.traffic.network.Disruption;
import dev.patina.traffic.resilience.TrafficImpact;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The expected figures are those of Tables 7.24 and 8.10 of Ferreira (2018). */
class TrafficCommandTest {
    @Test
    void theSixClosuresGiveThePublishedDistancesAndTheA1IsWorst() {
        var impact = TrafficImpact.of(FlowSimulation.of(Lisbon.network(), Lisbon.january20()));
        assertThat(impact.totals().travelKm()).isCloseTo(1_176_999, withinPercentage(0.01));
        assertThat(impact.totals().travelMinutes()).isCloseTo(603_326, withinPercentage(0.5));
        double[][] published = {
            {2, 11, 1_268_200, 0.927}, {14, 17, 1_246_452, 0.942}, {15, 16, 1_255_362, 0.934},
            {3, 10, 1_297_971, 0.662}, {4, 9, 1_273_447, 0.594}, {5, 8, 1_285_843, 0.587}
        };
        for (double[] row : published) {
            Disruption closure = Lisbon.closure((int) row[0], (int) row[1]);
            assertThat(impact.totals(closure).travelKm()).isCloseTo(row[2], withinPercentage(0.01));
            assertThat(impact.totals(closure).warnings()).isEmpty();
            if (row[3] > 0.9) {
                assertThat(impact.functionality(closure)).isCloseTo(row[3], within(0.01));
            } else {
                assertThat(impact.functionality(closure)).isStrictlyBetween(0.0, 0.9);
            }
        }
    }

    @Test
    void oneMoreClosureThatCutsOffPartOfTheQueueIsNoGain() {
        var impact = TrafficImpact.of(FlowSimulation.of(Lisbon.network(), Lisbon.january20()));
        assertThat(impact.functionality(Lisbon.closure(3, 10, 5)))
                .isLessThan(impact.functionality(Lisbon.closure(3, 10)));
    }

    @Test
    void laneClosuresBarelyMatterAndMatterMostOnSections3And10() {
        var impact = TrafficImpact.of(FlowSimulation.of(Lisbon.network(), Lisbon.januaryAverage()));
        var ranking = impact.rank(Stream.of(new int[][] {{2, 11}, {3, 10}, {4, 9}, {5, 8}, {14, 17}, {15, 16}})
                .map(Lisbon::works)
                .toList());
        assertThat(ranking.worstFirst()).startsWith(Lisbon.works(3, 10), Lisbon.works(4, 9), Lisbon.works(5, 8));
        for (Disruption works : ranking.worstFirst()) {
            assertThat(impact.functionality(works)).isStrictlyBetween(0.995, 1.0);
        }
    }

    @Test
    void trafficPrintsItsKeysAndReportsTripsThatAreCutOff() {
        Run works = Run.of("traffic --works 3,10 --json");
        assertThat(works.number("/travelKm")).isCloseTo(1_139_171, withinPercentage(0.5));
        assertThat(works.number("/travelMinutes")).isCloseTo(585_675, withinPercentage(0.5));
        assertThat(works.number("/resilience")).isCloseTo(0.9966, within(0.002));
        assertThat(Run.of("traffic --close 13").out()).contains("2164 of 85611 trips are not served");
        Run.of("traffic --close 19").assertRefused("no section 19");
    }

    @Test
    void assignSolvesTntpFilesAndWritesTheirFlows(@TempDir Path folder) {
        Path net = SharedData.file("tntp/SiouxFalls_net.tntp");
        Path trips = SharedData.file("tntp/SiouxFalls_trips.tntp");
        Run run = Run.of("assign --gap 1e-10 --json --flows", folder.resolve("flow.tntp"), net, trips);
        assertThat(run.number("/objective")).isCloseTo(4231335.287107441, withinPercentage(1e-7));
        assertThat(run.number("/relativeGap")).isLessThanOrEqualTo(1e-10);
        assertThat(folder.resolve("flow.tntp")).content().hasLineCount(77);
        Run.of("assign", trips, net).assertRefused("right kind of TNTP file");
        Run.of("assign --gap 0", net, trips).assertRefused("relative gap");
    }
}
