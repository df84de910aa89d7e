package dev.patina.internal.markov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class SolversTest {
    private static Generator birthAndDeath(int states, double birth, double death) {
        var chain = Generator.builder();
        for (int i = 0; i < states; i++) {
            chain.add(Math.min(i + 1, states - 1), birth)
                    .add(Math.max(i - 1, 0), death)
                    .endRow();
        }
        return chain.build();
    }

    /** Independent machines that each fail at rate 1 and are mended at rate 3; a set bit is a failed one. */
    private static Generator machines(int count) {
        var chain = Generator.builder();
        for (int state = 0; state < 1 << count; state++) {
            for (int bit = 1; bit < 1 << count; bit *= 2) {
                chain.add(state ^ bit, (state & bit) == 0 ? 1 : 3);
            }
            chain.endRow();
        }
        return chain.build();
    }

    @Test
    void aLongQueueIsGeometricThoughItsWeightsOverflowADouble() {
        int n = 50_000;
        double[] limit =
                LongRun.of(birthAndDeath(n, 2, 1), Transient.unit(n, 0)).limit();
        assertThat(limit[n - 1]).isCloseTo(0.5, within(1e-13));
        assertThat(limit[n - 100]).isCloseTo(Math.pow(0.5, 100), withinPercentage(1e-9));
    }

    @Test
    void aWideChainIsIteratedToItsProductForm() {
        double[] limit = LongRun.of(machines(13), Transient.unit(1 << 13, 0)).limit();
        for (int state = 0; state < limit.length; state += 97) {
            int failed = Integer.bitCount(state);
            assertThat(limit[state])
                    .isCloseTo(Math.pow(0.25, failed) * Math.pow(0.75, 13 - failed), withinPercentage(1e-7));
        }
    }

    @Test
    void aRareAbsorptionInAWideChainMatchesTheBirthAndDeathFormula() {
        int n = 13;
        double passage = 0;
        double total = 0;
        for (int failed = 0; failed < n; failed++) {
            passage = (1 + 3 * failed * passage) / (n - failed);
            total += passage;
        }
        Generator chain = machines(n).stoppedAt(state -> state == (1 << n) - 1);
        assertThat(LongRun.of(chain, Transient.unit(1 << n, 0)).meanTimeToAbsorption())
                .isCloseTo(total, withinPercentage(1e-7));
    }

    @Test
    void iterationAgreesWithEliminationOnRandomChainsAndOnBackwardRings() {
        var random = new Random(1);
        for (int trial = 0; trial < 100; trial++) {
            int n = 2 + random.nextInt(30);
            var builder = Generator.builder();
            for (int i = 0; i < n; i++) {
                builder.add((i + n - 1) % n, 0.1 + random.nextDouble());
                builder.add(random.nextInt(n), trial % 2 * random.nextDouble()).endRow();
            }
            Generator chain = builder.build();
            assertThat(Stationary.iterate(chain))
                    .containsExactly(new BandedElimination(chain, Stationary.bandwidth(chain)).solve(), within(1e-9));
        }
    }

    @Test
    void discountedOccupancyMatchesTheClosedFormForShortAndLongTimes() {
        for (double time : new double[] {1e-9, 0.3, 7, 5000}) {
            double force = 0.05;
            double failed = 0.25 * (-Math.expm1(-force * time) / force + Math.expm1(-(4 + force) * time) / (4 + force));
            double[] start = {1, 0};
            assertThat(Transient.discounted(machines(1), start, time, force).occupancy()[1])
                    .isCloseTo(failed, within(1e-12));
            assertThat(Transient.uniformised(machines(1), start, time, force, 3, false)
                            .occupancy()[1])
                    .isCloseTo(failed, within(1e-12));
        }
    }

    @Test
    void aHopelessTimeIsRefusedAtOnce() {
        assertThatThrownBy(() -> Transient.of(birthAndDeath(5000, 1, 1), Transient.unit(5000, 0), 1e12))
                .hasMessageContaining("steady state");
    }

    @Test
    void anInterruptStopsTheSolver() {
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> Transient.of(machines(3), Transient.unit(8, 0), 1))
                    .isInstanceOf(CancellationException.class);
        } finally {
            Thread.interrupted();
        }
    }

    @Test
    void anExitTooRareForADoubleIsStillTakenInTheEnd() {
        int n = 1500;
        Generator chain = birthAndDeath(n, 2, 1).stoppedAt(state -> state == 0);
        LongRun solution = LongRun.of(chain, Transient.unit(n, n - 1));
        assertThat(solution.limit()).containsExactly(Transient.unit(n, 0));
        assertThat(solution.meanTimeToAbsorption()).isInfinite(); // About 2^1500.
    }

    @Test
    void twoExitsTooRareToWeighAreRefused() {
        int n = 3001;
        var chain = Generator.builder().endRow();
        for (int i = 1; i < n - 1; i++) {
            chain.add(i + 1, i < n / 2 ? 2 : 1).add(i - 1, i > n / 2 ? 2 : 1).endRow();
        }
        Generator trap = chain.endRow().build();
        assertThatThrownBy(() -> LongRun.of(trap, Transient.unit(n, n / 2)))
                .hasMessageContaining("too long to tell where it ends");
    }

    @Test
    void iterationRefusesPartsThatItCannotBalance() {
        // The drift is 20 to 1 away from state 14, so by detailed balance the states below it hold 1/401.
        var builder = Generator.builder();
        for (int i = 0; i <= 30; i++) {
            builder.add(Math.min(i + 1, 30), i < 14 ? 1 : 20)
                    .add(Math.max(i - 1, 0), i <= 14 ? 20 : 1)
                    .endRow();
        }
        Generator chain = builder.build();
        assertThat(Arrays.stream(Stationary.of(chain), 0, 14).sum()).isCloseTo(1 / 401.0, withinPercentage(1e-9));
        assertThatThrownBy(() -> Stationary.iterate(chain)).hasMessageContaining("fall into parts");
    }
}
