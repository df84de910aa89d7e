package dev.patina.internal.model;

import java.io.Serializable;
import java.util.List;

/** A valid net. Places and transitions are in the order in which they were declared. */
public record NetModel(String name, List<PlaceModel> places, List<TransitionModel> transitions)
        implements Serializable {
    /** The most places, and the most transitions. The event queue spends 20 bits of a time on a transition. */
    public static final int MOST_NODES = 1_000_000;
}
