package dev.patina.optimization.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Shares are checked against the operators' published laws, for index 20, within four standard errors. */
class VariationTest {
    private static final DecisionSpace REALS = new DecisionSpace(
            IntStream.range(0, 100).mapToObj(i -> Variable.real("x" + i, 0, 1)).toList());
    private static final int DRAWS = 100_000;

    private final Variation variation = new Variation(REALS, new SplittableRandom(1));

    @Test
    void childrenAreCentredOnTheirParentsAndSpreadByThePolynomialLaw() {
        int closer = 0;
        int farther = 0;
        double drift = 0;
        for (int i = 0; i < DRAWS; i++) {
            double[] first = {0.69};
            double[] second = {0.71};
            variation.cross(first, second);
            double spread = Math.abs(first[0] - second[0]) / 0.02;
            closer += spread < 0.95 ? 1 : 0;
            farther += spread > 1.1 ? 1 : 0;
            drift = Math.max(drift, Math.abs(first[0] + second[0] - 1.4));
        }

        assertThat(drift).isLessThan(1e-9);
        assertShare(closer, 0.9 * 0.5 * Math.pow(0.95, 21) / 2);
        assertShare(farther, 0.9 * 0.5 * Math.pow(1.1, -21) / 2);
    }

    @Test
    void mutationMovesOneGeneOnAverageByThePolynomialLaw() {
        int up = 0;
        int down = 0;
        for (int i = 0; i < DRAWS; i++) {
            double[] genes = {0.5, 0.5, 0.5, 0.5};
            variation.mutate(genes);
            up += genes[2] > 0.55 ? 1 : 0;
            down += genes[2] < 0.49 ? 1 : 0;
        }

        assertShare(up, Math.pow(0.95, 21) / 2 / 4);
        assertShare(down, Math.pow(0.99, 21) / 2 / 4);
    }

    @Property(tries = 100, seed = "1")
    void genesStayWithinTheirBounds(@ForAll long seed) {
        Variation seeded = new Variation(REALS, new SplittableRandom(seed));
        double[] first = {0, 0, 1, 1e-13, 0.3};
        double[] second = {0, 1, 1, 0, 0.999};
        for (int i = 0; i < 20; i++) {
            seeded.cross(first, second);
            seeded.mutate(first);
            assertThat(Arrays.stream(first)).allMatch(gene -> gene >= 0 && gene <= 1);
            assertThat(Arrays.stream(second)).allMatch(gene -> gene >= 0 && gene <= 1);
        }
    }

    private static void assertShare(int count, double expected) {
        assertThat((double) count / DRAWS)
                .isCloseTo(expected, within(4 * Math.sqrt(expected * (1 - expected) / DRAWS)));
    }
}
