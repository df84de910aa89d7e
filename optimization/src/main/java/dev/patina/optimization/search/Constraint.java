package dev.patina.optimization.search;

import dev.patina.internal.SerializationCheck;
import dev.patina.internal.Text;
import java.io.Serializable;

/** A named figure that must stay on one side of a limit; if it is simulated, with its whole interval. */
record Constraint<R>(String name, boolean upper, double limit, SerializableFunction<R, ObjectiveValue> reader)
        implements Serializable, SerializationCheck.UserCode {
    double violation(ObjectiveValue reading) {
        return excess(upper ? reading.high() : reading.low());
    }

    /** The violation that more replications could hardly remove. */
    double leastViolation(ObjectiveValue reading) {
        return excess(upper ? reading.low() : reading.high());
    }

    /** How far the value is past the limit, as a share of the limit, so that constraints in other units add up. */
    private double excess(double value) {
        return Math.max(0, upper ? value - limit : limit - value) / (limit == 0 ? 1 : Math.abs(limit));
    }

    String describeBreach(ObjectiveValue reading) {
        return reading.estimate() == null
                ? "'" + name + "' is " + Text.rounded(reading.value(), 6) + " but must be " + bound()
                : "'" + name + "' is " + reading.estimate() + " but its whole interval must be " + bound();
    }

    private String bound() {
        return (upper ? "at most " : "at least ") + Text.exact(limit);
    }

    @Override
    public String toString() {
        return name + " " + bound();
    }

    @Override
    public String part() {
        return "the constraint '" + name + "'";
    }

    @Override
    public Object code() {
        return reader;
    }
}
