package dev.patina.optimization.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.patina.Execution;
import dev.patina.analysis.DiscreteMarkovChain;
import dev.patina.traffic.assignment.Assignment;
import dev.patina.traffic.network.Disruption;
import dev.patina.traffic.network.RoadNetwork;
import dev.patina.traffic.network.TrafficModel;
import dev.patina.traffic.network.TravelTotals;
import dev.patina.traffic.network.Trips;
import dev.patina.traffic.resilience.TrafficImpact;
import dev.patina.traffic.resilience.UserCosts;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The users' cost of simultaneous works, against traffic solved directly for each whole set. */
class UsersCostMetamorphicTest {
    private static final int CASES = 6 * Integer.getInteger("patina.effort", 1);
    private static final UserCosts PRICES = UserCosts.perHour(12);
    private static final double[][] RENEW = {{1, 0}, {1, 0}};

    /** Bridges b0, b1 and so on, in turn on so many roads between two towns, beside a detour. */
    private static Assignment roads(int bridges, int roads) {
        var builder = RoadNetwork.builder().nodes("here", "there");
        for (int i = 0; i + roads < bridges; i++) {
            builder.nodes("n" + i);
        }
        for (int i = 0; i < bridges; i++) {
            builder.link("b" + i, i < roads ? "here" : "n" + (i - roads), i + roads < bridges ? "n" + i : "there")
                    .lengthKm(10.0 * roads / bridges)
                    .speedKmh(100)
                    .capacity(3000.0 / roads);
        }
        builder.link("detour", "here", "there").lengthKm(15).speedKmh(80).capacity(3000);
        return Assignment.of(
                        builder.build(),
                        Trips.builder().add("here", "there", 2000).build())
                .execution(Execution.threads(1));
    }

    private static Bridge bridge(String name, double bad) {
        var chain = DiscreteMarkovChain.of(List.of("good", "bad"), new double[][] {{1, 0}, {0, 1}});
        return Bridge.named(name, chain.startWith(1 - bad, bad));
    }

    /** Each bad bridge is closed for 100 days. */
    private static BridgeNetwork.Builder closing(TrafficModel model, int bridges, double bad) {
        var builder = BridgeNetwork.builder()
                .strategy(Strategy.none()
                        .rehabilitation(Work.named("rebuild").moves(RENEW).cutsCapacity(100, 1), 0, 1))
                .years(1)
                .users(model, PRICES, 4)
                .execution(Execution.threads(1));
        IntStream.range(0, bridges).forEach(i -> builder.bridge(bridge("b" + i, bad)));
        return builder;
    }

    private static ScheduleResult allAtOnce(BridgeNetwork network) {
        Schedule schedule = Schedule.none();
        for (Bridge bridge : network.bridges()) {
            schedule = schedule.at(bridge.name(), 1);
        }
        return network.evaluate(schedule);
    }

    private static double oneClosure(TrafficModel model) {
        return 4 * 100 * TrafficImpact.of(model).prices(PRICES).cost(Disruption.close("b0"));
    }

    @Test
    void closuresOnOneRoadCostWhatOneDoes() {
        for (int bridges : new int[] {5, 20}) {
            ScheduleResult result =
                    allAtOnce(closing(roads(bridges, 1), bridges, 1).build());

            assertThat(result.users().total()).isCloseTo(864_889, within(0.5));
            assertThat(result.warnings()).isEmpty();
        }
    }

    /** The road is closed unless all 16 bridges are good. */
    @Test
    void tooManyOutcomesAreSampledWithAWarning() {
        var model = roads(16, 1);
        double closed = 1 - Math.pow(0.85, 16);
        double standardError = oneClosure(model) * Math.sqrt(closed * (1 - closed) / ExpectedDelay.SAMPLES);
        ScheduleResult result = allAtOnce(closing(model, 16, 0.15).build());

        assertThat(result.users().total()).isCloseTo(closed * oneClosure(model), within(4 * standardError));
        assertThat(result.warnings()).singleElement().asString().contains("standard error");
    }

    @Test
    void aChosenShortcutThatIsNotCloseIsWarnedOf() {
        assertThat(allAtOnce(closing(roads(5, 1), 5, 1).together(2).build()).warnings())
                .singleElement()
                .asString()
                .contains("together(2) is not close");
        assertThat(closing(roads(5, 1), 5, 1).together(5).build().warnings()).isEmpty();
        assertThat(Stock.network("a").build().warnings())
                .singleElement()
                .asString()
                .contains("users()");
    }

    @Test
    void aStoredNetworkSolvesWhatItNeedsOrNamesTheCure() throws IOException, ClassNotFoundException {
        Assignment model = roads(5, 1);
        record Own(RoadNetwork network, Trips trips, Assignment inner) implements TrafficModel {
            @Override
            public TravelTotals totals(Set<Disruption> disruptions) {
                return inner.totals(disruptions);
            }
        }
        BridgeNetwork own = copy(
                closing(new Own(model.network(), model.trips(), model), 5, 1).build());

        assertThat(allAtOnce(copy(closing(model, 5, 1).build())).users().total())
                .isCloseTo(864_889, within(0.5));
        assertThat(own.evaluate(Schedule.none().at("b0", 1).at("b1", 1)).users().total())
                .isCloseTo(864_889, within(0.5));
        assertThatThrownBy(() -> allAtOnce(own)).hasMessageContaining("Make it Serializable");
    }

    private static BridgeNetwork copy(BridgeNetwork network) throws IOException, ClassNotFoundException {
        var bytes = new ByteArrayOutputStream();
        try (var out = new ObjectOutputStream(bytes)) {
            out.writeObject(network);
        }
        return (BridgeNetwork) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    }

    /** A good bridge is sealed; a bad one fails or else is rebuilt. Every joint outcome is followed day by day. */
    @Test
    void theCostIsTheFullExpectationInAnyOrderNamesAndMoney() {
        for (int seed = 0; seed < CASES; seed++) {
            Random random = new Random(seed);
            int bridges = 3 + random.nextInt(2);
            Assignment model = roads(bridges, 1 + random.nextInt(3));
            int[] days = random.ints(3, 1, 5).toArray();
            double[] lost = random.ints(3, 1, 5).mapToDouble(n -> n / 4.0).toArray();
            double[] bad = random.doubles(bridges).toArray();
            double failure = random.nextDouble();
            double money = Math.pow(10, random.nextInt(7) - 3);

            var impact = TrafficImpact.of(model).prices(PRICES);
            double expected = 0;
            for (int outcome = 0; outcome < Math.pow(3, bridges); outcome++) {
                for (int day = 0; day < 4; day++) {
                    double chance = 1;
                    List<Disruption> set = new ArrayList<>();
                    for (int i = 0, rest = outcome; i < bridges; i++, rest /= 3) {
                        int event = rest % 3;
                        chance *= new double[] {1 - bad[i], bad[i] * (1 - failure), bad[i] * failure}[event];
                        if (day < days[event]) {
                            set.add(Disruption.on("b" + i).capacityFactor(1 - lost[event]));
                        }
                    }
                    expected += chance * 4 * impact.cost(set) / 1.04;
                }
            }

            var builder = BridgeNetwork.builder()
                    .strategy(Strategy.none()
                            .equipment(Work.named("seal").moves(RENEW).cutsCapacity(days[0], lost[0]), 1, 0)
                            .rehabilitation(Work.named("rebuild").moves(RENEW).cutsCapacity(days[1], lost[1]), 0, 1))
                    .failures(failure, Work.named("failure").cutsCapacity(days[2], lost[2]))
                    .years(1)
                    .discountRate(0.04)
                    .users(model, UserCosts.perHour(12 * money), 4)
                    .execution(Execution.threads(1));
            List<Integer> order =
                    new ArrayList<>(IntStream.range(0, bridges).boxed().toList());
            Collections.shuffle(order, random);
            order.forEach(
                    i -> builder.bridge(bridge("x" + random.nextInt(), bad[i]).at("b" + i)));

            assertThat(allAtOnce(builder.build()).users().total() / money)
                    .as("seed %d: %d bridges in the order %s", seed, bridges, order)
                    .isCloseTo(expected, withinPercentage(1e-6));
        }
    }
}
