package dev.patina.calibration.internal;

import dev.patina.distribution.Distribution;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The delays of a model at one point, and a small step away from it, for finite differences.
 *
 * <p>The coordinates are those of the blocks in order, and then {@link #time()}, the log of a factor on all delays. A
 * {@link Shift} moves at most two of them.
 */
public final class Stencil {
    static final double STEP = 3e-4;
    static final int NONE = -1;
    /** Each of a block's two coordinates is a step down, unmoved or a step up. */
    static final int VARIANTS = 9;

    final List<? extends Block> blocks;
    private final int[] offsets;
    private final double[] point;

    /** Both coordinates move one step in the direction of the sign; either may be {@link #NONE}. */
    record Shift(int first, int second, int sign) {
        static final Shift ZERO = new Shift(NONE, NONE, 1);

        int of(int coordinate) {
            return coordinate == first || coordinate == second ? sign : 0;
        }
    }

    public Stencil(List<? extends Block> blocks, double[] point) {
        this.blocks = blocks;
        this.point = point;
        this.offsets = offsets(blocks);
    }

    /** The index of each block's first coordinate, and at the end the number of all. */
    public static int[] offsets(List<? extends Block> blocks) {
        int[] offsets = new int[blocks.size() + 1];
        for (int b = 0; b < blocks.size(); b++) {
            offsets[b + 1] = offsets[b] + blocks.get(b).size();
        }
        return offsets;
    }

    int time() {
        return offsets[blocks.size()];
    }

    int offset(int block) {
        return offsets[block];
    }

    int variant(int block, Shift shift) {
        int size = offsets[block + 1] - offsets[block];
        return 4 + (size > 0 ? shift.of(offsets[block]) : 0) + (size > 1 ? 3 * shift.of(offsets[block] + 1) : 0);
    }

    @Nullable
    Distribution delay(int block, Shift shift) {
        double[] coordinates = Arrays.copyOfRange(point, offsets[block], offsets[block + 1]);
        for (int i = 0; i < coordinates.length; i++) {
            coordinates[i] += STEP * shift.of(offsets[block] + i);
        }
        return blocks.get(block).at(coordinates);
    }
}
