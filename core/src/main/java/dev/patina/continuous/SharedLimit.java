package dev.patina.continuous;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A bound on the total speed of several transitions with rates, such as the streams in one pipe. When they would exceed
 * it, all slow down by the same factor. Limits apply in the order in which they were made.
 */
public final class SharedLimit {
    final String name;
    final List<ContinuousTransition> members;

    @Nullable
    StepFunction maxSpeed;

    @Nullable
    ContinuousPlace place;

    StepFunction rate = StepFunction.constant(0);

    SharedLimit(String name, List<ContinuousTransition> members) {
        this.name = name;
        this.members = members;
    }

    /** The total is at most this speed. */
    public SharedLimit maxSpeed(double speed) {
        return maxSpeed(StepFunction.constant(speed));
    }

    /** The total is at most this speed, which changes over time. */
    public SharedLimit maxSpeed(StepFunction speed) {
        maxSpeed = speed;
        return this;
    }

    /**
     * The total is at most rate × the place's marking. If the place is one of several inputs of a member, this takes the
     * place of that input in the member's own minimum.
     */
    public SharedLimit rate(double rate, ContinuousPlace place) {
        return rate(StepFunction.constant(rate), place);
    }

    /** As {@link #rate(double, ContinuousPlace)}, with a rate that changes over time. */
    public SharedLimit rate(StepFunction rate, ContinuousPlace place) {
        this.rate = rate;
        this.place = place;
        return this;
    }

    @Override
    public String toString() {
        return name;
    }
}
