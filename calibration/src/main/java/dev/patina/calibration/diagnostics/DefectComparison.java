package dev.patina.calibration.diagnostics;

import dev.patina.PatinaException;
import dev.patina.calibration.fit.DefectCalibration;
import dev.patina.calibration.fit.DefectFit;
import dev.patina.calibration.fit.Parameter.Status;
import dev.patina.report.Table;
import java.util.EnumSet;
import java.util.Set;

/**
 * Whether defects drive one another: a network's fit beside that of independent defects, on the same joint ratings.
 *
 * <pre>{@code
 * InspectionReader file = Inspections.csv(Path.of("girders.csv")).asset("girder").time("date");
 * var calibration = DefectCalibration.of("paint", file.state("paint", scale).read())
 *         .defect("rust", file.state("rust", scale).read(), "paint");
 * double p = DefectComparison.of(calibration).test().pValue();
 * }</pre>
 *
 * <p>Instances are immutable.
 */
public final class DefectComparison {
    private static final Set<Status> UNINFORMED =
            EnumSet.of(Status.NEVER_VISITED, Status.NEVER_LEFT, Status.UNIDENTIFIED);

    private final DefectFit dependent;
    private final DefectFit independent;

    private DefectComparison(DefectFit dependent, DefectFit independent) {
        this.dependent = dependent;
        this.independent = independent;
    }

    /** Fits the defects with their parents, and without. */
    public static DefectComparison of(DefectCalibration calibration) {
        var comparison = new DefectComparison(
                calibration.fit(), calibration.independent().fit());
        if (rates(comparison.dependent) <= rates(comparison.independent)) {
            throw new PatinaException("There is no dependence to test. Give a defect a parent, and records in which"
                    + " that parent is in several states.");
        }
        return comparison;
    }

    /** The fit with parents. */
    public DefectFit dependent() {
        return dependent;
    }

    /** The fit without parents. */
    public DefectFit independent() {
        return independent;
    }

    /**
     * The likelihood-ratio test. A small p-value speaks for the dependence. Rates that no record informs do not count.
     *
     * @throws PatinaException if a fit did not converge
     */
    public Significance test() {
        if (!converged()) {
            throw new PatinaException("The fit " + (dependent.converged() ? "without" : "with")
                    + " parents did not converge, so the two cannot be compared. Use sharing() to join rates, or join"
                    + " ratings in the scale.");
        }
        double ratio = 2 * (dependent.logLikelihood() - independent.logLikelihood());
        return Significance.chiSquared("Likelihood ratio", Math.max(0, ratio), rates(dependent) - rates(independent));
    }

    /** A row for each of the two fits. */
    public Table table() {
        var table = Table.builder(
                "Dependent and independent defects", "Defects", "Rates", "Log-likelihood", "AIC", "Mean squared error");
        row(table, "Dependent", dependent);
        row(table, "Independent", independent);
        return table.build();
    }

    private boolean converged() {
        return dependent.converged() && independent.converged();
    }

    private static void row(Table.Builder table, String name, DefectFit fit) {
        table.row(
                name, rates(fit), fit.logLikelihood(), 2 * (rates(fit) - fit.logLikelihood()), fit.meanSquaredError());
    }

    private static int rates(DefectFit fit) {
        return (int) fit.parameters().stream()
                .filter(parameter -> !UNINFORMED.contains(parameter.status()))
                .count();
    }

    @Override
    public String toString() {
        return table() + "\n" + (converged() ? test() : "There is no test, since a fit did not converge.");
    }
}
