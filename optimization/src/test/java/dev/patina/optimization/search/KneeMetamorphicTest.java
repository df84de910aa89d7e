package dev.patina.optimization.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.patina.Execution;
import dev.patina.simulation.Estimate;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each search tries all its options, so that only the rule for the knee is at stake. */
class KneeMetamorphicTest {
    private static final int CASES = 15 * Integer.getInteger("patina.effort", 1);
    private static final int OPTIONS = 24;

    private static Search<Candidate> options() {
        return Search.over(Variable.integer("option", 0, OPTIONS - 1))
                .population(OPTIONS)
                .execution(Execution.threads(1));
    }

    private static SerializableFunction<Candidate, Double> of(double[] values, double unit, double offset) {
        return candidate -> unit * values[candidate.integer("option")] + offset;
    }

    private static int knee(Search<Candidate> search) {
        return search.run().knee().candidate().integer("option");
    }

    /** The least sum of the two scaled objectives, among the options that no other beats on both. */
    private static int expected(double[] a, double[] b) {
        List<Integer> front = IntStream.range(0, OPTIONS)
                .filter(i -> IntStream.range(0, OPTIONS).noneMatch(j -> a[j] < a[i] && b[j] < b[i]))
                .boxed()
                .toList();
        var first = front.stream().mapToDouble(i -> a[i]).summaryStatistics();
        var second = front.stream().mapToDouble(i -> b[i]).summaryStatistics();
        int best = front.get(0);
        for (int i : front) {
            double gain = (a[best] - a[i]) / (first.getMax() - first.getMin())
                    + (b[best] - b[i]) / (second.getMax() - second.getMin());
            best = gain > 0 ? i : best;
        }
        return best;
    }

    @Test
    void unitsOffsetsOrderRepeatsAndSlightObjectivesLeaveTheKnee() {
        for (int seed = 0; seed < CASES; seed++) {
            Random random = new Random(seed);
            double[] a = random.doubles(OPTIONS, 1, 10).toArray();
            double[] b = IntStream.range(0, OPTIONS)
                    .mapToDouble(i -> (1 + 0.2 * random.nextDouble()) / a[i])
                    .toArray();
            double[] other = random.doubles(OPTIONS).toArray();
            double unit = Math.pow(10, random.nextInt(13) - 6);
            var two = options().minimize("a", of(a, 1, 0)).minimize("b", of(b, 1, 0));
            List<Search<Candidate>> alike = List.of(
                    two,
                    options().maximize("y", of(b, -unit, 0)).minimize("x", of(a, 1, 1e6)),
                    two.minimize("again", of(b, unit, 5 * unit)),
                    two.maximize("cubed", c -> -Math.pow(of(a, 1, 0).apply(c), 3)),
                    two.maximize("slight", of(other, -1e-6 * unit, unit)),
                    two.minimize("constant", c -> 0),
                    two.minimizeMean(
                            "noise",
                            c -> Estimate.of(
                                    of(other, 1, -1).apply(c), of(other, 1, 1).apply(c))),
                    options()
                            .minimize("slight", of(other, 1e-5, 1))
                            .minimize("b", of(b, 1, 0))
                            .minimize("again", of(b, unit, 0))
                            .minimize("a", of(a, unit, 0)),
                    options()
                            .minimize("a", of(a, 1, 1e6))
                            .minimize("b", of(b, 1, 0))
                            .minimize("slight", of(other, 1e-5, 1)));
            for (Search<Candidate> search : alike) {
                assertThat(knee(search)).as("seed %d: %s", seed, search).isEqualTo(expected(a, b));
            }
        }
    }

    /** The scaled sums are 1, 1, 1 and 0.9; on any two of the objectives, one of the first three would win. */
    @Test
    void aThirdObjectiveThatMattersHasItsSay() {
        double[][] values = {{0, 0, 1, 0.3}, {0, 1, 0, 0.3}, {1, 0, 0, 0.3}};
        var search = Search.over(Variable.integer("option", 0, 3));
        for (int i = 0; i < values.length; i++) {
            search = search.minimize("f" + i, of(values[i], Math.pow(1e-4, i), 0));
        }

        assertThat(knee(search)).isEqualTo(3);
    }

    @Test
    void aConstraintDoesNotLendItsEstimateToAnObjectiveOfItsName() {
        var front = options()
                .minimize("cost", c -> 7)
                .meanAtMost("cost", 100, c -> Estimate.of(1, 3))
                .run();

        assertThat(front.table().numbers("cost")).containsExactly(7);
    }
}
