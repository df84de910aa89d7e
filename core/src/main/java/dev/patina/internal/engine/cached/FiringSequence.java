package dev.patina.internal.engine.cached;

import dev.patina.internal.engine.interpreter.TransitionState;
import dev.patina.internal.random.Sampler;
import org.jspecify.annotations.Nullable;

/** An edge of the cached graph: a firing and the immediate ones that must follow it, reduced to their work at run time. */
final class FiringSequence {
    final CachedMarking target;
    final Step[] steps;
    /** The transitions that it fires, and those of them whose firings the observer counts. */
    final int[] fired;

    final int[] counted;
    /** The transitions with a plain delay that draw a new one. */
    final int[] draws;
    /** Whether all it does is to count and to draw once, for this transition and with this sampler. */
    final @Nullable Sampler onlyDelay;

    final int onlyDraw;
    /** If the first transition has outcomes, this is only a fork: their running sums of weights, and their sequences. */
    final double[] cumulative;

    final @Nullable FiringSequence[] branches;

    /** Whether it leads back to its marking, and only draws a new delay for the transition that fired. */
    final boolean idle;

    /** @param recurring the transition that fired, if the target is where it did; else -1 */
    FiringSequence(
            CachedMarking target,
            Step[] steps,
            int[] fired,
            int[] counted,
            int[] draws,
            TransitionState[] transitions,
            int recurring,
            double... cumulative) {
        this.target = target;
        this.steps = steps;
        this.fired = fired;
        this.counted = counted;
        this.draws = draws;
        boolean lean = steps.length == 0 && draws.length == 1;
        idle = lean && draws[0] == recurring;
        onlyDraw = lean ? draws[0] : 0;
        onlyDelay = lean ? transitions[onlyDraw].delay : null;
        this.cumulative = cumulative;
        branches = new FiringSequence[cumulative.length];
    }

    /**
     * One firing that an observer, a clock or a counter has to hear of.
     *
     * @param changes pairs of a place and its fixed change
     * @param resets pairs of a counter and its new value, set before the changes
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
