package dev.patina.internal.engine;

import dev.patina.PatinaException;
import dev.patina.internal.Text;
import dev.patina.internal.model.TransitionModel;

/** Checks the values that a transition's formulas take while a net runs. */
public final class Checked {
    private Checked() {}

    public static double speed(TransitionModel transition, double value) {
        return check(value >= 0 && value < Instants.NEVER, transition, "speed", value, "finite and 0 or more");
    }

    public static double weight(TransitionModel transition, double value) {
        return check(value > 0 && value < Instants.NEVER, transition, "weight", value, "finite and above 0");
    }

    public static double outcomeWeight(TransitionModel transition, double value) {
        return check(value >= 0 && value < Instants.NEVER, transition, "outcome weight", value, "finite and 0 or more");
    }

    public static double outcomeTotal(TransitionModel transition, double value) {
        return check(value > 0 && value < Instants.NEVER, transition, "sum of outcome weights", value, "above 0");
    }

    public static double probability(TransitionModel transition, double value) {
        return check(value >= 0 && value <= 1, transition, "probability", value, "from 0 to 1");
    }

    public static int tokens(TransitionModel transition, double value) {
        boolean whole = value >= 0 && value == (int) value;
        return (int) check(whole, transition, "number of tokens to put", value, "a whole number from 0 to 2147483647");
    }

    private static double check(boolean holds, TransitionModel transition, String what, double value, String expected) {
        if (!holds) {
            throw new PatinaException("In transition '" + transition.name() + "', the " + what + " became "
                    + Text.exact(value) + ", but must be " + expected + ".");
        }
        return value;
    }
}
