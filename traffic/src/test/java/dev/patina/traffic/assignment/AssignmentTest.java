package dev.patina.traffic.assignment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.patina.traffic.network.Disruption;
import dev.patina.traffic.network.Link;
import dev.patina.traffic.network.LinkBuilder;
import dev.patina.traffic.network.RoadNetwork;
import dev.patina.traffic.network.RoadNetworkBuilder;
import dev.patina.traffic.network.Trips;
import dev.patina.traffic.network.UnservedTrips;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

class AssignmentTest {
    private static final Offset<Double> CLOSE = within(1e-6);

    private final RoadNetworkBuilder roads = RoadNetwork.builder().nodes("a", "b");

    private LinkBuilder parallel(String name, double minutes) {
        return roads.link(name, "a", "b").lengthKm(1).freeFlowMinutes(minutes).capacity(100);
    }

    private Assignment assignment(double trips) {
        return Assignment.of(roads.build(), Trips.builder().add("a", "b", trips).build())
                .gap(1e-12);
    }

    @Test
    void narrowingALinkWhoseTimeIsFixedIsAWarning() {
        var fixed = RoadNetwork.builder().nodes("a", "b");
        fixed.link("a", "b").lengthKm(1).lanes(2).bpr(0, 4);
        var assignment =
                Assignment.of(fixed.build(), Trips.builder().add("a", "b", 9000).build());
        assertThat(assignment.solve().totals().warnings()).isEmpty();
        assertThat(assignment.solve(Disruption.on("a-b").closeLanes(1)).totals().warnings())
                .singleElement()
                .asString()
                .contains("capacity of 'a-b' has no effect");
    }

    @Test
    void twoLinearRoutesEndAtEqualTimes() {
        parallel("short", 10).bpr(1, 1);
        parallel("long", 20).bpr(0.25, 1);
        Equilibrium result = assignment(400).solve(); // 10 + x / 10 = 20 + (400 - x) / 20
        assertThat(result.flow("short")).isCloseTo(200, CLOSE);
        assertThat(result.minutes("long")).isCloseTo(30, CLOSE);
        assertThat(result.objective()).isCloseTo(4000 + 5000, CLOSE);
        assertThat(result.totals().travelMinutes()).isCloseTo(12_000, CLOSE);
        assertThat(result.table().numbers("Peak flow / capacity")).containsExactly(new double[] {2, 2}, CLOSE);
    }

    @Test
    void aCentroidIsNotCrossed() {
        roads.centroids("a", "b", "zone");
        parallel("long", 50);
        roads.link("a", "zone").lengthKm(1);
        roads.link("zone", "b").lengthKm(1);
        var trips = Trips.builder()
                .add("a", "b", 10)
                .add("a", "zone", 3)
                .add("zone", "b", 4)
                .build();
        Equilibrium result = Assignment.of(roads.build(), trips).solve();
        assertThat(new double[] {result.flow("long"), result.flow("a-zone"), result.flow("zone-b")})
                .containsExactly(10, 3, 4);
    }

    @Test
    void linksOfNoTimeMayEvenFormACycle() {
        roads.nodes("c", "d");
        roads.link("a", "c").lengthKm(0).freeFlowMinutes(0).twoWay();
        roads.link("c", "d").lengthKm(0).freeFlowMinutes(0).twoWay();
        roads.link("d", "b").lengthKm(1).freeFlowMinutes(10).capacity(100);
        parallel("direct", 10);
        assertThat(assignment(300).solve().flow("c-d")).isCloseTo(150, CLOSE);
    }

    @Test
    void aPowerOfZeroIsAConstantCost() {
        parallel("constant", 10).bpr(1, 0).capacity(0);
        parallel("linear", 10).bpr(1, 1);
        Equilibrium result = assignment(250).solve();
        assertThat(result.flow("linear")).isCloseTo(100, CLOSE);
        assertThat(result.objective()).isCloseTo(150 * 20 + 1500, CLOSE);
    }

    @Test
    void aPowerBelowOneDoesNotLeaveTheStepAtZero() {
        parallel("first", 10).bpr(1, 1);
        parallel("root", 15).bpr(1, 0.5); // Its slope is infinite while it is empty.
        Equilibrium result = assignment(300).solve();
        assertThat(result.flow("root")).isCloseTo(100, CLOSE);
        assertThat(result.converged()).isTrue();
    }

    @Test
    void aHighPowerOnAnEmptyLinkDoesNotMakeTheStepOvershootForEver() {
        parallel("first", 10).bpr(0.01, 0.1);
        parallel("steep", 5).bpr(1, 16);
        parallel("flat", 10.1).bpr(0, 4);
        Equilibrium result = assignment(1000).solve();
        assertThat(result.flow("first")).isCloseTo(100, within(1e-3));
        assertThat(result.flow("steep")).isCloseTo(100 * Math.pow(1.02, 1.0 / 16), CLOSE);
    }

    @Test
    void aCapacityOfOneWithBAlreadyDividedIsTheSameLink() {
        parallel("usual", 10);
        parallel("divided", 10).capacity(1).bpr(0.15 / 1e8, 4);
        parallel("wrong way", 0).capacity(0);
        Equilibrium result = assignment(500).solve();
        assertThat(result.flow("divided")).isCloseTo(250, CLOSE);
        assertThat(result.flow("wrong way")).isZero();
    }

    @Test
    void tollsAndDistanceCountByTheirWeights() {
        parallel("tolled", 10).bpr(1, 1).toll(100);
        parallel("far", 10).bpr(1, 1).lengthKm(21);
        Equilibrium result =
                assignment(200).tollWeight(0.02).distanceWeight(0.3).solve();
        assertThat(result.flow("tolled")).isCloseTo(120, CLOSE);
        assertThat(result.totals().tolls()).isCloseTo(12_000, CLOSE);
    }

    @Test
    void eachHourHasItsOwnEquilibriumAndADisruptionCountsForItsPart() {
        parallel("short", 10).bpr(1, 1);
        parallel("long", 20).bpr(0.25, 1);
        var trips = Trips.builder().add("a", "b", 450).build().profile(1, 0, 8);
        Equilibrium result = Assignment.of(roads.build(), trips)
                .solve(Disruption.close("short").during(2.25, 2.5));
        assertThat(result.flow("short", 0)).isCloseTo(50, CLOSE);
        assertThat(result.flow("short", 1)).isZero();
        assertThat(result.flow("short", 2)).isCloseTo(0.75 * 200, CLOSE);
        assertThatThrownBy(() -> assignment(1).solve(Disruption.close("short").during(7, 9)))
                .hasMessageContaining("hourly profile");
    }

    @Test
    void lanesCapacityAndSpeedOnABridgeChangeItsLinksCost() {
        parallel("road", 6).lengthKm(10).lanes(4).bpr(1, 1);
        roads.bridge("bridge", 1, "road");
        var works = Disruption.on("bridge").closeLanes(2).capacityFactor(0.5).speedKmh(20);
        assertThat(assignment(50).solve(works).minutes("road")).isCloseTo((5.4 + 3) * (1 + 50 / 25.0), CLOSE);
        assertThatThrownBy(() -> assignment(1).solve(Disruption.on("road").closeLanes(5)))
                .hasMessageContaining("which has 4");
        assertThatThrownBy(() -> assignment(1).solve(Disruption.close("brige")))
                .hasMessageContaining("no link or bridge 'brige'");
    }

    @Test
    void pinsHoldOnlyWhenAskedAndWhileOpen() {
        parallel("quick", 1);
        parallel("scenic", 9);
        roads.pin("a", "b", "scenic");
        assertThat(assignment(10).solve().flow("quick")).isEqualTo(10);
        assertThat(assignment(10).keepPins().solve().flow("scenic")).isEqualTo(10);
        assertThat(assignment(10).keepPins().solve(Disruption.close("scenic")).flow("quick"))
                .isEqualTo(10);
    }

    @Test
    void tripsWithNoRouteAreReported() {
        parallel("only", 1);
        var totals = assignment(10).solve(Disruption.close("only")).totals();
        assertThat(totals.unserved()).containsExactly(UnservedTrips.of("a", "b", 10));
        assertThat(totals.warnings()).singleElement().asString().contains("10 of 10 trips");
        assertThatThrownBy(() -> Assignment.of(
                        roads.build(), Trips.builder().add("a", "x", 1).build()))
                .hasMessageContaining("'x', but the network has no such node");
    }

    @Test
    void aSolverThatStopsShortSaysSoAndAnInterruptStopsIt() {
        parallel("one", 10);
        parallel("other", 11);
        Equilibrium result = assignment(500).maxIterations(0).solve();
        assertThat(result.converged()).isFalse();
        assertThat(result.toString()).contains("short of the 1E-12 asked for");
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> assignment(500).solve()).isInstanceOf(CancellationException.class);
        } finally {
            Thread.interrupted();
        }
    }

    @Test
    void onRandomNetworksTheTotalTimeIsThatOfFloydsShortestRoutes() {
        var random = new Random(4);
        double[] powers = {0, 0.3, 1, 2.5, 4, 8};
        for (int trial = 0; trial < 60; trial++) {
            int n = 4 + random.nextInt(8);
            var builder = RoadNetwork.builder();
            var demand = Trips.builder();
            for (int i = 0; i < 3 * n; i++) {
                String from = "" + i % n;
                String to = "" + (i < n ? (i + 1) % n : random.nextInt(n));
                builder.nodes(from)
                        .link("l" + i, from, to)
                        .lengthKm(1)
                        .freeFlowMinutes(random.nextInt(6))
                        .capacity(50 + random.nextInt(100))
                        .bpr(random.nextDouble(), powers[random.nextInt(powers.length)]);
                demand.add("" + random.nextInt(n), "" + random.nextInt(n), random.nextInt(80));
            }
            RoadNetwork network = builder.build();
            Trips trips = demand.build();
            Equilibrium result = Assignment.of(network, trips).gap(1e-10).solve(Disruption.close("l" + n));
            assertThat(result.converged()).as("trial %d: %s", trial, result).isTrue();
            double[][] time = floyd(network, result);
            double least = 0;
            for (String from : trips.zones()) {
                for (String to : trips.zones()) {
                    least += trips.between(from, to) * time[Integer.parseInt(from)][Integer.parseInt(to)];
                }
            }
            assertThat(result.totals().travelMinutes()).isCloseTo(least, withinPercentage(1e-7));
        }
    }

    private static double[][] floyd(RoadNetwork network, Equilibrium result) {
        int n = network.nodes().size();
        double[][] time = new double[n][n];
        for (int i = 0; i < n; i++) {
            Arrays.fill(time[i], Double.POSITIVE_INFINITY);
            time[i][i] = 0;
        }
        for (Link link : network.links()) {
            double[] row = time[Integer.parseInt(link.from())];
            int to = Integer.parseInt(link.to());
            row[to] = Math.min(row[to], result.minutes(link.name()));
        }
        for (int k = 0; k < n; k++) {
            for (double[] row : time) {
                for (int j = 0; j < n; j++) {
                    row[j] = Math.min(row[j], row[k] + time[k][j]);
                }
            }
        }
        return time;
    }
}
