package dev.patina.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;

class MarkovChainTest {
    private static final List<String> AB = List.of("a", "b");

    @Test
    void aRepairableUnitFollowsItsClosedFormAtAnyTime() {
        var unit = ContinuousMarkovChain.builder()
                .rate("up", "down", 0.1)
                .rate("down", "up", 2)
                .build();
        for (double time : new double[] {0, 0.01, 1, 30, 1e4, 1e12}) {
            double settled = -Math.expm1(-2.1 * time);
            assertThat(unit.at(time).of("down")).isCloseTo(settled / 21, within(1e-14));
            assertThat(unit.timeInStates(time).of("down"))
                    .isCloseTo((time - settled / 2.1) / 21, within(1e-13 * (1 + time)));
        }
        assertThat(unit.steadyState().of("up")).isCloseTo(20.0 / 21, within(1e-15));
        assertThat(unit.firstPassageTo("down").meanTime()).isCloseTo(10, within(1e-13));
        assertThat(unit.observedEvery(0.5).after(4).of("down")).isCloseTo(-Math.expm1(-4.2) / 21, within(1e-14));
    }

    @Test
    void theGamblersRuinHasItsTextbookOddsAndDuration() {
        var builder = DiscreteMarkovChain.builder();
        for (int i = 1; i < 10; i++) {
            builder.probability("" + i, "" + (i + 1), 0.5).probability("" + i, "" + (i - 1), 0.5);
        }
        var game = builder.build().startIn("3");
        assertThat(game.absorption().endsIn().of("10")).isCloseTo(0.3, within(1e-14));
        assertThat(game.absorption().meanTime()).isCloseTo(21, within(1e-12));
        assertThat(game.absorption().timeIn().of("3")).isCloseTo(2 * 3 * 7 / 10.0, within(1e-13));
        assertThat(game.firstPassageTo("10").probability()).isCloseTo(0.3, within(1e-14));
        assertThat(game.firstPassageTo("10").meanTime()).isInfinite();
        assertThat(game.firstPassageTo("3").meanTime()).isZero();
    }

    @Test
    void aPeriodicChainAlternatesButHasLongRunShares() {
        var flip = DiscreteMarkovChain.of(AB, new double[][] {{0, 1}, {1, 0}});
        assertThat(flip.after(1_000_000_000_001L).toArray()).containsExactly(0, 1);
        assertThat(flip.steadyState().toArray()).containsExactly(0.5, 0.5);
        assertThat(flip.startWith(0.25, 0.75).after(1).weighted(4, 8)).isEqualTo(5);
        assertThatThrownBy(flip::absorption).hasMessageContaining("no absorbing state");
    }

    @Test
    void aStiffRedundantPairKeepsItsRelativeAccuracy() {
        double fail = 1e-9;
        var pair = ContinuousMarkovChain.builder()
                .rate("2", "1", 2 * fail)
                .rate("1", "2", 1e3)
                .rate("1", "0", fail)
                .build();
        assertThat(pair.absorption().meanTime())
                .isCloseTo((3 * fail + 1e3) / (2 * fail * fail), withinPercentage(1e-11));
    }

    @Test
    void randomReducibleChainsAgreeWithPlainMatrixPowers() {
        var random = new Random(2);
        for (int trial = 0; trial < 200; trial++) {
            int n = 1 + random.nextInt(12);
            double[][] matrix = new double[n][n];
            for (int i = 0; i < n; i++) {
                matrix[i][i] = 0.4;
                matrix[i][random.nextInt(n)] += 0.35;
                matrix[i][random.nextBoolean() ? i : random.nextInt(n)] += 0.25;
            }
            var chain = DiscreteMarkovChain.of(
                    IntStream.range(0, n).mapToObj(i -> "s" + i).toList(), matrix);
            var plain = MatrixUtils.createRealMatrix(matrix);
            assertThat(chain.after(7).toArray()).containsExactly(plain.power(7).getRow(0), within(1e-13));
            assertThat(chain.steadyState().toArray())
                    .containsExactly(plain.power(1 << 16).getRow(0), within(1e-9));
            assertThat(chain.matrix()[0]).containsExactly(matrix[0], within(1e-15));
        }
    }

    @Test
    void everyMistakeInAMatrixIsNamedAtOnce() {
        assertThatThrownBy(() -> DiscreteMarkovChain.of(AB, new double[][] {{0.5, 0.55}, {-0.1, Double.NaN}}))
                .hasMessageContainingAll("from 'a' must sum to 1, but sum to 1.05", "from 'b' to 'a'", "NaN");
        assertThatThrownBy(() -> DiscreteMarkovChain.of(AB, new double[][] {{0.9, 0}, {0.1, 1}}))
                .hasMessageContaining("transpose");
        assertThatThrownBy(() -> ContinuousMarkovChain.of(AB, new double[][] {{0, 2}, {-1, 1}}))
                .hasMessageContainingAll("diagonal must be -2", "rate from 'b' to 'a'");
        assertThatThrownBy(() -> DiscreteMarkovChain.of(AB, new double[][] {{1, 0}, {1}}))
                .hasMessageContaining("row of 'b' has 1 entries");
        assertThatThrownBy(() -> DiscreteMarkovChain.of(List.of("a", "a"), new double[2][2]))
                .hasMessageContaining("Two states are named 'a'");
    }

    @Test
    void badVectorsNamesAndMovesAreRefused() {
        var chain = ContinuousMarkovChain.of(AB, new double[][] {{-1, 1}, {0, 0}});
        assertThatThrownBy(() -> chain.startWith(0.95, 0.1)).hasMessageContaining("sum to 1.05");
        assertThatThrownBy(() -> chain.startWith(1)).hasMessageContaining("2 states");
        assertThatThrownBy(() -> chain.startIn("c")).hasMessageContaining("It has 'a', 'b'");
        assertThatThrownBy(() -> chain.at(-1)).hasMessageContaining("0 or more");
        assertThatThrownBy(() -> DiscreteMarkovChain.builder()
                        .probability("a", "b", 0.7)
                        .probability("a", "c", 0.7)
                        .probability("a", "b", 0.7)
                        .build())
                .hasMessageContainingAll("given twice", "sum to 1.4");
    }

    @Test
    void anInfiniteTimeInAStateThatCostsNothingAddsNothing() {
        var chain = ContinuousMarkovChain.builder()
                .rate("open", "mended", 1)
                .rate("open", "scrapped", 3)
                .build();
        assertThat(chain.firstPassageTo("mended").timeIn().weighted(100, 0, 0)).isEqualTo(25);
    }
}
