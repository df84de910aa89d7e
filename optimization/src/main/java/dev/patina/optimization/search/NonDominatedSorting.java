package dev.patina.optimization.search;

import dev.patina.internal.Parallel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** NSGA-II's non-dominated sorting: by front, then by the crowding distance within that front. */
final class NonDominatedSorting {
    static final Comparator<Rank> BEST_FIRST = Comparator.comparingInt(Rank::front)
            .thenComparing(Comparator.comparingDouble(Rank::crowding).reversed());

    /** The standing of the score at {@code index}. Front 0 is dominated by nothing. */
    record Rank(int index, int front, double crowding) {}

    private NonDominatedSorting() {}

    /** Every score's rank, the best first. Repeats of a candidate come last, lest they crowd out the others. */
    static List<Rank> of(List<Score> scores) {
        List<Rank> ranks = new ArrayList<>();
        List<List<Integer>> fronts = new ArrayList<>();
        Set<Candidate> seen = new HashSet<>();
        // In sorted order a score's dominators are all placed before it, so it belongs to the first front that
        // holds none of them (Zhang, Tian, Cheng and Jin, 2015).
        List<Integer> sorted = IntStream.range(0, scores.size())
                .boxed()
                .sorted(Comparator.comparing(scores::get))
                .toList();
        for (int index : sorted) {
            Parallel.checkInterrupt();
            Score score = scores.get(index);
            if (!seen.add(score.candidate())) {
                ranks.add(new Rank(index, Integer.MAX_VALUE, 0));
                continue;
            }
            int front = 0;
            while (front < fronts.size() && dominated(score, fronts.get(front), scores)) {
                front++;
            }
            if (front == fronts.size()) {
                fronts.add(new ArrayList<>());
            }
            fronts.get(front).add(index);
        }
        for (int front = 0; front < fronts.size(); front++) {
            List<Integer> members = fronts.get(front);
            double[] distances = crowding(members.stream().map(scores::get).toList());
            for (int i = 0; i < distances.length; i++) {
                ranks.add(new Rank(members.get(i), front, distances[i]));
            }
        }
        ranks.sort(BEST_FIRST);
        return ranks;
    }

    private static boolean dominated(Score score, List<Integer> front, List<Score> scores) {
        for (int i = front.size() - 1; i >= 0; i--) {
            if (scores.get(front.get(i)).dominates(score)) {
                return true;
            }
        }
        return false;
    }

    /** For each score, the gaps between its two neighbours on each objective, as shares of the front's extent. */
    private static double[] crowding(List<Score> front) {
        int size = front.size();
        double[] distances = new double[size];
        for (int objective = 0; objective < front.get(0).costs().length; objective++) {
            int axis = objective;
            double[] costs = front.stream().mapToDouble(s -> s.costs()[axis]).toArray();
            int[] order = IntStream.range(0, size)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> costs[i]))
                    .mapToInt(i -> i)
                    .toArray();
            distances[order[0]] = Double.POSITIVE_INFINITY;
            distances[order[size - 1]] = Double.POSITIVE_INFINITY;
            double extent = costs[order[size - 1]] - costs[order[0]];
            for (int i = 1; i < size - 1 && extent > 0; i++) {
                distances[order[i]] += (costs[order[i + 1]] - costs[order[i - 1]]) / extent;
            }
        }
        return distances;
    }
}
