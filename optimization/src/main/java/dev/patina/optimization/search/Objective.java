package dev.patina.optimization.search;

import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** A named figure to minimise or maximise. {@code sign} turns its value into a cost, which is always minimised. */
record Objective<R>(String name, int sign, Function<? super R, Reading> reader) {
    static final int MINIMIZE = 1;
    static final int MAXIMIZE = -1;

    record Reading(double value) {}

    static <R> Objective<R> plain(String name, int sign, ToDoubleFunction<? super R> value) {
        return new Objective<>(name, sign, result -> new Reading(value.applyAsDouble(result)));
    }

    @Override
    public String toString() {
        return (sign == MINIMIZE ? "minimize " : "maximize ") + name;
    }
}
