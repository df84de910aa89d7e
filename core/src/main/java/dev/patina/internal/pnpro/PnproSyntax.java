package dev.patina.internal.pnpro;

import dev.patina.PatinaException;
import dev.patina.internal.model.Formula;
import dev.patina.internal.netfile.ImportWarnings;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Writes names and formulas in GreatSPN's language, where places, transitions and constants share one set of names. */
final class PnproSyntax {
    private static final Set<String> RESERVED = Set.of(
            "True",
            "False",
            "true",
            "false",
            "and",
            "or",
            "not",
            "when",
            "ever",
            "Infinite",
            "All",
            "If",
            "Min",
            "Max",
            "Mod",
            "Pow",
            "Abs",
            "Exp",
            "Sqrt",
            "Floor",
            "Ceil",
            "Round",
            "Card",
            "Call");

    private final ImportWarnings warnings;
    private final Map<List<String>, String> identifiers = new HashMap<>();
    private final Set<String> taken = new HashSet<>(RESERVED);
    private final Map<String, Integer> copies = new HashMap<>();

    /** The parameters that stand where a whole number must. */
    final Set<String> integers = new HashSet<>();

    PnproSyntax(ImportWarnings warnings) {
        this.warnings = warnings;
    }

    /** {@code kind} is "Place", "Transition", "Parameter" or "Net". */
    String name(String kind, String name) {
        return identifiers.computeIfAbsent(List.of(kind, name), key -> {
            String plain = name.replaceAll("\\W", "_").replaceFirst("^(?=[\\d_])", kind.substring(0, 1));
            String free = plain;
            while (!kind.equals("Net") && !taken.add(free)) {
                free = plain + "_" + (copies.merge(plain, 1, Integer::sum) + 1);
            }
            if (!free.equals(name)) {
                warnings.add(kind, name, "renamed, since GreatSPN takes only distinct names of letters, digits and _.");
            }
            return free;
        });
    }

    /** A formula where GreatSPN wants a whole number. */
    String count(Formula formula) {
        formula.forEachPart(part -> {
            if (part instanceof Formula.Parameter parameter) {
                integers.add(parameter.name());
            }
        });
        return number(formula);
    }

    String number(Formula formula) {
        if (formula instanceof Formula.Constant constant) {
            if (!Double.isFinite(constant.value())) {
                throw new PatinaException("A formula holds " + constant + ", which PNPRO cannot. Correct it.");
            }
            String digits =
                    BigDecimal.valueOf(constant.value()).stripTrailingZeros().toPlainString();
            return digits + (Math.abs(constant.value()) > Integer.MAX_VALUE && !digits.contains(".") ? ".0" : "");
        }
        if (formula instanceof Formula.Tokens tokens) {
            return "#" + name("Place", tokens.place());
        }
        if (formula instanceof Formula.Parameter parameter) {
            return name("Parameter", parameter.name());
        }
        if (formula instanceof Formula.ArcWeight weight) {
            return number(weight.value());
        }
        if (!(formula instanceof Formula.Operation operation)) {
            throw new PatinaException("PNPRO cannot hold the table or Java code " + formula
                    + ". Say it with the methods of Expression and Guard.");
        }
        if (operation.condition()) {
            return "If[" + condition(operation) + ", 1, 0]";
        }
        List<Formula> parts = operation.operands();
        return switch (operation.operator()) {
            case IF ->
                "If[" + condition(parts.get(0)) + ", " + number(parts.get(1)) + ", " + number(parts.get(2)) + "]";
            case FLOOR -> "Floor[" + number(parts.get(0)) + "]";
            case MIN -> call("Min", parts);
            case MAX -> call("Max", parts);
            case POWER -> call("Pow", parts);
            case DIVIDE ->
                "(1.0 * " + number(parts.get(0)) + " / " + number(parts.get(1)) + ")"; // Never one of integers.
            default -> joined(parts, this::number, operation.operator().symbol());
        };
    }

    String condition(Formula formula) {
        if (formula instanceof Formula.Constant constant) {
            return constant.value() == 0 ? "False" : "True";
        }
        if (!(formula instanceof Formula.Operation operation && operation.condition())) {
            return "(" + number(formula) + " != 0)";
        }
        List<Formula> parts = operation.operands();
        return switch (operation.operator()) {
            case NOT -> "(!" + condition(parts.get(0)) + ")";
            case AND -> joined(parts, this::condition, "&&");
            case OR -> joined(parts, this::condition, "||");
            case EQUAL -> joined(parts, this::number, "==");
            default -> joined(parts, this::number, operation.operator().symbol());
        };
    }

    private String call(String function, List<Formula> parts) {
        int half = parts.size() / 2;
        return half == 0
                ? number(parts.get(0))
                : function + "[" + call(function, parts.subList(0, half)) + ", "
                        + call(function, parts.subList(half, parts.size())) + "]";
    }

    private static String joined(List<Formula> parts, Function<Formula, String> part, String sign) {
        return parts.stream().map(part).collect(Collectors.joining(" " + sign + " ", "(", ")"));
    }
}
