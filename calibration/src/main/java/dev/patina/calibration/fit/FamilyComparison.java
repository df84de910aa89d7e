package dev.patina.calibration.fit;

import dev.patina.report.Table;
import java.util.Comparator;
import java.util.List;

/**
 * Fits of several families to the same records, ranked by AIC.
 *
 * <pre>{@code
 * FamilyComparison families = Calibration.of(records).compare();
 * System.out.println(families.table());
 * Deterioration model = families.best().model();
 * }</pre>
 *
 * <p>Instances are immutable and thread safe.
 */
public final class FamilyComparison {
    private final List<Fit> fits;

    FamilyComparison(List<Fit> fits) {
        // A fit without a model has no meaningful AIC. Those stay in the order given, which has the simplest first.
        this.fits = fits.stream()
                .sorted(Comparator.comparingDouble(fit -> fit.hasModel() ? fit.aic() : Double.POSITIVE_INFINITY))
                .toList();
    }

    /** The fit with the least AIC among those that have a model. If none has, it is the first that was tried. */
    public Fit best() {
        return fits.get(0);
    }

    /** The fits, the best first and those without a model last. */
    public List<Fit> fits() {
        return fits;
    }

    /** One row a family, with its log-likelihood, AIC and BIC. */
    public Table table() {
        Table.Builder table = Table.builder(
                "Families compared", "Family", "Parameters", "Log-likelihood", "AIC", "AIC above best", "BIC", "Note");
        List.of("Log-likelihood", "AIC", "AIC above best", "BIC").forEach(column -> table.decimals(column, 1));
        for (Fit fit : fits) {
            boolean limited = fit.parameters().stream().anyMatch(p -> p.status() == Parameter.Status.AT_LIMIT);
            table.row(
                    fit.family().internal().label(),
                    fit.freeParameters(),
                    fit.logLikelihood(),
                    fit.aic(),
                    fit.hasModel() ? fit.aic() - best().aic() : null,
                    fit.bic(),
                    !fit.hasModel() ? "not determined" : limited ? "at its limit in some states" : "");
        }
        return table.build();
    }

    @Override
    public String toString() {
        return table().toString();
    }
}
