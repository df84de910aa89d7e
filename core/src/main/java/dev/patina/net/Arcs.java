package dev.patina.net;

import dev.patina.internal.model.TransitionModel.Arc;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;

/** A transition's arcs of one kind: one for each place, sorted so that the order of the calls does not matter. */
final class Arcs {
    /** Small enough that the sum of two weights is still an int. */
    static final int MOST_TOKENS = 1_000_000_000;

    private final Map<String, Integer> weights = new TreeMap<>();
    private final BinaryOperator<Integer> join;

    Arcs(BinaryOperator<Integer> join) {
        this.join = join;
    }

    /** Adds the arc, unless its joined weight would pass the limit. */
    boolean add(Arc arc) {
        Integer old = weights.get(arc.place());
        int weight = old == null ? arc.weight() : join.apply(old, arc.weight());
        if (weight > MOST_TOKENS) {
            return false;
        }
        weights.put(arc.place(), weight);
        return true;
    }

    List<Arc> toList() {
        return weights.entrySet().stream()
                .map(entry -> new Arc(entry.getKey(), entry.getValue()))
                .toList();
    }
}
