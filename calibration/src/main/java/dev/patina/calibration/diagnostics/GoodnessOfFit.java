package dev.patina.calibration.diagnostics;

import dev.patina.PatinaException;
import dev.patina.internal.Require;
import dev.patina.maintenance.ConditionScale;
import dev.patina.report.Table;
import java.util.Arrays;

/**
 * Observed against expected numbers of pairs, by their first and second state.
 *
 * <pre>{@code
 * GoodnessOfFit check = Diagnostics.of(fit).goodnessOfFit();
 * System.out.println(check.test() + "\n" + check.transitionTable());
 * }</pre>
 *
 * <p>The statistic is that of Ferreira (2018), section 5.4.1. Its chi-squared distribution is only a rough guide: one
 * pair in a cell that expects far less than one can decide it, and with many records any model is rejected. The
 * relative errors show whether the misfit matters. Instances are immutable.
 */
public final class GoodnessOfFit {
    private final ConditionScale scale;
    private final double[][] observed;
    private final double[][] expected;
    private final int parameters;

    private GoodnessOfFit(ConditionScale scale, double[][] observed, double[][] expected, int parameters) {
        this.scale = scale;
        this.observed = copy("observed", observed);
        this.expected = copy("expected", expected);
        this.parameters = Require.atLeast("The number of fitted parameters", 0, parameters);
    }

    /**
     * Compares counts of your own, indexed by the first and then the second state. Improvements and pairs within the
     * worst state are ignored.
     */
    public static GoodnessOfFit of(ConditionScale scale, double[][] observed, double[][] expected, int parameters) {
        return new GoodnessOfFit(scale, observed, expected, parameters);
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

    /** The number of kinds of pair, less one, less the fitted parameters. With few states it can be below 1. */
    public int degreesOfFreedom() {
        return scale.size() * (scale.size() + 1) / 2 - 2 - parameters;
    }

    /**
     * The test of the hypothesis that the model made the records.
     *
     * @throws PatinaException if there are no {@link #degreesOfFreedom()}
     */
    public Significance test() {
        if (degreesOfFreedom() < 1) {
            throw new PatinaException(scale.size() + " states leave no degrees of freedom to test a model with "
                    + parameters + " parameters. Use the tables, or a validation on other records.");
        }
        return Significance.chiSquared("T", statistic(), degreesOfFreedom());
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
