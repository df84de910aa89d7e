package dev.patina.testing.lifecycle;

import java.util.List;

/** A statement about states and work done. */
public sealed interface PlainCriterion {
    PlainCriterion ALWAYS = new Always();

    /** A defect of the same instance is in one of these states. */
    static PlainCriterion in(String defect, Integer... states) {
        return new In(null, defect, List.of(states));
    }

    record Always() implements PlainCriterion {}

    /** The component is null where the criterion names none. */
    record In(String component, String defect, List<Integer> states) implements PlainCriterion {
        @Override
        public String toString() {
            return (component == null ? "" : component + ".") + defect + " in " + states;
        }
    }

    record Done(String action, int times) implements PlainCriterion {}

    record And(PlainCriterion left, PlainCriterion right) implements PlainCriterion {}

    record Or(PlainCriterion left, PlainCriterion right) implements PlainCriterion {}

    record Not(PlainCriterion of) implements PlainCriterion {}
}
