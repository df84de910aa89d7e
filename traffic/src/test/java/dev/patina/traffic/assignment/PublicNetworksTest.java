package dev.patina.traffic.assignment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.patina.Execution;
import dev.patina.testing.SharedData;
import dev.patina.traffic.network.Disruption;
import dev.patina.traffic.network.Link;
import dev.patina.traffic.network.Tntp;
import org.junit.jupiter.api.Test;

/** The objectives are those of the best known flows in the Transportation Networks for Research collection. */
class PublicNetworksTest {
    private static Assignment assignment(String name, String suffix) {
        return Assignment.of(
                Tntp.readNetwork(SharedData.file("tntp/" + name + "_net.tntp")),
                Tntp.readTrips(SharedData.file("tntp/" + name + "_trips.tntp" + suffix)));
    }

    @Test
    void siouxFallsReachesTheBestKnownFlows() {
        Assignment assignment = assignment("SiouxFalls", "").gap(1e-13);
        Equilibrium result = assignment.solve();
        assertThat(result.converged()).isTrue();
        assertThat(result.objective()).isCloseTo(4231335.287107441, withinPercentage(1e-10));
        var best = Tntp.readFlows(SharedData.file("tntp/SiouxFalls_flow.tntp"), assignment.network());
        for (Link link : assignment.network().links()) {
            assertThat(result.flow(link.name())).isCloseTo(best.flow(link.name()), within(1e-4));
            assertThat(result.flows().cost(link.name())).isCloseTo(best.cost(link.name()), within(1e-6));
        }
    }

    @Test
    void anaheimKeepsThroughTrafficOutOfItsZones() {
        assertThat(assignment("Anaheim", "").solve().objective()).isCloseTo(1286032.171096, withinPercentage(1e-6));
    }

    @Test
    void chicagoSketchReachesTheBestKnownObjective() {
        Equilibrium result = assignment("ChicagoSketch", ".gz")
                .tollWeight(0.02)
                .distanceWeight(0.04)
                .solve();
        assertThat(result.relativeGap()).isLessThanOrEqualTo(1e-8);
        assertThat(result.objective()).isCloseTo(17313018.7387477, withinPercentage(1e-6));
    }

    @Test
    void closingBraesssShortcutSavesEveryDriverNineMinutes() {
        Assignment braess = assignment("Braess", "").gap(1e-12);
        assertThat(braess.solve().totals().travelMinutes() / 6).isCloseTo(92, within(1e-6));
        assertThat(braess.solve(Disruption.close("3-4")).totals().travelMinutes() / 6)
                .isCloseTo(83, within(1e-6));
    }

    @Test
    void aDisruptedNetworkStartsFromTheUndisturbedSolution() {
        Assignment assignment = assignment("SiouxFalls", "");
        assertThat(assignment.solve().iterations()).isPositive();
        assertThat(assignment.solve(Disruption.on("1-2").speedKmh(1000)).iterations())
                .isZero();
    }

    @Test
    void aWarmStartEndsWhereAColdOneDoes() {
        Assignment assignment = assignment("SiouxFalls", "").gap(1e-12);
        var rebuilt = assignment.network().toBuilder();
        rebuilt.edit("10-15").capacity(0);
        assertThat(assignment.solve(Disruption.close("10-15")).objective())
                .isCloseTo(
                        Assignment.of(rebuilt.build(), assignment.trips())
                                .gap(1e-12)
                                .solve()
                                .objective(),
                        withinPercentage(1e-9));
    }

    @Test
    void theThreadCountDoesNotChangeTheResult() {
        Assignment assignment = assignment("Anaheim", "");
        assertThat(assignment.execution(Execution.threads(3)).solve().table())
                .isEqualTo(assignment.execution(Execution.threads(1)).solve().table());
    }
}
