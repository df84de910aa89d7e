package dev.patina.internal.engine;

import dev.patina.internal.model.Formula;
import dev.patina.internal.model.Operator;
import dev.patina.internal.model.PlaceModel;
import dev.patina.internal.model.TransitionModel;
import dev.patina.internal.model.TransitionModel.Arc;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/**
 * A transition's arcs by place number. Each array holds pairs of a place and a count, and is never changed.
 *
 * <p>It is enabled when every place of {@link #atLeast} has that many tokens, every place of {@link #below} has fewer,
 * and {@link #guard} holds. Capacities, and the parts of a guard that compare one place with a number, are in those
 * bounds.
 */
public final class CompiledTransition {
    public final TransitionModel model;
    public final int[] atLeast;
    public final int[] below;
    public final Formula guard;
    public final boolean memoryless;
    public final int[] inputs;
    /** Outputs minus inputs. A place that is reset has only its outputs here, to be added after the reset. */
    public final int[] deltas;
    /** The outputs of each outcome. */
    public final int[][] outcomes;
    /** Not pairs: each place that a firing may change, once for each arc. */
    public final int[] changes;

    CompiledTransition(TransitionModel model, List<PlaceModel> places, ToIntFunction<String> index) {
        this.model = model;
        memoryless = model.exponential();
        changes = model.changes().stream().mapToInt(index).toArray();
        Map<Integer, Integer> least = counts(model.inputs(), index);
        inputs = pairs(least);
        Map<Integer, Integer> change = counts(model.outputs(), index);
        var reset = model.resets().stream()
                .map(arc -> index.applyAsInt(arc.place()))
                .collect(Collectors.toSet());
        least.forEach((place, tokens) -> change.merge(place, reset.contains(place) ? 0 : -tokens, Integer::sum));
        change.values().removeIf(delta -> delta == 0);
        deltas = pairs(change);
        outcomes = model.outcomes().stream()
                .map(o -> pairs(counts(o.outputs(), index)))
                .toArray(int[][]::new);

        counts(model.reads(), index).forEach((place, tokens) -> least.merge(place, tokens, Math::max));
        Map<Integer, Integer> limit = counts(model.inhibitors(), index);
        Map<Integer, Integer> gain = new TreeMap<>();
        model.outcomes().forEach(o -> counts(o.outputs(), index).forEach((p, n) -> gain.merge(p, n, Math::max)));
        change.forEach((place, delta) -> gain.merge(place, delta, Integer::sum));
        gain.forEach((place, most) -> {
            int capacity = places.get(place).capacity();
            if (most > 0 && capacity != PlaceModel.UNBOUNDED && !reset.contains(place)) {
                limit.merge(place, Math.max(0, capacity - most + 1), Math::min);
            }
        });
        guard = moveToBounds(model.guard(), least, limit, index);
        atLeast = pairs(least);
        below = pairs(limit);
    }

    /** Whether its bounds hold. The guard is not looked at. */
    public boolean boundsHold(int[] marking) {
        return unmetBounds(marking) == 0;
    }

    public int unmetBounds(int[] marking) {
        int unmet = 0;
        for (int i = 0; i < atLeast.length; i += 2) {
            unmet += marking[atLeast[i]] < atLeast[i + 1] ? 1 : 0;
        }
        for (int i = 0; i < below.length; i += 2) {
            unmet += marking[below[i]] >= below[i + 1] ? 1 : 0;
        }
        return unmet;
    }

    /** Whether tokens reach a bound; or, if that is complemented, stay below it. */
    public static boolean holds(int tokens, int bound) {
        int below = bound >> 31;
        return ((tokens - (bound ^ below)) ^ below) >= 0;
    }

    /** Turns the comparisons of one place with a count into bounds, and returns what is left of the guard. */
    private static Formula moveToBounds(
            Formula guard, Map<Integer, Integer> least, Map<Integer, Integer> limit, ToIntFunction<String> index) {
        List<Formula> left = new ArrayList<>();
        boolean conjunction = guard instanceof Formula.Operation all && all.operator() == Operator.AND;
        for (Formula part : conjunction ? ((Formula.Operation) guard).operands() : List.of(guard)) {
            if (part instanceof Formula.Operation test
                    && test.operator().compares()
                    && test.operands().get(0) instanceof Formula.Tokens tokens
                    && test.operands().get(1) instanceof Formula.Constant constant
                    && constant.smallCount()) {
                int place = index.applyAsInt(tokens.place());
                int n = (int) constant.value();
                Operator operator = test.operator();
                if (operator != Operator.BELOW && operator != Operator.AT_MOST) {
                    least.merge(place, operator == Operator.ABOVE ? n + 1 : n, Math::max);
                }
                if (operator != Operator.ABOVE && operator != Operator.AT_LEAST) {
                    limit.merge(place, operator == Operator.BELOW ? n : n + 1, Math::min);
                }
            } else if (!part.equals(Formula.ONE)) {
                left.add(part);
            }
        }
        return left.isEmpty() ? Formula.ONE : Formula.apply(Operator.AND, left);
    }

    private static Map<Integer, Integer> counts(List<Arc> arcs, ToIntFunction<String> index) {
        Map<Integer, Integer> counts = new TreeMap<>();
        arcs.forEach(arc -> counts.put(index.applyAsInt(arc.place()), arc.weight()));
        return counts;
    }

    private static int[] pairs(Map<Integer, Integer> counts) {
        int[] pairs = new int[2 * counts.size()];
        int length = 0;
        for (Map.Entry<Integer, Integer> entry : counts.entrySet()) {
            pairs[length++] = entry.getKey();
            pairs[length++] = entry.getValue();
        }
        return pairs;
    }
}
