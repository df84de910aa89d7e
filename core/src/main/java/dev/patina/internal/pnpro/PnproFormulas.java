package dev.patina.internal.pnpro;

import dev.patina.PatinaException;
import dev.patina.internal.Internals;
import dev.patina.internal.Mistakes;
import dev.patina.internal.Text;
import dev.patina.internal.engine.Evaluators;
import dev.patina.internal.model.Formula;
import dev.patina.internal.netfile.ExpressionParser;
import dev.patina.internal.netfile.ExpressionParser.Term;
import dev.patina.internal.netfile.FileNumbers;
import dev.patina.internal.netfile.ImportWarnings;
import dev.patina.internal.xml.XmlElement;
import dev.patina.net.Expression;
import dev.patina.net.Guard;
import dev.patina.net.NetBuilder;
import dev.patina.net.Place;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the formulas of a GreatSPN net. Its templates, and its constants that are plain numbers, become parameters. */
final class PnproFormulas {
    private static final int LONGEST_CHAIN = 10;

    private final NetBuilder builder;
    private final Map<String, Place> places;
    private final ImportWarnings warnings;
    private final Map<String, XmlElement> declared = new LinkedHashMap<>();
    private final Map<String, Term> terms = new HashMap<>();
    private final Map<String, Double> values = new HashMap<>();
    private int chain;

    PnproFormulas(NetBuilder builder, Map<String, Place> places, ImportWarnings warnings) {
        this.builder = builder;
        this.places = places;
        this.warnings = warnings;
    }

    /**
     * @param given the user's value, which counts before the file's
     * @param assigned the value that a page of measures gives it, or ""
     */
    void declare(String name, XmlElement element, @Nullable Double given, String assigned) {
        declared.put(name, element);
        boolean whole = whole(element);
        boolean template = element.name().equals("template");
        String own = element.attribute(template ? "last-binding" : "value");
        String stated = template && !assigned.isBlank() ? assigned : own;
        if (given == null && template) {
            if (stated.isBlank()) {
                throw new PatinaException(
                        "It has no value. Give one to the reader, or --set " + name + "=VALUE in a command.");
            }
            warnings.add(
                    "Template",
                    name,
                    "no value was given, so the one last used in GreatSPN is taken, " + stated.strip() + ".");
        }
        if (given != null || template || FileNumbers.isNumber(stated)) {
            double value = given != null ? given : FileNumbers.real("value", stated);
            if (whole && value != Math.rint(value)) {
                throw new PatinaException("It is an integer, so it cannot be " + Text.exact(value) + ".");
            }
            values.put(name, value);
            terms.put(name, Term.of(builder.parameter(name, value), whole));
        }
    }

    private static boolean whole(XmlElement element) {
        String type = element.required(element.name().equals("template") ? "type" : "consttype");
        if (!type.matches("INTEGER|REAL")) {
            throw new PatinaException("Its type '" + type + "' is unknown. Use INTEGER or REAL.");
        }
        return type.equals("INTEGER");
    }

    /** A constant that is a formula stands for that formula, and so follows the parameters in it. */
    private Term named(String name) {
        XmlElement constant = Mistakes.find("The net", "constant or template", name, declared);
        Term term = terms.get(name);
        if (term == null) {
            if (++chain > LONGEST_CHAIN) {
                throw new PatinaException("The constant '" + name + "' depends on itself, or on a chain of over "
                        + LONGEST_CHAIN + " others. Give it a number.");
            }
            String text = constant.required("value");
            term = Term.of(
                    constant.reading("constant '" + name + "'", () -> whole(constant) ? count(text) : real(text)),
                    whole(constant));
            terms.put(name, term);
            chain--;
        }
        return term;
    }

    private ExpressionParser parser(String text, boolean truncates) {
        return new ExpressionParser(
                text, name -> Mistakes.find("The net", "place", name, places), this::named, truncates);
    }

    /** A marking, a multiplicity, a priority or a number of servers. */
    Expression count(String text) {
        return FileNumbers.isNumber(text)
                ? Expression.constant(FileNumbers.whole("count", text))
                : folded(parser(text, true).number());
    }

    Expression real(String text) {
        return folded(exactly(text, ExpressionParser::number));
    }

    List<Expression> reals(String text) {
        return exactly(text, ExpressionParser::numbers).stream()
                .map(this::folded)
                .toList();
    }

    Guard guard(String text) {
        return exactly(text, ExpressionParser::condition);
    }

    /** GreatSPN's grammar lets 1/2 be either a real or an integer here. */
    private <T> T exactly(String text, Function<ExpressionParser, T> rule) {
        ExpressionParser parser = parser(text, false);
        T parsed = rule.apply(parser);
        if (parser.dividedWholeNumbers()) {
            warnings.add(
                    "Formula",
                    text,
                    "a division of whole numbers keeps its remainder here. To drop it, write Floor[...].");
        }
        return parsed;
    }

    /** Its value under the parameters as they are; empty if it depends on the marking. */
    OptionalDouble value(Expression expression) {
        Formula formula = Internals.of(expression);
        return formula.reads().isEmpty()
                ? OptionalDouble.of(Evaluators.constant(formula, values))
                : OptionalDouble.empty();
    }

    /** Its value if it is a plain number. */
    static OptionalDouble literal(Expression expression) {
        return Internals.of(expression) instanceof Formula.Constant constant
                ? OptionalDouble.of(constant.value())
                : OptionalDouble.empty();
    }

    Expression folded(Expression expression) {
        boolean[] numbersOnly = {true};
        Internals.of(expression)
                .forEachPart(part ->
                        numbersOnly[0] &= part instanceof Formula.Constant || part instanceof Formula.Operation);
        return numbersOnly[0] ? Expression.constant(value(expression).orElseThrow()) : expression;
    }
}
