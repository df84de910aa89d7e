package dev.patina.maintenance;

import dev.patina.distribution.Distribution;
import dev.patina.internal.markov.JointStates;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One defect of a network.
 *
 * @param rows by the condition indices of the parents, the rate or the probability in a step of each move; the
 *     diagonals are 0
 */
record DefectNode(String name, ConditionScale scale, List<String> parents, Map<List<Integer>, double[][]> rows)
        implements Serializable {

    static JointStates jointStates(List<ConditionScale> scales) {
        return new JointStates(scales.stream().map(ConditionScale::size).toList());
    }

    static String names(List<ConditionScale> scales, List<Integer> indices) {
        return IntStream.range(0, scales.size())
                .mapToObj(i -> scales.get(i).state(indices.get(i)))
                .collect(Collectors.joining(", "));
    }

    /** The pairs of states between which some row moves, in the order of {@link Deterioration#moves()}. */
    List<List<Integer>> moves() {
        return jointStates(List.of(scale, scale)).all().stream()
                .filter(move -> rows.values().stream().anyMatch(row -> row[move.get(0)][move.get(1)] > 0))
                .toList();
    }

    Defect defect(double step) {
        Deterioration.Builder model = Deterioration.graph(scale);
        List<Map<List<Integer>, Double>> tables = new ArrayList<>();
        for (List<Integer> move : moves()) {
            int from = move.get(0);
            int to = move.get(1);
            Map<List<Integer>, Double> table = new HashMap<>();
            rows.forEach((given, row) -> table.put(given, step == 0 ? row[from][to] : ifNoEarlier(row[from], to)));
            tables.add(table);
            double first = rows.values().stream()
                    .mapToDouble(row -> row[from][to])
                    .filter(value -> value > 0)
                    .findFirst()
                    .orElseThrow();
            model.move(scale.state(from), scale.state(to), Distribution.exponential(step == 0 ? first : first / step));
        }
        return Defect.named(name, model.build()).stepped(new Defect.Chances(step, parents, List.copyOf(tables)));
    }

    /** Moves that succeed in one step tie, and the first wins. So each is tried as if the earlier ones had failed. */
    private static double ifNoEarlier(double[] row, int to) {
        double left = 1 - Arrays.stream(row, 0, to).sum();
        return row[to] == 0 ? 0 : row[to] >= left ? 1 : row[to] / left;
    }
}
