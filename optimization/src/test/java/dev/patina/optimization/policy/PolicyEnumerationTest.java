package dev.patina.optimization.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.patina.optimization.policy.AssetCase.Row;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Tries every policy by state of a small exponential case. Each is priced by the closed form of a chain with distinct
 * rates, and by a plain recursion over the years.
 */
class PolicyEnumerationTest {
    private static final int LONGEST = 4;

    /** Exponential cases whose treatments only restore, with and without a horizon. */
    static LongStream seeds() {
        return LongStream.range(0, 6L * Integer.getInteger("patina.effort", 1)).map(i -> 4 * i);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noPolicyByStateIsBetter(long seed) {
        AssetCase drawn = AssetCase.random(seed);
        var plain = new PlainCosts(drawn);
        double least = Double.POSITIVE_INFINITY;
        double leastCorrective = Double.POSITIVE_INFINITY;
        for (int work = 0; work < 16; work += 2) {
            for (int code = 0; code < Math.pow(LONGEST, 4); code++) {
                int digits = code;
                int[] waits = IntStream.range(0, 4)
                        .map(state -> 1 + (digits >> 2 * state & 3))
                        .toArray();
                double cost = plain.of(work, waits);
                least = Math.min(least, cost);
                if (work == 0b1100
                        && waits[0] == waits[1]
                        && waits[2] == waits[3]
                        && (waits[2] == waits[0] || waits[2] == 1)) {
                    leastCorrective = Math.min(leastCorrective, cost);
                }
            }
        }
        PolicyOptimizer optimizer = drawn.optimizer().maxInterval(LONGEST);
        OptimalPolicy best = optimizer.solve();
        assertThat(best.cost()).isCloseTo(least, withinPercentage(1e-3));
        assertThat(optimizer.corrective().solve().cost()).isCloseTo(leastCorrective, withinPercentage(1e-3));
        assertThat(best.cost() - best.loss()).isCloseTo(plain.leastByDate(), withinPercentage(1e-3));
    }

    private static final class PlainCosts {
        private final AssetCase drawn;
        private final int years;
        /** By years, from and to: the discounted chance. */
        private final double[][][] moves = new double[LONGEST + 1][4][4];
        /** By years and from: the discounted cost of poor time. */
        private final double[][] poor = new double[LONGEST + 1][4];

        PlainCosts(AssetCase drawn) {
            this.drawn = drawn;
            years = drawn.years() == 0 ? 250 : drawn.years();
            double force = Math.log1p(drawn.rate());
            double[] rates = Stream.concat(drawn.sojourns().stream().map(d -> 1 / d.mean()), Stream.of(0.0))
                    .mapToDouble(rate -> rate)
                    .toArray();
            for (int from = 0; from < 4; from++) {
                for (int to = from; to < 4; to++) {
                    for (int term = from; term <= to; term++) {
                        double weight = 1;
                        for (int k = from; k <= to; k++) {
                            weight *= (k < to ? rates[k] : 1) / (k == term ? 1 : rates[k] - rates[term]);
                        }
                        double decay = rates[term] + force;
                        for (int t = 1; t <= LONGEST; t++) {
                            moves[t][from][to] += weight * Math.exp(-decay * t);
                            poor[t][from] += to < 2 ? 0 : drawn.poorCost() * weight * -Math.expm1(-decay * t) / decay;
                        }
                    }
                }
            }
        }

        /** @param work a bit for each state in which its one treatment is done */
        double of(int work, int[] waits) {
            return recursion((state, treated) -> treated == ((work >> state & 1) == 1), waits);
        }

        double leastByDate() {
            return recursion((state, treated) -> true, new int[0]);
        }

        /** With no waits, any may be chosen. */
        private double recursion(BiPredicate<Integer, Boolean> allowed, int[] waits) {
            double[][] found = new double[years + LONGEST][4];
            double[] left = new double[4];
            for (int t = years - 1; t >= 0; t--) {
                for (int state = 0; state < 4; state++) {
                    left[state] = Double.POSITIVE_INFINITY;
                    for (int wait = 1; wait <= LONGEST; wait++) {
                        if (waits.length == 0 || waits[state] == wait) {
                            double sum = poor[Math.min(wait, years - t)][state];
                            for (int to = state; to < 4; to++) {
                                sum += moves[wait][state][to] * found[t + wait][to];
                            }
                            left[state] = Math.min(left[state], sum);
                        }
                    }
                    found[t][state] = drawn.inspectionCost()
                            + (allowed.test(state, false) ? left[state] : Double.POSITIVE_INFINITY);
                }
                for (Row row : drawn.rows()) {
                    if (allowed.test(row.in(), true)) {
                        double treated =
                                drawn.inspectionCost() + row.cost() + row.setUp() + left[Math.max(0, row.to())];
                        found[t][row.in()] = Math.min(found[t][row.in()], treated);
                    }
                }
            }
            return IntStream.range(0, 4)
                    .mapToDouble(state -> drawn.start().get(drawn.states().get(state)) * left[state])
                    .sum();
        }
    }
}
