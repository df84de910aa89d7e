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

    /** Whether it gives only 1 or 0. */
    boolean logical() {
        return switch (this) {
            case BELOW, AT_MOST, EQUAL, AT_LEAST, ABOVE, AND, OR, NOT -> true;
            default -> false;
        };
    }

    /** Whether it takes any number of operands. */
    public boolean associative() {
        return associative;
    }
}
