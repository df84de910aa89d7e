package dev.patina.calibration.diagnostics;

import dev.patina.PatinaException;
import dev.patina.calibration.fit.Calibration;
import dev.patina.calibration.fit.Family;
import dev.patina.calibration.fit.Fit;
import dev.patina.calibration.fit.Parameter;
import dev.patina.calibration.internal.estimation.FitData;
import dev.patina.calibration.internal.panel.Weighting;
import dev.patina.calibration.records.History;
import dev.patina.maintenance.Deterioration;
import dev.patina.report.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Whether groups of assets deteriorate differently: a fit for each, against one for all.
 *
 * <pre>{@code
 * var groups = GroupComparison.of(Calibration.of(records), "material", Family.WEIBULL);
 * boolean differ = groups.likelihoodRatio().significant();
 * }</pre>
 *
 * <p>Instances are immutable and thread safe.
 */
public final class GroupComparison {
    private final Fit pooled;
    private final Map<String, Fit> fits;

    private GroupComparison(Fit pooled, Map<String, Fit> fits) {
        this.pooled = pooled;
        this.fits = fits;
    }

    /** Fits all the records, and those of each value of an attribute. */
    public static GroupComparison of(Calibration calibration, String attribute, Family family) {
        Map<String, Fit> fits = calibration.fitBy(attribute, family);
        if (fits.size() < 2) {
            throw new PatinaException("All assets have the same '" + attribute + "'. Compare by another attribute.");
        }
        return new GroupComparison(calibration.fit(family), fits);
    }

    /** The fit to all the records. */
    public Fit pooled() {
        return pooled;
    }

    /** The fit of each group. */
    public Map<String, Fit> fits() {
        return fits;
    }

    /**
     * Tests on the records whether all groups have one model. A state that a group never visits adds no degree of
     * freedom.
     *
     * @throws PatinaException if a fit did not converge, the weights are relative, or a sojourn is fixed and the
     *     groups differ in the baseline of their covariates
     */
    public Significance likelihoodRatio() {
        double gain = -pooled.logLikelihood();
        int degrees = -informed(pooled, "all groups");
        for (Map.Entry<String, Fit> group : fits.entrySet()) {
            Fit fit = group.getValue();
            for (History history : fit.records().histories()) {
                if (fit.weight(history.asset()) != pooled.weight(history.asset())) {
                    throw new PatinaException(
                            "The likelihood-ratio test does not hold for relative weights. Fit without"
                                    + " them, or use Calibration.category and the intervals of its effects.");
                }
            }
            requireNested(fit, group.getKey());
            gain += fit.logLikelihood();
            degrees += informed(fit, "group '" + group.getKey() + "'");
        }
        if (degrees < 1) {
            throw new PatinaException("No two groups have records on the same free parameter, so there is nothing to"
                    + " test. Join groups or states.");
        }
        return Significance.chiSquared("Likelihood ratio", Math.max(0, 2 * gain), degrees);
    }

    /** The analysis of variance of simulated conditions at an age. Read {@link Anova#simulated} before relying on it. */
    public Anova anova(double years, int samples, long seed) {
        Map<String, Deterioration> models = new LinkedHashMap<>();
        fits.forEach((name, fit) -> {
            if (!fit.hasModel()) {
                throw new PatinaException("Group '" + name + "' has no model. " + String.join(" ", fit.warnings()));
            }
            models.put(name, fit.model());
        });
        return Anova.simulated(models, years, samples, seed);
    }

    /** One row a group, and one for all together. It counts the assets that have a history. */
    public Table table() {
        Table.Builder table = Table.builder("Groups", "Group", "Assets", "Pairs", "Log-likelihood", "Warnings")
                .decimals("Log-likelihood", 1);
        fits.forEach((name, fit) -> table.row(row(name, fit)));
        return table.row(row("All together", pooled)).build();
    }

    private void requireNested(Fit fit, String group) {
        if (!form(fit).equals(form(pooled))) {
            throw new PatinaException(
                    "The likelihood-ratio test does not hold, since rare states were simplified in one way"
                            + " in group '" + group
                            + "' and in another in all together. Leave out simplifyRareStates, and join"
                            + " states or fix their sojourns yourself.");
        }
        String own = String.join(", ", FitData.in(fit).baselineOfFixedTimes());
        String common = String.join(", ", FitData.in(pooled).baselineOfFixedTimes());
        if (!own.equalsIgnoreCase(common)) {
            throw new PatinaException("The likelihood-ratio test does not hold, since what is fixed applies to " + own
                    + " in group '" + group + "', but to " + common + " in all together. Leave out what is fixed or the"
                    + " covariates, or use Calibration.category and the intervals of its effects.");
        }
    }

    private static List<Object> row(String name, Fit fit) {
        Weighting weighting = Weighting.in(fit);
        List<History> histories = fit.records().histories();
        double assets = histories.stream()
                .map(History::asset)
                .distinct()
                .mapToDouble(weighting::count)
                .sum();
        double pairs = histories.stream()
                .mapToDouble(h -> weighting.count(h.asset()) * (h.size() - 1))
                .sum();
        return List.of(
                name,
                whole(assets),
                whole(pairs),
                fit.logLikelihood(),
                fit.warnings().size());
    }

    private static Number whole(double count) {
        return count == (int) count ? (Number) (int) count : (Number) count;
    }

    private static int informed(Fit fit, String whose) {
        if (!fit.converged()) {
            throw new PatinaException("The fit of " + whose + " did not converge. Join groups, or fit another family.");
        }
        return (int) fit.parameters().stream()
                .filter(p -> switch (p.status()) {
                    case FIXED, NEVER_VISITED -> false;
                    default -> true;
                })
                .count();
    }

    @Override
    public String toString() {
        return table().toString();
    }

    /** Each sojourn's family, and its fixed parameters. */
    private static List<?> form(Fit fit) {
        return List.of(
                FitData.in(fit).parts().stream().map(FitData.Part::family).toList(),
                fit.parameters().stream()
                        .filter(parameter -> parameter.status() == Parameter.Status.FIXED)
                        .map(parameter -> List.of(parameter.subject(), parameter.estimate()))
                        .toList());
    }
}
