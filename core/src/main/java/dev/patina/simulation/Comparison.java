package dev.patina.simulation;

import dev.patina.internal.Mistakes;
import dev.patina.report.Table;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;

/** Two simulations that ran on common random numbers. Instances are immutable. */
public final class Comparison implements Serializable {
    private static final long serialVersionUID = 1;

    private final SimulationResult first;
    private final SimulationResult second;
    private final Map<String, Estimate> differences;

    Comparison(SimulationResult first, SimulationResult second, Map<String, Estimate> differences) {
        this.first = first;
        this.second = second;
        this.differences = differences;
    }

    /** The result of the simulation whose {@code compare} was called. */
    public SimulationResult first() {
        return first;
    }

    /** The result of the other. */
    public SimulationResult second() {
        return second;
    }

    /** The first minus the second, replication by replication, for the measure of this name in each. */
    public Estimate difference(Measure<Estimate> measure) {
        return Mistakes.find("The comparison", "measure that both simulations name", measure.name(), differences);
    }

    /** Pools this with a comparison on another seed, as {@link SimulationResult#merge} does. */
    public Comparison merge(Comparison other) {
        SimulationResult firsts = first.merge(other.first);
        SimulationResult seconds = second.merge(other.second);
        Map<String, Estimate> pooled = new LinkedHashMap<>(differences);
        other.differences.forEach((name, difference) -> pooled.merge(name, difference, Estimate::merge));
        return new Comparison(firsts, seconds, pooled);
    }

    /** A row for each difference. */
    public Table table() {
        var table = Estimate.table("First minus second, over " + first.replications() + " replications", "Measure");
        differences.forEach((name, difference) -> difference.addTo(table, name));
        return table.build();
    }

    @Override
    public String toString() {
        return table().toString();
    }
}
