package dev.patina.optimization.search;

import dev.patina.PatinaException;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.report.Chart;
import dev.patina.report.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The best trade-offs that a search found: no point is as good as another on every objective.
 *
 * <pre>{@code
 * for (var point : front.points()) {
 *     System.out.println(point.variable("interval") + " years cost " + point.objective("discountedCost"));
 * }
 * Policy balanced = front.knee().solution();
 * }</pre>
 *
 * <p>Instances are immutable if the solutions are.
 *
 * @param <S> the type of each point's {@linkplain Point#solution() solution}
 */
public final class Front<S> {
    private static final double TIE = 1e-9;

    private final Axes axes;
    /** The feasible front or, if there is none, the one candidate nearest to feasible. */
    private final List<Point<S>> best;

    private Front(Axes axes, List<Point<S>> best) {
        this.axes = axes;
        this.best = List.copyOf(best);
    }

    /** Keeps what nothing dominates, and one of any points with equal objectives. */
    static <S> Front<S> of(Axes axes, List<Point<S>> evaluated) {
        List<Point<S>> sorted =
                evaluated.stream().sorted(Comparator.comparing(Point::score)).toList();
        List<Point<S>> best = new ArrayList<>(sorted.subList(0, 1));
        for (Point<S> point : sorted) {
            Score score = point.score();
            if (score.feasible()
                    && best.stream().map(Point::score).noneMatch(s -> s.dominates(score) || s.compareTo(score) == 0)) {
                best.add(point);
            }
        }
        return new Front<>(axes, best);
    }

    /** The points, from the best on the first objective to the worst. Empty only if no candidate was feasible. */
    public List<Point<S>> points() {
        return nearestInfeasible().isPresent() ? List.of() : best;
    }

    /** If no candidate met the constraints, the one that came nearest. */
    public Optional<Point<S>> nearestInfeasible() {
        return Optional.of(best.get(0)).filter(point -> !point.score().feasible());
    }

    /**
     * The point past which a gain on one objective costs most on the others. Each objective is scaled from 0, its best
     * on this front, to 1, its worst; the knee has the least sum, and among ties the least maximum. A front that bulges
     * away from the ideal has its knee at an end.
     *
     * @throws PatinaException if no candidate was feasible
     */
    public Point<S> knee() {
        if (points().isEmpty()) {
            throw new PatinaException(this + ". Relax a constraint or widen the bounds.");
        }
        List<DoubleSummaryStatistics> scaled =
                best.stream().map(point -> new DoubleSummaryStatistics()).toList();
        for (int objective = 0; objective < axes.objectives().size(); objective++) {
            int axis = objective;
            DoubleSummaryStatistics range =
                    best.stream().mapToDouble(p -> p.score().costs[axis]).summaryStatistics();
            double extent = range.getMax() - range.getMin();
            for (int i = 0; i < best.size(); i++) {
                scaled.get(i).accept(extent == 0 ? 0 : (best.get(i).score().costs[axis] - range.getMin()) / extent);
            }
        }
        int knee = 0;
        for (int i = 1; i < best.size(); i++) {
            double gain = scaled.get(knee).getSum() - scaled.get(i).getSum();
            if (gain > TIE
                    || (gain >= -TIE
                            && scaled.get(i).getMax() < scaled.get(knee).getMax())) {
                knee = i;
            }
        }
        return best.get(knee);
    }

    /**
     * The volume of objective space that the points dominate, up to a reference point. Of two fronts with one
     * reference, the larger is the better.
     *
     * @param reference for each objective by name, the worst value of interest; points beyond it add nothing
     */
    public double hypervolume(Map<String, ? extends Number> reference) {
        List<String> names = axes.objectives();
        if (!reference.keySet().equals(Set.copyOf(names))) {
            throw new PatinaException(
                    "The reference point needs a value for each of " + Text.quoted(names) + " and no other, but has ["
                            + Text.quoted(reference.keySet().stream().sorted().toList()) + "].");
        }
        double[] corner = new double[names.size()];
        reference.forEach((name, value) -> {
            int axis = names.indexOf(name);
            corner[axis] =
                    axes.signs().get(axis) * Require.finite("The reference for '" + name + "'", value.doubleValue());
        });
        return Hypervolume.of(points().stream().map(p -> p.score().costs).toList(), corner);
    }

    /** The same front with other solutions, such as the designs that the points' variables describe. */
    public <T> Front<T> map(Function<? super Point<S>, ? extends T> solution) {
        return new Front<>(
                axes,
                best.stream().map(p -> p.<T>withSolution(solution.apply(p))).toList());
    }

    /** A row for each point: its variables, its objectives with any standard errors, and a note on the knee. */
    public Table table() {
        return new FrontViews(axes, points(), points().isEmpty() ? -1 : best.indexOf(knee())).table();
    }

    /**
     * The first objective against the second, with the knee marked. A lone objective is drawn against the first
     * variable; a third and later ones are in the points' labels.
     *
     * @throws PatinaException if no candidate was feasible
     */
    public Chart chart() {
        return new FrontViews(axes, points(), best.indexOf(knee())).chart();
    }

    @Override
    public String toString() {
        if (points().isEmpty()) {
            return "No candidate meets the constraints. The nearest is " + best.get(0);
        }
        return best.stream()
                .map(point -> "\n  " + point)
                .collect(Collectors.joining(
                        "", "Front of " + best.size() + (best.size() == 1 ? " point" : " points"), ""));
    }
}
