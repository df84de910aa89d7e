package dev.patina.optimization.policy;

import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.distribution.Distribution.weibull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.patina.optimization.policy.AssetCase.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PolicyOptimizerMetamorphicTest {
    static LongStream seeds() {
        return LongStream.range(0, 8L * Integer.getInteger("patina.effort", 1)).map(i -> 1000 + i);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void moneyNamesAndTheOrderOfRowsChangeNothing(long seed) {
        AssetCase drawn = AssetCase.random(seed);
        List<Row> reversed = new ArrayList<>(drawn.rows());
        Collections.reverse(reversed);
        OptimalPolicy one = drawn.optimizer().solve();
        OptimalPolicy other = drawn.with(reversed, 1e6)
                .with(List.of("z", "y|x", "w", "v|u"), drawn.sojourns())
                .optimizer()
                .solve();
        assertThat(other.cost() / 1e6).isCloseTo(one.cost(), withinPercentage(1e-3));
        assertThat((other.cost() - other.loss()) / 1e6).isCloseTo(one.cost() - one.loss(), withinPercentage(1e-3));
    }

    /** Bounds are compared to 0.1%, since each has the error of its grid. */
    @ParameterizedTest
    @MethodSource("seeds")
    void moreFreedomNeverCostsMore(long seed) {
        AssetCase drawn = AssetCase.random(seed);
        OptimalPolicy best = drawn.optimizer().solve();
        assertThat(best.cost())
                .isLessThanOrEqualTo(drawn.optimizer().corrective().solve().cost() * (1 + 1e-6));
        double bound = best.cost() - best.loss();
        for (PolicyOptimizer freer : List.of(
                drawn.optimizer().maxInterval(drawn.maxInterval() + 1),
                drawn.with(drawn.rows().stream().map(Row::unlimited).toList(), 1)
                        .optimizer())) {
            OptimalPolicy solved = freer.solve();
            assertThat(solved.cost() - solved.loss()).isLessThanOrEqualTo(bound * 1.001);
        }
    }

    /** The grid of ages and its integration must agree with the exact chain. */
    @ParameterizedTest
    @MethodSource("seeds")
    void aWeibullOfShapeOneIsExponential(long seed) {
        AssetCase drawn = AssetCase.random(2 * seed);
        AssetCase onGrid = drawn.with(
                drawn.states(),
                drawn.sojourns().stream()
                        .map(d -> weibull(scale(d.mean()), shape(1)))
                        .toList());
        assertThat(onGrid.optimizer().solve().cost())
                .isCloseTo(drawn.optimizer().solve().cost(), withinPercentage(0.01));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void poorCostsAreStateCosts(long seed) {
        AssetCase drawn = AssetCase.random(4 * seed);
        double half = drawn.poorCost() / 2;
        assertThat(drawn.optimizer()
                        .poor("C", half)
                        .stateCost("C", half)
                        .stateCost("D", half)
                        .solve()
                        .cost())
                .isCloseTo(drawn.optimizer().solve().cost(), withinPercentage(1e-6));
    }
}
