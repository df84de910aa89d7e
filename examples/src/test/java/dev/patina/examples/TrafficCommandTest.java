package dev.patina.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.patina.examples.cases.Lisbon;
import dev.patina.testing.SharedData;
import dev.patina.traffic.flow.FlowSimulation;
import dev.patina.traffic.network.Disruption;
import dev.patina.traffic.network.Trips;
import dev.patina.traffic.resilience.TrafficImpact;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The expected figures are those of Tables 7.24 and 8.10 of Ferreira (2018). */
class TrafficCommandTest {
    private static final double NORMAL_KM = 1_176_999;
    private static final double NORMAL_MINUTES = 603_326;

    @Test
    void theSixClosuresGiveThePublishedDistancesAndThreeThePublishedResilience() {
        var impact = TrafficImpact.of(FlowSimulation.of(Lisbon.network(), Lisbon.january20()));
        assertThat(impact.totals().travelKm()).isCloseTo(NORMAL_KM, withinPercentage(0.01));
        assertThat(impact.totals().travelMinutes()).isCloseTo(NORMAL_MINUTES, withinPercentage(0.5));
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
                assertQueuesAtTheRamps(impact, closure, (int) row[0], row[2]);
            }
        }
    }

    /**
     * With the A1 closed, the trips between the zones on its two sides must take a ramp of 900 vehicles an hour each
     * way. That is more than a day's work for each ramp, so the thesis's resilience cannot hold. The delay is at least
     * that of two point queues, and at most that if every trip of the day stood in the longer one.
     */
    private static void assertQueuesAtTheRamps(TrafficImpact impact, Disruption closure, int section, double km) {
        Trips trips = Lisbon.january20();
        List<String> zones = trips.zones();
        double northbound = 0;
        double southbound = 0;
        for (String south : zones.subList(1, section - 1)) {
            for (String north : zones.subList(section - 1, zones.size())) {
                northbound += trips.between(south, north);
                southbound += trips.between(north, south);
            }
        }
        double busier = Math.max(northbound, southbound);
        double least = NORMAL_MINUTES + minutesInPointQueue(northbound) + minutesInPointQueue(southbound);
        double most = NORMAL_MINUTES + minutesInPointQueue(busier) / busier * trips.total();
        assertThat(impact.totals(closure).travelMinutes()).isBetween(least, most);
        double normal = performance(NORMAL_MINUTES, NORMAL_KM);
        assertThat(impact.functionality(closure))
                .isBetween(performance(most, km) / normal, performance(least, km) / normal);
    }

    private static double minutesInPointQueue(double tripsADay) {
        double[] shares = Lisbon.january20().hourlyShares();
        double queue = 0;
        double minutes = 0;
        for (int minute = 0; minute < 24 * 60 || queue > 0; minute++) {
            double hourlyArrivals = minute < 24 * 60 ? tripsADay * shares[minute / 60] : 0;
            queue = Math.max(0, queue + (hourlyArrivals - 900) / 60);
            minutes += queue;
        }
        return minutes;
    }

    private static double performance(double minutes, double km) {
        return 1 / (2e-7 * minutes + 6.21e-8 * km);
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
