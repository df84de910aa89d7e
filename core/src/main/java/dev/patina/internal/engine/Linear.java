package dev.patina.internal.engine;

import dev.patina.internal.model.Formula;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A formula of the form constant + sum of factor × tokens. */
public final class Linear {
    private final Map<String, Double> factors = new LinkedHashMap<>();
    private double constant;

    private Linear() {}

    /** The formula in that form, or null if it has none. */
    public static @Nullable Linear of(Formula formula) {
        var linear = new Linear();
        return linear.add(formula, 1) ? linear : null;
    }

    public Map<String, Double> factors() {
        return factors;
    }

    public double constant() {
        return constant;
    }

    /** Whether adding and removing its terms is free of rounding, for any number of tokens. */
    public boolean whole() {
        return constant == (short) constant && factors.values().stream().allMatch(f -> f == f.shortValue());
    }

    private boolean add(Formula formula, double factor) {
        if (formula instanceof Formula.Constant value) {
            constant += factor * value.value();
            return true;
        }
        if (formula instanceof Formula.Tokens tokens) {
            factors.merge(tokens.place(), factor, Double::sum);
            return true;
        }
        if (!(formula instanceof Formula.Operation operation)) {
            return false;
        }
        List<Formula> operands = operation.operands();
        // Multiplying out a fraction would round: (5 - 2 - 3) * 0.1 is 0, but 0.5 - 2 * 0.1 - 3 * 0.1 is negative.
        boolean exact = factor == Math.rint(factor);
        return switch (operation.operator()) {
            case PLUS -> exact && operands.stream().allMatch(operand -> add(operand, factor));
            case MINUS -> exact && add(operands.get(0), factor) && add(operands.get(1), -factor);
            case TIMES -> addProduct(operands, factor);
            default -> false;
        };
    }

    private boolean addProduct(List<Formula> operands, double factor) {
        Formula variable = Formula.ONE;
        double product = factor;
        for (Formula operand : operands) {
            if (operand instanceof Formula.Constant value) {
                product *= value.value();
            } else if (variable.equals(Formula.ONE)) {
                variable = operand;
            } else {
                return false;
            }
        }
        return add(variable, product);
    }
}
