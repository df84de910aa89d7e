package dev.patina.calibration.diagnostics;

import dev.patina.PatinaException;
import dev.patina.calibration.fit.Fit;
import dev.patina.calibration.records.Inspections;
import dev.patina.distribution.Distribution;
import dev.patina.maintenance.Deterioration;
import dev.patina.report.Chart;
import dev.patina.report.Table;
import java.util.Map;
import java.util.TreeMap;

/**
 * Sets a fitted model beside records.
 *
 * <pre>{@code
 * Diagnostics checks = Diagnostics.of(fit);
 * System.out.println(checks.goodnessOfFit());
 * checks.sharesChart().writeHtml(Path.of("shares.html"));
 * }</pre>
 *
 * <p>The fit must have a model, with no move to a better state. Instances are immutable and thread safe.
 */
public final class Diagnostics {
    private final Fit fit;
    private final Inspections records;
    private final boolean own;

    private Diagnostics(Fit fit, Inspections records, boolean own) {
        this.own = own;
        this.fit = fit;
        this.records = requireComparable(fit, records);
    }

    /** The checks of a fit against its own records. */
    public static Diagnostics of(Fit fit) {
        return new Diagnostics(fit, fit.records(), true);
    }

    /** The checks of a fit, such as one read from JSON, against these records. */
    public static Diagnostics of(Fit fit, Inspections records) {
        return new Diagnostics(fit, records, false);
    }

    static Inspections requireComparable(Fit fit, Inspections records) {
        if (!fit.scale().equals(records.scale())) {
            throw new PatinaException("The fit has the scale " + fit.scale() + ", but the records have "
                    + records.scale() + ". Read them with the fit's scale.");
        }
        if (fit.model().moves().stream().anyMatch(move -> move.to() < move.from())) {
            throw new PatinaException(
                    "The checks use histories, which end at an improvement, but this model has moves to better states. Compare its markovChain() with TransitionCounts instead.");
        }
        if (records.pairs() == 0) {
            throw new PatinaException("The records have no two successive ratings to check the fit against. Add some.");
        }
        return records;
    }

    /** Observed against expected pairs. Each rating is forecast from those before it. */
    public GoodnessOfFit goodnessOfFit() {
        var pairs = new ForecastPairs(fit, records, own);
        return new GoodnessOfFit(records.scale(), pairs.observed, pairs.expected, pairs::nullDistribution);
    }

    /** The mean, deviation and quantiles of the years spent in each state. */
    public Table sojournTable() {
        Table.Builder table =
                Table.builder("Years in each state", "State", "Family", "Mean", "Deviation", "10%", "Median", "90%");
        Deterioration model = fit.model();
        Map<Integer, Distribution> sojourns = new TreeMap<>();
        // Moves compete only in a Markov model, where the first of them comes at the sum of their rates.
        model.moves()
                .forEach(move -> sojourns.merge(
                        move.from(),
                        move.delay(),
                        (one, other) -> Distribution.exponential(1 / one.mean() + 1 / other.mean())));
        for (Map.Entry<Integer, Distribution> sojourn : sojourns.entrySet()) {
            Distribution years = sojourn.getValue();
            table.row(
                    model.scale().state(sojourn.getKey()),
                    years.family(),
                    years.mean(),
                    years.standardDeviation(),
                    years.quantile(0.1),
                    years.quantile(0.5),
                    years.quantile(0.9));
        }
        return table.build();
    }

    /** The shares of the states over time: the forecast from each history's first rating, and what was then found. */
    public Chart sharesChart() {
        return new StateShareChart(fit, records).chart();
    }

    @Override
    public String toString() {
        return "Diagnostics against " + records;
    }
}
