package dev.patina.internal.pnml;

import dev.patina.PatinaException;
import dev.patina.internal.Internals;
import dev.patina.internal.model.Formula;
import dev.patina.internal.model.Operator;
import dev.patina.internal.netfile.FileNumbers;
import dev.patina.internal.pnml.PnmlGraph.Node;
import dev.patina.internal.xml.XmlElement;
import dev.patina.net.Expression;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;

/** Parses the formulas that PIPE allows as rates and weights, such as {@code 0.5 * #(queue) / cap(queue)}. */
final class PipeFormula {
    private static final int MOST_TERMS = 150;

    /** What a file's formulas may refer to. {@code definitions} are its rate parameters. */
    record Names(Map<String, String> definitions, PlaceReader places) {
        Names(PnmlGraph graph, PlaceReader places) {
            this(new HashMap<>(), places);
            for (XmlElement container : graph.containers) {
                for (XmlElement definition : container.all("definition")) {
                    definition.settle();
                    definitions.put(definition.attribute("name"), definition.attribute("expression"));
                    definitions.put(definition.attribute("id"), definition.attribute("expression"));
                }
            }
            definitions.remove("");
        }
    }

    private final String text;
    private final Names names;
    private int at;
    private int terms;

    private PipeFormula(String text, Names names) {
        this.text = text.replace('@', ','); // How PIPE stores a comma within a list of colours.
        this.names = names;
    }

    static Expression parse(String text, Names names) {
        var parser = new PipeFormula(names.definitions().getOrDefault(text, text), names);
        Expression value = parser.sum();
        if (!parser.text.substring(parser.at).isBlank()) {
            throw parser.unexpected();
        }
        return value;
    }

    /** A formula that gives a whole number in every marking. */
    static Expression whole(String text, Names names) {
        Expression value = parse(text, names);
        if (!isWhole(Internals.of(value))) {
            throw new PatinaException(
                    "The weight '" + text + "' may be a fraction. Use only whole numbers, tokens, +, - and *.");
        }
        return value;
    }

    static OptionalDouble constant(Expression value) {
        return Internals.of(value) instanceof Formula.Constant fixed
                ? OptionalDouble.of(fixed.value())
                : OptionalDouble.empty();
    }

    private static boolean isWhole(Formula formula) {
        if (formula instanceof Formula.Operation operation) {
            return operation.operator() != Operator.DIVIDE
                    && operation.operands().stream().allMatch(PipeFormula::isWhole);
        }
        return !(formula instanceof Formula.Constant fixed) || fixed.value() == Math.rint(fixed.value());
    }

    private Expression sum() {
        Expression value = product();
        while (take("+") || take("-")) {
            value = combine(value, text.charAt(at - 1), product());
        }
        return value;
    }

    private Expression product() {
        Expression value = term();
        while (take("*") || take("/")) {
            value = combine(value, text.charAt(at - 1), term());
        }
        return value;
    }

    /** Works constants out, so that a rate such as 1/3 is a plain exponential. */
    private static Expression combine(Expression left, char sign, Expression right) {
        if (constant(left).isPresent() && constant(right).isPresent()) {
            double a = constant(left).getAsDouble();
            double b = constant(right).getAsDouble();
            return Expression.constant(
                    switch (sign) {
                        case '+' -> a + b;
                        case '-' -> a - b;
                        case '*' -> a * b;
                        default -> a / b;
                    });
        }
        return switch (sign) {
            case '+' -> left.plus(right);
            case '-' -> left.minus(right);
            case '*' -> left.times(right);
            default -> left.dividedBy(right);
        };
    }

    private Expression term() {
        if (++terms > MOST_TERMS) {
            throw new PatinaException("A formula has more than the limit of " + MOST_TERMS + " terms. Shorten it.");
        }
        if (take("(")) {
            return closed();
        }
        if (take("ceil(")) {
            return rounded(closed(), Math::ceil);
        }
        if (take("floor(")) {
            return rounded(closed(), Math::floor);
        }
        if (take("cap(")) {
            return Expression.constant(
                    names.places().capacity(names.places().withId(argument().strip())));
        }
        if (take("#(")) {
            String[] parts = argument().split(",", 2);
            Node place = names.places().withId(parts[0].strip());
            return parts.length == 1
                    ? names.places().tokens(place)
                    : names.places().tokens(place, parts[1].strip());
        }
        Matcher number = FileNumbers.DECIMAL.matcher(text).region(at, text.length());
        if (!number.lookingAt()) {
            throw unexpected();
        }
        at = number.end();
        return Expression.constant(FileNumbers.real("number", number.group()));
    }

    private Expression rounded(Expression value, DoubleUnaryOperator rounding) {
        if (constant(value).isPresent()) {
            return Expression.constant(rounding.applyAsDouble(constant(value).getAsDouble()));
        }
        if (!isWhole(Internals.of(value))) {
            throw new PatinaException("The formula '" + text + "' rounds a value that depends on the marking, which"
                    + " Patina's expressions cannot do. Write it without ceil and floor.");
        }
        return value;
    }

    private Expression closed() {
        Expression value = sum();
        if (!take(")")) {
            throw unexpected();
        }
        return value;
    }

    private String argument() {
        int end = text.indexOf(')', at);
        if (end < 0) {
            throw unexpected();
        }
        String argument = text.substring(at, end);
        at = end + 1;
        return argument;
    }

    private boolean take(String symbol) {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
        boolean found = text.startsWith(symbol, at);
        at += found ? symbol.length() : 0;
        return found;
    }

    private PatinaException unexpected() {
        return new PatinaException("'" + text + "' is not a number or a formula, from character " + (at + 1)
                + " on. Write it like 0.25 or 2 * #(place).");
    }
}
