package dev.patina.net;

import dev.patina.PatinaException;
import dev.patina.internal.Internals;
import dev.patina.internal.Opaque;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.internal.model.Formula;
import dev.patina.internal.model.Operator;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A number that depends on the marking.
 *
 * <pre>{@code
 * Expression load = down.tokens().times(0.2).plus(1);
 * }</pre>
 *
 * <p>The simulator sees which places an expression reads, and evaluates it only when one of them changes. Instances
 * are immutable.
 */
@SuppressWarnings("exports")
public final class Expression extends Opaque<Formula> {
    private static final long serialVersionUID = 1;

    Expression(Formula formula) {
        super(formula);
    }

    /** Always this value. */
    public static Expression constant(double value) {
        return new Expression(new Formula.Constant(Require.finite("A constant in an expression", value)));
    }

    /** The sum of these; 0 if there are none. */
    public static Expression sum(List<Expression> terms) {
        List<Formula> operands = terms.stream().map(Internals::of).toList();
        return new Expression(operands.isEmpty() ? Formula.ZERO : Formula.apply(Operator.PLUS, operands));
    }

    /**
     * Looks a value up by the tokens of some places. A row's key has one count for each place, in their order. A run
     * that needs a missing row ends in an error that names it.
     */
    public static Expression table(List<Place> places, Map<List<Integer>, Double> rows) {
        List<String> names = places.stream().map(Place::name).toList();
        Map<List<Integer>, Double> copy = new HashMap<>();
        rows.forEach((key, value) -> {
            String row = "The row " + key + " of the table over " + Text.quoted(names);
            if (key.size() != names.size() || key.stream().anyMatch(tokens -> tokens < 0)) {
                throw new PatinaException(row + " needs one count of 0 or more for each place.");
            }
            copy.put(List.copyOf(key), Require.finite(row, value));
        });
        return new Expression(new Formula.Lookup(names, Map.copyOf(copy)));
    }

    /**
     * A number from your own code, for what the other methods cannot say. The code may read only the places given,
     * must give the same value for the same tokens, and is called from several threads. A net that holds code cannot
     * be written as PNML.
     */
    public static Expression of(String name, List<Place> reads, Code code) {
        Formula.Code bound = tokens -> {
            Marking marking = new Marking(tokens);
            return () -> code.value(marking);
        };
        List<String> names = reads.stream().map(Place::name).toList();
        return new Expression(new Formula.Lambda(Require.name("A function's name", name), names, bound));
    }

    /** The sum. */
    public Expression plus(Expression other) {
        return new Expression(with(Operator.PLUS, other));
    }

    /** The sum. */
    public Expression plus(double value) {
        return plus(constant(value));
    }

    /** The difference. */
    public Expression minus(Expression other) {
        return new Expression(with(Operator.MINUS, other));
    }

    /** The difference. */
    public Expression minus(double value) {
        return minus(constant(value));
    }

    /** The product. */
    public Expression times(Expression other) {
        return new Expression(with(Operator.TIMES, other));
    }

    /** The product. */
    public Expression times(double value) {
        return times(constant(value));
    }

    /** The quotient. */
    public Expression dividedBy(Expression other) {
        return new Expression(with(Operator.DIVIDE, other));
    }

    /** The quotient. */
    public Expression dividedBy(double value) {
        if (value == 0) {
            throw new PatinaException("The expression " + this + " cannot be divided by 0.");
        }
        return dividedBy(constant(value));
    }

    /** This to the power of the other. */
    public Expression power(Expression exponent) {
        return new Expression(with(Operator.POWER, exponent));
    }

    /** This to a power. */
    public Expression power(double exponent) {
        return power(constant(exponent));
    }

    /** The greatest whole number that is not above this. */
    public Expression floor() {
        return new Expression(Formula.apply(Operator.FLOOR, Internals.of(this)));
    }

    /** The smaller. */
    public Expression min(Expression other) {
        return new Expression(with(Operator.MIN, other));
    }

    /** The smaller. */
    public Expression min(double value) {
        return min(constant(value));
    }

    /** The larger. */
    public Expression max(Expression other) {
        return new Expression(with(Operator.MAX, other));
    }

    /** The larger. */
    public Expression max(double value) {
        return max(constant(value));
    }

    /** Holds while this is smaller. */
    public Guard below(Expression other) {
        return new Guard(with(Operator.BELOW, other));
    }

    /** Holds while this is smaller. */
    public Guard below(double value) {
        return below(constant(value));
    }

    /** Holds while this is smaller or equal. */
    public Guard atMost(Expression other) {
        return new Guard(with(Operator.AT_MOST, other));
    }

    /** Holds while this is smaller or equal. */
    public Guard atMost(double value) {
        return atMost(constant(value));
    }

    /** Holds while the two are equal. */
    public Guard equalTo(Expression other) {
        return new Guard(with(Operator.EQUAL, other));
    }

    /** Holds while the two are equal. */
    public Guard equalTo(double value) {
        return equalTo(constant(value));
    }

    /** Holds while this is larger or equal. */
    public Guard atLeast(Expression other) {
        return new Guard(with(Operator.AT_LEAST, other));
    }

    /** Holds while this is larger or equal. */
    public Guard atLeast(double value) {
        return atLeast(constant(value));
    }

    /** Holds while this is larger. */
    public Guard above(Expression other) {
        return new Guard(with(Operator.ABOVE, other));
    }

    /** Holds while this is larger. */
    public Guard above(double value) {
        return above(constant(value));
    }

    private Formula with(Operator operator, Expression other) {
        return Formula.apply(operator, Internals.of(this), Internals.of(other));
    }

    /** Your own function of the marking. */
    @FunctionalInterface
    public interface Code extends Serializable {
        /** Its value in this marking. */
        double value(Marking marking);
    }
}
