package dev.patina.examples.cases;

import dev.patina.PatinaException;
import dev.patina.maintenance.LifeCycle;
import dev.patina.optimization.policy.PolicySearch;
import java.util.Arrays;
import java.util.List;

/** The searches of Ferreira (2018), chapter 8: a fixed inspection interval from 2 to 20 years. */
public final class IntervalProblems {
    /** The six pairs of sections of the {@link Lisbon} network on which the thesis replaces bearings. */
    public static final List<List<Integer>> SECTIONS =
            List.of(List.of(2, 11), List.of(3, 10), List.of(4, 9), List.of(5, 8), List.of(14, 17), List.of(15, 16));

    /** The network's functionality during that work, from Table 8.10. */
    private static final double[] FUNCTIONALITY = {0.9997, 0.9966, 0.9976, 0.9992, 0.9996, 0.9995};

    private static final double DAYS_OF_A_REPLACEMENT = 3;

    private IntervalProblems() {}

    /** On condition and cost. */
    public static PolicySearch of(LifeCycle lifeCycle) {
        return PolicySearch.of(lifeCycle).interval(2, 20);
    }

    /** On resilience too, when replacing the bearings leaves the network this functionality. */
    public static PolicySearch ofBearings(LifeCycle bearings, double functionality) {
        return of(bearings).disrupts("B4", DAYS_OF_A_REPLACEMENT, functionality).population(60);
    }

    /** The published functionality for one of the {@link #SECTIONS}, in either order. */
    public static double functionality(int... sections) {
        int pair = SECTIONS.indexOf(Arrays.stream(sections).sorted().boxed().toList());
        if (pair < 0) {
            throw new PatinaException(
                    "The thesis has works on the sections " + SECTIONS + ", not on " + Arrays.toString(sections) + ".");
        }
        return FUNCTIONALITY[pair];
    }
}
