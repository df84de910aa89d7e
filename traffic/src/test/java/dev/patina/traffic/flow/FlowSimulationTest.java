package dev.patina.traffic.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.patina.continuous.ContinuousSimulation;
import dev.patina.traffic.network.Disruption;
import dev.patina.traffic.network.RoadNetwork;
import dev.patina.traffic.network.RoadNetworkBuilder;
import dev.patina.traffic.network.SegmentType;
import dev.patina.traffic.network.Trips;
import dev.patina.traffic.network.UnservedTrips;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FlowSimulationTest {
    private final RoadNetworkBuilder roads = RoadNetwork.builder().nodes("a", "b", "c", "d");

    private FlowSimulation simulation(String to, double trips, double... profile) {
        return FlowSimulation.of(
                roads.build(), Trips.builder().add("a", to, trips).build().profile(profile));
    }

    private void laneDrop(double km) {
        roads.link("a", "b").lengthKm(km).lanes(2);
        roads.link("b", "c").lengthKm(1);
    }

    @Test
    void freeFlowTakesLengthOverSpeedAtTheDensityOfFlowOverSpeed() {
        roads.link("a", "b").lengthKm(7.3).lanes(2).speedKmh(100);
        roads.link("b", "c").lengthKm(0).freeFlowMinutes(0).lanes(2);
        FlowResult result = simulation("c", 3000, 1).run();
        assertThat(result.totals().travelKm()).isCloseTo(3000 * 7.3, withinPercentage(1e-9));
        assertThat(result.totals().travelMinutes()).isCloseTo(3000 * 7.3 * 0.6, withinPercentage(1e-9));
        assertThat(result.waitingMinutes()).isZero();
        Segment segment = result.segments("a-b").get(5);
        assertThat(segment.density()[8]).isCloseTo(15, within(1e-9));
        assertThat(segment.speedKmh()[8]).isCloseTo(100, within(1e-9));
        assertThat(segment.flow()[8]).isCloseTo(3000, within(1e-6));
        assertThat(result.totals().warnings()).isEmpty();
    }

    @Test
    void aShockWaveMovesAtTheRankineHugoniotSpeed() {
        laneDrop(20);
        FlowResult result = simulation("c", 8000, 1, 1).segmentKm(0.25).run();
        double free = 4000 / 120.0 / 2;
        double queued = 150 - 2400 / 120.0 / 2;
        double speed = (4000 - 2400) / (2 * (queued - free));
        assertThat(queueKm(result, 21, free, queued) - queueKm(result, 9, free, queued))
                .isCloseTo(speed, withinPercentage(0.1));
        List<Segment> segments = result.segments("a-b");
        assertThat(segments.get(segments.size() - 3).density()[20]).isCloseTo(queued, within(1e-6));
    }

    /** The distance from the bottleneck to the point where density passes half-way between its two states. */
    private static double queueKm(FlowResult result, int interval, double free, double queued) {
        return result.segments("a-b").stream()
                .mapToDouble(s -> (s.density()[interval] - free) / (queued - free) * (s.toKm() - s.fromKm()))
                .sum();
    }

    @Test
    void aBottleneckDischargesAtCapacityWithTheDelayOfAPointQueue() {
        for (double km : new double[] {20, 1}) { // The short road's queue spills back into the origin.
            var builder = RoadNetwork.builder().nodes("a", "b", "c");
            builder.link("a", "b").lengthKm(km).lanes(2);
            builder.link("b", "c").lengthKm(1);
            FlowResult result = FlowSimulation.of(
                            builder.build(), Trips.builder().add("a", "c", 4000).build())
                    .run();
            assertThat(result.segments("b-c").get(1).flow()[15]).isCloseTo(2400, within(1e-6));
            double delay = 60 * (4000 - 2400) * (4000 / 2400.0) / 2;
            assertThat(result.totals().travelMinutes() - 4000 * (km + 1) / 2).isCloseTo(delay, withinPercentage(0.1));
            assertThat(result.waitingMinutes() > delay / 2).isEqualTo(km == 1);
        }
    }

    @Test
    void aLaneClosureForAnHourCostsItsTriangleOfDelay() {
        roads.link("a", "b").lengthKm(20).lanes(2);
        roads.bridgeAt("bridge", "a-b", 18, 18.5);
        var simulation = simulation("b", 12_000, 1, 1, 1, 1);
        FlowResult result = simulation.run(Disruption.on("bridge").closeLanes(1).during(1, 2));
        double delay = 60 * 600 * (1 + 600 / 1800.0) / 2;
        assertThat(result.totals().travelMinutes() - simulation.run().totals().travelMinutes())
                .isCloseTo(delay, withinPercentage(1));
        assertThat(result.timeSpaceDiagram("a-b").table().rows()).hasSize(40 * (result.hours().length - 1));
    }

    @Test
    void aSpeedLimitAddsItsTimeOverTheBridgeAlone() {
        roads.link("a", "b").lengthKm(5);
        roads.bridge("bridge", 0.3, "a-b");
        assertThat(simulation("b", 100, 1)
                        .run(Disruption.on("bridge").speedKmh(30))
                        .totals()
                        .travelMinutes())
                .isCloseTo(100 * (4.7 / 2 + 0.3 * 2), withinPercentage(1e-9));
    }

    @Test
    void aMotorwaysSpeedFollowsTheFittedLine() {
        roads.link("a", "b").lengthKm(3).lanes(3).type(SegmentType.HIGHWAY);
        Segment segment = simulation("b", 6000, 1).run().segments("a-b").get(2);
        assertThat(segment.speedKmh()[8]).isCloseTo(122.2998 - 0.8814 * segment.density()[8], within(0.001));
    }

    @Test
    void aTimedClosureSendsOnlyItsOwnHoursTrafficTheLongWay() {
        roads.link("a", "b").lengthKm(1);
        roads.link("b", "d").lengthKm(2);
        roads.link("b", "c").lengthKm(3);
        roads.link("c", "d").lengthKm(4);
        FlowResult result =
                simulation("d", 3000, 1, 1, 1).run(Disruption.close("b-d").during(0.5, 2));
        assertThat(result.flows().flow("c-d")).isCloseTo(1500, within(1e-6));
        assertThat(result.totals().travelKm()).isCloseTo(1500 * 3 + 1500 * 8, within(1e-6));
        assertThat(result.totals().unserved()).isEmpty();
    }

    @Test
    void aNarrowDetourHoldsNobodyUpOutsideTheClosure() {
        roads.link("a", "b").lengthKm(3).lanes(3).speedKmh(50);
        roads.link("b", "d").lengthKm(2).lanes(3).speedKmh(50);
        roads.link("b", "c").lengthKm(2).speedKmh(50);
        roads.link("c", "d").lengthKm(2).speedKmh(50);
        FlowResult result =
                simulation("d", 10_000, 1, 1, 0, 0).run(Disruption.close("b-d").during(3.5, 3.6));
        assertThat(result.totals().travelMinutes()).isCloseTo(10_000 * 5 * 1.2, withinPercentage(1e-6));
    }

    @Test
    void equallyQuickRoutesAreAWarningUnlessOneIsPinned() {
        roads.link("narrow", "a", "b").lengthKm(5);
        roads.link("wide", "a", "b").lengthKm(5).lanes(3);
        assertThat(simulation("b", 100, 1).run().totals().warnings())
                .singleElement()
                .asString()
                .contains("'wide' is as quick as 'narrow'");
        roads.pin("a", "b", "wide");
        assertThat(simulation("b", 100, 1).run().totals().warnings()).isEmpty();
    }

    @Test
    void aPinnedRouteIsFollowedUntilItCloses() {
        roads.link("a", "d").lengthKm(1);
        roads.link("a", "b").lengthKm(2);
        roads.link("b", "d").lengthKm(2);
        roads.pin("a", "d", "a-b", "b-d");
        assertThat(simulation("d", 100, 1).run().totals().travelKm()).isCloseTo(400, within(1e-9));
        assertThat(simulation("d", 100, 1).run(Disruption.close("b-d")).totals().travelKm())
                .isCloseTo(100, within(1e-9));
    }

    @Test
    void tripsWithNoRouteAreReportedAndThoseOnTheWayWaitIfItReopens() {
        laneDrop(10);
        var simulation = simulation("c", 1200, 1, 1);
        FlowResult brief = simulation.run(Disruption.close("b-c").during(1, 1.5));
        assertThat(brief.totals().unserved()).containsExactly(UnservedTrips.of("a", "c", 300));
        assertThat(last(brief.arrived("c"))).isCloseTo(900, within(1e-9));
        FlowResult lasting = simulation.run(Disruption.close("b-c").during(1, Double.POSITIVE_INFINITY));
        assertThat(lasting.totals().unservedTrips() + last(lasting.arrived("c")))
                .isCloseTo(1200, within(1e-9));
        assertThat(lasting.totals().unservedTrips()).isCloseTo(650, within(3.0));
        assertThat(simulation.run(Disruption.close("a-b")).totals().unservedTrips())
                .isEqualTo(1200);
    }

    @Test
    void aQueueThatDoesNotClearIsAWarningAndNotAGain() {
        laneDrop(1);
        var totals = simulation("c", 10_000, 1).clearWithinHours(1).run().totals();
        assertThat(totals.unservedTrips()).isCloseTo(10_000 - 2 * 2400, withinPercentage(1));
        assertThat(totals.warnings()).anyMatch(warning -> warning.contains("still on their way at hour 2"));
    }

    @Test
    void theUserCanRunTheNetItself() {
        laneDrop(1);
        var net = simulation("c", 1000, 1).net();
        assertThat(net.initialMarking(net.place("space in 'a-b' segment 1"))).isEqualTo(150);
        assertThat(ContinuousSimulation.of(net).horizon(2).run().marking(net.place("arrived at 'c'")))
                .isCloseTo(1000, within(1e-6));
        assertThatThrownBy(() -> simulation("c", 1, 1).run().timeSpaceDiagram("b-c", "a-b"))
                .hasMessageContaining("does not start where");
        roads.edit("a-b").lengthKm(1e6);
        assertThatThrownBy(() -> simulation("c", 1, 1).run()).hasMessageContaining("unit of its lengths");
    }

    @Test
    void onRandomNetworksEveryVehicleIsAccountedForAtAllTimes() {
        var random = new Random(6);
        for (int trial = 0; trial < 12; trial++) {
            int n = 3 + random.nextInt(4);
            var builder = RoadNetwork.builder();
            var demand = Trips.builder().add("0", "1", 100);
            for (int i = 0; i < 2 * n; i++) {
                builder.nodes("" + i % n)
                        .link("l" + i, "" + i % n, "" + (i < n ? (i + 1) % n : random.nextInt(n)))
                        .lengthKm(0.4 + 2 * random.nextDouble())
                        .lanes(1 + random.nextInt(3))
                        .type(SegmentType.values()[random.nextInt(5)]);
                demand.add("" + random.nextInt(n), "" + random.nextInt(n), random.nextInt(2500));
            }
            FlowResult result = FlowSimulation.of(
                            builder.build(), demand.build().profile(1, 3, 1))
                    .clearWithinHours(6)
                    .run(
                            Disruption.close("l" + random.nextInt(2 * n)).during(0.7, 1.6),
                            Disruption.on("l1").capacityFactor(0.3).speedKmh(50).during(1, 2));
            double[] unaccounted = result.departed();
            double arrived = 0;
            for (int t = 0; t < unaccounted.length; t++) {
                arrived = 0;
                for (int node = 0; node < n; node++) {
                    arrived += result.arrived("" + node)[t];
                }
                unaccounted[t] -= arrived;
            }
            double[] onRoads = result.onRoads();
            double[] atOrigins = result.atOrigins();
            Arrays.setAll(unaccounted, t -> unaccounted[t] - onRoads[t] - atOrigins[t]);
            assertThat(unaccounted).containsExactly(new double[unaccounted.length], within(1e-9));
            assertThat(arrived + result.totals().unservedTrips())
                    .isCloseTo(result.totals().trips(), within(1e-9));
            assertThat(Arrays.stream(result.table().numbers("Vehicles/km/lane"))
                            .max()
                            .orElseThrow())
                    .isLessThanOrEqualTo(150 + 1e-9);
        }
    }

    private static double last(double[] values) {
        return values[values.length - 1];
    }
}
