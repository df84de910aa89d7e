package dev.patina.continuous;

import dev.patina.continuous.FluidModel.Arc;
import dev.patina.continuous.FluidModel.Flow;
import java.util.Arrays;

/**
 * The marking of one run, and what has flowed since the last record.
 *
 * <p>A marking only ever changes by the incidence matrix times a vector of flows, so invariants hold but for rounding.
 * The rounding of each sum is carried into the next (Kahan), so it does not grow with the number of steps. A trace that
 * is rounded to an empty place is carried in the same way, and is not lost.
 */
final class FluidState {
    /** Keeps a decaying marking out of the subnormal numbers, whose arithmetic is very slow. */
    private static final double TRACE = 1e-200;

    /** One entry a place, and a last one that is always 1. */
    final double[] marking;

    final double[] fired;
    final double[] area;
    private final double[] compensation;
    private final int[] arcStart;
    private final int[] arcTransition;
    private final double[] arcWeight;

    FluidState(FluidModel model) {
        int places = model.initial().length;
        marking = Arrays.copyOf(model.initial(), places + 1);
        marking[places] = 1;
        fired = new double[model.flows().size()];
        area = new double[places];
        compensation = new double[places];
        arcStart = new int[places + 1];
        for (Flow flow : model.flows()) {
            flow.changes().forEach(arc -> arcStart[arc.place() + 1]++);
        }
        for (int p = 0; p < places; p++) {
            arcStart[p + 1] += arcStart[p];
        }
        arcTransition = new int[arcStart[places]];
        arcWeight = new double[arcStart[places]];
        int[] next = arcStart.clone();
        for (int t = 0; t < fired.length; t++) {
            for (Arc arc : model.flows().get(t).changes()) {
                arcTransition[next[arc.place()]] = t;
                arcWeight[next[arc.place()]++] = arc.weight();
            }
        }
    }

    /** The rate at which a place's marking changes under these speeds. */
    double slope(int place, double[] speed) {
        double slope = 0;
        for (int k = arcStart[place], end = arcStart[place + 1]; k < end; k++) {
            slope += arcWeight[k] * speed[arcTransition[k]];
        }
        return slope;
    }

    /** The flow into a place plus the flow out of it, which sets the size of the rounding in its slope. */
    double turnover(int place, double[] speed) {
        double turnover = 0;
        for (int k = arcStart[place]; k < arcStart[place + 1]; k++) {
            turnover += Math.abs(arcWeight[k]) * speed[arcTransition[k]];
        }
        return turnover;
    }

    /** Flows at these speeds for a time. The area under each marking grows as if it moved in a straight line. */
    void flow(double[] speed, double step) {
        double half = step / 2;
        for (int p = 0; p < area.length; p++) {
            double before = marking[p];
            double change = step * slope(p, speed) - compensation[p];
            double after = before + change;
            compensation[p] = (after - before) - change;
            if (after < TRACE) {
                compensation[p] -= after;
                after = 0;
            }
            marking[p] = after;
            area[p] += half * (before + after);
        }
        for (int t = 0; t < fired.length; t++) {
            fired[t] += step * speed[t];
        }
    }

    void roundToEmpty(int place) {
        compensation[place] -= marking[place];
        marking[place] = 0;
    }
}
