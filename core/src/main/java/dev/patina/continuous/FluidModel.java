package dev.patina.continuous;

import dev.patina.internal.Mistakes;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A checked net, with numbers in place of handles. The maps give each name's number, and iterate in that order. */
record FluidModel(
        String name,
        Map<String, Integer> places,
        double[] initial,
        Map<String, Integer> transitions,
        List<Flow> flows,
        List<Limit> limits)
        implements Serializable {

    record Arc(int place, double weight) implements Serializable {}

    /**
     * @param speed the rate if {@code variable}, and otherwise the maximum speed
     * @param terms the inputs in a variable speed's own minimum
     * @param changes the net effect of one unit of flow on each place that it changes
     */
    record Flow(
            boolean variable,
            StepFunction speed,
            double servers,
            int priority,
            double share,
            List<Arc> inputs,
            List<Arc> outputs,
            List<Arc> terms,
            List<Arc> changes)
            implements Serializable {}

    /** @param place the place whose marking bounds the total, or -1 */
    record Limit(String name, int[] members, @Nullable StepFunction maxSpeed, StepFunction rate, int place)
            implements Serializable {}

    int place(String place) {
        return Mistakes.find("Net '" + name + "'", "place", place, places);
    }

    int transition(String transition) {
        return Mistakes.find("Net '" + name + "'", "transition", transition, transitions);
    }

    String placeName(int place) {
        return List.copyOf(places.keySet()).get(place);
    }
}
