package dev.patina.optimization.schedule;

import dev.patina.PatinaException;
import dev.patina.analysis.DiscreteMarkovChain;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * A kind of work on a bridge: what it does, what it costs the owner, and how it hinders traffic.
 *
 * <pre>{@code
 * Work strengthen = Work.named("strengthen")
 *         .moves(new double[][] {{1, 0, 0}, {1, 0, 0}, {0, 0, 1}})
 *         .cost(300)
 *         .cutsCapacity(30, 0.3);
 * }</pre>
 *
 * <p>Instances are immutable: each setting returns a copy.
 */
public final class Work implements Serializable {
    private static final long serialVersionUID = 1;
    private static final double DAYS_A_YEAR = 365;

    /** Empty if it changes no state. */
    final double[][] matrix;

    final double cost;
    final double days;
    final double capacityLost;
    private final String name;

    private Work(String name, double[][] matrix, double cost, double days, double capacityLost) {
        this.name = name;
        this.matrix = matrix;
        this.cost = cost;
        this.days = days;
        this.capacityLost = capacityLost;
    }

    /** Work that so far does nothing and costs nothing. */
    public static Work named(String name) {
        return new Work(Require.name("A work's name", name), new double[0][], 0, 0, 0);
    }

    /** Its name. */
    public String name() {
        return name;
    }

    /** Its maintenance matrix: {@code matrix[i][j]} is the chance that it leaves a bridge of state i in state j. */
    public Work moves(double[][] matrix) {
        Require.atLeast("The number of rows of the matrix of '" + name + "'", 1, matrix.length);
        double[][] copy = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
        return new Work(name, copy, cost, days, capacityLost);
    }

    /** Its cost to the owner, for each unit of a bridge's {@linkplain Bridge#size size}. */
    public Work cost(double cost) {
        return new Work(name, matrix, Require.nonNegative("The cost of '" + name + "'", cost), days, capacityLost);
    }

    /** For so many days, at most a year, it takes away a share of the bridge's traffic capacity: 30% is 0.3. */
    public Work cutsCapacity(double days, double capacityLost) {
        if (Require.positive("The days of '" + name + "'", days) > DAYS_A_YEAR) {
            throw new PatinaException(
                    "'" + name + "' must end within its year, but takes " + Text.exact(days) + " days.");
        }
        Require.probability("The share of capacity that '" + name + "' takes", capacityLost);
        return new Work(name, matrix, cost, days, capacityLost);
    }

    void check(List<String> states) {
        try {
            DiscreteMarkovChain.of(states, matrix);
        } catch (PatinaException mistake) {
            String cause = matrix.length == 0 ? "It has no matrix. Give it moves()." : mistake.getMessage();
            throw new PatinaException("Work '" + name + "': " + cause, mistake);
        }
    }

    /** Both at once: both effects and both costs, for the longer time, with the greater loss of capacity. */
    Work with(Work other) {
        double[][] both = Arrays.stream(matrix)
                .map(row -> EventTree.times(row, other.matrix))
                .toArray(double[][]::new);
        double lost = Math.max(capacityLost, other.capacityLost);
        return new Work(name + " and " + other.name, both, cost + other.cost, Math.max(days, other.days), lost);
    }

    @Override
    public String toString() {
        return name + ": costs " + Text.exact(cost) + ", takes " + Text.exact(capacityLost) + " of the capacity for "
                + Text.exact(days) + " days";
    }
}
