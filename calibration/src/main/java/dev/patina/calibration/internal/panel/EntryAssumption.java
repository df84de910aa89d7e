package dev.patina.calibration.internal.panel;

import dev.patina.calibration.records.History;

/** When a history's first state is taken to have been entered. The public {@code Likelihood} explains each constant. */
public enum EntryAssumption {
    HISTORY,
    HISTORY_FROM_ENTRY,
    PAIRS;

    /** The first {@code known} ratings of a history as a semi-Markov model sees them, from {@link #first}. */
    public RatingSequence sequence(History history, int known) {
        return RatingSequence.of(history, first(known), known, this != HISTORY || history.startsNew())
                .runEnds();
    }

    /** The first of so many known ratings that bears on the future. */
    public int first(int known) {
        return this == PAIRS ? known - 1 : 0;
    }
}
