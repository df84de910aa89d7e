package dev.patina.optimization.search;

import dev.patina.internal.SerializationCheck;
import java.io.Serializable;

/** A named figure to minimise or maximise. {@code sign} turns its value into a cost, which is always minimised. */
record Objective<R>(String name, int sign, SerializableFunction<R, ObjectiveValue> reader)
        implements Serializable, SerializationCheck.UserCode {
    static final int MINIMIZE = 1;
    static final int MAXIMIZE = -1;

    /** Adding zero keeps -0.0 from sorting before 0.0. */
    double cost(double value) {
        return sign * value + 0.0;
    }

    @Override
    public String toString() {
        return (sign == MINIMIZE ? "minimize " : "maximize ") + name;
    }

    @Override
    public String part() {
        return "the objective '" + name + "'";
    }

    @Override
    public Object code() {
        return reader;
    }
}
