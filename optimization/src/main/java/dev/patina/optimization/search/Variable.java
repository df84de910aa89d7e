package dev.patina.optimization.search;

import dev.patina.PatinaException;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Set;

/**
 * A named number or option that a {@link Search} may choose.
 *
 * <pre>{@code
 * var depth = Variable.real("depth", 0.2, 1.5);
 * var interval = Variable.real("interval", 2, 20).inStepsOf(0.5);
 * var girders = Variable.integer("girders", 2, 8);
 * var material = Variable.choice("material", "steel", "concrete", "timber");
 * }</pre>
 *
 * <p>Instances are immutable.
 */
public final class Variable implements Serializable {
    private static final long serialVersionUID = 1;
    private static final double MOST_STEPS = 1e12;

    private final String name;
    private final double min;
    private final double max;
    private final double step; // 0 if the variable is continuous
    private final long steps;
    private final List<String> options; // Empty unless it is a choice.

    private Variable(String name, double min, double max, double step, List<String> options) {
        this.options = options;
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
        return new Variable(name, low, high, 0, List.of());
    }

    /** Any whole number from {@code min} to {@code max}, both included. They may be equal. */
    public static Variable integer(String name, int min, int max) {
        return min == max
                ? new Variable(Require.name("A variable's name", name), min, max, 1, List.of())
                : real(name, min, max).inStepsOf(1);
    }

    /** One of these options, which have no order. */
    public static Variable choice(String name, String... options) {
        return choice(name, List.of(options));
    }

    /** One of these options, which have no order. */
    public static Variable choice(String name, List<String> options) {
        Require.name("A variable's name", name);
        if (options.isEmpty() || Set.copyOf(options).size() < options.size()) {
            throw new PatinaException("The options of '" + name + "' are "
                    + (options.isEmpty() ? "empty. Give at least one." : Text.quoted(options) + ". Give each once."));
        }
        return new Variable(name, 0, options.size() - 1, 1, List.copyOf(options));
    }

    /** A copy that takes only the values {@code min}, {@code min + step} and so on, and {@code max}. */
    public Variable inStepsOf(double step) {
        if (isChoice()) {
            throw new PatinaException("'" + name + "' is a choice, which has no steps. Leave out options instead.");
        }
        Require.positive("The step of '" + name + "'", step);
        if ((max - min) / step > MOST_STEPS) {
            throw new PatinaException("The step of '" + name + "', " + Text.exact(step)
                    + ", gives more than 10^12 values. Give a longer step, or none.");
        }
        return new Variable(name, min, max, step, options);
    }

    /** The name by which candidates, points and tables know it. */
    public String name() {
        return name;
    }

    /** Its least value. The options of a choice count from 0. */
    public double min() {
        return min;
    }

    /** Its greatest value. */
    public double max() {
        return max;
    }

    List<String> options() {
        return options;
    }

    boolean isChoice() {
        return !options.isEmpty();
    }

    /** How many it can take; infinite if it is continuous. */
    double values() {
        return step == 0 ? Double.POSITIVE_INFINITY : steps + 1;
    }

    Object shown(double value) {
        return isChoice() ? options.get((int) value) : (Object) value;
    }

    Object withinBounds(Object value) {
        return value instanceof Double number ? (Object) Math.max(min, Math.min(max, number)) : value;
    }

    /** The value of a gene from 0 to 1. Each step gets an equal share of that range. */
    double decode(double gene) {
        if (step == 0) {
            return gene >= 1 ? max : Math.min(max, min + gene * (max - min));
        }
        long index = (long) (gene * (steps + 1));
        if (step == 1 && min == Math.rint(min)) {
            return Math.min(max, min + index);
        }
        // Decimal arithmetic, so that three steps of 0.1 are 0.3.
        return index >= steps
                ? max
                : BigDecimal.valueOf(step)
                        .multiply(BigDecimal.valueOf(index))
                        .add(BigDecimal.valueOf(min))
                        .doubleValue();
    }

    /** The gene of the allowed value nearest to this one. */
    double encode(Object given) {
        if (given instanceof String option && options.contains(option)) {
            return encode(options.indexOf(option));
        }
        if (!(given instanceof Number number)) {
            throw new PatinaException("The value of '" + name + "' must be "
                    + (isChoice() ? "one of " + Text.quoted(options) : "a number") + ", but is '" + given + "'.");
        }
        double value = number.doubleValue();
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
        if (isChoice()) {
            return name + " among " + Text.quoted(options);
        }
        return name + " from " + Text.exact(min) + " to " + Text.exact(max)
                + (step == 0 ? "" : " in steps of " + Text.exact(step));
    }
}
