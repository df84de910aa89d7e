package dev.patina.continuous;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A transition of a continuous net. Handles with the same name are equal. */
public sealed class ContinuousTransition implements Serializable {
    private static final long serialVersionUID = 1;

    private final String name;

    ContinuousTransition(String name) {
        this.name = name;
    }

    /** The name, which no other transition of its net has. */
    public final String name() {
        return name;
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof ContinuousTransition that && name.equals(that.name);
    }

    @Override
    public final int hashCode() {
        return name.hashCode();
    }

    @Override
    public final String toString() {
        return name;
    }

    /**
     * A transition that is still being described; it also serves as the handle. Give it either a {@link #maxSpeed} or
     * a {@link #rate}. Values are checked when the net is built.
     */
    public static final class Builder extends ContinuousTransition {
        private static final long serialVersionUID = 1;

        final Map<ContinuousPlace, Double> inputs = new LinkedHashMap<>();
        final Map<ContinuousPlace, Double> outputs = new LinkedHashMap<>();

        @Nullable
        StepFunction maxSpeed;

        @Nullable
        StepFunction rate;

        double servers = Double.POSITIVE_INFINITY;
        int priority;
        double share = 1;

        Builder(String name) {
            super(name);
        }

        /** Takes one unit from the place for each unit that flows. */
        public Builder input(ContinuousPlace place) {
            return input(place, 1);
        }

        /** Takes so many units from the place for each unit that flows. Arcs from one place add up. */
        public Builder input(ContinuousPlace place, double weight) {
            inputs.merge(place, weight, Builder::added);
            return this;
        }

        /** Puts one unit in the place for each unit that flows. */
        public Builder output(ContinuousPlace place) {
            return output(place, 1);
        }

        /** Puts so many units in the place for each unit that flows. Arcs to one place add up. */
        public Builder output(ContinuousPlace place, double weight) {
            outputs.merge(place, weight, Builder::added);
            return this;
        }

        /** Flows at this speed while every input is marked, and otherwise as fast as the empty ones are fed. */
        public Builder maxSpeed(double speed) {
            return maxSpeed(StepFunction.constant(speed));
        }

        /** A maximum speed that changes over time. Without inputs, the transition is a source of that flow. */
        public Builder maxSpeed(StepFunction speed) {
            maxSpeed = speed;
            return this;
        }

        /** Flows at rate × min(servers, m₁ / w₁, m₂ / w₂, …), over the markings and weights of its inputs. */
        public Builder rate(double rate) {
            return rate(StepFunction.constant(rate));
        }

        /** A rate that changes over time. */
        public Builder rate(StepFunction rate) {
            this.rate = rate;
            return this;
        }

        /** The most simultaneous firings, α, of a transition with a rate. By default there is no limit. */
        public Builder servers(double servers) {
            this.servers = servers;
            return this;
        }

        /** Of transitions with a maximum speed, those of higher priority are fed first. The default is 0. */
        public Builder priority(int priority) {
            this.priority = priority;
            return this;
        }

        /** At equal priority, transitions that are short of input flow in the ratio of their shares. The default is 1. */
        public Builder share(double share) {
            this.share = share;
            return this;
        }

        /** A bad weight must survive, to be reported. */
        private static double added(double one, double other) {
            return one > 0 && other > 0 ? one + other : Math.min(one, other);
        }
    }
}
