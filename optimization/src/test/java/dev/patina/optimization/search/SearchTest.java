package dev.patina.optimization.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.patina.Execution;
import dev.patina.PatinaException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class SearchTest {
    private static final Search<Candidate> UNIT = Search.over(Variable.real("x", 0, 1));

    /** Zitzler, Deb and Thiele (2000). The front is f2 = 1 - sqrt(f1), for f1 from 0 to 1. */
    private static Search<double[]> zdt1() {
        List<Variable> variables = IntStream.range(0, 30)
                .mapToObj(i -> Variable.real("x" + i, 0, 1))
                .toList();
        return Search.over(variables)
                .evaluatedBy(candidate -> {
                    double first = candidate.get("x0");
                    double g = 1;
                    for (Variable variable : variables.subList(1, 30)) {
                        g += 9 * candidate.get(variable.name()) / 29;
                    }
                    return new double[] {first, g * (1 - Math.sqrt(first / g))};
                })
                .minimize("f1", f -> f[0])
                .minimize("f2", f -> f[1]);
    }

    /** The true front dominates 2/3 of the unit square. Its best 100 points miss about 0.7% of that. */
    @Test
    void zdt1ComesWithinTwoPercentOfTheTrueHypervolume() {
        var front = zdt1().seed(1).execution(Execution.threads(1)).run();

        assertThat(front.hypervolume(Map.of("f1", 1, "f2", 1))).isBetween(0.98 * 2 / 3, 2.0 / 3);
        assertThat(front.points().get(0).objective("f1")).isLessThan(0.01);
        assertThat(front.points().get(front.points().size() - 1).objective("f1"))
                .isGreaterThan(0.99);
    }

    @Test
    void oneSeedGivesOneFrontOnAnyThreadCount() {
        var search = zdt1().population(21).generations(15).seed(7);
        var alone = search.execution(Execution.threads(1)).run().table();

        for (int threads : new int[] {1, 2, 5}) {
            assertThat(search.execution(Execution.threads(threads)).run().table())
                    .isEqualTo(alone);
        }
        assertThat(search.seed(8).run().table()).isNotEqualTo(alone);
    }

    @Test
    void theBestOnEachObjectiveIsNeverLost() {
        var seen = new ConcurrentLinkedQueue<double[]>();
        var front = zdt1().atLeast("spy", 0, f -> seen.add(f) ? 1 : 0)
                .population(8)
                .generations(40)
                .run();

        for (int i = 0; i < 2; i++) {
            int axis = i;
            double best = seen.stream().mapToDouble(f -> f[axis]).min().orElseThrow();
            assertThat(front.points()).anyMatch(point -> point.solution()[axis] == best);
        }
    }

    @Test
    void oneObjectiveGivesItsOptimumAlone() {
        var front = Search.over(Variable.real("x", -5, 5))
                .maximize("height", c -> 3 - Math.pow(c.get("x") - 2, 2))
                .population(20)
                .generations(60)
                .run();

        assertThat(front.points()).hasSize(1);
        assertThat(front.knee().variable("x")).isCloseTo(2, within(0.01));
        assertThat(front.chart().table().rows()).hasSize(1);
    }

    /** CONSTR of Deb et al. (2002): the front is f2 = 7 / f1 - 9 from f1 = 7/18 to 2/3, then 1 / f1 up to 1. */
    @Test
    void constraintsShapeTheFront() {
        var front = Search.over(Variable.real("x", 0.1, 1), Variable.real("y", 0, 5))
                .minimize("f1", c -> c.get("x"))
                .minimize("f2", c -> (1 + c.get("y")) / c.get("x"))
                .atLeast("g1", 6, c -> c.get("y") + 9 * c.get("x"))
                .atMost("g2", -1, c -> c.get("y") - 9 * c.get("x"))
                .generations(100)
                .run();

        double exact = 18 * (2.0 / 3 - 7.0 / 18) - 7 * Math.log(12.0 / 7) + 3 - Math.log(1.5);
        assertThat(front.hypervolume(Map.of("f1", 1, "f2", 9))).isBetween(0.98 * exact, exact);
    }

    @Test
    void withNoFeasibleCandidateTheNearestIsShown() {
        var front = Search.over(Variable.real("x", 0, 1).inStepsOf(0.25))
                .minimize("cost", c -> c.get("x"))
                .atLeast("strength", 3, c -> 2 * c.get("x"))
                .generations(2)
                .run();

        assertThat(front.points()).isEmpty();
        assertThat(front.table().rows()).isEmpty();
        assertThat(front.hypervolume(Map.of("cost", 2))).isZero();
        assertThat(front.nearestInfeasible().orElseThrow().brokenConstraints())
                .containsExactly("'strength' is 2 but must be at least 3");
        refused(front::knee, "No candidate meets the constraints", "x = 1");
    }

    @Test
    void stepsAreExactDecimalsAndEachIsEvaluatedOnce() {
        var seen = new ConcurrentLinkedQueue<Double>();
        Search.over(Variable.real("x", 0, 0.45).inStepsOf(0.1))
                .minimize("f", c -> seen.add(c.get("x")) ? c.get("x") : 0)
                .generations(5)
                .run();

        assertThat(seen).containsExactlyInAnyOrder(0.0, 0.1, 0.2, 0.3, 0.4, 0.45);
    }

    @Test
    void includedCandidatesCompeteEvenIfTheyOutnumberThePopulation() {
        var search = UNIT.minimize("miss", c -> c.get("x") == 0.625 ? 0 : 1).population(4);
        for (int i = 0; i <= 16; i++) {
            search = search.including(Map.of("x", i / 16.0));
        }

        assertThat(search.generations(3).run().knee().variable("x")).isEqualTo(0.625);
    }

    @Test
    void noisyCandidatesShareOneSeedAndTheFrontGetsAnother() {
        record Call(long seed, int replications) {}
        var calls = new ConcurrentLinkedQueue<Call>();
        var front = UNIT.simulatedBy((candidate, seed, replications) -> {
                    calls.add(new Call(seed, replications));
                    return new double[] {candidate.get("x"), replications};
                })
                .minimize("x itself", r -> r[0])
                .maximize("x times effort", r -> r[0] * r[1])
                .replications(10)
                .finalReplications(70)
                .population(10)
                .generations(4)
                .run();

        List<Call> kinds = calls.stream().distinct().toList();
        assertThat(kinds).extracting(Call::replications).containsExactly(10, 70);
        assertThat(kinds).extracting(Call::seed).doesNotHaveDuplicates();
        assertThat(front.points()).hasSize(10).allMatch(p -> p.objective("x times effort") == 70 * p.variable("x"));
    }

    @Test
    void progressCountsGenerationsAndTheFront() {
        List<String> heard = new ArrayList<>();
        UNIT.minimize("f", c -> c.get("x"))
                .generations(3)
                .execution(Execution.threads(2).onProgress((done, total) -> heard.add(done + "/" + total)))
                .run();

        assertThat(heard).containsExactly("1/4", "2/4", "3/4", "4/4");
    }

    @Test
    void anInterruptStopsTheSearchAndStaysSet() {
        Thread caller = Thread.currentThread();
        var search = zdt1().generations(Integer.MAX_VALUE)
                .execution(Execution.threads(2).onProgress((done, total) -> caller.interrupt()));

        assertThatThrownBy(search::run).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void aFailingObjectiveIsReportedWithItsCandidateInAnyGeneration() {
        int[] calls = {0};
        var late = UNIT.minimize("f", c -> ++calls[0] > 150 ? Double.NaN : c.get("x"));
        refused(late.execution(Execution.threads(1))::run, "'f' is NaN for x = ");

        var throwing = UNIT.including(Map.of("x", 0.5)).minimize("f", c -> c.get("typo"));
        refused(throwing::run, "'f' failed for x = 0.5", "no variable named 'typo'");
    }

    @Test
    void badSettingsAreRefusedWhereTheyAreGiven() {
        refused(() -> Variable.real("gap", 3, 2), "'gap'", "reversed");
        refused(() -> Variable.real("gap", 2, 2), "'gap'", "empty");
        refused(() -> Variable.real("gap", 2, Double.NaN), "'gap'", "NaN");
        refused(() -> Variable.real("gap", 0, 1).inStepsOf(-1), "'gap'", "-1");
        refused(() -> Variable.real("gap", 0, 1).inStepsOf(1e-13), "'gap'", "10^12");
        refused(Search::over, "needs a variable");
        refused(() -> Search.over(Variable.real("x", 0, 1), Variable.real("x", 0, 2)), "Two variables");
        refused(UNIT::run, "no objective");
        refused(() -> UNIT.minimize("x", c -> 0), "already named 'x'");
        refused(() -> UNIT.minimize("f", c -> 0).evaluatedBy(c -> c), "before adding");
        refused(() -> UNIT.population(10_001), "4 to 10000");
        refused(() -> UNIT.generations(0), "generations");
        refused(() -> UNIT.including(Map.of("x", 2)), "'x' must be from 0 to 1");
        refused(() -> UNIT.including(Map.of()), "no value for 'x'");
        refused(() -> UNIT.label("y", "Why", ""), "'y'", "'x'");
    }

    private static void refused(ThrowingCallable call, String... words) {
        assertThatThrownBy(call).isInstanceOf(PatinaException.class).hasMessageContainingAll(words);
    }
}
