package dev.patina.optimization.search;

import dev.patina.internal.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The non-dominated points so far, one for each outcome. While none is feasible, it holds the nearest. A
 * population forgets good points to stay diverse, and may then accept worse ones; an archive does not.
 */
final class ParetoArchive<S> {
    private final int capacity;
    private List<Point<S>> points = new ArrayList<>();

    /** Past twice the capacity, the points are thinned to it. */
    ParetoArchive(int capacity) {
        this.capacity = capacity;
    }

    void add(Point<S> point) {
        Parallel.checkInterrupt();
        Score score = point.score();
        for (Point<S> kept : points) {
            if (kept.score().covers(score)) {
                return;
            }
        }
        points.removeIf(kept -> score.covers(kept.score()));
        points.add(point);
        if (points.size() > 2 * capacity) {
            points = new ArrayList<>(spread(capacity));
        }
    }

    List<Score> scores() {
        return points.stream().map(Point::score).toList();
    }

    /** At most so many points, sorted: the best on each objective, then always the farthest from those taken. */
    List<Point<S>> spread(int most) {
        List<Point<S>> sorted =
                points.stream().sorted(Comparator.comparing(Point::score)).toList();
        if (sorted.size() <= most) {
            return sorted;
        }
        double[][] places = scaled(sorted.stream().map(Point::score).toList());
        double[] distance = new double[places.length];
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        for (int taken = 0; taken < most; taken++) {
            Parallel.checkInterrupt(taken);
            int next = -1;
            for (int i = 0; i < places.length; i++) {
                if (distance[i] >= 0
                        && (next < 0
                                || (taken < places[i].length
                                        ? places[i][taken] < places[next][taken]
                                        : distance[i] > distance[next]))) {
                    next = i;
                }
            }
            distance[next] = -1;
            for (int i = 0; i < places.length; i++) {
                distance[i] = Math.min(distance[i], squaredDistance(places[i], places[next]));
            }
        }
        return IntStream.range(0, places.length)
                .filter(i -> distance[i] < 0)
                .mapToObj(sorted::get)
                .toList();
    }

    /** Each score's costs, from 0 for the best of them to 1 for the worst. */
    static double[][] scaled(List<Score> scores) {
        double[][] scaled = new double[scores.size()][scores.get(0).costs().length];
        for (int axis = 0; axis < scaled[0].length; axis++) {
            DoubleSummaryStatistics range = Score.range(scores, axis);
            double extent = range.getMax() - range.getMin();
            for (int i = 0; i < scaled.length && extent > 0; i++) {
                scaled[i][axis] = (scores.get(i).costs()[axis] - range.getMin()) / extent;
            }
        }
        return scaled;
    }

    private static double squaredDistance(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += (one[i] - other[i]) * (one[i] - other[i]);
        }
        return sum;
    }
}
