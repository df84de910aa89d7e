package dev.patina.optimization.policy;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.distribution.Distribution.exponential;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.patina.maintenance.Action;
import dev.patina.maintenance.Component;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.LifeCycleTotals;
import dev.patina.maintenance.Policy;
import dev.patina.maintenance.Structure;
import dev.patina.optimization.search.Point;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PolicySearchMetamorphicTest {
    private static final int EFFORT = Integer.getInteger("patina.effort", 1);
    private static final Deterioration MODEL =
            Deterioration.chain(ConditionScale.bestFirst("good", "fair", "poor"), exponential(0.08), exponential(0.1));

    private static PolicySearch girders(int count, int years, Action... actions) {
        var bridge = Structure.of("bridge", Component.named("girder", MODEL).count(count));
        return PolicySearch.of(LifeCycle.of(bridge, Policy.inspectEvery(5).withActions(List.of(actions)))
                        .years(years))
                .interval(4, 5, 1)
                .replications(2)
                .finalReplications(2);
    }

    private static double resilience(PolicySearch search) {
        return search.run().knee().objective("resilience");
    }

    @Test
    void girdersPaintedInOneClosureCountOnce() {
        Action paint = Action.named("paint").every(5).restoreTo("good");
        PolicySearch search = girders(40, 50, paint.takes(deterministic(60 / 365.0)));

        assertThat(resilience(search.disrupts("paint", 60, 0))).isCloseTo(1 - 9 * 60 / 365.0 / 50, within(1e-12));
        assertThat(resilience(search.disrupts("paint", 0))).isCloseTo(1 - 9 * 60 / 365.0 / 50, within(1e-12));
        assertThatThrownBy(girders(1, 50, paint).disrupts("paint", 0)::run).hasMessageContaining("takes no time");
    }

    /** Two calendars, with closures that may outlast their period and the horizon, are followed day by day. */
    @Test
    void resilienceIsTheMeanOfTheLowestFunctionalityInForce() {
        for (int seed = 0; seed < 10 * EFFORT; seed++) {
            Random random = new Random(seed);
            int[] periods = random.ints(2, 1, 4).toArray();
            int[] days = random.ints(3, 1, 900).toArray();
            double[] left = random.doubles(3).toArray();
            PolicySearch search = girders(
                            1 + random.nextInt(4),
                            8,
                            Action.named("a").every(periods[0]).restoreTo("good"),
                            Action.named("b").every(periods[1]).restoreTo("good"))
                    .disrupts("a", days[0], left[0])
                    .disrupts("b", days[2], left[2])
                    .disrupts("a", days[1], left[1]);
            double expected = IntStream.range(0, 8 * 365)
                    .mapToDouble(day -> {
                        double lowest = 1;
                        for (int year = 1; 365 * year <= day; year++) {
                            int since = day - 365 * year;
                            if (year % periods[0] == 0 && since < days[0] + days[1]) {
                                lowest = Math.min(lowest, left[since < days[0] ? 0 : 1]);
                            }
                            if (year % periods[1] == 0 && since < days[2]) {
                                lowest = Math.min(lowest, left[2]);
                            }
                        }
                        return lowest;
                    })
                    .average()
                    .orElseThrow();

            assertThat(resilience(search))
                    .as("seed %d", seed)
                    .isBetween(0.0, 1.0)
                    .isCloseTo(expected, within(1e-12));
        }
    }

    @Test
    void theKneeIgnoresMoneyARepeatAndADisruptionThatNobodyNotices() {
        for (int seed = 0; seed < 2 * EFFORT; seed++) {
            Point<Policy> knee = deck(seed, 1).run().knee();
            for (PolicySearch alike : List.of(
                    deck(seed, 1024),
                    deck(seed, 1).minimize("again", LifeCycleTotals::discountedCost),
                    deck(seed, 1).disrupts("repair", 1, 0.9999))) {
                Point<Policy> other = alike.run().knee();

                assertThat(other.variables()).as("seed %d: %s", seed, alike).isEqualTo(knee.variables());
                assertThat(other.objective("meanCondition")).isCloseTo(knee.objective("meanCondition"), within(1e-12));
            }
        }
    }

    private static PolicySearch deck(long seed, double money) {
        Policy policy = Policy.inspectEvery(2)
                .inspectionCost(5 * money)
                .action(Action.named("repair").in("poor").cost(200 * money).restoreTo("good"));
        return PolicySearch.of(
                        LifeCycle.of(MODEL, policy).years(60).discountRate(0.05).seed(seed))
                .interval(2, 20, 2)
                .replications(100)
                .finalReplications(1_000);
    }
}
