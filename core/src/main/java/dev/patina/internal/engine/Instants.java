package dev.patina.internal.engine;

/**
 * When two times count as one instant. Ten delays of 0.1 must tie with one of 1, although their sums differ in the
 * last digits.
 */
public final class Instants {
    public static final double NEVER = Double.POSITIVE_INFINITY;

    private static final double TOLERANCE = 1e-11;

    private Instants() {}

    /** The earliest time that is the same instant as this one. */
    public static double earliest(double time) {
        return time * (1 - TOLERANCE);
    }

    /** The latest time that is the same instant as this one. */
    public static double latest(double time) {
        return time * (1 + TOLERANCE);
    }
}
