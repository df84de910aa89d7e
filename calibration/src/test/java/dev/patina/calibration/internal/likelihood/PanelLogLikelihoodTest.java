package dev.patina.calibration.internal.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.patina.Execution;
import dev.patina.calibration.internal.likelihood.Stencil.Shift;
import dev.patina.calibration.internal.optimizer.NewtonMaximizer;
import dev.patina.calibration.internal.panel.PanelData;
import dev.patina.calibration.internal.panel.RatingSequence;
import dev.patina.calibration.internal.panel.Weighting;
import dev.patina.calibration.records.Inspections;
import dev.patina.maintenance.ConditionScale;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PanelLogLikelihoodTest {
    private static final int STATES = 4;
    private static final int PARAMETERS = STATES - 1;

    /**
     * A discrete-time chain with a step at each inspection. A state has three parameters: the log odds of each later state
     * against the best. Every rating counts, the repeated ones and the improvements too.
     */
    private record Multinomial(Stencil stencil) implements SequenceProbability {
        @Override
        public boolean involves(RatingSequence sequence, int block) {
            return IntStream.range(0, sequence.size() - 1).anyMatch(i -> sequence.state(i) == block);
        }

        @Override
        public double log(RatingSequence sequence, double speed, int cells, Shift shift) {
            double log = 0;
            for (int i = 1; i < sequence.size(); i++) {
                double[] odds = stencil.coordinates(sequence.state(i - 1), shift);
                log += (sequence.state(i) == 0 ? 0 : odds[sequence.state(i) - 1])
                        - Math.log1p(Arrays.stream(odds).map(Math::exp).sum());
            }
            return log;
        }
    }

    @Test
    void aModelOfWholeSequencesWithThreeParametersAStateIsMaximised() {
        ConditionScale scale = ConditionScale.bestFirst("a", "b", "c", "d");
        Inspections.Builder records = Inspections.builder(scale);
        SplittableRandom random = new SplittableRandom(1);
        double[][] counts = new double[STATES][STATES];
        for (int asset = 0; asset < 200; asset++) {
            int state = random.nextInt(STATES);
            records.add("A" + asset, 0, scale.state(state));
            for (int year = 1; year <= 6; year++) {
                int next = random.nextBoolean() ? state : random.nextInt(STATES);
                counts[state][next]++;
                state = next;
                records.add("A" + asset, year, scale.state(state));
            }
        }
        var data = new PanelData(records.build(), Weighting.NONE, Map.of(), true);
        int[] offsets =
                IntStream.rangeClosed(0, STATES).map(s -> s * PARAMETERS).toArray();
        var likelihood = new PanelLogLikelihood(offsets, Multinomial::new, data.sequences(), Execution.threads(2));
        var maximum = new NewtonMaximizer(likelihood, filled(0), filled(-20), filled(20));

        assertThat(maximum.converged()).isTrue();
        for (int k = 0; k < STATES * PARAMETERS; k++) {
            // The estimate is the log of a ratio of two counts, and its variance the sum of their reciprocals.
            double count = counts[k / PARAMETERS][k % PARAMETERS + 1];
            double toBest = counts[k / PARAMETERS][0];
            assertThat(maximum.point()[k]).isCloseTo(Math.log(count / toBest), within(1e-3));
            assertThat(maximum.covariance(false)[k][k]).isCloseTo(1 / count + 1 / toBest, within(1e-4));
        }
    }

    @Test
    void eachNeighbourOfALargeBlockHasItsOwnVariant() {
        Stencil stencil = new Stencil(new int[] {0, 2, 7}, new double[7]);
        Set<Integer> variants = new HashSet<>(Set.of(stencil.variant(1, Shift.ZERO)));
        for (int first = 2; first < 7; first++) {
            for (int second = 1; second < first; second++) {
                variants.add(stencil.variant(1, new Shift(first, second, 1)));
                variants.add(stencil.variant(1, new Shift(first, second, -1)));
            }
        }
        // No coordinate of the five moves, or one or two of them move either way.
        assertThat(variants).hasSize(1 + 2 * (5 + 10)).allMatch(variant -> variant < stencil.variants(1));
    }

    private static double[] filled(double value) {
        double[] values = new double[STATES * PARAMETERS];
        Arrays.fill(values, value);
        return values;
    }
}
