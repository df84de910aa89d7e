package dev.patina.internal.random;

import dev.patina.internal.Seeds;
import java.util.Arrays;

/**
 * Picks among up to 127 transitions by their rates, exactly, at twelve random bits a pick.
 *
 * <p>Each transition owns as many of 4,096 cells as its share fills completely. The few cells that are left stand for
 * the remainders, and a pick that lands there is settled with 53 more bits.
 */
public final class RateSampler {
    private static final int BITS = 12;
    private static final int CELLS = 1 << BITS;
    private static final int PICKS_A_DRAW = Long.SIZE / BITS;
    private static final byte UNSETTLED = -1;

    private final byte[] cells = new byte[CELLS];
    private final double[] remainders;
    private final byte[] picks;

    public RateSampler(double[] rates, int mostPicks) {
        double total = Arrays.stream(rates).sum();
        remainders = new double[rates.length];
        picks = new byte[mostPicks + PICKS_A_DRAW];
        Arrays.fill(cells, UNSETTLED);
        int used = 0;
        for (int t = 0; t < rates.length; t++) {
            double share = rates[t] / total * CELLS;
            Arrays.fill(cells, used, used + (int) share, (byte) t);
            used += (int) share;
            remainders[t] = (t == 0 ? 0 : remainders[t - 1]) + share - (int) share;
        }
    }

    /** The first picks of a SplitMix64 counter. They are valid until the next call. */
    public byte[] picks(long counter, int count) {
        byte[] table = cells;
        byte[] made = picks;
        long state = counter;
        for (int i = 0; i < count; i += PICKS_A_DRAW) {
            long bits = Seeds.mix(state += Seeds.STEP);
            int mask = table.length - 1;
            int signs = made[i + 4] = table[(int) (bits >>> 4 * BITS) & mask];
            signs |= made[i + 3] = table[(int) (bits >>> 3 * BITS) & mask];
            signs |= made[i + 2] = table[(int) (bits >>> 2 * BITS) & mask];
            signs |= made[i + 1] = table[(int) (bits >>> BITS) & mask];
            signs |= made[i] = table[(int) bits & mask];
            if (signs < 0) {
                settle(i, Seeds.mix(state += Seeds.STEP));
            }
        }
        return made;
    }

    private void settle(int first, long seed) {
        for (int k = 0; k < PICKS_A_DRAW; k++) {
            if (picks[first + k] == UNSETTLED) {
                picks[first + k] = byRemainder(Seeds.derive(seed, k));
            }
        }
    }

    private byte byRemainder(long bits) {
        double point = (bits >>> 11) * 0x1p-53 * remainders[remainders.length - 1];
        int t = 0;
        while (t < remainders.length - 1 && remainders[t] <= point) {
            t++;
        }
        return (byte) t;
    }
}
