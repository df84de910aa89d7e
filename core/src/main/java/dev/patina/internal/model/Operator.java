package dev.patina.internal.model;

/** What an operation in a formula does. Truth is 1 and falsehood is 0. */
public enum Operator {
    PLUS("+", true),
    MINUS("-", false),
    TIMES("*", true),
    DIVIDE("/", false),
    POWER("^", false),
    MIN("min", true),
    MAX("max", true),
    BELOW("<", false),
    AT_MOST("<=", false),
    EQUAL("=", false),
    AT_LEAST(">=", false),
    ABOVE(">", false),
    AND("and", true),
    OR("or", true),
    /** One operand. */
    NOT("not", false),
    /** One operand, rounded down. */
    FLOOR("floor", false),
    /** Three operands: a condition, the value if it holds, and the value if it does not. */
    IF("if", false);

    private final String symbol;
    private final boolean associative;

    Operator(String symbol, boolean associative) {
        this.symbol = symbol;
        this.associative = associative;
    }

    public String symbol() {
        return symbol;
    }

    public boolean compares() {
        return this == BELOW || this == AT_MOST || this == EQUAL || this == AT_LEAST || this == ABOVE;
    }

    /** Whether it gives only 1 or 0. */
    boolean logical() {
        return compares() || this == AND || this == OR || this == NOT;
    }

    /** Whether it takes any number of operands. */
    public boolean associative() {
        return associative;
    }
}
