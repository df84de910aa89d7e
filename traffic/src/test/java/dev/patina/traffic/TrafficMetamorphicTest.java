package dev.patina.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.patina.Execution;
import dev.patina.traffic.assignment.Assignment;
import dev.patina.traffic.flow.FlowResult;
import dev.patina.traffic.flow.FlowSimulation;
import dev.patina.traffic.network.Disruption;
import dev.patina.traffic.network.Link;
import dev.patina.traffic.network.LinkFlows;
import dev.patina.traffic.network.RoadNetwork;
import dev.patina.traffic.network.SegmentType;
import dev.patina.traffic.network.TravelTotals;
import dev.patina.traffic.network.Trips;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TrafficMetamorphicTest {
    private static final int EFFORT = Integer.getInteger("patina.effort", 1);

    /** A way to write the same roads down. */
    private enum View {
        PLAIN,
        SHUFFLED_AND_RENAMED,
        DEMANDS_IN_TWO,
        LINKS_IN_TWO,
        /** Twice the trips, capacity and jam density. */
        DOUBLED,
        WITH_AN_UNUSABLE_LINK,
        DISRUPTIONS_IN_TWO_SPANS
    }

    private record Roads(RoadNetwork network, Trips trips, List<Disruption> disruptions) {
        /** A ring with chords, perhaps a centroid and a pin, a closure and works. */
        static Roads random(int seed, View view) {
            var random = new Random(seed * 0x9E3779B97F4A7C15L);
            int n = 3 + random.nextInt(4);
            double scale = view == View.DOUBLED ? 2 : 1;
            Function<Object, String> name =
                    id -> view == View.SHUFFLED_AND_RENAMED ? (id + "?").hashCode() % 7 + "" + id : "" + id;
            var roads = RoadNetwork.builder();
            var trips = Trips.builder();
            List<Runnable> steps = new ArrayList<>();
            IntStream.range(0, n).forEach(node -> steps.add(() -> roads.nodes(name.apply(node))));
            int parts = view == View.LINKS_IN_TWO ? 2 : 1;
            List<String[]> links = new ArrayList<>();
            for (int i = 0; i < 2 * n; i++) {
                int from = i % n;
                int to = (from + 1 + (i < n ? 0 : random.nextInt(n - 1))) % n;
                double km = 1 + 2 * random.nextDouble();
                int lanes = 1 + random.nextInt(3);
                var type = SegmentType.values()[random.nextInt(5)];
                double toll = random.nextInt(3);
                double power = List.of(0.5, 1.0, 4.0).get(random.nextInt(3));
                String[] names = new String[parts];
                for (int part = 0; part < parts; part++) {
                    String link = names[part] = name.apply("l" + i + "." + part);
                    String tail = name.apply(part == 0 ? from : "m" + i);
                    String head = name.apply(part == parts - 1 ? to : "m" + i);
                    steps.add(() -> roads.nodes(tail, head)
                            .link(link, tail, head)
                            .lengthKm(km / parts)
                            .lanes(lanes)
                            .type(type)
                            .capacityPerLane(scale * type.capacityPerLane())
                            .jamDensity(scale * 150)
                            .toll(toll / parts)
                            .bpr(0.15, power));
                }
                links.add(names);
                String origin = name.apply(i == 0 ? 0 : random.nextInt(n));
                String destination = name.apply(i == 0 ? 1 : random.nextInt(n));
                double count = scale * (1 + random.nextInt(1800));
                for (double share : view == View.DEMANDS_IN_TWO ? List.of(0.3, 0.7) : List.of(1.0)) {
                    steps.add(() -> trips.add(origin, destination, share * count));
                }
            }
            if (random.nextBoolean()) {
                steps.add(() -> roads.pin(name.apply(0), name.apply(1), links.get(0)));
            }
            if (random.nextInt(3) == 0) {
                steps.add(() -> roads.centroids(name.apply(n - 1)));
            }
            if (view == View.WITH_AN_UNUSABLE_LINK) {
                steps.add(() -> roads.link("unusable", "2", "0").lengthKm(1).capacity(0));
            }
            if (view == View.SHUFFLED_AND_RENAMED) {
                Collections.shuffle(steps, new Random(seed));
            }
            steps.forEach(Runnable::run);
            var closure = Disruption.close(links.get(random.nextInt(2 * n)));
            var works = Disruption.on(links.get(random.nextInt(2 * n)))
                    .capacityFactor(0.4)
                    .speedKmh(50);
            double reopening = random.nextBoolean() ? 1.75 : Double.POSITIVE_INFINITY;
            return new Roads(
                    roads.build(),
                    trips.build().profile(1, 3, random.nextInt(2)),
                    view == View.DISRUPTIONS_IN_TWO_SPANS
                            ? List.of(works.during(1, 2), closure.during(1.25, reopening), closure.during(0.7, 1.25))
                            : List.of(closure.during(0.7, reopening), works.during(1, 2)));
        }

        Assignment assignment(int seed) {
            var assignment = Assignment.of(network, trips)
                    .gap(1e-12)
                    .tollWeight(seed % 3)
                    .execution(Execution.threads(1));
            return seed % 2 == 0 ? assignment.keepPins() : assignment;
        }

        FlowSimulation flow() {
            return FlowSimulation.of(network, trips).segmentKm(1).clearWithinHours(4);
        }
    }

    @Test
    void anEquilibriumDoesNotDependOnHowTheRoadsAreWritten() {
        for (int seed = 0; seed < 25 * EFFORT; seed++) {
            Roads plain = Roads.random(seed, View.PLAIN);
            var expected = plain.assignment(seed).solve(plain.disruptions);
            assertThat(expected.converged()).as("seed %d", seed).isTrue();
            for (View view : View.values()) {
                Roads roads = Roads.random(seed, view);
                assertSame(
                        roads.assignment(seed).solve(roads.disruptions).totals(), expected.totals(), view, seed, 1e-5);
            }
        }
    }

    @Test
    void atEachNodeOfAnEquilibriumVehiclesAreConserved() {
        for (int seed = 0; seed < 25 * EFFORT; seed++) {
            Roads roads = Roads.random(seed, View.PLAIN);
            var found = roads.assignment(seed).solve(roads.disruptions);
            assertConserved(roads, found.flows(), found.totals(), seed);
        }
    }

    /** Links are not split here: that moves the ends of segments, and where drivers meet a closure. */
    @Test
    void aFlowDoesNotDependOnHowTheRoadsAreWrittenOrRecorded() {
        for (int seed = 0; seed < 6 * EFFORT; seed++) {
            Roads plain = Roads.random(seed, View.PLAIN);
            FlowResult expected = plain.flow().run(plain.disruptions);
            for (View view : View.values()) {
                Roads roads = Roads.random(seed, view);
                if (view != View.LINKS_IN_TWO) {
                    var flow = roads.flow().recordEveryMinutes(view == View.PLAIN ? 47 : 5);
                    assertSame(flow.run(roads.disruptions).totals(), expected.totals(), view, seed, 1e-7);
                }
            }
            double arrived = plain.network.nodes().stream()
                    .mapToDouble(node -> expected.arrived(node)[expected.hours().length - 1])
                    .sum();
            assertThat(arrived + expected.totals().unservedTrips())
                    .as("seed %d", seed)
                    .isCloseTo(expected.totals().trips(), within(1e-7));
        }
    }

    @Test
    void onNearlyEmptyRoadsBothModelsAgree() {
        for (int seed = 0; seed < 6 * EFFORT; seed++) {
            Roads roads = Roads.random(seed, View.PLAIN);
            Trips few = roads.trips.times(1e-9);
            Disruption[] lasting = roads.disruptions.stream()
                    .map(disruption -> disruption.during(0, Double.POSITIVE_INFINITY))
                    .toArray(Disruption[]::new);
            var flow = FlowSimulation.of(roads.network, few)
                    .segmentKm(1)
                    .run(lasting)
                    .totals();
            var assigned =
                    Assignment.of(roads.network, few).keepPins().solve(lasting).totals();
            assertThat(new double[] {flow.travelKm(), flow.tolls(), flow.unservedTrips()})
                    .as("seed %d", seed)
                    .containsExactly(
                            new double[] {assigned.travelKm(), assigned.tolls(), assigned.unservedTrips()},
                            within(1e-9 * few.total()));
        }
    }

    private static void assertConserved(Roads roads, LinkFlows flows, TravelTotals totals, int seed) {
        for (String node : roads.network.nodes()) {
            double balance = 0;
            for (Link link : roads.network.links()) {
                balance += flows.flow(link.name()) * sign(node, link.from(), link.to());
            }
            for (String from : roads.trips.zones()) {
                for (String to : roads.trips.zones()) {
                    balance -= roads.trips.between(from, to) * sign(node, from, to);
                }
            }
            for (var lost : totals.unserved()) {
                balance += lost.trips() * sign(node, lost.from(), lost.to());
            }
            assertThat(balance).as("seed %d, node %s", seed, node).isCloseTo(0, within(1e-7));
        }
    }

    private static int sign(String node, String from, String to) {
        return (node.equals(from) ? 1 : 0) - (node.equals(to) ? 1 : 0);
    }

    private static void assertSame(TravelTotals found, TravelTotals expected, View view, int seed, double tolerance) {
        List<Function<TravelTotals, Double>> figures = List.of(
                TravelTotals::travelMinutes, TravelTotals::travelKm, TravelTotals::tolls, TravelTotals::unservedTrips);
        for (var figure : figures) {
            double wanted = figure.apply(expected);
            assertThat(figure.apply(found) / (view == View.DOUBLED ? 2 : 1))
                    .as("seed %d, %s: %s against %s", seed, view, found, expected)
                    .isCloseTo(wanted, within(tolerance * (1 + wanted)));
        }
    }
}
