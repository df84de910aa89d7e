package dev.patina.maintenance;

import dev.patina.Cluster;
import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.internal.Remote;
import dev.patina.internal.Seeds;
import dev.patina.internal.lifecycle.LifeCycleMeasures;
import dev.patina.internal.lifecycle.NetLayout;
import dev.patina.internal.measure.StoppingRule;
import dev.patina.net.Expression;
import dev.patina.simulation.Comparison;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Measure;
import dev.patina.simulation.RareEvent;
import dev.patina.simulation.Simulation;
import dev.patina.simulation.SimulationResult;
import dev.patina.simulation.TimeGrid;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.Function;

/**
 * Runs a life cycle's replications, shared evenly among its models. The lives that are left over go to a simple random
 * sample of the models, one each, so that no position in the list is favoured.
 */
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
        models = settings.structures.size();
    }

    /** Runs rounds of at least this many replications until a figure is precise enough. */
    LifeCycleEstimates runUntil(Function<LifeCycleEstimates, Estimate> figure, StoppingRule goal, boolean details) {
        return goal.pursue(
                replications,
                (from, to) -> new LifeCycleRuns(settings, to - from, execution).run(details, from),
                (one, other) -> new LifeCycleEstimates(
                        settings, one.measures(), one.result().merge(other.result())),
                estimates -> {
                    Estimate estimate = figure.apply(estimates);
                    return goal.shortfall(estimate.mean(), estimate.lower(), estimate.upper());
                });
    }

    LifeCycleEstimates run(boolean details) {
        return run(details, 0);
    }

    private LifeCycleEstimates run(boolean details, long from) {
        Prepared first = prepare(settings, 0, details);
        SimulationResult result = models == 1
                ? first.simulation.runRange(from, from + replications)
                : overModels(from, share -> run(share, details, from), SimulationResult::merge);
        return new LifeCycleEstimates(settings, first.measures, result);
    }

    private SimulationResult run(Share share, boolean details, long from) {
        Simulation simulation = prepare(settings, share.model, details).simulation;
        return share.ranges.stream()
                .map(range -> simulation.runRange(from + range.start, from + range.start + range.lives))
                .reduce(SimulationResult::merge)
                .orElseThrow();
    }

    /** A comparison always starts at replication 0, so each range takes a seed of its own. */
    private Comparison compare(Share share, LifeCycle.Fields other) {
        Simulation one = prepare(settings, share.model, false).simulation;
        Simulation two = prepare(other, share.model, false).simulation;
        return share.ranges.stream()
                .map(range -> one.seed(range.number == 0 ? settings.seed : Seeds.derive(settings.seed, range.number))
                        .compare(two, range.lives))
                .reduce(Comparison::merge)
                .orElseThrow();
    }

    PolicyComparison compare(LifeCycle.Fields other) {
        Comparison comparison = overModels(0, share -> compare(share, other), Comparison::merge);
        return new PolicyComparison(
                new LifeCycleEstimates(settings, prepare(settings, 0, false).measures, comparison.first()),
                new LifeCycleEstimates(other, prepare(other, 0, false).measures, comparison.second()),
                comparison);
    }

    /** The level is the condition index of the worst instance. */
    RareEvent rareEvent(String component, String defect, String state) {
        if (settings.structures.size() > 1) {
            throw new PatinaException(
                    "A rare event takes one model, not " + settings.structures.size() + ". Estimate it for each.");
        }
        Structure structure = settings.structures.get(0);
        Component found = structure.component(component);
        int target = Lookup.scale(found, defect).indexOf(state);
        NetLayout layout = settings.compile(0);
        Expression level =
                layout.defects(structure.components().indexOf(found), ModelResolver.index(found, defect)).stream()
                        .map(nodes -> nodes.byState(index -> index))
                        .reduce(Expression::max)
                        .orElseThrow();
        return Simulation.of(layout.net())
                .horizon(settings.years)
                .seed(settings.seed)
                .sampling(settings.sampling)
                .execution(execution)
                .rareEvent(level, target, replications);
    }

    /**
     * The lives of each model that gets any. A life that is left over is a range by itself, since quasi-random sampling
     * measures the error within a range, and which model gets that life is a matter of chance too.
     */
    private List<Share> shares(long from) {
        long each = replications / models;
        long next = each * models;
        long key = Seeds.derive(Seeds.derive(settings.seed, from), "models");
        List<Share> shares = new ArrayList<>();
        for (int model = 0; model < models; model++) {
            List<Range> ranges = new ArrayList<>();
            if (each > 0) {
                ranges.add(new Range(model, each * model, each));
            }
            // Selection sampling: the chance is the lives still to give over the models still to come.
            if (Long.remainderUnsigned(Seeds.derive(key, model), models - model) < replications - next) {
                ranges.add(new Range(models + model, next++, 1));
            }
            if (!ranges.isEmpty()) {
                shares.add(new Share(model, ranges));
            }
        }
        return shares;
    }

    private Prepared prepare(LifeCycle.Fields fields, int model, boolean details) {
        NetLayout layout = fields.compile(model);
        var measures =
                LifeCycleMeasures.of(layout, fields.discountRate, details ? TimeGrid.every(1, fields.years) : null);
        List<Measure<?>> all = new ArrayList<>(measures.values());
        all.addAll(fields.measures);
        Simulation simulation = Simulation.of(layout.net())
                .horizon(fields.years)
                .measure(all)
                .seed(fields.seed)
                .sampling(fields.sampling);
        return new Prepared(simulation.execution(models == 1 ? execution : Execution.threads(1)), measures);
    }

    /** Merges the models' results in their order, so that the threads do not change the outcome. */
    private <R extends Serializable> R overModels(long from, ShareJob<R> job, BinaryOperator<R> merge) {
        List<Share> shares = shares(from);
        if (models == 1) {
            return job.run(shares.get(0));
        }
        R merged = null;
        long done = 0;
        int size = Math.max(BATCH, execution.cluster().map(Cluster::parallelism).orElse(0));
        for (int first = 0; first < shares.size(); first += size) {
            List<Share> batch = List.copyOf(shares.subList(first, Math.min(first + size, shares.size())));
            for (R next : Remote.map(execution, "The life cycle", i -> job.run(batch.get(i)), batch.size())) {
                merged = merged == null ? next : merge.apply(merged, next);
            }
            done += batch.stream()
                    .flatMap(share -> share.ranges.stream())
                    .mapToLong(Range::lives)
                    .sum();
            execution.listener().advanced(done, replications);
        }
        return Objects.requireNonNull(merged);
    }

    private interface ShareJob<R> extends Serializable {
        R run(Share share);
    }

    private record Share(int model, List<Range> ranges) implements Serializable {}

    private record Range(int number, long start, long lives) implements Serializable {}

    private record Prepared(Simulation simulation, Map<LifeCycleMeasures.Key, Measure<?>> measures) {}
}
