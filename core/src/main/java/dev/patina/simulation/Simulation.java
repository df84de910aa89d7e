package dev.patina.simulation;

import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.internal.Internals;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.internal.engine.CompiledNet;
import dev.patina.internal.engine.Instants;
import dev.patina.internal.engine.chooser.Simulators.Way;
import dev.patina.internal.measure.Experiment;
import dev.patina.internal.measure.Replications;
import dev.patina.internal.measure.SteadyStateSearch;
import dev.patina.internal.measure.StoppingRule;
import dev.patina.internal.measure.Support;
import dev.patina.internal.measure.Tally;
import dev.patina.internal.model.MeasureModel;
import dev.patina.net.Expression;
import dev.patina.net.PetriNet;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Estimates measures of a net from independent replications.
 *
 * <pre>{@code
 * Measure<Estimate> downtime = Measure.timeShare(down.marked());
 * SimulationResult result = Simulation.of(pump).horizon(50).measure(downtime).seed(1).run(100_000);
 * double share = result.get(downtime).mean();
 * }</pre>
 *
 * <p>One seed gives the same result, to the last bit, on any number of threads. Memory does not grow with the number
 * of replications. Instances are immutable: each setting returns a copy, and the copies share the compiled net.
 */
public final class Simulation {
    private final PetriNet net;
    private final Experiment experiment;
    private final long seed;
    private final Execution execution;

    private Simulation(PetriNet net, Experiment experiment, long seed, Execution execution) {
        this.net = net;
        this.experiment = experiment;
        this.seed = seed;
        this.execution = execution;
    }

    /**
     * Compiles the net. A run needs a {@link #horizon} too, unless each measure is a passage, a {@link Measure#before} or
     * a {@link Measure#totalUntil}: a replication ends as soon as those are settled.
     */
    public static Simulation of(PetriNet net) {
        var experiment = new Experiment(new CompiledNet(Internals.of(net)), 0, List.of(), false, null);
        return new Simulation(net, experiment, 0, Execution.allCores());
    }

    private Simulation with(double horizon, List<MeasureModel> measures, boolean quasiRandom, @Nullable Way forced) {
        return new Simulation(
                net, new Experiment(experiment.net(), horizon, measures, quasiRandom, forced), seed, execution);
    }

    /** Runs each replication from time 0 to this time. An event at exactly the horizon does not fire. */
    public Simulation horizon(double horizon) {
        return with(
                Require.positive("The horizon", horizon), measures(), experiment.quasiRandom(), experiment.forced());
    }

    /** Adds measures. */
    public Simulation measure(Measure<?>... added) {
        return measure(List.of(added));
    }

    /** Adds measures. */
    public Simulation measure(List<? extends Measure<?>> added) {
        List<MeasureModel> models = added.stream().map(Internals::of).toList();
        for (MeasureModel measure : models) {
            measure.signal().reads().forEach(experiment.net()::place);
            if (measure.quantity() instanceof MeasureModel.Until until) {
                until.condition().reads().forEach(experiment.net()::place);
            }
            measure.impulses().forEach(impulse -> {
                experiment.net().transition(impulse.transition());
                impulse.amount().reads().forEach(experiment.net()::place);
            });
        }
        List<MeasureModel> all =
                Stream.concat(measures().stream(), models.stream()).distinct().toList();
        return with(experiment.horizon(), all, experiment.quasiRandom(), experiment.forced());
    }

    /** Chooses the random numbers. The default is 0. */
    public Simulation seed(long seed) {
        return new Simulation(net, experiment, seed, execution);
    }

    /** Chooses the threads, and who hears of the replications done. The default is all cores. */
    public Simulation execution(Execution execution) {
        return new Simulation(net, experiment, seed, Objects.requireNonNull(execution, "execution"));
    }

    /** Chooses independent or quasi-random replications. The default is {@link Sampling#INDEPENDENT}. */
    public Simulation sampling(Sampling sampling) {
        boolean quasiRandom = Objects.requireNonNull(sampling, "sampling") == Sampling.QUASI_RANDOM;
        return with(experiment.horizon(), measures(), quasiRandom, experiment.forced());
    }

    /**
     * Runs in rounds until one figure of the result, such as {@code result -> result.get(cost)}, is precise enough or
     * the cap is reached. It stops at the same replication on any number of threads.
     */
    public SimulationResult runUntil(Function<? super SimulationResult, Estimate> figure, Precision precision) {
        StoppingRule goal = Internals.of(precision);
        return goal.pursue(StoppingRule.FIRST_ROUND, this::runRange, SimulationResult::merge, result -> {
            Estimate estimate = figure.apply(result);
            return goal.shortfall(estimate.mean(), estimate.lower(), estimate.upper());
        });
    }

    /**
     * Estimates the chance that a level reaches a target before the horizon, by multilevel splitting. The level should
     * rise as the event comes nearer; each whole number on the way is a stage. The measures play no part.
     *
     * @param paths how many paths each stage runs; a hundred times one over the rarest step's chance is a fair start
     */
    public RareEvent rareEvent(Expression level, double target, long paths) {
        givenHorizon();
        return Splitting.run(
                experiment, Internals.of(level), Require.finite("The target level", target), paths, seed, execution);
    }

    /**
     * Estimates the long-run value of each measure, by batch means after a warm-up that is found from the runs. They are
     * lengthened until every estimate is this precise and shows a steady state. The precision's cap counts firings, and
     * a horizon, if there is one, caps the length of a run. Read the result's warnings.
     *
     * @throws PatinaException if a measure is not a time average, a time share or an undiscounted reward per time
     */
    public SteadyState steadyState(Precision precision) {
        return steadyState(precision, OptionalDouble.empty());
    }

    /** As {@link #steadyState(Precision)}, but each run leaves out this much time at its start. */
    public SteadyState steadyState(Precision precision, double warmUp) {
        return steadyState(precision, OptionalDouble.of(Require.nonNegative("The warm-up", warmUp)));
    }

    private SteadyState steadyState(Precision precision, OptionalDouble warmUp) {
        requireMeasures();
        return new SteadyState(
                measures(), SteadyStateSearch.run(experiment, Internals.of(precision), warmUp, seed, execution));
    }

    /** Runs so many replications, numbered from 0. */
    public SimulationResult run(long replications) {
        return runRange(0, Require.atLeast("The number of replications", 1, replications));
    }

    /** Runs the replications from {@code start} up to but not {@code end}. See {@link SimulationResult#merge}. */
    public SimulationResult runRange(long start, long end) {
        if (start < 0 || end <= start) {
            throw new PatinaException(
                    "A range of replications needs 0 <= start < end, but has " + start + " and " + end + ".");
        }
        return result(seed, start, end, Replications.run(checked(), seed, start, end - start, execution));
    }

    /**
     * Runs this and another simulation side by side, both with this one's seed, sampling and execution. Transitions of the same
     * name get the same random numbers, so the differences have far less noise than those of two separate runs.
     * Measures are paired by name.
     */
    public Comparison compare(Simulation other, long replications) {
        Require.atLeast("The number of replications", 1, replications);
        Map<String, Integer> theirs = other.figures();
        List<Replications.Pair> pairs = new ArrayList<>();
        figures().forEach((name, one) -> {
            Integer match = theirs.get(name);
            if (match != null) {
                pairs.add(new Replications.Pair(one, match, measures().get(one).distribution()));
            }
        });
        List<Tally> tallies = Replications.compare(checked(), other.checked(), pairs, seed, replications, execution);
        int both = measures().size() + other.measures().size();
        Map<String, Estimate> differences = new LinkedHashMap<>();
        for (int i = 0; i < pairs.size(); i++) {
            String name = measures().get(pairs.get(i).one()).name();
            differences.put(name, new Estimate("difference in " + name, tallies.get(both + i), Support.REAL));
        }
        return new Comparison(
                result(seed, 0, replications, tallies),
                other.result(seed, 0, replications, tallies.subList(measures().size(), both)),
                differences);
    }

    /** The firings of one replication, up to a million, exactly as an independently sampled run makes them. */
    public Trace trace(long replication) {
        Require.atLeast("A replication's number", 0, replication);
        var independent = new Experiment(experiment.net(), givenHorizon(), measures(), false, experiment.forced());
        return new Tracer(net, independent.simulators(1, true)).trace(seed, replication);
    }

    /** For tests: a copy that runs this way, which must be able to run the net. */
    Simulation forcing(Way way) {
        return with(experiment.horizon(), measures(), experiment.quasiRandom(), way);
    }

    /** For tests: the way that {@link #run} takes. */
    Way way(long replications) {
        return checked().simulators(replications, true).way();
    }

    private List<MeasureModel> measures() {
        return experiment.measures();
    }

    /** The positions of the measures that have one figure a replication, by name. */
    private Map<String, Integer> figures() {
        Map<String, Integer> positions = new LinkedHashMap<>();
        for (int i = 0; i < measures().size(); i++) {
            MeasureModel measure = measures().get(i);
            boolean single = measure.times().isEmpty() && !(measure.quantity() instanceof MeasureModel.First);
            if (single && positions.put(measure.name(), i) != null) {
                throw new PatinaException("Two measures are named '" + measure
                        + "', but a comparison pairs measures by name. Rename one.");
            }
        }
        return positions;
    }

    private Experiment checked() {
        if (experiment.horizon() == 0 && experiment.settles()) {
            return with(Instants.NEVER, measures(), experiment.quasiRandom(), experiment.forced()).experiment;
        }
        double end = givenHorizon();
        requireMeasures();
        for (MeasureModel measure : measures()) {
            List<Double> times = measure.times();
            if (!times.isEmpty() && times.get(times.size() - 1) > Instants.latest(end)) {
                throw new PatinaException("The grid of '" + measure + "' reaches "
                        + Text.exact(times.get(times.size() - 1)) + ", past the horizon of " + Text.exact(end)
                        + ". Shorten the grid or lengthen the horizon.");
            }
        }
        return experiment;
    }

    private void requireMeasures() {
        if (measures().isEmpty()) {
            throw new PatinaException(
                    "The simulation of '" + net.name() + "' has nothing to measure. Call measure() first.");
        }
    }

    private double givenHorizon() {
        if (experiment.horizon() == 0) {
            throw new PatinaException("The simulation of '" + net.name() + "' has no horizon. Call horizon() first.");
        }
        return experiment.horizon();
    }

    private SimulationResult result(long usedSeed, long start, long end, List<Tally> tallies) {
        return new SimulationResult(
                checked().horizon(), List.of(new SimulationResult.Range(usedSeed, start, end)), measures(), tallies);
    }

    @Override
    public String toString() {
        return "Simulation of '" + net.name() + "'"
                + (experiment.horizon() == 0 ? "" : " up to time " + Text.exact(experiment.horizon())) + ", seed "
                + seed + ", measuring " + measures();
    }
}
