package dev.patina.optimization.search;

import dev.patina.Limits;
import dev.patina.PatinaException;
import dev.patina.internal.AtomicFile;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.report.Chart;
import dev.patina.report.Table;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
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
 *     System.out.println(point.variable("x") + " scores " + point.objectives());
 * }
 * double balanced = front.knee().variable("x");
 * }</pre>
 *
 * <p>Instances are immutable and serializable if the solutions are.
 *
 * @param <S> the type of each point's {@linkplain Point#solution() solution}
 */
public final class Front<S> implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int MOST_PARTIAL_WARNINGS = 5;

    private final FrontSchema axes;
    /** The feasible front or, if there is none, the one candidate nearest to feasible. */
    private final List<Point<S>> best;

    private final Stop stop;
    private final long evaluations;
    private final List<String> warnings;

    Front(FrontSchema axes, List<Point<S>> best, Stop stop, long evaluations, List<String> warnings) {
        this.axes = axes;
        this.best = List.copyOf(best);
        this.stop = stop;
        this.evaluations = evaluations;
        this.warnings = List.copyOf(warnings);
    }

    /** Keeps what nothing dominates, and one of any points with equal objectives. */
    static <S> Front<S> of(
            FrontSchema axes, List<Point<S>> evaluated, Stop stop, long evaluations, List<String> warnings) {
        ParetoArchive<S> archive = new ParetoArchive<>(evaluated.size());
        evaluated.forEach(archive::add);
        return new Front<>(axes, archive.spread(evaluated.size()), stop, evaluations, warnings);
    }

    /**
     * The front that {@link #toJson()} wrote, with each point's candidate as its solution. {@link #map} makes other
     * solutions of those. Its tables and charts use the plain names and values, without the search's labels.
     */
    public static Front<Candidate> fromJson(String json) {
        return fromJson(json, Limits.standard());
    }

    /** The same under other limits. */
    public static Front<Candidate> fromJson(String json, Limits limits) {
        return FrontJson.FORMAT.parse(json, limits, FrontJson::read);
    }

    /** The front that {@link #writeJson} wrote, as {@link #fromJson} gives it. */
    public static Front<Candidate> readJson(Path file) {
        return readJson(file, Limits.standard());
    }

    /** The same under other limits. */
    public static Front<Candidate> readJson(Path file, Limits limits) {
        return FrontJson.FORMAT.read(file, limits, FrontJson::read);
    }

    /** Why the search ended. */
    public Stop stop() {
        return stop;
    }

    /** How many candidates the search evaluated. Repeats that it remembered, and the last fresh runs, do not count. */
    public long evaluations() {
        return evaluations;
    }

    /** What a reader must know: settings that had no effect, and what the solutions {@linkplain #warnedBy warn of}. */
    public List<String> warnings() {
        return warnings;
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
     * <p>Of three or more objectives, one has no say if it orders the points nearly as an earlier one does. Nor has one
     * that varies by at most 0.1% of its size, or by less than its confidence interval, as long as two others remain.
     *
     * @throws PatinaException if no candidate was feasible
     */
    public Point<S> knee() {
        return Knee.of(feasible(), axes.objectives());
    }

    /**
     * The best point on one objective.
     *
     * @throws PatinaException if no candidate was feasible
     */
    public Point<S> best(String objective) {
        return Collections.min(feasible(), bestFirst(objective));
    }

    /**
     * The best point on one objective among those no worse than a limit on another, if there is one: {@code
     * best("meanCondition", "discountedCost", 200)} is the best condition for at most 200. For an objective that is
     * maximised, the limit is the least value. Simulated objectives are judged by their means.
     */
    public Optional<Point<S>> best(String objective, String limited, double limit) {
        int sign = axes.sign(limited);
        Require.finite("The limit of '" + limited + "'", limit);
        return points().stream()
                .filter(point -> sign * point.objective(limited) <= sign * limit)
                .min(bestFirst(objective));
    }

    private Comparator<Point<S>> bestFirst(String objective) {
        int sign = axes.sign(objective);
        return Comparator.comparingDouble(point -> sign * point.objective(objective));
    }

    private List<Point<S>> feasible() {
        if (points().isEmpty()) {
            throw new PatinaException(this + ". Relax a constraint or widen the bounds.");
        }
        return best;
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
        return Hypervolume.of(points().stream().map(p -> p.score().costs()).toList(), corner);
    }

    /** The same front with other solutions, such as the designs that the points' variables describe. */
    public <T> Front<T> map(Function<? super Point<S>, ? extends T> solution) {
        return new Front<>(
                axes,
                best.stream().map(p -> p.<T>withSolution(solution.apply(p))).toList(),
                stop,
                evaluations,
                warnings);
    }

    /** The same front, which also passes on the warnings of its solutions. Each says so if only some points have it. */
    public Front<S> warnedBy(Function<? super S, List<String>> ofSolution) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        best.forEach(point ->
                ofSolution.apply(point.solution()).stream().distinct().forEach(w -> counts.merge(w, 1, Integer::sum)));
        List<String> all = new ArrayList<>(warnings);
        List<String> partial = new ArrayList<>();
        counts.forEach((warning, count) -> {
            if (count == best.size()) {
                all.add(warning);
            } else {
                partial.add("For " + count + " of the " + best.size() + " points: " + warning);
            }
        });
        partial.stream().limit(MOST_PARTIAL_WARNINGS).forEach(all::add);
        if (partial.size() > MOST_PARTIAL_WARNINGS) {
            all.add("Some points have further warnings. Read those of the solution that you choose.");
        }
        return new Front<>(axes, best, stop, evaluations, all);
    }

    /** A row for each point: its variables, objectives and simulated constraints, and a note on the knee. */
    public Table table() {
        return new FrontViews<>(axes, points(), points().isEmpty() ? null : knee()).table();
    }

    /** Writes the {@link #table()} as CSV. */
    public void writeCsv(Path file) {
        table().writeCsv(file);
    }

    /** The points with their intervals, or else the nearest infeasible one, by name and in full precision. */
    public String toJson() {
        return FrontJson.of(this, axes);
    }

    /** Writes {@link #toJson()} in UTF-8, replacing the file atomically. */
    public void writeJson(Path file) {
        AtomicFile.write(file, toJson() + "\n");
    }

    /**
     * The first objective against the second, with the knee marked. A third gives the points their colours and shapes.
     * A lone objective is drawn against the first variable.
     *
     * @throws PatinaException if no candidate was feasible
     */
    public Chart chart() {
        List<String> objectives = axes.objectives();
        return chart(objectives.size() == 1 ? axes.variables().get(0) : objectives.get(1), objectives.get(0));
    }

    /**
     * Any two objectives or variables against each other.
     *
     * @throws PatinaException if no candidate was feasible
     */
    public Chart chart(String x, String y) {
        return new FrontViews<>(axes, points(), knee()).chart(x, y);
    }

    @Override
    public String toString() {
        String warned = Text.warningLines(warnings);
        if (points().isEmpty()) {
            return "No candidate meets the constraints. The nearest is " + best.get(0) + warned;
        }
        return best.stream()
                .map(point -> "\n  " + point)
                .collect(Collectors.joining(
                        "", "Front of " + best.size() + (best.size() == 1 ? " point" : " points"), warned));
    }
}
