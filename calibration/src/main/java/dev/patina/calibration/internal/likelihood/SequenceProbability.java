package dev.patina.calibration.internal.likelihood;

import dev.patina.calibration.internal.likelihood.Stencil.Shift;
import dev.patina.calibration.internal.panel.RatingSequence;

/**
 * A multi-state model: the probability of a sequence of ratings, at the point of one {@link Stencil} and its neighbours.
 * Each thread has its own, so it may remember what it has computed.
 */
public interface SequenceProbability {
    /** Stands for the log of 0. */
    double IMPOSSIBLE = -690;

    /** Whether a sequence's probability depends on a block of coordinates. */
    boolean involves(RatingSequence sequence, int block);

    /** Whether {@link #log} needs no grid for this sequence. */
    default boolean isExact(RatingSequence sequence) {
        return true;
    }

    /**
     * The log of the probability of a sequence's later ratings, given its first.
     *
     * @param speed how many of the model's years pass in one of the sequence's
     * @param cells into how many cells to cut an interval between two inspections, an even number
     */
    double log(RatingSequence sequence, double speed, int cells, Shift shift);

    static double floored(double log) {
        return log > IMPOSSIBLE ? log : IMPOSSIBLE;
    }

    static boolean isImpossible(double log) {
        return log <= IMPOSSIBLE + 1;
    }
}
