package dev.patina.internal.pnml;

import dev.patina.PatinaException;
import dev.patina.internal.Mistakes;
import dev.patina.internal.Text;
import dev.patina.internal.model.Formula;
import dev.patina.internal.model.Operator;
import dev.patina.internal.netfile.FileNumbers;
import dev.patina.internal.xml.XmlElement;
import dev.patina.internal.xml.XmlWriter;
import dev.patina.net.Expression;
import dev.patina.net.Guard;
import dev.patina.net.Place;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** A formula as nested elements: an operator holds its operands. */
record FormulaXml(Function<String, Place> placeWithId, Map<String, Expression> parameters) {
    static void write(Formula formula, XmlWriter xml, UnaryOperator<String> idOfPlace) {
        if (formula instanceof Formula.Constant constant) {
            xml.empty("constant", "value", Text.exact(constant.value()));
        } else if (formula instanceof Formula.Tokens tokens) {
            xml.empty("tokens", "place", idOfPlace.apply(tokens.place()));
        } else if (formula instanceof Formula.ArcWeight weight) {
            write(weight.value(), xml, idOfPlace);
        } else if (formula instanceof Formula.Parameter parameter) {
            xml.empty("parameter", "name", PatinaBlock.escaped(parameter.name()));
        } else if (formula instanceof Formula.Operation operation) {
            xml.open(tag(operation.operator()));
            for (Formula operand : operation.operands()) {
                write(operand, xml, idOfPlace);
            }
            xml.close();
        } else if (formula instanceof Formula.Lookup table) {
            xml.open("table", "places", table.places().stream().map(idOfPlace).collect(Collectors.joining(" ")));
            table.rows().entrySet().stream()
                    .sorted(Map.Entry.comparingByKey(
                            (a, b) -> Arrays.compare(a.toArray(Integer[]::new), b.toArray(Integer[]::new))))
                    .forEach(row -> xml.empty(
                            "row",
                            "tokens",
                            row.getKey().stream().map(String::valueOf).collect(Collectors.joining(" ")),
                            "value",
                            Text.exact(row.getValue())));
            xml.close();
        } else {
            throw new PatinaException("The function '" + ((Formula.Lambda) formula).name() + "' is Java code, which"
                    + " PNML cannot hold. Say it with the methods of Expression and Guard, or with a table.");
        }
    }

    /** Spelled out, since stored files must outlive a renamed constant. */
    private static String tag(Operator operator) {
        return switch (operator) {
            case PLUS -> "plus";
            case MINUS -> "minus";
            case TIMES -> "times";
            case DIVIDE -> "divide";
            case POWER -> "power";
            case MIN -> "min";
            case MAX -> "max";
            case BELOW -> "below";
            case AT_MOST -> "atMost";
            case EQUAL -> "equal";
            case AT_LEAST -> "atLeast";
            case ABOVE -> "above";
            case AND -> "and";
            case OR -> "or";
            case NOT -> "not";
            case FLOOR -> "floor";
            case IF -> "if";
        };
    }

    static List<String> words(String text) {
        return text.isBlank() ? List.of() : List.of(text.strip().split("\\s+"));
    }

    static double real(XmlElement element, String key) {
        return FileNumbers.real(key, element.required(key));
    }

    static List<XmlElement> operands(XmlElement parent, int count) {
        if (parent.children().size() != count) {
            throw parent.mistake(
                    "<" + parent.name() + "> holds " + parent.children().size() + " elements. Give it " + count + ".");
        }
        parent.children().forEach(XmlElement::markRead);
        return parent.children();
    }

    Expression expressionIn(XmlElement parent) {
        return expression(operands(parent, 1).get(0));
    }

    Guard guardIn(XmlElement parent) {
        return guard(operands(parent, 1).get(0));
    }

    Guard guard(XmlElement e) {
        return switch (e.name()) {
            case "constant" -> real(e, "value") == 0 ? Guard.any(List.of()) : Guard.all(List.of());
            case "below" -> pair(e, Expression::below);
            case "atMost" -> pair(e, Expression::atMost);
            case "equal" -> pair(e, Expression::equalTo);
            case "atLeast" -> pair(e, Expression::atLeast);
            case "above" -> pair(e, Expression::above);
            case "and" -> Guard.all(several(e, this::guard));
            case "or" -> Guard.any(several(e, this::guard));
            case "not" -> guardIn(e).not();
            default -> throw e.mistake("<" + e.name() + "> cannot stand here in a formula. Correct or remove it.");
        };
    }

    private Expression expression(XmlElement e) {
        return switch (e.name()) {
            case "constant" -> Expression.constant(real(e, "value"));
            case "tokens" -> placeWithId.apply(e.required("place")).tokens();
            case "parameter" ->
                Mistakes.find("The net", "parameter", PatinaBlock.unescaped(e.required("name")), parameters);
            case "floor" -> expressionIn(e).floor();
            case "table" -> table(e);
            case "plus" -> Expression.sum(several(e, this::expression));
            case "times" -> fold(several(e, this::expression), Expression::times);
            case "min" -> fold(several(e, this::expression), Expression::min);
            case "max" -> fold(several(e, this::expression), Expression::max);
            case "minus" -> pair(e, Expression::minus);
            case "divide" -> pair(e, Expression::dividedBy);
            case "power" -> pair(e, Expression::power);
            case "if" -> {
                List<XmlElement> parts = operands(e, 3);
                yield guard(parts.get(0)).choose(expression(parts.get(1)), expression(parts.get(2)));
            }
            default -> guard(e).indicator();
        };
    }

    private Expression table(XmlElement table) {
        Map<List<Integer>, Double> rows = new HashMap<>();
        for (XmlElement row : table.all("row")) {
            List<Integer> key = words(row.attribute("tokens")).stream()
                    .map(tokens -> FileNumbers.whole("number of tokens", tokens))
                    .toList();
            if (rows.put(key, real(row, "value")) != null) {
                throw row.mistake("The table has two rows for the tokens " + key + ". Remove one.");
            }
        }
        return Expression.table(
                words(table.attribute("places")).stream().map(placeWithId).toList(), rows);
    }

    private <T> T pair(XmlElement e, BiFunction<Expression, Expression, T> operator) {
        List<XmlElement> parts = operands(e, 2);
        return operator.apply(expression(parts.get(0)), expression(parts.get(1)));
    }

    private static <T> List<T> several(XmlElement e, Function<XmlElement, T> reader) {
        List<T> all = new ArrayList<>();
        for (XmlElement operand : operands(e, Math.max(1, e.children().size()))) {
            all.add(reader.apply(operand));
        }
        return all;
    }

    /** Joins halves, since each join copies its operands. */
    private static Expression fold(List<Expression> terms, BinaryOperator<Expression> operator) {
        int half = terms.size() / 2;
        return half == 0
                ? terms.get(0)
                : operator.apply(
                        fold(terms.subList(0, half), operator), fold(terms.subList(half, terms.size()), operator));
    }
}
