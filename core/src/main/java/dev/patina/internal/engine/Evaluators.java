package dev.patina.internal.engine;

import dev.patina.PatinaException;
import dev.patina.internal.Mistakes;
import dev.patina.internal.Text;
import dev.patina.internal.model.Formula;
import dev.patina.internal.model.Operator;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Turns formulas into functions of one marking array, which they read afresh at each call without allocating. */
public final class Evaluators {
    /** A formula that many transitions hold is bound once, which keeps more of a large net in the processor's cache. */
    private final Map<Formula, DoubleSupplier> bound = new IdentityHashMap<>();

    private final ToIntFunction<String> places;
    private final Map<String, Double> parameters;
    final int[] marking;

    Evaluators(ToIntFunction<String> places, Map<String, Double> parameters, int[] marking) {
        this.places = places;
        this.parameters = parameters;
        this.marking = marking;
    }

    /** The value of a formula that reads no place. */
    public static double constant(Formula formula, Map<String, Double> parameters) {
        return new Evaluators(place -> -1, parameters, new int[0]).bind(formula).getAsDouble();
    }

    public DoubleSupplier bind(Formula formula) {
        DoubleSupplier known = bound.get(formula);
        if (known == null) {
            known = bindAnew(formula);
            bound.put(formula, known);
        }
        return known;
    }

    private DoubleSupplier bindAnew(Formula formula) {
        if (formula instanceof Formula.Lookup lookup) {
            return table(lookup);
        }
        if (formula instanceof Formula.Lambda lambda) {
            return code(lambda);
        }
        if (formula instanceof Formula.Parameter parameter) {
            double value = Mistakes.find("The net", "parameter", parameter.name(), parameters);
            return () -> value;
        }
        if (formula instanceof Formula.ArcWeight weight) {
            DoubleSupplier value = bind(weight.value());
            return () -> RuntimeChecks.count(weight.subject(), value.getAsDouble());
        }
        Linear linear = Linear.of(formula);
        return linear != null ? linear(linear) : operation((Formula.Operation) formula);
    }

    private DoubleSupplier linear(Linear linear) {
        int[] m = marking;
        int[] at = linear.factors().keySet().stream().mapToInt(places).toArray();
        double[] factors =
                linear.factors().values().stream().mapToDouble(f -> f).toArray();
        double constant = linear.constant();
        if (at.length == 0) {
            return () -> constant;
        }
        if (at.length == 1) {
            int place = at[0];
            double factor = factors[0];
            return () -> constant + factor * m[place];
        }
        return () -> {
            double sum = constant;
            for (int i = 0; i < at.length; i++) {
                sum += factors[i] * m[at[i]];
            }
            return sum;
        };
    }

    private DoubleSupplier operation(Formula.Operation operation) {
        DoubleSupplier range = range(operation);
        if (range != null) {
            return range;
        }
        DoubleSupplier[] all = operation.operands().stream().map(this::bind).toArray(DoubleSupplier[]::new);
        DoubleSupplier a = all[0];
        DoubleSupplier b = all[Math.min(1, all.length - 1)];
        return switch (operation.operator()) {
            case MINUS -> () -> a.getAsDouble() - b.getAsDouble();
            case DIVIDE ->
                operation.operands().get(1) instanceof Formula.Constant divisor
                        ? () -> a.getAsDouble() / divisor.value()
                        : () -> a.getAsDouble() / b.getAsDouble();
            case POWER -> () -> Math.pow(a.getAsDouble(), b.getAsDouble());
            case BELOW -> () -> a.getAsDouble() < b.getAsDouble() ? 1 : 0;
            case AT_MOST -> () -> a.getAsDouble() <= b.getAsDouble() ? 1 : 0;
            case EQUAL -> () -> a.getAsDouble() == b.getAsDouble() ? 1 : 0;
            case AT_LEAST -> () -> a.getAsDouble() >= b.getAsDouble() ? 1 : 0;
            case ABOVE -> () -> a.getAsDouble() > b.getAsDouble() ? 1 : 0;
            case NOT -> () -> a.getAsDouble() == 0 ? 1 : 0;
            case FLOOR -> () -> Math.floor(a.getAsDouble());
            case IF -> () -> a.getAsDouble() != 0 ? b.getAsDouble() : all[2].getAsDouble();
            case AND -> () -> any(all, false) ? 0 : 1;
            case OR -> () -> any(all, true) ? 1 : 0;
            case TIMES -> all.length == 2 ? () -> a.getAsDouble() * b.getAsDouble() : () -> fold(Operator.TIMES, all);
            case PLUS, MIN, MAX -> () -> fold(operation.operator(), all);
        };
    }

    /** The commonest conditions, that some places are marked or empty, as one call. Null for any other. */
    private @Nullable DoubleSupplier range(Formula.Operation operation) {
        List<Formula> tests = operation.operator() == Operator.AND ? operation.operands() : List.of(operation);
        int[] bounds = new int[2 * tests.size()];
        for (int i = 0; i < tests.size(); i++) {
            if (!(tests.get(i) instanceof Formula.Operation test
                    && (test.operator() == Operator.BELOW || test.operator() == Operator.AT_LEAST)
                    && test.operands().get(0) instanceof Formula.Tokens tokens
                    && test.operands().get(1) instanceof Formula.Constant bound
                    && bound.smallCount())) {
                return null;
            }
            bounds[2 * i] = places.applyAsInt(tokens.place());
            bounds[2 * i + 1] = test.operator() == Operator.BELOW ? ~(int) bound.value() : (int) bound.value();
        }
        int[] m = marking;
        int place = bounds[0];
        int first = bounds[1];
        if (bounds.length == 2) {
            return () -> CompiledTransition.holds(m[place], first) ? 1 : 0;
        }
        return () -> {
            for (int i = 0; i < bounds.length; i += 2) {
                if (!CompiledTransition.holds(m[bounds[i]], bounds[i + 1])) {
                    return 0;
                }
            }
            return 1;
        };
    }

    private static boolean any(DoubleSupplier[] conditions, boolean truth) {
        for (DoubleSupplier condition : conditions) {
            if ((condition.getAsDouble() != 0) == truth) {
                return true;
            }
        }
        return false;
    }

    private static double fold(Operator operator, DoubleSupplier[] operands) {
        double result = operands[0].getAsDouble();
        for (int i = 1; i < operands.length; i++) {
            double next = operands[i].getAsDouble();
            result = switch (operator) {
                case PLUS -> result + next;
                case TIMES -> result * next;
                case MIN -> Math.min(result, next);
                default -> Math.max(result, next);
            };
        }
        return result;
    }

    /** A binary search of the rows, which takes any counts and no room for the missing ones. */
    private DoubleSupplier table(Formula.Lookup lookup) {
        int[] at = lookup.places().stream().mapToInt(places).toArray();
        int[][] keys = lookup.rows().keySet().stream()
                .map(key -> key.stream().mapToInt(tokens -> tokens).toArray())
                .sorted(Arrays::compare)
                .toArray(int[][]::new);
        double[] values = Arrays.stream(keys)
                .mapToDouble(key ->
                        lookup.rows().getOrDefault(Arrays.stream(key).boxed().toList(), Double.NaN))
                .toArray();
        int[] key = new int[at.length];
        return () -> {
            for (int i = 0; i < at.length; i++) {
                key[i] = marking[at[i]];
            }
            int row = Arrays.binarySearch(keys, key, Arrays::compare);
            if (row < 0) {
                throw new PatinaException(
                        "The table over " + Text.quoted(lookup.places()) + " has no row for the tokens "
                                + Arrays.toString(key) + ", which the net reaches. Add that row.");
            }
            return values[row];
        };
    }

    private DoubleSupplier code(Formula.Lambda lambda) {
        Map<String, Integer> declared = new HashMap<>();
        List<String> names = lambda.places();
        names.forEach(place -> declared.put(place, places.applyAsInt(place)));
        return lambda.code().bind(place -> {
            Integer index = declared.get(place);
            if (index == null) {
                throw new PatinaException("The function '" + lambda.name() + "' reads the place '" + place
                        + "', which it did not declare. Add it to the function's list of places.");
            }
            return marking[index];
        });
    }
}
