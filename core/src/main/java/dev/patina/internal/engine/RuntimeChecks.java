package dev.patina.internal.engine;

import dev.patina.PatinaException;
import dev.patina.internal.Text;
import dev.patina.internal.model.TransitionModel;

/** Checks the values that a transition's formulas take while a net runs. */
public final class RuntimeChecks {
    private RuntimeChecks() {}

    static double speed(TransitionModel transition, double value) {
        return check(value >= 0 && value < Instants.NEVER, transition, "speed", value, "finite and 0 or more");
    }

    static double weight(TransitionModel transition, double value) {
        return check(value > 0 && value < Instants.NEVER, transition, "weight", value, "finite and above 0");
    }

    static double outcomeWeight(TransitionModel transition, double value) {
        return check(value >= 0 && value < Instants.NEVER, transition, "outcome weight", value, "finite and 0 or more");
    }

    static double outcomeTotal(TransitionModel transition, double value) {
        return check(value > 0 && value < Instants.NEVER, transition, "sum of outcome weights", value, "above 0");
    }

    public static double probability(TransitionModel transition, double value) {
        return check(value >= 0 && value <= 1, transition, "probability", value, "from 0 to 1");
    }

    static int tokens(TransitionModel transition, double value) {
        boolean whole = value >= 0 && value == (int) value;
        return (int) check(whole, transition, "number of tokens to put", value, "a whole number from 0 to 2147483647");
    }

    /** {@code subject} opens the message. */
    public static int count(String subject, double value) {
        if (value < 0 || value != (int) value) {
            throw new PatinaException(subject + " is " + Text.exact(value) + ", but must be a whole number from 0 to "
                    + Integer.MAX_VALUE + ".");
        }
        return (int) value;
    }

    /** The new tokens of a place, which are negative if the sum has overflowed. */
    public static int sum(CompiledNet net, int place, int tokens) {
        if (tokens < 0) {
            throw overflow(net, place);
        }
        return tokens;
    }

    private static PatinaException overflow(CompiledNet net, int place) {
        return new PatinaException("Place '" + net.model.places().get(place).name() + "' would hold more than "
                + Integer.MAX_VALUE + " tokens. Limit what fills it, or shorten the horizon.");
    }

    private static double check(boolean holds, TransitionModel transition, String what, double value, String expected) {
        if (!holds) {
            throw new PatinaException("In transition '" + transition.name() + "', the " + what + " became "
                    + Text.exact(value) + ", but must be " + expected + ".");
        }
        return value;
    }
}
