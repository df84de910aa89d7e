package dev.patina.internal;

import dev.patina.PatinaException;
import org.jspecify.annotations.Nullable;

/** Checks of arguments. {@code what} opens the message, as in "The Weibull shape". */
public final class Require {
    private Require() {}

    public static double finite(String what, double value) {
        return check(Double.isFinite(value), what, "a finite number", value);
    }

    public static double positive(String what, double value) {
        return check(value > 0 && Double.isFinite(value), what, "a finite number above 0", value);
    }

    public static double nonNegative(String what, double value) {
        return check(value >= 0 && Double.isFinite(value), what, "a finite number, 0 or more", value);
    }

    public static double probability(String what, double value) {
        return check(value >= 0 && value <= 1, what, "from 0 to 1", value);
    }

    /** A rate of 1 or more is refused, since it is far more often a percentage than meant. */
    public static double discountRate(double value) {
        return check(value >= 0 && value < 1, "The discount rate", "from 0 to below 1 (5% is 0.05)", value);
    }

    public static int atLeast(String what, int least, int value) {
        return (int) atLeast(what, least, (long) value);
    }

    public static long atLeast(String what, long least, long value) {
        if (value < least) {
            throw new PatinaException(what + " must be " + least + " or more, but is " + value + ".");
        }
        return value;
    }

    /** A count that the API takes as a long, for work that numbers its items with an int. */
    public static int intCount(String what, long least, long count) {
        if (atLeast(what, least, count) > Integer.MAX_VALUE) {
            throw new PatinaException(what + " must be at most " + Integer.MAX_VALUE + ", but is " + count + ".");
        }
        return (int) count;
    }

    public static String name(String what, @Nullable String name) {
        if (name == null || name.isBlank()) {
            throw new PatinaException(what + " must not be " + (name == null ? "null." : "blank."));
        }
        return name;
    }

    private static double check(boolean holds, String what, String expected, double value) {
        if (!holds) {
            throw new PatinaException(what + " must be " + expected + ", but is " + Text.exact(value) + ".");
        }
        return value + 0.0; // Turns -0.0 into 0.0, so that equal arguments give equal values.
    }
}
