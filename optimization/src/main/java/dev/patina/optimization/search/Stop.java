package dev.patina.optimization.search;

/** Why a search ended. More reasons may be added. */
public enum Stop {
    /** It ran all its generations. */
    GENERATIONS,
    /** It evaluated as many candidates as it may. */
    EVALUATIONS,
    /** Its time was up. */
    TIME,
    /** The hypervolume no longer grew, or breeding gave nothing new. */
    STALLED,
    /** It tried every candidate that there is. */
    EXHAUSTED,
    /** It was cancelled. Simulated figures are then those of the search, not fresh ones. */
    CANCELLED
}
