package dev.patina.calibration.diagnostics;

import dev.patina.PatinaException;
import dev.patina.internal.Require;
import dev.patina.maintenance.ConditionScale;
import dev.patina.report.Table;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Observed against expected numbers of pairs, by their first and second state.
 *
 * <pre>{@code
 * GoodnessOfFit check = Diagnostics.of(fit).goodnessOfFit();
 * System.out.println(check.test() + "\n" + check.transitionTable());
 * }</pre>
 *
 * <p>The statistic is that of Ferreira (2018), section 5.4.1. One pair in a cell that expects far less than one can
 * decide the test, and with many records any model is rejected. The relative errors show whether the misfit matters.
 * Instances are immutable.
 */
public final class GoodnessOfFit {
    private final ConditionScale scale;
    private final double[][] observed;
    private final double[][] expected;
    private final Supplier<NullDistribution> source;
    /** Found on first use, since only the test needs it. */
    private volatile @Nullable NullDistribution distribution;

    /** If the model is right, the statistic is a chi-squared variable times a factor. */
    record NullDistribution(double degrees, double factor) {}

    GoodnessOfFit(ConditionScale scale, double[][] observed, double[][] expected, Supplier<NullDistribution> source) {
        this.scale = scale;
        this.observed = copy("observed", observed);
        this.expected = copy("expected", expected);
        this.source = source;
    }

    /**
     * Compares counts of your own, indexed by the first and then the second state. Improvements and pairs within the
     * worst state are ignored. Each first state gives one degree of freedom less than it has cells that expect pairs,
     * and each parameter that was fitted to these counts takes one away.
     */
    public static GoodnessOfFit of(ConditionScale scale, double[][] observed, double[][] expected, int parameters) {
        long degrees = -Require.atLeast("The number of fitted parameters", 0, parameters);
        for (int i = 0; i < expected.length - 1; i++) {
            long cells = Arrays.stream(expected[i])
                    .skip(i)
                    .filter(count -> count > 0)
                    .count();
            degrees += Math.max(0, cells - 1);
        }
        var distribution = new NullDistribution((double) degrees, 1);
        return new GoodnessOfFit(scale, observed, expected, () -> distribution);
    }

    /** The sum of (observed - expected)² / expected. */
    public double statistic() {
        double sum = 0;
        for (int i = 0; i < scale.size() - 1; i++) {
            for (int j = i; j < scale.size(); j++) {
                sum += contribution(i, j);
            }
        }
        return sum;
    }

    /** The degrees of freedom of the test; for a fit, their effective number, rounded. With few states it can be below 1. */
    public int degreesOfFreedom() {
        return (int) Math.round(distribution().degrees);
    }

    /**
     * The test of the hypothesis that the model made the records.
     *
     * @throws PatinaException if there are no {@link #degreesOfFreedom()}
     */
    public Significance test() {
        if (degreesOfFreedom() < 1) {
            throw new PatinaException("The pairs of " + scale.size() + " states leave no degrees of freedom to test"
                    + " this model. Use the tables, or a validation on other records.");
        }
        return Significance.scaledChiSquared("T", statistic(), distribution().degrees, distribution().factor);
    }

    /** One row for each first and second state. */
    public Table transitionTable() {
        Table.Builder table = Table.builder(
                        "Observed and expected pairs",
                        "From",
                        "To",
                        "Observed",
                        "Expected",
                        "Error (%)",
                        "Part of chi-squared")
                .decimals("Expected", 2)
                .decimals("Error (%)", 1)
                .decimals("Part of chi-squared", 1);
        for (int i = 0; i < scale.size() - 1; i++) {
            for (int j = i; j < scale.size(); j++) {
                double seen = observed[i][j];
                table.row(
                        scale.state(i),
                        scale.state(j),
                        count(seen),
                        expected[i][j],
                        error(seen, expected[i][j]),
                        contribution(i, j));
            }
        }
        return table.build();
    }

    /** One row for each second state. The error is relative to the observed count, and empty where that is 0. */
    public Table stateTable() {
        Table.Builder table = Table.builder(
                        "Observed and expected ratings", "State", "Observed", "Expected", "Error (%)")
                .decimals("Expected", 1)
                .decimals("Error (%)", 1);
        for (int j = 0; j < scale.size(); j++) {
            double seen = 0;
            double foreseen = 0;
            for (int i = 0; i <= j && i < scale.size() - 1; i++) {
                seen += observed[i][j];
                foreseen += expected[i][j];
            }
            table.row(scale.state(j), count(seen), foreseen, error(seen, foreseen));
        }
        return table.build();
    }

    private NullDistribution distribution() {
        NullDistribution found = distribution;
        if (found == null) {
            found = source.get();
            distribution = found;
        }
        return found;
    }

    private static Number count(double value) {
        return value == Math.rint(value) ? (Number) (long) value : (Number) value;
    }

    private static double error(double seen, double foreseen) {
        return seen == 0 ? Double.NaN : 100 * (foreseen - seen) / seen;
    }

    private double contribution(int i, int j) {
        double gap = observed[i][j] - expected[i][j];
        return gap == 0 ? 0 : gap * gap / expected[i][j];
    }

    private double[][] copy(String kind, double[][] counts) {
        if (counts.length != scale.size() || Arrays.stream(counts).anyMatch(row -> row.length != scale.size())) {
            throw new PatinaException(
                    "The " + kind + " counts need a row and a column for each state of " + scale + ".");
        }
        return Arrays.stream(counts)
                .map(row -> Arrays.stream(row)
                        .map(count -> Require.nonNegative("Each " + kind + " count", count))
                        .toArray())
                .toArray(double[][]::new);
    }

    @Override
    public String toString() {
        return (degreesOfFreedom() < 1 ? "" : test() + "\n") + stateTable();
    }
}
