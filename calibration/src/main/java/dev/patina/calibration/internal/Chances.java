package dev.patina.calibration.internal;

import dev.patina.calibration.internal.Stencil.Shift;

/** The chances of tracks under the models of one stencil. Not thread safe, since it remembers what it has computed. */
interface Chances {
    /** Stands for the log of 0. */
    double IMPOSSIBLE = -690;

    /** Whether a track's chance depends on a block. */
    boolean involves(Track track, int block);

    /** Whether {@link #log} needs no grid for this track. */
    boolean isExact(Track track);

    /**
     * The log of the chance of a track's later ratings, given its first.
     *
     * @param speed how many of the model's years pass in one of the track's
     * @param cells into how many cells to cut an interval between two inspections, an even number
     */
    double log(Track track, double speed, int cells, Shift shift);

    static double floored(double chance) {
        return chance > 0 ? Math.max(IMPOSSIBLE, Math.log(chance)) : IMPOSSIBLE;
    }
}
