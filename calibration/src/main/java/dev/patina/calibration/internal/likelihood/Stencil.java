package dev.patina.calibration.internal.likelihood;

import java.util.stream.IntStream;

/**
 * A point and its neighbours, for finite differences. The coordinates come in blocks of any size, such as one for each
 * state. After them comes {@link #time()}, the log of a factor on all delays, through which covariates act.
 *
 * @param offsets the index of each block's first coordinate, and at the end the number of all
 */
public record Stencil(int[] offsets, double[] point) {
    static final double STEP = 3e-4;
    static final int NONE = -1;

    /** A neighbour: both coordinates move one step in the direction of the sign. Either may be {@link #NONE}. */
    public record Shift(int first, int second, int sign) {
        static final Shift ZERO = new Shift(NONE, NONE, 1);

        int of(int coordinate) {
            return coordinate == first || coordinate == second ? sign : 0;
        }
    }

    int time() {
        return offsets[offsets.length - 1];
    }

    /** A block's coordinates at a neighbour. */
    public double[] coordinates(int block, Shift shift) {
        return IntStream.range(offsets[block], offsets[block + 1])
                .mapToDouble(c -> point[c] + STEP * shift.of(c))
                .toArray();
    }

    /** How many times faster time passes at a neighbour. */
    public double acceleration(Shift shift) {
        return shift.of(time()) == 0 ? 1 : Math.exp(-STEP * shift.sign);
    }

    /** Numbers the neighbours, from 0 to below {@link #variants}, by what they do to one block. */
    int variant(int block, Shift shift) {
        int moved = 0;
        for (int c = offsets[block]; c < offsets[block + 1]; c++) {
            moved = shift.of(c) == 0
                    ? moved
                    : moved * (offsets[block + 1] - offsets[block] + 1) + c - offsets[block] + 1;
        }
        return 2 * moved + (moved > 0 && shift.sign < 0 ? 1 : 0);
    }

    int variants(int block) {
        int choices = offsets[block + 1] - offsets[block] + 1;
        return 2 * choices * choices;
    }
}
