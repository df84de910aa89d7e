package dev.patina.optimization.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.patina.PatinaException;
import dev.patina.analysis.DiscreteMarkovChain;
import dev.patina.traffic.resilience.UserCosts;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

class BridgeNetworkTest {
    private static final Offset<Double> EXACT = within(1e-9);
    private static final UserCosts A_UNIT_A_MINUTE = UserCosts.perHour(60);

    /** After one year the chances are 0.08, 0.3, 0.345 and 0.275. */
    @Test
    void oneInterventionIsWorkedOutByHand() {
        var builder = Stock.network().bridge(Stock.bridge("a").size(2)).years(2).inspectionCost(7, 3);
        var observed = builder.build().evaluate(Schedule.none().at("a", 1));
        var published = builder.asPublished().build().evaluate(Schedule.none().at("a", 1));

        assertThat(observed.failureProbability("a", 1)).isCloseTo(0.0275, EXACT);
        assertThat(observed.owner().inspection()).isCloseTo(7 * 0.9725 / 1.04, EXACT);
        assertThat(observed.users().total()).isCloseTo(3 * 0.9725 / 1.04, EXACT);
        assertThat(observed.owner().repair()).isCloseTo(2 * (10 * 0.3 + 50 * 0.345 + 100 * 0.275 * 0.9) / 1.04, EXACT);
        assertThat(observed.owner().failure()).isCloseTo(2 * 115 * 0.0275 / 1.04, EXACT);
        assertThat(observed.share("a", 2, "weak", "urgent")).isCloseTo(0.345 * 0.5 * 0.3, EXACT);
        assertThat(observed.owner().until(0)).isZero();

        assertThat(published.workProbability("a", 1, "seal")).isCloseTo(0.38 * 0.645, EXACT);
        assertThat(published.workProbability("a", 1, "brace")).isCloseTo(0.345 * 0.355, EXACT);
        assertThat(published.workProbability("a", 1, "seal and brace")).isCloseTo(0.345 * 0.645, EXACT);
        assertThat(published.share("a", 2, "urgent")).isCloseTo(0.725 * 0.275 + 0.38 * 0.345 * 0.25, EXACT);
    }

    @Test
    void fixedWorkIsDoneInEveryStateWithNoInspection() {
        var network = Stock.network("a").inspectionCost(7, 0).build();
        var result = network.evaluate(Schedule.none().at("a", 1, "rebuild").at("a", 3, Schedule.NOTHING));

        assertThat(result.owner().inspection()).isZero();
        assertThat(result.owner().repair()).isCloseTo(100 * 0.9725 / 1.04, EXACT);
        assertThat(result.share("a", 5, "good")).isCloseTo(Math.pow(0.8, 4), EXACT);
    }

    @Property(tries = 50, seed = "1")
    void noScheduleLosesProbability(@ForAll long seed, @ForAll boolean published) {
        Random random = new Random(seed);
        var builder = Stock.network("a").inspectionLead(random.nextInt(5));
        var network = (published ? builder.asPublished() : builder).build();
        Schedule schedule = Schedule.none();
        for (int year = 1 + random.nextInt(3); year <= 8; year += 2 + random.nextInt(3)) {
            schedule = random.nextBoolean()
                    ? schedule.at("a", year)
                    : schedule.at("a", year, network.works().get(random.nextInt(4)));
        }

        assertThat(network.evaluate(schedule).share("a", 8, "good", "worn", "weak", "urgent"))
                .isCloseTo(1, EXACT);
    }

    @Test
    void pastRepairsAreTakenOutOfAnObservedChain() {
        var observed = DiscreteMarkovChain.of(
                Stock.STATES,
                new double[][] {{0.8, 0.2, 0, 0}, {0.1, 0.6, 0.3, 0}, {0.05, 0.1, 0.6, 0.25}, {1, 0, 0, 0}});
        var network = Stock.network("a")
                .bridge(Bridge.named("b", observed.startWith(Stock.START)).withoutMaintenance());
        var result = network.build().evaluate(Schedule.none());

        assertThat(result.share("b", 8, "urgent")).isCloseTo(result.share("a", 8, "urgent"), EXACT);
    }

    /** The extra minutes of all trips when the three links keep these shares of their capacity. */
    private static double delay(double a, double b, double c) {
        return 600 * 10 * (600 / (300 * (a + b + c)) - 600 / 900.0);
    }

    private static BridgeNetwork.Builder threeParallel() {
        return Stock.network("a", "b", "c")
                .years(1)
                .discountRate(0)
                .users(Stock.parallel("a", "b", "c"), A_UNIT_A_MINUTE, 2);
    }

    @Test
    void worksThatCoincideCostTheirJointEquilibriumWhileTheyOverlap() {
        var network = threeParallel().failures(0, Stock.FAILURE).years(2).build();
        var together = network.evaluate(Schedule.none().at("a", 1, "brace").at("b", 1, "rebuild"));
        var apart = network.evaluate(Schedule.none().at("a", 1, "brace").at("b", 2, "rebuild"));

        assertThat(together.users().repair())
                .isCloseTo(2 * (20 * delay(0.7, 0.4, 1) + 30 * delay(1, 0.4, 1)), within(0.01));
        assertThat(apart.users().repair()).isCloseTo(2 * (20 * delay(0.7, 1, 1) + 50 * delay(1, 0.4, 1)), within(0.01));
        assertThat(together.owner().total()).isEqualTo(apart.owner().total());
    }

    /** Goes through every joint outcome of the year, day by day. */
    @Test
    void withAllBridgesTogetherTheUsersCostIsTheFullExpectation() {
        double[] chance = {0.08, 0.3, 0.345, 0.2475, 0.0275};
        double[] days = {0, 10, 20, 50, 30};
        double[] left = {1, 0.7, 0.7, 0.4, 0.1};
        double expected = 0;
        for (int outcome = 0; outcome < 125; outcome++) {
            int a = outcome % 5;
            int b = outcome / 5 % 5;
            int c = outcome / 25;
            for (int day = 0; day < 50; day++) {
                expected += 2
                        * chance[a]
                        * chance[b]
                        * chance[c]
                        * delay(day < days[a] ? left[a] : 1, day < days[b] ? left[b] : 1, day < days[c] ? left[c] : 1);
            }
        }
        var schedule = Schedule.none().at("a", 1).at("b", 1).at("c", 1);

        assertThat(threeParallel()
                        .together(3)
                        .build()
                        .evaluate(schedule)
                        .users()
                        .total())
                .isCloseTo(expected, within(0.01));
        assertThat(threeParallel().build().evaluate(schedule).users().total()).isCloseTo(expected, within(0.01));
        assertThat(threeParallel()
                        .together(2)
                        .build()
                        .evaluate(schedule)
                        .users()
                        .total())
                .isLessThan(expected - 1);
    }

    @Test
    void tablesAndChartsShowTheResult() {
        var network = Stock.network("<a>", "b").build();
        var result = network.evaluate(Schedule.none().at("b", 4, "brace").at("<a>", 1));

        assertThat(result.table().rows().get(0).toString()).contains("<a>", "as the inspection finds");
        assertThat(result.table().numbers("Chance of brace")).containsExactly(new double[] {0, 1}, EXACT);
        assertThat(result.chart().toHtml()).doesNotContain("<a>");
        assertThat(result.indicatorChart("urgent").table().numbers("b: Chance (%)")[1])
                .isCloseTo(27.5, EXACT);
        assertThat(result.costChart().table().numbers("Owner: Discounted cost (cost units)"))
                .isSorted()
                .endsWith(result.owner().total());
        assertThat(network.evaluate(Schedule.none()).chart().table().rows()).isEmpty();
    }

    @Test
    void everyMatrixAndVectorIsValidated() {
        double[][] leaky = {{1, 0, 0, 0}, {0.9, 0, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}};
        var other = Bridge.named("b", DiscreteMarkovChain.of(List.of("x"), new double[][] {{1}}));

        refused(() -> DiscreteMarkovChain.of(Stock.STATES, Stock.YEARLY).startWith(0, 0.05, 0.95, 0.05), "1.05");
        refused(under(Stock.STRATEGY.equipment(Stock.SEALING.moves(leaky), 0, 1, 0, 0)), "'seal'", "'worn'", "0.9");
        refused(under(Stock.STRATEGY.combined(Work.named("both"))), "'both'", "no matrix");
        refused(under(Stock.STRATEGY.equipment(Stock.SEALING, 0, 1, 0)), "vector of 'seal'", "'urgent'");
        refused(under(Stock.STRATEGY.equipment(Stock.SEALING, 0, 2, 0, 0)), "vector of 'seal'", "0 or 1");
        refused(under(Stock.STRATEGY.structural(Stock.BRACING, 0, 0, 1, 1)), "'urgent' calls for both");
        refused(under(Stock.STRATEGY.structural(Stock.SEALING, 0, 0, 1, 0)), "its own name");
        refused(under(Strategy.none()), "no work");
        refused(Stock.network("a", "a").bridge(other)::build, "Two bridges", "'b' has the states 'x'");
    }

    @Test
    void badSchedulesAndTrafficAreRefusedByName() {
        var network = Stock.network("a").build();
        String[] many = IntStream.range(0, 20).mapToObj(i -> "link " + i).toArray(String[]::new);

        refused(() -> network.evaluate(Schedule.none().at("z", 1)), "no bridge 'z'");
        refused(() -> network.evaluate(Schedule.none().at("a", 9)), "a in year 9", "horizon");
        refused(() -> network.evaluate(Schedule.none().at("a", 1, "paint")), "no work 'paint'");
        refused(() -> Schedule.none().at("a", 1).at("a", 1, "seal"), "two interventions");
        refused(() -> Schedule.none().at("a", 0), "'a'", "1 or more");
        refused(() -> Stock.SEALING.cutsCapacity(10, 30), "'seal'", "from 0 to 1");
        refused(() -> Stock.network("a").users(Stock.parallel("a"), A_UNIT_A_MINUTE), "profile of 24");
        refused(Stock.network("z").users(Stock.parallel("a"), A_UNIT_A_MINUTE, 1)::build, "'z'");
        refused(
                Stock.network(many)
                        .users(Stock.parallel(many), A_UNIT_A_MINUTE, 1)
                        .together(20)::build,
                "together()");
    }

    private static ThrowingCallable under(Strategy strategy) {
        return Stock.network("a").strategy(strategy)::build;
    }

    private static void refused(ThrowingCallable call, String... words) {
        assertThatThrownBy(call).isInstanceOf(PatinaException.class).hasMessageContainingAll(words);
    }
}
