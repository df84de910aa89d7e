package dev.patina.net;

import dev.patina.internal.Internals;
import dev.patina.internal.Opaque;
import dev.patina.internal.model.Formula;
import dev.patina.internal.model.Operator;
import java.io.Serializable;
import java.util.List;

/**
 * A condition on the marking. Instances are immutable.
 *
 * <pre>{@code
 * Guard allDown = down.tokens().atLeast(3).or(up.empty());
 * }</pre>
 */
@SuppressWarnings("exports")
public final class Guard extends Opaque<Formula> {
    private static final long serialVersionUID = 1;

    Guard(Formula formula) {
        super(formula);
    }

    /** Holds when all of these do; always, if there are none. */
    public static Guard all(List<Guard> guards) {
        return join(Operator.AND, guards, Formula.ONE);
    }

    /** Holds when one of these does; never, if there are none. */
    public static Guard any(List<Guard> guards) {
        return join(Operator.OR, guards, Formula.ZERO);
    }

    /** A condition in your own code. See {@link Expression#of(String, List, Expression.Code)} for its rules. */
    public static Guard of(String name, List<Place> reads, Code code) {
        var value = (Formula.Lambda) Internals.of(Expression.of(name, reads, marking -> code.holds(marking) ? 1 : 0));
        return new Guard(new Formula.Lambda(value.name(), value.places(), (Formula.ConditionCode) value.code()::bind));
    }

    private static Guard join(Operator operator, List<Guard> guards, Formula ifNone) {
        List<Formula> operands = guards.stream().map(Internals::of).toList();
        return new Guard(operands.isEmpty() ? ifNone : Formula.apply(operator, operands));
    }

    /** Holds when both do. */
    public Guard and(Guard other) {
        return all(List.of(this, other));
    }

    /** Holds when either does. */
    public Guard or(Guard other) {
        return any(List.of(this, other));
    }

    /** Holds when this does not. */
    public Guard not() {
        return new Guard(Formula.apply(Operator.NOT, Internals.of(this)));
    }

    /** 1 while this holds, else 0. Its mean is a probability. */
    public Expression indicator() {
        return new Expression(Internals.of(this));
    }

    /** One value while this holds, and another while it does not. */
    public Expression choose(double ifTrue, double ifFalse) {
        return choose(Expression.constant(ifTrue), Expression.constant(ifFalse));
    }

    /** One value while this holds, and another while it does not. */
    public Expression choose(Expression ifTrue, Expression ifFalse) {
        return new Expression(
                Formula.apply(Operator.IF, Internals.of(this), Internals.of(ifTrue), Internals.of(ifFalse)));
    }

    /** Your own condition. */
    @FunctionalInterface
    public interface Code extends Serializable {
        /** Whether it holds in this marking. */
        boolean holds(Marking marking);
    }
}
