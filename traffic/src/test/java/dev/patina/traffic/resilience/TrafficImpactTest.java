package dev.patina.traffic.resilience;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.patina.Execution;
import dev.patina.traffic.assignment.Assignment;
import dev.patina.traffic.flow.FlowSimulation;
import dev.patina.traffic.network.Disruption;
import dev.patina.traffic.network.RoadNetwork;
import dev.patina.traffic.network.TrafficModel;
import dev.patina.traffic.network.TravelTotals;
import dev.patina.traffic.network.Trips;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

class TrafficImpactTest {
    private static final Offset<Double> CLOSE = within(1e-8);
    private static final UserCosts ONE_A_MINUTE = UserCosts.perHour(60);

    /** Three ways from a to b, of 10, 20 and 50 km at 60 km/h, and a dead end of 90 km to c. Nothing congests. */
    static RoadNetwork network() {
        var roads = RoadNetwork.builder().nodes("a", "b", "c");
        roads.link("near", "a", "b").lengthKm(10).speedKmh(60).bpr(0, 4);
        roads.link("middle", "a", "b").lengthKm(20).speedKmh(60).bpr(0, 4);
        roads.link("far", "a", "b").lengthKm(50).speedKmh(60).bpr(0, 4);
        roads.link("spur", "a", "c").lengthKm(90).speedKmh(60).bpr(0, 4);
        return roads.bridge("bridge", 1, "near").build();
    }

    private static Trips trips(double toC) {
        return Trips.builder().add("a", "b", 100).add("a", "c", toC).build();
    }

    private static List<TrafficImpact> bothModels(double toC) {
        return List.of(
                TrafficImpact.of(Assignment.of(network(), trips(toC))).prices(ONE_A_MINUTE),
                TrafficImpact.of(FlowSimulation.of(network(), trips(toC)).segmentKm(2))
                        .prices(ONE_A_MINUTE));
    }

    @Test
    void aDetourOfTwiceTheLengthHalvesFunctionalityInEitherModel() {
        for (TrafficImpact impact : bothModels(0)) {
            assertThat(impact.performance()).isCloseTo(1 / (2e-7 * 1000 + 6.21e-8 * 1000), within(1e-5));
            assertThat(impact.functionality()).isEqualTo(1);
            assertThat(impact.functionality(Disruption.close("bridge"))).isCloseTo(0.5, CLOSE);
            assertThat(impact.cost(Disruption.close("bridge"))).isCloseTo(1000, CLOSE);
            UserCosts mixed = UserCosts.perHour(6).heavyVehicles(0.25, 30).perKm(0.5);
            assertThat(impact.prices(mixed).cost(Disruption.close("near"))).isCloseTo(200 + 500, CLOSE);
        }
    }

    @Test
    void aClosureIsNoGainWhenTheLongestTripsVanish() {
        for (TrafficImpact impact : bothModels(100)) {
            Disruption cut = Disruption.close("spur");
            assertThat(impact.totals(cut).travelMinutes())
                    .isLessThan(impact.totals().travelMinutes());
            TrafficImpact byShare = impact.lostTripHours(0);
            assertThat(byShare.functionality(cut)).isCloseTo(0.1, CLOSE);
            // The others' 1,000 minutes and km, against those with an hour added for each lost trip.
            assertThat(impact.functionality(cut)).isCloseTo(0.1 * 2.621 / (2.621 + 6 * 2), CLOSE);
            assertThat(impact.performance(cut)).isLessThan(impact.performance());
            assertThat(impact.cost(cut)).isCloseTo(100 * 60, CLOSE);
            // The vanished trips must not hide the others' detour either.
            assertThat(byShare.functionality(cut, Disruption.close("near"))).isCloseTo(0.05, CLOSE);
            assertThat(impact.cost(cut, Disruption.close("near"))).isCloseTo(100 * 60 + 1000, CLOSE);
            assertThat(impact.functionality(Disruption.close("near", "middle", "far", "spur")))
                    .isZero();
        }
    }

    @Test
    void cuttingOffAQueueIsWorseThanLeavingIt() {
        var roads = network().toBuilder();
        roads.edit("spur").lengthKm(2);
        Trips day =
                Trips.builder().add("a", "b", 3000).add("a", "c", 1000).build().profile(1, 1, 1, 1);
        var impact = TrafficImpact.of(FlowSimulation.of(roads.build(), day).segmentKm(2))
                .prices(ONE_A_MINUTE);
        Disruption queue = Disruption.on("spur").capacityFactor(0.05);
        assertThat(impact.cost(queue)).isCloseTo(60 * (1000 - 4 * 120) * (1000 / 120.0) / 2, withinPercentage(1));
        assertThat(impact.functionality(Disruption.close("spur"))).isLessThan(impact.functionality(queue));
        assertThat(impact.cost(Disruption.close("spur"))).isGreaterThan(impact.cost(queue));
    }

    @Test
    void worksOnEachOthersDetourInteractAndWorksOnOneRouteShareTheirHarm() {
        TrafficImpact impact = bothModels(0).get(0);
        Disruption near = Disruption.close("near");
        assertThat(impact.interaction(near, Disruption.close("middle"))).isCloseTo(4000 - 1000, CLOSE);
        assertThat(impact.interaction(near, Disruption.close("bridge"))).isCloseTo(-1000, CLOSE);
        assertThat(impact.interactionChart(List.of(near, Disruption.close("middle")))
                        .table()
                        .numbers("At the same time"))
                .contains(4000);
    }

    @Test
    void linksAreRankedByTheHarmOfLosingThem() {
        Ranking ranking = bothModels(10).get(0).lostTripHours(0).rankLinks();
        assertThat(ranking.worstFirst()).startsWith(Disruption.close("spur"), Disruption.close("near"));
        assertThat(ranking.table().numbers("Functionality"))
                .containsExactly(new double[] {10.0 / 19, 19.0 / 29, 1, 1}, CLOSE);
        assertThat(ranking.chart().toHtml()).contains("spur");
    }

    @Test
    void eachSetIsSolvedOnceWhateverItsOrderThreadOrPrices() {
        var calls = new AtomicInteger();
        Assignment assignment = Assignment.of(network(), trips(0));
        var impact = TrafficImpact.of(new TrafficModel() {
            @Override
            public RoadNetwork network() {
                return assignment.network();
            }

            @Override
            public Trips trips() {
                return assignment.trips();
            }

            @Override
            public TravelTotals totals(Set<Disruption> disruptions) {
                calls.incrementAndGet();
                return assignment.totals(disruptions);
            }
        });
        Disruption near = Disruption.close("near");
        impact.execution(Execution.threads(4)).rank(List.of(near, near, near, near));
        impact.functionality(near, Disruption.close("far"));
        impact.prices(ONE_A_MINUTE).cost(Disruption.close("far"), Disruption.close("near"));
        assertThat(calls).hasValue(3);
        assertThatThrownBy(() -> impact.cost(near)).hasMessageContaining("needs prices");
    }

    @Test
    void damageLevelsFollowTheTableOfFrangopolAndBocchini() {
        double[][] levelIdleRepair = {{0, 1, 0.5}, {0.99, 1, 0.5}, {1, 0.5, 0}, {1.99, 0.5, 0}, {2, 0, 0}, {4, 0, 0}};
        for (double[] row : levelIdleRepair) {
            assertThat(BridgeDamage.functionality(row[0], false)).isEqualTo(row[1]);
            assertThat(BridgeDamage.functionality(row[0], true)).isEqualTo(row[2]);
        }
        assertThatThrownBy(() -> BridgeDamage.of("bridge", 5)).hasMessageContaining("from 0 to 4");
    }

    @Test
    void aCollapsedBridgeReopensWhenItsRepairBringsItBelowLevelOne() {
        TrafficImpact impact = bothModels(0).get(0);
        RecoveryPath path = impact.recovery(BridgeDamage.of("bridge", 4).repaired(10, 50));
        assertThat(path.recoveryDays()).isEqualTo(50);
        assertThat(path.lostDays()).isCloseTo(40 * 0.5, CLOSE);
        assertThat(path.resilience(100)).isCloseTo(0.8, CLOSE);
        assertThat(impact.recovery(BridgeDamage.of("bridge", 2)).resilience(365))
                .isCloseTo(0.5, CLOSE);
    }

    @Test
    void theResilienceTriangleHasItsAreaAndAFasterRecoveryScoresHigher() {
        RecoveryPath triangle = RecoveryPath.linear(0.4, 30);
        assertThat(triangle.lostDays()).isCloseTo(9, CLOSE);
        assertThat(triangle.rapidity()).isCloseTo(0.02, CLOSE);
        assertThat(triangle.functionalDays(30)).isCloseTo(21, CLOSE);
        assertThat(triangle.resilience(15)).isCloseTo(0.55, CLOSE);
        assertThat(RecoveryPath.linear(0.4, 10).resilience(60)).isGreaterThan(triangle.resilience(60));
        RecoveryPath better = RecoveryPath.start().hold(10, 0.2).rise(10, 1.2).endingAt(1.2);
        assertThat(better.resilience(30)).isCloseTo((2 + 7 + 12) / 30.0, CLOSE);
        assertThat(better.chart(30).table().numbers("Functionality (%)")).startsWith(100, 20, 20);
    }

    @Test
    void aRecoveryPassesOnTheModelsWarnings() {
        var onlyRoad = RoadNetwork.builder().nodes("a", "b");
        onlyRoad.link("road", "a", "b").lengthKm(10);
        var impact = TrafficImpact.of(Assignment.of(
                onlyRoad.bridge("bridge", 1, "road").build(),
                Trips.builder().add("a", "b", 100).build()));
        String cutOff = impact.totals(Disruption.close("bridge")).warnings().get(0);

        RecoveryPath path =
                impact.recovery(BridgeDamage.of("bridge", 4).repaired(10, 50)).hold(5, 1);

        assertThat(path.warnings()).singleElement().asString().contains("bridge", cutOff);
        assertThat(path.toString()).contains(cutOff);
        assertThat(impact.recovery(BridgeDamage.of("bridge", 0.5)).warnings()).isEmpty();
    }
}
