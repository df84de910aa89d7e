package dev.patina.internal.model;

import dev.patina.internal.Text;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/** A number that depends on the marking. A condition is a formula that gives 1 or 0. */
public sealed interface Formula extends Serializable {
    Formula ZERO = new Constant(0);
    Formula ONE = new Constant(1);

    /** Applies an operator. Chains of an associative one are kept flat, so that a long sum is not a deep tree. */
    static Formula apply(Operator operator, List<Formula> operands) {
        List<Formula> flat = new ArrayList<>();
        for (Formula operand : operands) {
            if (operator.associative() && operand instanceof Operation inner && inner.operator() == operator) {
                flat.addAll(inner.operands());
            } else {
                flat.add(operand);
            }
        }
        Nesting.check(flat);
        return operator.associative() && flat.size() == 1 ? flat.get(0) : new Operation(operator, List.copyOf(flat));
    }

    static Formula apply(Operator operator, Formula... operands) {
        return apply(operator, List.of(operands));
    }

    /** Whether it is a test of the marking, and so gives only 1 or 0. */
    default boolean condition() {
        return (this instanceof Operation operation && operation.operator().logical())
                || (this instanceof Lambda lambda && lambda.code() instanceof ConditionCode);
    }

    /** The names of the places that it reads. */
    default Set<String> reads() {
        Set<String> found = new LinkedHashSet<>();
        forEachPart(part -> collect(part, found));
        return found;
    }

    /** Visits it and all that it is made of. */
    default void forEachPart(Consumer<Formula> visitor) {
        visitor.accept(this);
        if (this instanceof Operation operation) {
            for (Formula operand : operation.operands()) {
                operand.forEachPart(visitor);
            }
        } else if (this instanceof ArcWeight weight) {
            weight.value().forEachPart(visitor);
        }
    }

    private static void collect(Formula formula, Set<String> found) {
        if (formula instanceof Tokens tokens) {
            found.add(tokens.place());

        } else if (formula instanceof Lookup lookup) {
            found.addAll(lookup.places());
        } else if (formula instanceof Lambda lambda) {
            found.addAll(lambda.places());
        }
    }

    record Constant(double value) implements Formula {
        /** Whether it is a whole number from 0 to 65,535. */
        public boolean smallCount() {
            return value >= 0 && value < 1 << 16 && value == (int) value;
        }

        @Override
        public String toString() {
            return Text.exact(value);
        }
    }

    record Tokens(String place) implements Formula {
        @Override
        public String toString() {
            return "#" + place;
        }
    }

    /** A named number, whose value the net holds. */
    record Parameter(String name) implements Formula {
        @Override
        public String toString() {
            return name;
        }
    }

    /**
     * A value that must be a whole number, 0 or more, whenever it is read. Only a lowered net holds one.
     *
     * @param subject opens the message, as in "In transition 't', the weight of the input arc at 'p'"
     */
    record ArcWeight(String subject, Formula value) implements Formula {
        @Override
        public String toString() {
            return value.toString();
        }
    }

    record Operation(Operator operator, List<Formula> operands) implements Formula {
        @Override
        public String toString() {
            return switch (operator) {
                case MIN, MAX, NOT, FLOOR, IF ->
                    operands.stream()
                            .map(Object::toString)
                            .collect(Collectors.joining(", ", operator.symbol() + "(", ")"));
                default ->
                    operands.stream()
                            .map(operand -> operand instanceof Operation ? "(" + operand + ")" : operand.toString())
                            .collect(Collectors.joining(" " + operator.symbol() + " "));
            };
        }
    }

    /** The value in the row whose key is the tokens of the places, in their order. */
    record Lookup(List<String> places, Map<List<Integer>, Double> rows) implements Formula {
        @Override
        public String toString() {
            return "table(" + String.join(", ", places) + ")";
        }
    }

    /** The user's own code, which may read only these places. */
    record Lambda(String name, List<String> places, Code code) implements Formula {
        @Override
        public String toString() {
            return name + "(" + String.join(", ", places) + ")";
        }
    }

    /** Ties a user's function to one source of token counts, so that calling it allocates nothing. */
    interface Code extends Serializable {
        DoubleSupplier bind(ToIntFunction<String> tokens);
    }

    /** Code that gives only 1 or 0. */
    interface ConditionCode extends Code {}
}
