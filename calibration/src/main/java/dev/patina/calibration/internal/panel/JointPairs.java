package dev.patina.calibration.internal.panel;

import dev.patina.PatinaException;
import dev.patina.calibration.records.Asset;
import dev.patina.calibration.records.Inspections;
import dev.patina.internal.Parallel;
import dev.patina.internal.Text;
import dev.patina.internal.markov.JointStates;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Pairs of successive joint ratings, counted by their first state, their last and the years between. */
public final class JointPairs {
    public final Map<Pair, Integer> counts = new TreeMap<>(
            Comparator.comparingInt(Pair::from).thenComparingInt(Pair::to).thenComparingDouble(Pair::years));
    /** Pairs that were left out, since work or a new asset came between their ratings. */
    public int improved;
    /** Ratings that were left out, since not every defect was rated at their time. */
    public int unmatched;

    public final int[] strides;

    public JointPairs(List<String> names, List<Inspections> defects, JointStates states) {
        strides = IntStream.range(0, defects.size()).map(states::stride).toArray();
        Map<String, List<Asset>> byId = new HashMap<>();
        for (Inspections defect : defects) {
            for (Asset asset : defect.assets()) {
                byId.computeIfAbsent(asset.id(), id -> new ArrayList<>()).add(asset);
                unmatched += asset.size();
            }
        }
        byId.values().stream().filter(all -> all.size() == defects.size()).forEach(this::add);
        if (counts.isEmpty()) {
            throw new PatinaException("No asset has two successive times at which all of " + Text.quoted(names)
                    + " were rated and none improved. Check that their records have the same ids and dates.");
        }
    }

    public int size() {
        return counts.values().stream().mapToInt(count -> count).sum();
    }

    private void add(List<Asset> defects) {
        Parallel.checkInterrupt();
        int[] next = new int[defects.size()];
        Asset first = defects.get(0);
        double built = defects.stream()
                .flatMapToDouble(asset -> asset.built().stream())
                .max()
                .orElse(Double.NaN);
        double before = Double.NaN;
        int from = 0;
        for (int rating = 0; rating < first.size(); rating++) {
            double time = first.time(rating);
            int to = jointState(defects, next, time);
            if (to < 0) {
                continue;
            }
            unmatched -= defects.size();
            boolean rebuilt = before < built && built <= time;
            if (!Double.isNaN(before) && (rebuilt || improves(defects, before, time))) {
                improved++;
            } else if (!Double.isNaN(before)) {
                count(from, to, time - before);
            }
            if (built < time && !(before >= built) && !improves(defects, built, time)) {
                count(0, to, time - built);
            }
            before = time;
            from = to;
        }
    }

    private void count(int from, int to, double years) {
        counts.merge(new Pair(from, to, RatingSequence.rounded(years)), 1, Integer::sum);
    }

    /** The joint state at a time, or -1. {@code next} holds how far each defect's ratings have been read. */
    private int jointState(List<Asset> defects, int[] next, double time) {
        int state = 0;
        for (int d = 0; d < next.length; d++) {
            Asset asset = defects.get(d);
            while (next[d] < asset.size() && asset.time(next[d]) < time) {
                next[d]++;
            }
            if (next[d] == asset.size() || asset.time(next[d]) != time) {
                return -1;
            }
            state += asset.state(next[d]) * strides[d];
        }
        return state;
    }

    /** It also looks at the ratings between the two times, which only some defects have. */
    private static boolean improves(List<Asset> defects, double from, double to) {
        return defects.stream()
                .anyMatch(asset -> IntStream.range(1, asset.size())
                        .anyMatch(i -> asset.time(i - 1) >= from
                                && asset.time(i) <= to
                                && asset.state(i) < asset.state(i - 1)));
    }

    public record Pair(int from, int to, double years) {}
}
