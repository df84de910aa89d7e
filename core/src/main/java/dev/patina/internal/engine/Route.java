package dev.patina.internal.engine;

import org.jspecify.annotations.Nullable;

/** One firing and the immediate ones that must follow it, reduced to what still has to be done at run time. */
final class Route {
    private static final int[] NONE = {};

    final Stop target;
    final Step[] steps;
    /** The transitions whose firings it counts. */
    final int[] counted;
    /** The transitions with a plain delay that draw a new one. */
    final int[] draws;
    /** Whether all it does is to count and to draw once, for this transition and with this sampler. */
    final @Nullable Sampler onlyDelay;

    final int onlyDraw;
    /** If the first transition has outcomes, this is only a fork: their running sums of weights, and their routes. */
    final double[] cumulative;

    final @Nullable Route[] branches;

    /** Whether it leads back to its stop, and only draws a new delay for the transition that fired. */
    final boolean idle;

    /** @param recurring the transition that fired, if the target is where it did; else -1 */
    Route(Stop target, Step[] steps, int[] counted, int[] draws, BoundRule[] rules, int recurring) {
        this.target = target;
        this.steps = steps;
        this.counted = counted;
        this.draws = draws;
        boolean lean = steps.length == 0 && draws.length == 1;
        idle = lean && draws[0] == recurring;
        onlyDraw = lean ? draws[0] : 0;
        onlyDelay = lean ? rules[onlyDraw].delay : null;
        cumulative = new double[0];
        branches = new Route[0];
    }

    Route(Stop from, double[] cumulative) {
        target = from;
        steps = new Step[0];
        counted = NONE;
        draws = NONE;
        idle = false;
        onlyDraw = 0;
        onlyDelay = null;
        this.cumulative = cumulative;
        branches = new Route[cumulative.length];
    }

    /**
     * One firing that an observer, a clock or a register has to hear of.
     *
     * @param changes pairs of a place and its fixed change
     * @param resets pairs of a register and its new value, set before the changes
     * @param forgets the transitions whose clocks are resampled
     * @param updates the transitions whose clocks must follow the marking, each complemented if it is disabled
     * @param plain whether it has no resets, random outputs or clocks to see to
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Step(
            int transition,
            boolean followed,
            int[] changes,
            int[] resets,
            int[] forgets,
            int[] updates,
            boolean plain) {}
}
