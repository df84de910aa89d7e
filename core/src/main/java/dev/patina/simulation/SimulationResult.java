package dev.patina.simulation;

import dev.patina.PatinaException;
import dev.patina.internal.Internals;
import dev.patina.internal.Text;
import dev.patina.internal.engine.Instants;
import dev.patina.internal.json.Json;
import dev.patina.internal.json.JsonFormat;
import dev.patina.internal.measure.Replications;
import dev.patina.internal.measure.Support;
import dev.patina.internal.measure.Tally;
import dev.patina.internal.model.MeasureModel;
import dev.patina.report.Table;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a simulation measured. Instances are immutable and serializable. */
public final class SimulationResult implements Serializable {
    private static final long serialVersionUID = 1;

    private final double horizon;
    private final List<Range> ranges;
    private final List<MeasureModel> measures;
    private final Map<MeasureModel, Tally> tallies = new LinkedHashMap<>();

    SimulationResult(double horizon, List<Range> ranges, List<MeasureModel> measures, List<Tally> tallies) {
        this.horizon = horizon;
        this.ranges = ranges;
        this.measures = measures;
        for (int i = 0; i < measures.size(); i++) {
            this.tallies.put(measures.get(i), tallies.get(i));
        }
    }

    /** The result of one of the simulation's measures. */
    @SuppressWarnings("unchecked") // Measure's factories tie R to the quantity.
    public <R> R get(Measure<R> measure) {
        return (R) result(Internals.of(measure));
    }

    private Object result(MeasureModel measure) {
        Tally tally = tallies.get(measure);
        if (tally == null) {
            throw notTaken(measure, measures);
        }
        if (measure.quantity() instanceof MeasureModel.First) {
            return new Passage(measure.name(), tally, replications());
        }
        Support support = Support.of(measure);
        support.check(measure.name(), tally);
        return measure.times().isEmpty()
                ? new Estimate(measure.name(), tally, support)
                : new Profile(measure.name(), measure.times(), tally, support);
    }

    static PatinaException notTaken(MeasureModel measure, List<MeasureModel> taken) {
        return new PatinaException("The measure '" + measure + "' was not taken in this form. Pass the same object to"
                + " Simulation.measure() before the run. Taken: "
                + Text.quoted(taken.stream().map(MeasureModel::name).toList()) + ".");
    }

    /** The number of replications. */
    public long replications() {
        return ranges.stream().mapToLong(range -> range.end - range.start).sum();
    }

    /** How long each replication could run; infinite if it ran until its measures were settled. */
    public double horizon() {
        return horizon;
    }

    /**
     * Pools this with other replications, such as a range that ran elsewhere. Both must have the same horizon and
     * measures, and no replication of one seed may be in both. Results of different nets pool to their mixture.
     */
    public SimulationResult merge(SimulationResult other) {
        if (horizon != other.horizon || !measures.equals(other.measures)) {
            throw new PatinaException("Only results with the same horizon and the same measures can be merged.");
        }
        List<Range> all = new ArrayList<>(ranges);
        all.addAll(other.ranges);
        all.sort(Comparator.comparingLong(Range::seed).thenComparingLong(Range::start));
        List<Range> joined = new ArrayList<>();
        for (Range range : all) {
            Range last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
            if (last == null || last.seed != range.seed || last.end < range.start) {
                joined.add(range);
            } else if (last.end == range.start) {
                joined.set(joined.size() - 1, new Range(range.seed, last.start, range.end));
            } else {
                throw new PatinaException("Both results hold replication " + range.start + " of seed " + range.seed
                        + ", which would count twice. Run another range, or use another seed.");
            }
        }
        List<Tally> pooled = Replications.merge(List.copyOf(tallies.values()), List.copyOf(other.tallies.values()));
        return new SimulationResult(horizon, List.copyOf(joined), measures, pooled);
    }

    /** A row for each measure. A profile shows its last point, and a passage its probability and time. */
    public Table table() {
        var table = Estimate.table(
                Text.count(replications(), "replication")
                        + (horizon == Instants.NEVER ? " without a horizon" : " up to time " + Text.exact(horizon)),
                "Measure");
        for (MeasureModel measure : measures) {
            Object result = result(measure);
            if (result instanceof Passage passage) {
                passage.probability().addTo(table, measure + ": probability");
                passage.time().ifPresent(time -> time.addTo(table, measure + ": time"));
            } else if (result instanceof Profile profile) {
                double last = measure.times().get(measure.times().size() - 1);
                profile.at(last).addTo(table, measure + ", at " + Text.exact(last));
            } else {
                ((Estimate) result).addTo(table, measure.name());
            }
        }
        return table.build();
    }

    /** Each measure's name and result as JSON: that of an {@link Estimate}, a {@link Profile} or a {@link Passage}. */
    public String toJson() {
        var results = measures.stream().map(measure -> {
            Object result = result(measure);
            String json = result instanceof Passage passage
                    ? passage.toJson()
                    : result instanceof Profile profile ? profile.toJson() : ((Estimate) result).toJson();
            return Json.object("name", measure.name(), "result", new Json.Nested(json));
        });
        return JsonFormat.result(
                "patina-simulation",
                "horizon",
                new Json.Brief(horizon),
                "replications",
                replications(),
                "measures",
                results.toList());
    }

    @Override
    public String toString() {
        return table().toString();
    }

    record Range(long seed, long start, long end) implements Serializable {}
}
