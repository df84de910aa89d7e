package dev.patina.calibration.internal;

import dev.patina.distribution.Distribution;
import org.jspecify.annotations.Nullable;

/** One move of a model, and the distribution of its delay as a function of up to two coordinates. */
public interface Block {
    int from();

    int to();

    /** The number of coordinates. */
    int size();

    /** Null if the move is never made. */
    @Nullable
    Distribution at(double[] coordinates);
}
