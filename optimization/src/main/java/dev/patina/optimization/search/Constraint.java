package dev.patina.optimization.search;

import dev.patina.internal.Text;
import java.util.function.ToDoubleFunction;

/** A named figure that must stay on one side of a limit. */
record Constraint<R>(String name, boolean upper, double limit, ToDoubleFunction<? super R> reader) {
    /** How far the value is past the limit, as a share of the limit, so that constraints in other units add up. */
    double violation(double value) {
        return Math.max(0, upper ? value - limit : limit - value) / (limit == 0 ? 1 : Math.abs(limit));
    }

    String describeBreach(double value) {
        return "'" + name + "' is " + Text.rounded(value, 6) + " but must be " + bound();
    }

    private String bound() {
        return (upper ? "at most " : "at least ") + Text.exact(limit);
    }

    @Override
    public String toString() {
        return name + " " + bound();
    }
}
