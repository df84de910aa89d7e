package dev.patina.internal.model;

import dev.patina.PatinaException;
import java.util.List;

/** Keeps formulas small enough to be walked by recursion, as they are when compiled, printed or serialized. */
final class Nesting {
    private static final int DEEPEST = 200;

    /** A part that is used twice counts twice, so a few lines of code can make a formula of any size. */
    private static final int MOST_TERMS = 5_000_000;

    private int terms;

    private Nesting() {}

    /** Checks the operands of a new operation. */
    static void check(List<Formula> operands) {
        new Nesting().walk(operands, 1);
    }

    private void walk(List<Formula> operands, int depth) {
        terms += operands.size();
        if (depth > DEEPEST || terms > MOST_TERMS) {
            throw new PatinaException("An expression may be nested " + DEEPEST + " deep and hold " + MOST_TERMS
                    + " terms, but this one would pass that. Use Expression.sum(), table() or of() instead.");
        }
        for (Formula operand : operands) {
            if (operand instanceof Formula.Operation operation) {
                walk(operation.operands(), depth + 1);
            }
        }
    }
}
