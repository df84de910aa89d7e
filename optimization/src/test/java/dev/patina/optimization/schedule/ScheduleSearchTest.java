package dev.patina.optimization.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.patina.Execution;
import dev.patina.analysis.DiscreteMarkovChain;
import dev.patina.optimization.search.Front;
import dev.patina.traffic.resilience.UserCosts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each search sees a third of its space or less, and must find what enumeration finds. */
class ScheduleSearchTest {
    private static final List<String> BRIDGES = List.of("a", "b", "c", "d");
    private static final BridgeNetwork NETWORK = network();
    private static final ScheduleSearch SEARCH = ScheduleSearch.of(NETWORK)
            .population(40)
            .search(s -> s.evaluations(1_300))
            .execution(Execution.threads(1));

    private static BridgeNetwork network() {
        var builder = Stock.network().users(Stock.parallel("a", "b", "c", "d"), UserCosts.perHour(1), 1);
        for (int i = 0; i < BRIDGES.size(); i++) {
            var chain = DiscreteMarkovChain.of(Stock.STATES, Stock.YEARLY)
                    .startWith(0.1 + 0.09 * i, 0.4, 0.3 - 0.09 * i, 0.2);
            builder.bridge(Bridge.named(BRIDGES.get(i), chain).size(1 + i * i));
        }
        return builder.failures(0.03, Stock.FAILURE).build();
    }

    private static List<ScheduleResult> allTimes() {
        return IntStream.range(0, 8 * 8 * 8 * 8)
                .mapToObj(n -> Schedule.none()
                        .at("a", 1 + n % 8)
                        .at("b", 1 + n / 8 % 8)
                        .at("c", 1 + n / 64 % 8)
                        .at("d", 1 + n / 512))
                .map(NETWORK::evaluate)
                .toList();
    }

    /** Sweeps by the owner's cost, and keeps each schedule that is cheaper for the users than all before it. */
    private static List<List<Double>> trueFront(List<ScheduleResult> all, Predicate<ScheduleResult> feasible) {
        List<List<Double>> front = new ArrayList<>();
        all.stream()
                .filter(feasible)
                .map(ScheduleSearchTest::costs)
                .sorted(Comparator.<List<Double>, Double>comparing(c -> c.get(0))
                        .thenComparing(c -> c.get(1)))
                .forEach(costs -> {
                    if (front.isEmpty()
                            || costs.get(1) < front.get(front.size() - 1).get(1)) {
                        front.add(costs);
                    }
                });
        return front;
    }

    private static List<Double> costs(ScheduleResult result) {
        return List.of(
                Math.rint(1e6 * result.owner().total()),
                Math.rint(1e6 * result.users().total()));
    }

    private static List<List<Double>> costs(Front<ScheduleResult> front) {
        return front.points().stream().map(point -> costs(point.solution())).toList();
    }

    @Test
    void theFirstStepFindsTheTrueFrontAndTheCommunitysBest() {
        var all = allTimes();
        Predicate<ScheduleResult> atEnd = r -> BRIDGES.stream().allMatch(b -> r.share(b, 8, "weak", "urgent") <= 0.45);
        Predicate<ScheduleResult> always = r -> BRIDGES.stream()
                .allMatch(b -> IntStream.rangeClosed(0, 8).allMatch(t -> r.share(b, t, "urgent") <= 0.7 - 0.03 * t));
        var limited = SEARCH.atEnd("end", 0.45, "weak", "urgent");

        assertThat(costs(SEARCH.times())).hasSizeGreaterThan(3).isEqualTo(trueFront(all, r -> true));
        assertThat(costs(limited.times())).isNotEmpty().isEqualTo(trueFront(all, atEnd));
        assertThat(costs(SEARCH.always("path", t -> 0.7 - 0.03 * t, "urgent").times()))
                .isNotEmpty()
                .isEqualTo(trueFront(all, always));
        assertThat(limited.community().times().knee().objective("totalCost"))
                .isCloseTo(
                        all.stream()
                                .filter(atEnd)
                                .mapToDouble(ScheduleResult::totalCost)
                                .min()
                                .orElseThrow(),
                        within(1e-9));
    }

    @Test
    void theSecondStepFindsTheTrueFront() {
        String[] works = {Schedule.NOTHING, "seal", "brace", "seal and brace", "rebuild"};
        var all = IntStream.range(0, 3125)
                .mapToObj(n -> Schedule.none()
                        .at("a", 2, works[n % 5])
                        .at("b", 2, works[n / 5 % 5])
                        .at("c", 3, works[n / 25 % 5])
                        .at("d", 1, works[n / 125 % 5])
                        .at("d", 5, works[n / 625]))
                .map(NETWORK::evaluate)
                .toList();
        var front = SEARCH.atEnd("end", 0.65, "urgent")
                .search(s -> s.evaluations(1_000))
                .actions(all.get(0).schedule());

        assertThat(costs(front))
                .isNotEmpty()
                .isEqualTo(trueFront(all, r -> BRIDGES.stream().allMatch(b -> r.share(b, 8, "urgent") <= 0.65)));
    }

    @Test
    void aLimitThatOneInterventionCannotMeetNamesItsBridgesAndTwoMeetIt() {
        var strict = ScheduleSearch.of(Stock.network("a").build()).always("low", t -> t < 2 ? 1 : 0.1, "urgent");

        assertThat(strict.times()).asString().contains("No candidate", "a 1 = 1", "excess over low on a");
        assertThat(strict.interventions(2).times().knee().solution().schedule().interventions())
                .hasSize(2);
    }

    @Test
    void anIncludedScheduleIsTriedFirst() {
        var today = Schedule.none().at("a", 2).at("a", 7).at("b", 3).at("c", 4).at("d", 5);
        var search = SEARCH.including(today).search(s -> s.evaluations(1));

        assertThat(search.interventions(3).times().knee().solution().schedule()).isEqualTo(today);
        assertThatThrownBy(search::times).hasMessageContaining("2 interventions on 'a'");
    }

    @Test
    void badLimitsAreRefusedByName() {
        assertThatThrownBy(() -> SEARCH.atEnd("C1", 55, "weak")).hasMessageContainingAll("'C1'", "from 0 to 1");
        assertThatThrownBy(() -> SEARCH.atEnd("C1", 0.5, "3U")).hasMessageContainingAll("'3U'", "'urgent'");
        assertThatThrownBy(() -> SEARCH.always("C4", t -> 0.3 - 0.1 * t, "weak"))
                .hasMessageContaining("'C4' in year");
        assertThatThrownBy(() -> SEARCH.interventions(9)).hasMessageContaining("at most 8");
        assertThatThrownBy(() -> SEARCH.actions(Schedule.none())).hasMessageContaining("number of interventions");
    }

    @Test
    void theFrontPassesOnTheNetworksWarnings() {
        var chain = DiscreteMarkovChain.of(Stock.STATES, Stock.YEARLY);
        var withoutUsers = Stock.network().bridge(Bridge.named("a", chain)).build();

        assertThat(ScheduleSearch.of(withoutUsers).times().warnings())
                .singleElement()
                .asString()
                .contains("users()");
    }
}
