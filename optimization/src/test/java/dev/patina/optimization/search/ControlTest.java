package dev.patina.optimization.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.patina.Execution;
import dev.patina.PatinaException;
import io.jenetics.GaussianMutator;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** Kinds of variables, and how a search starts and stops. */
class ControlTest {
    /** Schaffer's problem: the front is x from 0 to 2. */
    private static final Search<Candidate> SCHAFFER = Search.over(Variable.real("x", -10, 10))
            .minimize("f", c -> Math.pow(c.get("x"), 2))
            .minimize("g", c -> Math.pow(c.get("x") - 2, 2))
            .population(20);

    private static final Map<String, Double> PRICE = Map.of("steel", 3.0, "gold", 9.0, "timber", 1.0);
    private static final Map<String, Double> STRENGTH = Map.of("steel", 5.0, "gold", 1.0, "timber", 1.0);

    private static Search<Candidate> girders(String... materials) {
        return Search.over(Variable.choice("material", materials), Variable.integer("count", 1, 4))
                .minimize("price", c -> c.integer("count") * PRICE.get(c.choice("material")))
                .maximize("strength", c -> c.integer("count") * STRENGTH.get(c.choice("material")));
    }

    @Test
    void aSmallSpaceOfChoicesAndIntegersIsExhausted() {
        var front = girders("steel", "gold", "timber").run();

        assertThat(front.points())
                .extracting(p ->
                        p.candidate().integer("count") + " " + p.candidate().choice("material"))
                .containsExactly("1 timber", "2 timber", "1 steel", "2 steel", "3 steel", "4 steel");
        assertThat(front.stop()).isEqualTo(Stop.EXHAUSTED);
        assertThat(front.evaluations()).isEqualTo(12);
        assertThat(front.table().rows().get(0)).startsWith("timber", 1.0);
    }

    /** There are 4^30 candidates, and the options' order says nothing of their worth. */
    @Test
    void thirtyChoicesFindTheirOneBestCombination() {
        List<Variable> choices = IntStream.range(0, 30)
                .mapToObj(i -> Variable.choice("c" + i, "a", "b", "c", "d"))
                .toList();
        var front = Search.over(choices)
                .maximize(
                        "hits",
                        c -> IntStream.range(0, 30)
                                .filter(i -> c.integer("c" + i) == i % 4)
                                .count())
                .population(20)
                .generations(150)
                .execution(Execution.threads(1))
                .run();

        assertThat(front.knee().objective("hits")).isEqualTo(30);
    }

    @Test
    void aLimitOnEvaluationsIsKeptExactlyAndLiftsThatOnGenerations() {
        var calls = new AtomicInteger();
        var front = SCHAFFER.atLeast("spy", 0, c -> calls.incrementAndGet())
                .population(4)
                .evaluations(1_203)
                .run();

        assertThat(calls).hasValue(1_203);
        assertThat(front.evaluations()).isEqualTo(1_203);
        assertThat(front.stop()).isEqualTo(Stop.EVALUATIONS);
    }

    @Test
    void evenTheShortestTimeLimitGivesAFront() {
        var front = SCHAFFER.timeLimit(Duration.ofNanos(1)).run();

        assertThat(front.stop()).isEqualTo(Stop.TIME);
        assertThat(front.points()).hasSize(1);
    }

    /** Up to (4, 4), the true front dominates 16 - 8/3. */
    @Test
    void aStalledSearchStopsNearTheTrueFront() {
        var front = SCHAFFER.untilStalled(10, 0.001).generations(100_000).run();

        assertThat(front.stop()).isEqualTo(Stop.STALLED);
        assertThat(front.evaluations()).isBetween(400L, 5_000L);
        assertThat(front.hypervolume(Map.of("f", 4, "g", 4))).isBetween(0.96 * 40 / 3, 40.0 / 3);
    }

    @Test
    void oneAndManyObjectivesStallToo() {
        var one = Search.over(Variable.real("x", -10, 10)).minimize("f", c -> 1 + Math.pow(c.get("x"), 2));
        var four = SCHAFFER.minimize("h", c -> Math.abs(c.get("x") - 1)).minimize("i", c -> Math.abs(c.get("x")));

        for (Search<?> search : List.of(one, four)) {
            assertThat(search.untilStalled(3, 0.05).run().stop()).isEqualTo(Stop.STALLED);
        }
    }

    @Test
    void cancellingReturnsTheBestOfAllThatWasEvaluated() {
        var seen = new ConcurrentLinkedQueue<Double>();
        var front = SCHAFFER.atLeast("spy", 0, c -> seen.add(c.get("x")) ? 1 : 0)
                .cancelWhen(() -> seen.size() >= 50)
                .execution(Execution.threads(1))
                .run();

        assertThat(seen).hasSize(50);
        assertThat(front.stop()).isEqualTo(Stop.CANCELLED);
        assertThat(front.best("f").objective("f"))
                .isEqualTo(seen.stream().mapToDouble(x -> x * x).min().orElseThrow());
    }

    @Test
    void progressUnderALimitOnEvaluationsRisesToItsTotal() {
        List<Long> heard = new ArrayList<>();
        SCHAFFER.evaluations(80)
                .execution(Execution.threads(1).onProgress((done, total) -> heard.add(done)))
                .run();

        assertThat(heard).containsExactly(250L, 500L, 750L, 1000L, 1001L);
    }

    @Test
    void anEarlierFrontIsNotLost() {
        var earlier = SCHAFFER.generations(30).run();
        var reference = Map.of("f", 4, "g", 4);

        assertThat(SCHAFFER.startFrom(earlier).generations(1).seed(9).run().hypervolume(reference))
                .isCloseTo(earlier.hypervolume(reference), within(1e-9));
    }

    @Test
    void anEarlierFrontIsMatchedByNamesAndOptions() {
        var earlier = girders("steel", "timber").run();
        var again = girders("gold", "timber", "steel").startFrom(earlier).evaluations(6);

        assertThat(again.run().table()).isEqualTo(earlier.table());
        refused(() -> SCHAFFER.startFrom(earlier), "no variable 'x'");
        refused(() -> girders("gold").startFrom(earlier), "'material'", "'timber'");
    }

    @Test
    void theEngineTakesOtherOperatorsAndStillRepeats() {
        var search = SCHAFFER.generations(20).seed(1);
        var changed = search.engine(builder -> builder.alterers(new GaussianMutator<>(0.5)));

        assertThat(changed.run().table())
                .isEqualTo(changed.run().table())
                .isNotEqualTo(search.run().table());
    }

    @Test
    void badVariablesAndLimitsAreRefusedByName() {
        refused(() -> Variable.integer("count", 3, 2), "'count'", "reversed");
        refused(() -> Variable.choice("material"), "'material'", "empty");
        refused(() -> Variable.choice("material", "a", "a"), "'material'", "once");
        refused(() -> SCHAFFER.timeLimit(Duration.ZERO), "time limit");
        refused(() -> SCHAFFER.evaluations(0), "evaluations");
        refused(() -> SCHAFFER.untilStalled(0, 0.1), "stall");
        refused(SCHAFFER.minimize("h", c -> c.integer("x"))::run, "'x'", "no integer");
        refused(girders("lead")::run, "'price' failed for material = lead, count = ");
    }

    private static void refused(ThrowingCallable call, String... words) {
        assertThatThrownBy(call).isInstanceOf(PatinaException.class).hasMessageContainingAll(words);
    }
}
