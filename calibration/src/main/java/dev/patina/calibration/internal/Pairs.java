package dev.patina.calibration.internal;

import dev.patina.calibration.records.History;
import dev.patina.calibration.records.Inspections;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * All the pairs of successive ratings that have the same states and interval.
 *
 * @param weight how many there are
 */
public record Pairs(int from, int to, double years, double weight) {
    private record Key(int from, int to, float years) {}

    /** Groups the pairs, in an order that depends on neither the order nor the ids of the assets. */
    public static List<Pairs> of(Inspections records) {
        // Equal intervals differ in their last bits when taken from different dates, and a float hides that.
        Map<Key, double[]> groups = new HashMap<>();
        for (History history : records.histories()) {
            for (int i = 1; i < history.size(); i++) {
                double years = history.time(i) - history.time(i - 1);
                double[] group = groups.computeIfAbsent(
                        new Key(history.state(i - 1), history.state(i), (float) years), k -> new double[] {years, 0});
                group[0] = Math.min(group[0], years);
                group[1]++;
            }
        }
        List<Pairs> pairs = new ArrayList<>();
        groups.forEach((key, group) -> pairs.add(new Pairs(key.from, key.to, group[0], group[1])));
        pairs.sort(
                Comparator.comparingInt(Pairs::from).thenComparingInt(Pairs::to).thenComparingDouble(Pairs::years));
        return pairs;
    }
}
