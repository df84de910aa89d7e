package dev.patina.analysis;

import dev.patina.internal.Text;
import dev.patina.internal.markov.LongRun;
import java.io.Serializable;
import java.util.BitSet;

/** Whether, where and when a Markov chain reaches the states that end it. A discrete chain's times are steps. */
public final class Absorption implements Serializable {
    private static final long serialVersionUID = 1;

    private final StateValues endsIn;
    private final StateValues timeIn;
    private final double probability;
    private final double meanTime;

    Absorption(StateNames names, LongRun solution, BitSet ends) {
        double[] limit = solution.limit().clone();
        double[] time = solution.transientTime().clone();
        boolean certain = true;
        for (int state = ends.nextClearBit(0); state < limit.length; state = ends.nextClearBit(state + 1)) {
            if (limit[state] > 0) {
                certain = false;
                limit[state] = 0;
                time[state] = Double.POSITIVE_INFINITY;
            }
        }
        endsIn = new StateValues(names, limit);
        timeIn = new StateValues(names, time);
        probability = certain ? 1 : ends.stream().mapToDouble(s -> limit[s]).sum();
        meanTime = certain ? solution.meanTimeToAbsorption() : Double.POSITIVE_INFINITY;
    }

    /** The probability that the chain ends at all. */
    public double probability() {
        return probability;
    }

    /** The mean time until it ends; infinite unless it is certain to. */
    public double meanTime() {
        return meanTime;
    }

    /** The probability that each state is the one in which it ends. */
    public StateValues endsIn() {
        return endsIn;
    }

    /** The mean time in each state before the end; infinite for a state in which it may be trapped instead. */
    public StateValues timeIn() {
        return timeIn;
    }

    @Override
    public String toString() {
        return "ends with probability " + Text.rounded(probability, 6) + " after a mean time of "
                + Text.rounded(meanTime, 6) + ", in " + endsIn;
    }
}
