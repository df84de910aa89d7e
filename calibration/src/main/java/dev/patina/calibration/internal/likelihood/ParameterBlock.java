package dev.patina.calibration.internal.likelihood;

import dev.patina.distribution.Distribution;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One transition of a model, and the distribution of its delay as a function of any number of coordinates. */
public interface ParameterBlock {
    int from();

    int to();

    /** The number of coordinates. */
    int size();

    /** Null if the move is never made. */
    @Nullable
    Distribution at(double[] coordinates);

    /** The index of each block's first coordinate, and at the end the number of all. */
    static int[] offsets(List<? extends ParameterBlock> blocks) {
        int[] offsets = new int[blocks.size() + 1];
        Arrays.setAll(
                offsets, b -> b == 0 ? 0 : offsets[b - 1] + blocks.get(b - 1).size());
        return offsets;
    }
}
