package dev.patina.optimization.internal.decision;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A stationary rule that goes by the state alone, as a policy does. Each list has an entry for each state.
 *
 * @param first the index of the treatment for that finding, or {@link #NOTHING}
 * @param otherwise the treatment without limits, if any, for when a limit rules out the first
 * @param intervals the years to the next inspection, once an inspection and its work have left that state
 */
public record DecisionRule(List<Integer> first, List<Integer> otherwise, List<Integer> intervals) {
    public static final int NOTHING = -1;

    static DecisionRule idle(int states, int interval) {
        List<Integer> nothing = Collections.nCopies(states, NOTHING);
        return new DecisionRule(nothing, nothing, Collections.nCopies(states, interval));
    }

    public boolean uses(int treatment) {
        return first.contains(treatment) || otherwise.contains(treatment);
    }

    DecisionRule treating(int state, int treatment, int fallback) {
        return new DecisionRule(set(first, state, treatment), set(otherwise, state, fallback), intervals);
    }

    DecisionRule waiting(int state, int years) {
        return new DecisionRule(first, otherwise, set(intervals, state, years));
    }

    DecisionRule waitingEverywhere(int years) {
        return new DecisionRule(first, otherwise, Collections.nCopies(intervals.size(), years));
    }

    private static List<Integer> set(List<Integer> list, int index, int value) {
        List<Integer> changed = new ArrayList<>(list);
        changed.set(index, value);
        return List.copyOf(changed);
    }
}
