package dev.patina.simulation;

import dev.patina.internal.Internals;
import dev.patina.internal.Text;
import dev.patina.internal.measure.SteadyStateSearch;
import dev.patina.internal.measure.Support;
import dev.patina.internal.model.MeasureModel;
import dev.patina.report.Table;
import java.io.Serializable;
import java.util.List;

/**
 * The long-run values that {@link Simulation#steadyState} estimated.
 *
 * <pre>{@code
 * Measure<Estimate> downtime = Measure.timeShare(down.marked());
 * SteadyState longRun = Simulation.of(pump).measure(downtime).steadyState(Precision.relative(0.02));
 * longRun.warnings().forEach(System.err::println);
 * Estimate unavailability = longRun.get(downtime);
 * }</pre>
 *
 * <p>Instances are immutable and serializable.
 */
public final class SteadyState implements Serializable {
    private static final long serialVersionUID = 1;

    private final List<MeasureModel> measures;
    private final SteadyStateSearch.Outcome outcome;

    SteadyState(List<MeasureModel> measures, SteadyStateSearch.Outcome outcome) {
        this.measures = measures;
        this.outcome = outcome;
    }

    /** A measure's long-run value. The estimate's replications and standard deviation are those of the batch means. */
    public Estimate get(Measure<Estimate> measure) {
        int index = measures.indexOf(Internals.of(measure));
        if (index < 0) {
            throw SimulationResult.notTaken(Internals.of(measure), measures);
        }
        return estimate(index);
    }

    private Estimate estimate(int index) {
        MeasureModel measure = measures.get(index);
        Support support = Support.of(measure);
        support.check(measure.name(), outcome.tallies().get(index));
        return new Estimate(measure.name(), outcome.tallies().get(index), support);
    }

    /** About how much time was left out at the start of each run. */
    public double warmUp() {
        return outcome.warmUp();
    }

    /** The time that no run went past. Each is shorter by up to an eighth. */
    public double runLength() {
        return outcome.runLength();
    }

    /** The firings of all runs together. */
    public long firings() {
        return outcome.firings();
    }

    /** Whether every estimate is as precise as was asked and shows a steady state, so that there is no warning. */
    public boolean converged() {
        return warnings().isEmpty();
    }

    /** One sentence for each sign that there is no steady state, or that the runs were too short to find it. */
    public List<String> warnings() {
        return outcome.warnings();
    }

    /** A row for each measure. */
    public Table table() {
        var table = Estimate.table(
                "Steady state, from time " + Text.rounded(warmUp(), 3) + " to " + Text.rounded(runLength(), 3),
                "Measure");
        for (int i = 0; i < measures.size(); i++) {
            estimate(i).addTo(table, measures.get(i).name());
        }
        return table.build();
    }

    @Override
    public String toString() {
        return table() + Text.warningLines(warnings());
    }
}
