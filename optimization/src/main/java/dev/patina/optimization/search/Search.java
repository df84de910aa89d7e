package dev.patina.optimization.search;

import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.internal.Require;
import dev.patina.internal.Seeds;
import dev.patina.internal.Text;
import dev.patina.simulation.Estimate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Finds the best trade-offs between objectives, by NSGA-II.
 *
 * <pre>{@code
 * var front = Search.over(Variable.real("width", 0.1, 1), Variable.real("depth", 0.1, 2))
 *         .minimize("area", c -> c.get("width") * c.get("depth"))
 *         .maximize("stiffness", c -> c.get("width") * Math.pow(c.get("depth"), 3) / 12)
 *         .atMost("slenderness", 4, c -> c.get("depth") / c.get("width"))
 *         .seed(1)
 *         .run();
 * double depth = front.knee().variable("depth");
 * }</pre>
 *
 * <p>Instances are immutable: each setter returns a copy. The functions you give are called from several threads at
 * once, and must depend on their arguments alone. Then one seed gives one front on any number of threads.
 *
 * @param <R> what objectives and constraints are read from: the {@link Candidate}, or the result of a model
 */
public final class Search<R> {
    private static final int MOST_CANDIDATES = 10_000;

    private final Problem<R> problem;
    private final Settings settings;

    private Search(Problem<R> problem, Settings settings) {
        this.problem = problem;
        this.settings = settings;
    }

    /** A search over these variables. It needs at least one objective. */
    public static Search<Candidate> over(Variable... variables) {
        return over(List.of(variables));
    }

    /** A search over these variables. It needs at least one objective. */
    public static Search<Candidate> over(List<Variable> variables) {
        return new Search<>(Problem.over(new Space(variables)), new Settings());
    }

    /** Runs this model once for a candidate. Objectives and constraints, added afterwards, read its result. */
    public <S> Search<S> evaluatedBy(Function<Candidate, ? extends S> model) {
        Objects.requireNonNull(model, "model");
        NoisyModel<S> exact = (candidate, seed, replications) -> model.apply(candidate);
        return new Search<>(problem.withModel(exact, false), settings);
    }

    /**
     * Like {@link #evaluatedBy}, for a model that draws random numbers. All candidates get one seed, so that chance
     * hardly affects their differences. The best are then simulated again with another seed, so that the front's figures
     * are not the lucky draws that got them chosen; those that turn out dominated or infeasible are dropped.
     */
    public <S> Search<S> simulatedBy(NoisyModel<? extends S> model) {
        return new Search<>(problem.<S>withModel(Objects.requireNonNull(model, "model"), true), settings);
    }

    /** Adds an objective for which less is better. */
    public Search<R> minimize(String name, ToDoubleFunction<? super R> objective) {
        return with(Objective.plain(name, Objective.MINIMIZE, Objects.requireNonNull(objective, "objective")));
    }

    /** Adds an objective for which more is better. */
    public Search<R> maximize(String name, ToDoubleFunction<? super R> objective) {
        return with(Objective.plain(name, Objective.MAXIMIZE, Objects.requireNonNull(objective, "objective")));
    }

    /** Adds a simulated mean for which less is better. Points keep its standard error and interval. */
    public Search<R> minimizeMean(String name, Function<? super R, Estimate> objective) {
        return with(Objective.estimated(name, Objective.MINIMIZE, Objects.requireNonNull(objective, "objective")));
    }

    /** Adds a simulated mean for which more is better. Points keep its standard error and interval. */
    public Search<R> maximizeMean(String name, Function<? super R, Estimate> objective) {
        return with(Objective.estimated(name, Objective.MAXIMIZE, Objects.requireNonNull(objective, "objective")));
    }

    /** Adds the constraint that this figure is no more than the limit. */
    public Search<R> atMost(String name, double limit, ToDoubleFunction<? super R> figure) {
        return with(new Constraint<R>(name, true, limit, Objects.requireNonNull(figure, "figure")));
    }

    /** Adds the constraint that this figure is no less than the limit. */
    public Search<R> atLeast(String name, double limit, ToDoubleFunction<? super R> figure) {
        return with(new Constraint<R>(name, false, limit, Objects.requireNonNull(figure, "figure")));
    }

    /** Gives a variable or objective the text and unit that tables and charts show. The unit may be empty. */
    public Search<R> label(String name, String text, String unit) {
        if (!problem.names().contains(name)) {
            throw new PatinaException("There is no variable or objective named '" + name
                    + "' to label. Add it first, or use one of " + Text.quoted(problem.names()) + ".");
        }
        Label label = new Label(Require.name("The label of '" + name + "'", text), unit.strip());
        return changed(s -> s.labels.put(name, label));
    }

    /** Puts a candidate, such as today's design, in the first generation. It needs a value for every variable. */
    public Search<R> including(Map<String, ? extends Number> variables) {
        return changed(
                s -> s.included = Problem.appended(s.included, problem.space().encode(variables)));
    }

    /** The candidates in a generation, and so the most points of the front: 4 to 10,000, by default 100. */
    public Search<R> population(int size) {
        if (size < 4 || size > MOST_CANDIDATES) {
            throw new PatinaException("The population must be from 4 to " + MOST_CANDIDATES + ", but is " + size + ".");
        }
        return changed(s -> s.population = size);
    }

    /** The number of generations, the first, random one included; by default 250. */
    public Search<R> generations(int generations) {
        return changed(s -> s.generations = Require.atLeast("The number of generations", 1, generations));
    }

    /** The replications of a {@linkplain #simulatedBy simulated} candidate during the search; by default 5,000. */
    public Search<R> replications(int replications) {
        return changed(s -> s.replications = Require.atLeast("The number of replications", 2, replications));
    }

    /** The fresh replications behind each point of a {@linkplain #simulatedBy simulated} front; by default 20,000. */
    public Search<R> finalReplications(int replications) {
        return changed(s -> s.finalReplications = Require.atLeast("The number of final replications", 2, replications));
    }

    /** The seed of evolution and of simulated models; by default 0. */
    public Search<R> seed(long seed) {
        return changed(s -> s.seed = seed);
    }

    /** Where candidates are evaluated. Progress counts the generations, and one more step for the final front. */
    public Search<R> execution(Execution execution) {
        return changed(s -> s.execution = Objects.requireNonNull(execution, "execution"));
    }

    /**
     * Runs the search.
     *
     * @throws PatinaException if a model, objective or constraint throws or is not finite; it names the candidate
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public Front<R> run() {
        if (problem.objectives().isEmpty()) {
            throw new PatinaException("The search has no objective. Add one with minimize or maximize.");
        }
        Evaluations<R> shared = evaluations("search", settings.replications);
        Evaluations<R> last = problem.noisy() ? evaluations("front", settings.finalReplications) : shared;
        // The whole last generation, not just its first front: chance may have put a good candidate behind another.
        List<Point<R>> points = last.of(evolve(shared));
        report(settings.generations + 1L);
        return Front.of(new Axes(problem, settings.labels), points);
    }

    private List<Candidate> evolve(Evaluations<R> evaluations) {
        Space space = problem.space();
        Nsga2 evolution = new Nsga2(
                space.size(),
                settings.population,
                Seeds.derive(settings.seed, "evolution"),
                genes -> evaluations.of(genes.stream().map(space::decode).toList()).stream()
                        .map(Point::score)
                        .toList());
        evolution.start(settings.included);
        report(1);
        for (long generation = 2; generation <= settings.generations; generation++) {
            evolution.advance();
            report(generation);
        }
        return evolution.scores().stream().map(score -> score.candidate).toList();
    }

    private Evaluations<R> evaluations(String stage, int replications) {
        return new Evaluations<>(problem, Seeds.derive(settings.seed, stage), replications, settings.execution);
    }

    private void report(long done) {
        settings.execution.listener().advanced(done, settings.generations + 1L);
    }

    private Search<R> with(Objective<R> objective) {
        return new Search<>(problem.with(objective), settings);
    }

    private Search<R> with(Constraint<R> constraint) {
        return new Search<>(problem.with(constraint), settings);
    }

    private Search<R> changed(Consumer<Settings> change) {
        Settings copy = settings.copy();
        change.accept(copy);
        return new Search<>(problem, copy);
    }

    @Override
    public String toString() {
        return "Search over " + problem.space() + " to " + problem.objectives()
                + (problem.constraints().isEmpty() ? "" : " with " + problem.constraints()) + ": "
                + settings.generations + " generations of " + settings.population + ", seed " + settings.seed;
    }
}
