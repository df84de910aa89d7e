package dev.patina.internal.statespace;

import dev.patina.PatinaException;
import dev.patina.internal.Parallel;
import dev.patina.internal.engine.CompiledNet;
import dev.patina.internal.engine.CompiledTransition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * The minimal non-negative place invariants, by the algorithm of Farkas in the form of Martínez and Silva (1982).
 *
 * <p>It starts with one row for each place, and takes the effects of firings one at a time. Rows that an effect raises
 * are paired with rows that it lowers, so that it cancels. A pair is skipped if a third row uses only places of the
 * two, since their sum would not be minimal.
 */
public final class Farkas {
    private static final int MOST_ROWS = 100_000;
    private static final long MOST_STEPS = 1_000_000_000;

    private final CompiledNet net;
    private final int[] raised;
    private final int[] lowered;
    private List<Row> rows = new ArrayList<>();
    private long steps;

    private Farkas(CompiledNet net) {
        this.net = net;
        List<Map<Integer, Long>> byPlace = Stream.<Map<Integer, Long>>generate(HashMap::new)
                .limit(net.initialMarking.length)
                .toList();
        BitSet irregular = new BitSet();
        int effects = 0;
        for (CompiledTransition rule : net.transitions) {
            rule.model.resets().forEach(reset -> irregular.set(net.place(reset.place())));
            rule.model.randomOutputs().forEach(output -> irregular.set(net.place(output.place())));
            for (int[] outcome : rule.outcomes.length == 0 ? new int[1][0] : rule.outcomes) {
                for (int[] pairs : List.of(rule.deltas, outcome)) {
                    for (int i = 0; i < pairs.length; i += 2) {
                        byPlace.get(pairs[i]).merge(effects, (long) pairs[i + 1], Long::sum);
                    }
                }
                effects++;
            }
        }
        raised = new int[effects];
        lowered = new int[effects];
        for (int place = irregular.nextClearBit(0); place < byPlace.size(); place = irregular.nextClearBit(place + 1)) {
            byPlace.get(place).values().removeIf(change -> change == 0);
            rows.add(count(new Row(Map.of(place, 1L), byPlace.get(place)), 1));
        }
    }

    /** Each invariant as weights by place number, in the order of their places. */
    public static List<SortedMap<Integer, Long>> invariants(CompiledNet net) {
        var farkas = new Farkas(net);
        try {
            for (int effect = farkas.cheapest(); effect >= 0; effect = farkas.cheapest()) {
                farkas.cancel(effect);
            }
        } catch (ArithmeticException overflow) {
            throw new PatinaException("The weights of the place invariants of '" + net.model.name()
                    + "' do not fit in 64 bits. Use smaller arc weights.");
        }
        return farkas.rows.stream()
                .<SortedMap<Integer, Long>>map(row -> new TreeMap<>(row.weights))
                .sorted(Comparator.comparing(
                        weights -> weights.keySet().stream().mapToInt(p -> p).toArray(), Arrays::compare))
                .toList();
    }

    /** The effect whose cancelling adds the fewest rows; -1 if none is left. */
    private int cheapest() {
        spend(raised.length / 16);
        int best = -1;
        long least = Long.MAX_VALUE;
        for (int effect = 0; effect < raised.length; effect++) {
            long growth = (long) raised[effect] * lowered[effect] - raised[effect] - lowered[effect];
            if (raised[effect] + lowered[effect] > 0 && growth < least) {
                least = growth;
                best = effect;
            }
        }
        return best;
    }

    private void cancel(int effect) {
        List<Row> kept = new ArrayList<>();
        List<Row> up = new ArrayList<>();
        List<Row> down = new ArrayList<>();
        spend(rows.size());
        for (Row row : rows) {
            long change = row.changes.getOrDefault(effect, 0L);
            (change == 0 ? kept : change > 0 ? up : down).add(change == 0 ? row : count(row, -1));
        }
        for (Row a : up) {
            for (Row b : down) {
                if (minimal(a, b)) {
                    kept.add(count(a.cancelled(b, effect), 1));
                }
                if (kept.size() > MOST_ROWS) {
                    throw tooMany();
                }
            }
        }
        rows = kept;
    }

    private boolean minimal(Row a, Row b) {
        BitSet both = new BitSet();
        Arrays.stream(a.places).forEach(both::set);
        Arrays.stream(b.places).forEach(both::set);
        spend(a.places.length + b.places.length);
        for (Row other : rows) {
            int inside = 0;
            while (inside < other.places.length && both.get(other.places[inside])) {
                inside++;
            }
            steps += inside + 1;
            if (inside == other.places.length && other != a && other != b) {
                return false;
            }
        }
        return true;
    }

    private Row count(Row row, int sign) {
        spend(10L * (row.changes.size() + row.places.length));
        row.changes.forEach((effect, change) -> (change > 0 ? raised : lowered)[effect] += sign);
        return row;
    }

    private void spend(long more) {
        Parallel.checkInterrupt();
        steps += more;
        if (steps > MOST_STEPS) {
            throw tooMany();
        }
    }

    private PatinaException tooMany() {
        return new PatinaException("The net '" + net.model.name() + "' has too many candidates for place invariants:"
                + " the search stops at " + MOST_ROWS + " of them, or " + MOST_STEPS
                + " steps. Analyse its parts one by one.");
    }

    /** A weighted sum of places, and how each effect changes it. Neither map holds a 0. */
    private record Row(Map<Integer, Long> weights, Map<Integer, Long> changes, int[] places) {
        Row(Map<Integer, Long> weights, Map<Integer, Long> changes) {
            this(weights, changes, weights.keySet().stream().mapToInt(p -> p).toArray());
        }

        Row cancelled(Row other, int effect) {
            long mine = -other.changes.getOrDefault(effect, 0L);
            long theirs = changes.getOrDefault(effect, 0L);
            Map<Integer, Long> allWeights = sum(weights, mine, other.weights, theirs);
            Map<Integer, Long> allChanges = sum(changes, mine, other.changes, theirs);
            long divisor = allWeights.values().stream().reduce(0L, ArithmeticUtils::gcd);
            allWeights.replaceAll((place, weight) -> weight / divisor);
            allChanges.replaceAll((index, change) -> change / divisor);
            return new Row(allWeights, allChanges);
        }

        private static Map<Integer, Long> sum(Map<Integer, Long> a, long timesA, Map<Integer, Long> b, long timesB) {
            Map<Integer, Long> sum = new HashMap<>();
            a.forEach((key, value) -> sum.put(key, Math.multiplyExact(value, timesA)));
            b.forEach((key, value) -> sum.merge(key, Math.multiplyExact(value, timesB), Math::addExact));
            sum.values().removeIf(value -> value == 0);
            return sum;
        }
    }
}
