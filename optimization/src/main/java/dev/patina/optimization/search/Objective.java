package dev.patina.optimization.search;

import dev.patina.simulation.Estimate;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A named figure to minimise or maximise. {@code sign} turns its value into a cost, which is always minimised. */
record Objective<R>(String name, int sign, Function<? super R, Reading> reader) {
    static final int MINIMIZE = 1;
    static final int MAXIMIZE = -1;

    record Reading(double value, @Nullable Estimate estimate) {}

    static <R> Objective<R> plain(String name, int sign, ToDoubleFunction<? super R> value) {
        return new Objective<>(name, sign, result -> new Reading(value.applyAsDouble(result), null));
    }

    static <R> Objective<R> estimated(String name, int sign, Function<? super R, Estimate> estimate) {
        return new Objective<>(name, sign, result -> {
            Estimate read = estimate.apply(result);
            return new Reading(read.mean(), read);
        });
    }

    @Override
    public String toString() {
        return (sign == MINIMIZE ? "minimize " : "maximize ") + name;
    }
}
