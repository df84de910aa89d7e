package dev.patina.internal.model;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * A valid net. Places and transitions are in the order in which they were declared.
 *
 * @param parameters the value of each {@link Formula.Parameter}, in the order of declaration
 * @param boundTokens by place, the formula of parameters from which its first tokens were worked out
 */
public record NetModel(
        String name,
        List<PlaceModel> places,
        List<TransitionModel> transitions,
        Map<String, Double> parameters,
        Map<String, Formula> boundTokens)
        implements Serializable {
    /** The most places, and the most transitions. The event queue spends 20 bits of a time on a transition. */
    public static final int MOST_NODES = 1_000_000;

    public NetModel(String name, List<PlaceModel> places, List<TransitionModel> transitions) {
        this(name, places, transitions, Map.of(), Map.of());
    }

    /** The same name and parameters with other nodes. */
    public NetModel withNodes(List<PlaceModel> places, List<TransitionModel> transitions) {
        return new NetModel(name, places, transitions, parameters, boundTokens);
    }
}
