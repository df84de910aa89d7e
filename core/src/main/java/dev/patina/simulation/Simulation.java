package dev.patina.simulation;

import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.internal.Internals;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.internal.engine.CompiledNet;
import dev.patina.internal.engine.Instants;
import dev.patina.internal.measure.Experiment;
import dev.patina.internal.measure.Goal;
import dev.patina.internal.measure.Replications;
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
import java.util.function.Function;
import java.util.stream.Stream;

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
    private final CompiledNet compiled;
    private final double horizon;
    private final List<MeasureModel> measures;
    private final long seed;
    private final Execution execution;
    private final Sampling sampling;

    private Simulation(
            PetriNet net,
            CompiledNet compiled,
            double horizon,
            List<MeasureModel> measures,
            long seed,
            Execution execution,
            Sampling sampling) {
        this.sampling = sampling;
        this.net = net;
        this.compiled = compiled;
        this.horizon = horizon;
        this.measures = measures;
        this.seed = seed;
        this.execution = execution;
    }

    /** Compiles the net. A run needs a {@link #horizon} too. */
    public static Simulation of(PetriNet net) {
        return new Simulation(
                net, new CompiledNet(Internals.of(net)), 0, List.of(), 0, Execution.allCores(), Sampling.INDEPENDENT);
    }

    /** Runs each replication from time 0 to this time. An event at exactly the horizon does not fire. */
    public Simulation horizon(double horizon) {
        return new Simulation(
                net, compiled, Require.positive("The horizon", horizon), measures, seed, execution, sampling);
    }

    /** Adds measures. */
    public Simulation measure(Measure<?>... added) {
        return measure(List.of(added));
    }

    /** Adds measures. */
    public Simulation measure(List<? extends Measure<?>> added) {
        List<MeasureModel> models = added.stream().map(Internals::of).toList();
        for (MeasureModel measure : models) {
            measure.signal().reads().forEach(compiled::place);
            measure.impulses().forEach(impulse -> {
                compiled.transition(impulse.transition());
                impulse.amount().reads().forEach(compiled::place);
            });
        }
        List<MeasureModel> all =
                Stream.concat(measures.stream(), models.stream()).distinct().toList();
        return new Simulation(net, compiled, horizon, all, seed, execution, sampling);
    }

    /** Chooses the random numbers. The default is 0. */
    public Simulation seed(long seed) {
        return new Simulation(net, compiled, horizon, measures, seed, execution, sampling);
    }

    /** Chooses the threads, and who hears of the replications done. The default is all cores. */
    public Simulation execution(Execution execution) {
        return new Simulation(
                net, compiled, horizon, measures, seed, Objects.requireNonNull(execution, "execution"), sampling);
    }

    /** Chooses independent or quasi-random replications. The default is {@link Sampling#INDEPENDENT}. */
    public Simulation sampling(Sampling sampling) {
        return new Simulation(
                net, compiled, horizon, measures, seed, execution, Objects.requireNonNull(sampling, "sampling"));
    }

    /**
     * Runs in rounds until one figure of the result, such as {@code result -> result.get(cost)}, is precise enough or
     * the cap is reached. It stops at the same replication on any number of threads.
     */
    public SimulationResult runUntil(Function<? super SimulationResult, Estimate> figure, Precision precision) {
        Goal goal = Internals.of(precision);
        return goal.pursue(Goal.FIRST_ROUND, this::runRange, SimulationResult::merge, result -> {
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
        return new Splitting(compiled, Internals.of(level), givenHorizon(), sampling)
                .run(Require.finite("The target level", target), paths, seed, execution);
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
        return result(seed, start, end, Replications.run(experiment(), seed, start, end - start, execution));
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
                pairs.add(new Replications.Pair(one, match, measures.get(one).distribution()));
            }
        });
        List<Tally> tallies =
                Replications.compare(experiment(), other.experiment(), pairs, seed, replications, execution);
        int both = measures.size() + other.measures.size();
        Map<String, Estimate> differences = new LinkedHashMap<>();
        for (int i = 0; i < pairs.size(); i++) {
            String name = measures.get(pairs.get(i).one()).name();
            differences.put(name, new Estimate("difference in " + name, tallies.get(both + i), Support.REAL));
        }
        return new Comparison(
                result(seed, 0, replications, tallies),
                other.result(seed, 0, replications, tallies.subList(measures.size(), both)),
                differences);
    }

    /** The firings of one replication, up to a million, exactly as an independently sampled run makes them. */
    public Trace trace(long replication) {
        return new Tracer(net, compiled)
                .trace(
                        seed,
                        Require.atLeast("A replication's number", 0, replication),
                        givenHorizon(),
                        new Experiment(compiled, givenHorizon(), measures, false).uniformised());
    }

    /** The positions of the measures that have one figure a replication, by name. */
    private Map<String, Integer> figures() {
        Map<String, Integer> positions = new LinkedHashMap<>();
        for (int i = 0; i < measures.size(); i++) {
            MeasureModel measure = measures.get(i);
            boolean single = measure.times().isEmpty() && !(measure.quantity() instanceof MeasureModel.First);
            if (single && positions.put(measure.name(), i) != null) {
                throw new PatinaException("Two measures are named '" + measure
                        + "', but a comparison pairs measures by name. Rename one.");
            }
        }
        return positions;
    }

    private Experiment experiment() {
        double end = givenHorizon();
        if (measures.isEmpty()) {
            throw new PatinaException(
                    "The simulation of '" + net.name() + "' has nothing to measure. Call measure() first.");
        }
        for (MeasureModel measure : measures) {
            List<Double> times = measure.times();
            if (!times.isEmpty() && times.get(times.size() - 1) > Instants.latest(end)) {
                throw new PatinaException("The grid of '" + measure + "' reaches "
                        + Text.exact(times.get(times.size() - 1)) + ", past the horizon of " + Text.exact(end)
                        + ". Shorten the grid or lengthen the horizon.");
            }
        }
        return new Experiment(compiled, end, measures, sampling == Sampling.QUASI_RANDOM);
    }

    private double givenHorizon() {
        if (horizon == 0) {
            throw new PatinaException("The simulation of '" + net.name() + "' has no horizon. Call horizon() first.");
        }
        return horizon;
    }

    private SimulationResult result(long usedSeed, long start, long end, List<Tally> tallies) {
        return new SimulationResult(
                horizon, List.of(new SimulationResult.Range(usedSeed, start, end)), measures, tallies);
    }

    @Override
    public String toString() {
        return "Simulation of '" + net.name() + "'" + (horizon == 0 ? "" : " up to time " + Text.exact(horizon))
                + ", seed " + seed + ", measuring " + measures;
    }
}
