package dev.patina.maintenance;

import dev.patina.Cluster;
import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.internal.Remote;
import dev.patina.internal.Seeds;
import dev.patina.internal.measure.Goal;
import dev.patina.net.Expression;
import dev.patina.simulation.Comparison;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Measure;
import dev.patina.simulation.RareEvent;
import dev.patina.simulation.Simulation;
import dev.patina.simulation.SimulationResult;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Function;

/** Runs a life cycle's replications, shared evenly among its models. */
final class LifeCycleRuns implements Serializable {
    private static final long serialVersionUID = 1;
    /** So many models run at once, which bounds the results that wait to be merged. */
    private static final int BATCH = 64;

    private final LifeCycle.Fields settings;
    private final long replications;
    /** Only runs of several models are sent to a cluster whole, and those never read it there. */
    private final transient Execution execution;

    private final int models;

    LifeCycleRuns(LifeCycle.Fields settings, long replications, Execution execution) {
        this.settings = settings;
        this.replications = replications;
        this.execution = execution;
        models = (int) Math.min(replications, settings.structures.size());
    }

    /** Runs rounds of at least this many replications until a figure is precise enough. */
    Readings runUntil(Function<Readings, Estimate> figure, Goal goal, boolean details) {
        return goal.pursue(
                replications,
                (from, to) -> new LifeCycleRuns(settings, to - from, execution).run(details, from),
                (one, other) ->
                        new Readings(settings, one.measures(), one.result().merge(other.result())),
                readings -> {
                    Estimate estimate = figure.apply(readings);
                    return goal.shortfall(estimate.mean(), estimate.lower(), estimate.upper());
                });
    }

    Readings run(boolean details) {
        return run(details, 0);
    }

    private Readings run(boolean details, long from) {
        Prepared first = prepare(settings, 0, details);
        SimulationResult result = models == 1
                ? first.simulation.runRange(from, from + replications)
                : overModels(
                        model -> prepare(settings, model, details)
                                .simulation
                                .runRange(from + start(model), from + start(model + 1)),
                        SimulationResult::merge);
        return new Readings(settings, first.measures, result);
    }

    PolicyComparison compare(LifeCycle.Fields other) {
        Comparison comparison = overModels(
                model -> prepare(settings, model, false)
                        .simulation
                        .seed(model == 0 ? settings.seed : Seeds.derive(settings.seed, model))
                        .compare(prepare(other, model, false).simulation, start(model + 1) - start(model)),
                Comparison::merge);
        return new PolicyComparison(
                new Readings(settings, prepare(settings, 0, false).measures, comparison.first()),
                new Readings(other, prepare(other, 0, false).measures, comparison.second()),
                comparison);
    }

    /** The level is the condition index of the worst instance. */
    RareEvent rareEvent(String component, String defect, String state) {
        if (settings.structures.size() > 1) {
            throw new PatinaException(
                    "A rare event takes one model, not " + settings.structures.size() + ". Estimate it for each.");
        }
        var compiled = new LifeCycleNet(settings.structures.get(0), settings.policy, settings.sojourn);
        Component found = compiled.site.structure.component(component);
        int target = Lookup.defect(found, defect).deterioration().scale().indexOf(state);
        Expression level = compiled.site.instances(found).stream()
                .map(part -> part.defect(defect).byState(index -> index))
                .reduce(Expression::max)
                .orElseThrow();
        return Simulation.of(compiled.net)
                .horizon(settings.years)
                .seed(settings.seed)
                .execution(execution)
                .rareEvent(level, target, replications);
    }

    private long start(int model) {
        return replications / models * model + Math.min(model, replications % models);
    }

    private Prepared prepare(LifeCycle.Fields fields, int model, boolean details) {
        var compiled = new LifeCycleNet(fields.structures.get(model), fields.policy, fields.sojourn);
        var measures = new LifeCycleMeasures(compiled, fields, details).all;
        List<Measure<?>> all = new ArrayList<>(measures.values());
        all.addAll(fields.measures);
        Simulation simulation = Simulation.of(compiled.net)
                .horizon(fields.years)
                .measure(all)
                .seed(fields.seed)
                .sampling(fields.sampling);
        return new Prepared(simulation.execution(models == 1 ? execution : Execution.threads(1)), measures);
    }

    /** Merges the models' results in their order, so that the threads do not change the outcome. */
    private <R extends Serializable> R overModels(Cluster.Job<R> run, BinaryOperator<R> merge) {
        R merged = null;
        int batch =
                Math.max(BATCH, execution.cluster().map(Cluster::parallelism).orElse(0));
        for (int first = 0; models > 1 && first < models; first += batch) {
            int offset = first;
            List<R> results =
                    Remote.map(execution, "The life cycle", i -> run.run(offset + i), Math.min(batch, models - first));
            for (R next : results) {
                merged = merged == null ? next : merge.apply(merged, next);
            }
            execution.listener().advanced(start(first + results.size()), replications);
        }
        return merged == null ? run.run(0) : merged;
    }

    private record Prepared(Simulation simulation, Map<LifeCycleMeasures.Key, Measure<?>> measures) {}
}
