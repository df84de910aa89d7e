package dev.patina.optimization.search;

import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.internal.CopyOnWrite;
import dev.patina.internal.Lists;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.simulation.Estimate;
import io.jenetics.DoubleGene;
import io.jenetics.engine.Engine;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;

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
    private final SearchSettings settings;

    private Search(Problem<R> problem, SearchSettings settings) {
        this.problem = problem;
        this.settings = settings;
    }

    /** A search over these variables. It needs at least one objective. */
    public static Search<Candidate> over(Variable... variables) {
        return over(List.of(variables));
    }

    /** A search over these variables. It needs at least one objective. */
    public static Search<Candidate> over(List<Variable> variables) {
        return new Search<>(Problem.over(new DecisionSpace(variables)), new SearchSettings());
    }

    /** The variables, in the order they were given. */
    public List<Variable> variables() {
        return problem.space().variables();
    }

    /** Runs this model once for a candidate. Objectives and constraints, added afterwards, read its result. */
    public <S> Search<S> evaluatedBy(SerializableFunction<Candidate, ? extends S> model) {
        Objects.requireNonNull(model, "model");
        NoisyModel<S> exact = (candidate, seed, replications) -> model.apply(candidate);
        return with(problem.withModel(exact, false));
    }

    /**
     * Like {@link #evaluatedBy}, for a model that draws random numbers. All candidates get one seed, so that chance
     * hardly affects their differences. The best are then simulated again with another seed, so that the front's figures
     * are not the lucky draws that got them chosen; those that turn out dominated or infeasible are dropped.
     *
     * <p>If every objective and constraint is an {@link Estimate}, a candidate first gets a sixteenth and then a quarter
     * of the replications, and goes no further if it is dominated even at the good end of its intervals.
     */
    public <S> Search<S> simulatedBy(NoisyModel<? extends S> model) {
        return with(problem.<S>withModel(Objects.requireNonNull(model, "model"), true));
    }

    /** Adds an objective for which less is better. */
    public Search<R> minimize(String name, SerializableFunction<? super R, ? extends Number> objective) {
        return with(problem.with(new Objective<R>(name, Objective.MINIMIZE, ObjectiveValue.plain(objective))));
    }

    /** Adds an objective for which more is better. */
    public Search<R> maximize(String name, SerializableFunction<? super R, ? extends Number> objective) {
        return with(problem.with(new Objective<R>(name, Objective.MAXIMIZE, ObjectiveValue.plain(objective))));
    }

    /** Adds a simulated mean for which less is better. Points keep its standard error and interval. */
    public Search<R> minimizeMean(String name, SerializableFunction<? super R, Estimate> objective) {
        return with(problem.with(new Objective<R>(name, Objective.MINIMIZE, ObjectiveValue.estimated(objective))));
    }

    /** Adds a simulated mean for which more is better. Points keep its standard error and interval. */
    public Search<R> maximizeMean(String name, SerializableFunction<? super R, Estimate> objective) {
        return with(problem.with(new Objective<R>(name, Objective.MAXIMIZE, ObjectiveValue.estimated(objective))));
    }

    /** Adds the constraint that this figure is no more than the limit. */
    public Search<R> atMost(String name, double limit, SerializableFunction<? super R, ? extends Number> figure) {
        return with(problem.with(new Constraint<R>(name, true, limit, ObjectiveValue.plain(figure))));
    }

    /** Adds the constraint that this figure is no less than the limit. */
    public Search<R> atLeast(String name, double limit, SerializableFunction<? super R, ? extends Number> figure) {
        return with(problem.with(new Constraint<R>(name, false, limit, ObjectiveValue.plain(figure))));
    }

    /** Adds the constraint that a simulated mean, with its whole 95% interval, is no more than the limit. */
    public Search<R> meanAtMost(String name, double limit, SerializableFunction<? super R, Estimate> figure) {
        return with(problem.with(new Constraint<R>(name, true, limit, ObjectiveValue.estimated(figure))));
    }

    /** Adds the constraint that a simulated mean, with its whole 95% interval, is no less than the limit. */
    public Search<R> meanAtLeast(String name, double limit, SerializableFunction<? super R, Estimate> figure) {
        return with(problem.with(new Constraint<R>(name, false, limit, ObjectiveValue.estimated(figure))));
    }

    /** Gives a variable or objective the text and unit that tables and charts show. The unit may be empty. */
    public Search<R> label(String name, String text, String unit) {
        return label(name, text, unit, value -> value);
    }

    /** Also converts its values for tables and charts, by a rising or falling function such as to thousands. */
    public Search<R> label(
            String name, String text, String unit, SerializableFunction<Double, ? extends Number> shown) {
        if (!problem.names().contains(name)) {
            throw new PatinaException("There is no variable or objective named '" + name
                    + "' to label. Add it first, or use one of " + Text.quoted(problem.names()) + ".");
        }
        AxisLabel label = new AxisLabel(Require.name("The label of '" + name + "'", text), unit.strip(), shown);
        Map<String, AxisLabel> labels = new HashMap<>(settings.labels);
        labels.put(name, label);
        return changed(s -> s.labels = labels);
    }

    /** Puts a candidate, such as today's design, in the first generation. It needs a number or option for each variable. */
    public Search<R> including(Map<String, ?> variables) {
        return changed(s -> s.included = Lists.plus(s.included, problem.space().encode(variables)));
    }

    /** Puts an earlier front's points in the first generation. They are moved within the bounds, and evaluated anew. */
    public Search<R> startFrom(Front<?> earlier) {
        List<double[]> genes = Stream.concat(earlier.points().stream(), earlier.nearestInfeasible().stream())
                .map(point -> problem.space().nearest(point.candidate()))
                .toList();
        return changed(s -> s.included = Lists.plusAll(s.included, genes));
    }

    /** The candidates in a generation, and so the most points of the front: 4 to 10,000, by default 100. */
    public Search<R> population(int size) {
        if (size < 4 || size > MOST_CANDIDATES) {
            throw new PatinaException("The population must be from 4 to " + MOST_CANDIDATES + ", but is " + size + ".");
        }
        return changed(s -> s.population = size);
    }

    /** Stops after so many generations, the first included; by default 250, unless evaluations or time are limited. */
    public Search<R> generations(int generations) {
        return changed(s -> s.generations = Require.atLeast("The number of generations", 1, generations));
    }

    /** Stops after so many different candidates. */
    public Search<R> evaluations(long evaluations) {
        return changed(s -> s.evaluations = Require.atLeast("The number of evaluations", 1, evaluations));
    }

    /** Begins no evaluation after this time, bar the last, fresh ones. The front then depends on the machine's speed. */
    public Search<R> timeLimit(Duration time) {
        if (time.isNegative() || time.isZero()) {
            throw new PatinaException("The time limit must be above 0, but is " + time + ".");
        }
        return changed(s -> s.time = time);
    }

    /** Looks every so many generations, and stops if the hypervolume has grown by less than a share such as 0.001. */
    public Search<R> untilStalled(int generations, double gain) {
        StallRule stall = new StallRule(
                Require.atLeast("The generations of a stall", 1, generations),
                Require.probability("The least gain in hypervolume", gain));
        return changed(s -> s.stall = stall);
    }

    /**
     * Asks this, from any thread, before each evaluation. Once it is true, {@link #run()} waits only for evaluations
     * under way and returns the best front so far, whose {@link Front#stop()} is {@link Stop#CANCELLED}.
     */
    public Search<R> cancelWhen(BooleanSupplier cancelled) {
        return changed(s -> s.cancel = Objects.requireNonNull(cancelled, "cancelled"));
    }

    /**
     * Changes the Jenetics engine before it is built, say to use other alterers. A genotype has one chromosome, with a
     * gene from 0 to 1 for each variable. The engine's population holds parents and children, so it is twice the
     * search's. The executor stays the calling thread, and the seed also fixes the draws of your operators.
     */
    public Search<R> engine(Consumer<Engine.Builder<DoubleGene, ?>> change) {
        return changed(s -> s.engine = Lists.plus(s.engine, change));
    }

    /** The replications of a {@linkplain #simulatedBy simulated} candidate during the search; by default 5,000. */
    public Search<R> replications(long replications) {
        return changed(s -> s.replicationsGiven = true)
                .changed(s -> s.replications = Require.intCount("The number of replications", 2, replications));
    }

    /** The fresh replications behind each point of a {@linkplain #simulatedBy simulated} front; by default 20,000. */
    public Search<R> finalReplications(long replications) {
        return changed(s -> s.replicationsGiven = true)
                .changed(s ->
                        s.finalReplications = Require.intCount("The number of final replications", 2, replications));
    }

    /** The seed of evolution and of simulated models; by default 0. */
    public Search<R> seed(long seed) {
        return changed(s -> s.seed = seed);
    }

    /**
     * Where candidates are evaluated. Progress counts the generations, or thousandths of a limit on evaluations or
     * time, and one more step for the final front.
     */
    public Search<R> execution(Execution execution) {
        return changed(s -> s.execution = Objects.requireNonNull(execution, "execution"));
    }

    /**
     * Runs the search.
     *
     * @throws PatinaException if a model, objective or constraint throws or is not finite; it names the candidate
     * @throws java.util.concurrent.CancellationException if the thread is interrupted; {@link #cancelWhen} keeps
     *     the front
     */
    public Front<R> run() {
        if (problem.objectives().isEmpty()) {
            throw new PatinaException("The search has no objective. Add one with minimize or maximize.");
        }
        return new SearchRun<>(problem, settings).front();
    }

    private <S> Search<S> with(Problem<S> other) {
        return new Search<>(other, settings);
    }

    private Search<R> changed(Consumer<SearchSettings> change) {
        return new Search<>(problem, CopyOnWrite.changed(settings, change));
    }

    @Override
    public String toString() {
        return "Search over " + problem.space() + " to " + problem.objectives()
                + (problem.constraints().isEmpty() ? "" : " with " + problem.constraints()) + ": "
                + (settings.generations == 0 ? "" : settings.generations + " ") + "generations of "
                + settings.population + ", seed " + settings.seed;
    }
}
