package dev.patina.benchmarks;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;

/**
 * The Kanban net by uniformisation, with no clocks and no branches. The sixteen rates add up to 9, so a Poisson number
 * of attempts falls before the horizon. Each attempt picks a transition by its rate, and fires it if it is enabled.
 *
 * <p>The marking is one long, with four bits a place: three for its tokens, under a guard bit that is always set. To
 * subtract a transition's inputs clears a guard bit exactly if that place is empty.
 */
final class KanbanLoop implements Loop {
    private static final double HORIZON = 1000;
    private static final long GUARDS = 0x8888_8888_8888_8888L;
    private static final long START = GUARDS + 5 * (k(1) + k(2) + k(3) + k(4));
    /** One slot for each 0.01 of rate. The arrays are longer, so that a mask spares the bounds checks. */
    private static final int SLOTS = 900;

    private static final int MASK = 1023;
    private static final long[] INPUTS = new long[MASK + 1];
    private static final long[] CHANGE = new long[MASK + 1];
    /** 1 for any firing, plus 2^32 for one of {@code in}. */
    private static final long[] COUNTS = new long[MASK + 1];

    static {
        int[] redo = {36, 42, 39, 33};
        int[] ok = {84, 98, 91, 77};
        int slot = fill(0, 100, k(1), m(1));
        Arrays.fill(COUNTS, 1);
        Arrays.fill(COUNTS, 0, slot, 1 + (1L << 32));
        for (int cell = 1; cell <= 4; cell++) {
            slot = fill(slot, redo[cell - 1], m(cell), b(cell));
            slot = fill(slot, ok[cell - 1], m(cell), o(cell));
            slot = fill(slot, 30, b(cell), m(cell));
        }
        slot = fill(slot, 40, o(1) + k(2) + k(3), k(1) + m(2) + m(3));
        slot = fill(slot, 50, o(2) + o(3) + k(4), k(2) + k(3) + m(4));
        fill(slot, 90, o(4), k(4));
    }

    private final SplittableRandom random;
    private final DiscreteSampler attempts;

    KanbanLoop(long seed) {
        random = new SplittableRandom(seed);
        attempts = PoissonSampler.of(random::nextLong, HORIZON * SLOTS / 100);
    }

    @Override
    public void replicate(Tally tally) {
        long marking = START;
        long counts = 0;
        long seed = random.nextLong();
        for (int left = attempts.sample(); left > 0; left--) {
            // The high bits of a 64-bit congruential generator, with Knuth's constants, pick the slot.
            seed = seed * 6364136223846793005L + 1442695040888963407L;
            int slot = (int) ((seed >>> 32) * SLOTS >>> 32) & MASK;
            // All ones if no input is empty, else 0. The sign bit is the guard of o4, which is only ever a lone input.
            long enabled = ((~(marking - INPUTS[slot]) & GUARDS) - 1) >> 63;
            marking += CHANGE[slot] & enabled;
            counts += COUNTS[slot] & enabled;
        }
        tally.counted += counts >>> 32;
        tally.firings += (int) counts;
    }

    private static int fill(int from, int slots, long inputs, long outputs) {
        Arrays.fill(INPUTS, from, from + slots, inputs);
        Arrays.fill(CHANGE, from, from + slots, outputs - inputs);
        return from + slots;
    }

    private static long k(int cell) {
        return 1L << 16 * (cell - 1);
    }

    private static long m(int cell) {
        return k(cell) << 4;
    }

    private static long b(int cell) {
        return k(cell) << 8;
    }

    private static long o(int cell) {
        return k(cell) << 12;
    }
}
