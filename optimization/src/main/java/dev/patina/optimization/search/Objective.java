package dev.patina.optimization.search;

import java.io.Serializable;

/** A named figure to minimise or maximise. {@code sign} turns its value into a cost, which is always minimised. */
record Objective<R>(String name, int sign, SerializableFunction<R, Reading> reader) implements Serializable {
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
}
