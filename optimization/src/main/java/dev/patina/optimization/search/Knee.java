package dev.patina.optimization.search;

import dev.patina.internal.Parallel;
import dev.patina.simulation.Estimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds a front's knee by the least sum of normalised objectives.
 *
 * <p>Normalising gives any range, however slight, the full weight, and a repeat counts twice. So such objectives are set
 * aside first, with the points that only they kept on the front. Two that conflict are always kept: of two objectives,
 * the knee depends on neither unit nor offset.
 */
final class Knee {
    private static final double TIE = 1e-9;
    /** The share of its own size by which an objective must vary. */
    private static final double LEAST_RANGE = 1e-3;
    /** The share of pairs of points that an objective must order otherwise than another, not to repeat it. */
    private static final double LEAST_DISCORD = 0.05;

    private Knee() {}

    static <S> Point<S> of(List<Point<S>> front, List<String> objectives) {
        List<Point<S>> points = front;
        List<Integer> axes = IntStream.range(0, objectives.size()).boxed().toList();
        while (axes.size() > 2) {
            List<Integer> kept = deciding(points, axes, objectives);
            if (kept.size() == axes.size()) {
                break;
            }
            axes = kept;
            points = nonDominated(points, axes);
        }
        return leastSum(points, axes);
    }

    private static <S> List<Integer> deciding(List<Point<S>> points, List<Integer> axes, List<String> objectives) {
        List<Integer> slight = axes.stream()
                .filter(axis -> barelyVaries(points, axis, objectives.get(axis)))
                .toList();
        List<Integer> kept = new ArrayList<>();
        for (int axis :
                axes.stream().sorted(Comparator.comparing(slight::contains)).toList()) {
            if ((kept.size() < 2 || !slight.contains(axis))
                    && kept.stream().noneMatch(other -> repeats(points, axis, other))) {
                kept.add(axis);
            }
        }
        return kept.stream().sorted().toList();
    }

    /** Against its own size or, if it is simulated, against the width of a confidence interval. */
    private static <S> boolean barelyVaries(List<Point<S>> points, int axis, String name) {
        DoubleSummaryStatistics range =
                Score.range(points.stream().map(Point::score).toList(), axis);
        double noise = 0;
        for (Point<S> point : points) {
            Estimate estimate = point.estimates().get(name);
            noise += estimate == null ? 0 : (estimate.upper() - estimate.lower()) / points.size();
        }
        return range.getMax() - range.getMin() <= Math.max(noise, LEAST_RANGE * Math.abs(range.getAverage()));
    }

    private static <S> boolean repeats(List<Point<S>> points, int axis, int other) {
        long ordered = 0;
        long discordant = 0;
        for (int i = 0; i < points.size(); i++) {
            Parallel.checkInterrupt(i);
            double[] one = points.get(i).score().costs();
            for (int j = 0; j < i; j++) {
                double[] two = points.get(j).score().costs();
                if (one[axis] != two[axis]) {
                    ordered++;
                    discordant += Math.signum(one[axis] - two[axis]) == Math.signum(one[other] - two[other]) ? 0 : 1;
                }
            }
        }
        return discordant <= LEAST_DISCORD * ordered;
    }

    private static <S> List<Point<S>> nonDominated(List<Point<S>> points, List<Integer> axes) {
        List<Score> reduced =
                points.stream().map(point -> point.score().on(axes)).toList();
        return IntStream.range(0, points.size())
                .filter(i -> reduced.stream().noneMatch(rival -> rival.dominates(reduced.get(i))))
                .mapToObj(points::get)
                .toList();
    }

    private static <S> Point<S> leastSum(List<Point<S>> points, List<Integer> axes) {
        List<DoubleSummaryStatistics> scaled = Arrays.stream(ParetoArchive.scaled(
                        points.stream().map(point -> point.score().on(axes)).toList()))
                .map(costs -> Arrays.stream(costs).summaryStatistics())
                .toList();
        int knee = 0;
        for (int i = 1; i < points.size(); i++) {
            double gain = scaled.get(knee).getSum() - scaled.get(i).getSum();
            if (gain > TIE
                    || (gain >= -TIE
                            && scaled.get(i).getMax() < scaled.get(knee).getMax() - TIE)) {
                knee = i;
            }
        }
        return points.get(knee);
    }
}
