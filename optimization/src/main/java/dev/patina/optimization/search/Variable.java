package dev.patina.optimization.search;

import dev.patina.PatinaException;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * A named number that a {@link Search} may choose.
 *
 * <pre>{@code
 * var depth = Variable.real("depth", 0.2, 1.5);
 * var interval = Variable.real("interval", 2, 20).inStepsOf(0.5);
 * }</pre>
 *
 * <p>Instances are immutable.
 */
public final class Variable {
    private static final double MOST_STEPS = 1e12;

    private final String name;
    private final double min;
    private final double max;
    private final double step; // 0 if the variable is continuous
    private final long steps;

    private Variable(String name, double min, double max, double step) {
        this.name = name;
        this.min = min;
        this.max = max;
        this.step = step;
        this.steps = step == 0
                ? 0
                : BigDecimal.valueOf(max)
                        .subtract(BigDecimal.valueOf(min))
                        .divide(BigDecimal.valueOf(step), 0, RoundingMode.CEILING)
                        .longValueExact();
    }

    /** Any number from {@code min} to {@code max}, both included. */
    public static Variable real(String name, double min, double max) {
        Require.name("A variable's name", name);
        double low = Require.finite("The lower bound of '" + name + "'", min);
        double high = Require.finite("The upper bound of '" + name + "'", max);
        if (low >= high) {
            throw new PatinaException("The bounds of '" + name + "', " + Text.exact(low) + " to " + Text.exact(high)
                    + ", are "
                    + (low == high
                            ? "empty. Give an upper bound above the lower one."
                            : "reversed. Give the lower bound first."));
        }
        Require.finite("The distance between the bounds of '" + name + "'", high - low);
        return new Variable(name, low, high, 0);
    }

    /** A copy that takes only the values {@code min}, {@code min + step} and so on, and {@code max}. */
    public Variable inStepsOf(double step) {
        Require.positive("The step of '" + name + "'", step);
        if ((max - min) / step > MOST_STEPS) {
            throw new PatinaException("The step of '" + name + "', " + Text.exact(step)
                    + ", gives more than 10^12 values. Give a longer step, or none.");
        }
        return new Variable(name, min, max, step);
    }

    /** The name by which candidates, points and tables know it. */
    public String name() {
        return name;
    }

    /** The value of a gene from 0 to 1. Each step gets an equal share of that range. */
    double decode(double gene) {
        if (step == 0) {
            return gene >= 1 ? max : Math.min(max, min + gene * (max - min));
        }
        long index = (long) (gene * (steps + 1));
        // Decimal arithmetic, so that three steps of 0.1 are 0.3.
        return index >= steps
                ? max
                : BigDecimal.valueOf(step)
                        .multiply(BigDecimal.valueOf(index))
                        .add(BigDecimal.valueOf(min))
                        .doubleValue();
    }

    /** The gene of the allowed value nearest to this one. */
    double encode(double value) {
        if (!(value >= min && value <= max)) {
            throw new PatinaException("The value of '" + name + "' must be from " + Text.exact(min) + " to "
                    + Text.exact(max) + ", but is " + Text.exact(value) + ".");
        }
        if (step == 0) {
            return (value - min) / (max - min);
        }
        long index = Math.round((value - min) / step);
        boolean nearestToMax = max - value <= Math.abs(min + index * step - value);
        return ((nearestToMax ? steps : index) + 0.5) / (steps + 1);
    }

    @Override
    public String toString() {
        return name + " from " + Text.exact(min) + " to " + Text.exact(max)
                + (step == 0 ? "" : " in steps of " + Text.exact(step));
    }
}
