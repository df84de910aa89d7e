package dev.patina.calibration.diagnostics;

import dev.patina.PatinaException;
import dev.patina.calibration.fit.Calibration;
import dev.patina.calibration.fit.Family;
import dev.patina.calibration.fit.Fit;
import dev.patina.calibration.internal.panel.Weighting;
import dev.patina.calibration.records.Asset;
import dev.patina.calibration.records.History;
import dev.patina.calibration.records.Inspections;
import dev.patina.internal.Parallel;
import dev.patina.internal.Text;
import dev.patina.report.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * How well a model forecasts ratings that it was not fitted to.
 *
 * <pre>{@code
 * Validation check = Validation.laterYears(Calibration.of(records), Family.WEIBULL, 2008);
 * boolean skilled = check.brierScore().mean() < check.unchangedBrierScore().mean();
 * }</pre>
 *
 * <p>Less is better for every score. A history ends at a repair, so later ratings of a repaired asset are not forecast
 * from those before the repair. Instances are immutable and thread safe.
 */
public final class Validation {
    private static final int LOG = 0;
    private static final int BRIER = 1;
    private static final int UNCHANGED = 2;
    private static final int WEIGHT = 3;

    private final Fit fit;
    private final Map<Asset, double[]> sumsOfAssets = new LinkedHashMap<>();
    private final double[] observed;
    private final double[] expected;
    private final List<String> ruledOut = new ArrayList<>();
    private double forecasts;

    /** A mean score. Its standard error allows for the likeness of one asset's ratings. */
    public static final class Score {
        private final double mean;
        private final double standardError;

        private Score(double mean, double standardError) {
            this.mean = mean;
            this.standardError = standardError;
        }

        /** The mean over all forecasts. */
        public double mean() {
            return mean;
        }

        /** The standard error of the mean; infinite if there is one asset, or the mean is infinite. */
        public double standardError() {
            return standardError;
        }

        @Override
        public String toString() {
            return Text.rounded(mean, 4) + " (standard error " + Text.rounded(standardError, 2) + ")";
        }
    }

    /** With a {@code cut} that is not NaN, only later ratings are forecast, and only earlier ones are known. */
    private Validation(Fit fit, Inspections records, double cut) {
        this.fit = fit;
        observed = new double[fit.scale().size()];
        expected = new double[observed.length];
        for (History history : Diagnostics.requireComparable(fit, records).histories()) {
            Parallel.checkInterrupt();
            int known = 1;
            boolean begun = !(history.time(0) > cut) && fit.weight(history.asset()) > 0;
            for (int i = 1; i < history.size() && begun; i++) {
                if (!(history.time(i) <= cut)) {
                    score(
                            history,
                            known,
                            i,
                            sumsOfAssets.computeIfAbsent(history.asset(), a -> new double[WEIGHT + 1]));
                }
                known += history.time(i) > cut ? 0 : 1;
            }
        }
        if (forecasts == 0 && Double.isNaN(cut)) {
            throw new PatinaException("There is nothing to forecast: every history has the weight 0. Add others.");
        }
        if (forecasts == 0) {
            throw new PatinaException("There is nothing to forecast: no history has ratings both up to "
                    + Text.exact(cut) + " and after it. Choose a time within the records.");
        }
    }

    /** Forecasts each rating of other records from the ratings before it. */
    public static Validation of(Fit fit, Inspections others) {
        return new Validation(fit, others, Double.NaN);
    }

    /**
     * Leaves a random share of the assets out of the fit, and forecasts each of their ratings from those before it. The
     * assets that one {@link Calibration#frequency frequency} counts are drawn singly, if all frequencies are whole.
     */
    public static Validation heldOutAssets(Calibration calibration, Family family, double share, long seed) {
        var split = new HoldOut(calibration.records(), Weighting.in(calibration), share, seed);
        return of(calibration.records(split.fitted()).fit(family), split.held());
    }

    /** Fits the ratings up to and including a time, and forecasts all later ones from those alone. */
    public static Validation laterYears(Calibration calibration, Family family, double lastFitted) {
        Inspections records = calibration.records();
        return new Validation(calibration.records(records.until(lastFitted)).fit(family), records, lastFitted);
    }

    /** The fit that made the forecasts. */
    public Fit fit() {
        return fit;
    }

    /** The number of ratings forecast, each as often as its frequency says. */
    public int forecasts() {
        return (int) Math.rint(forecasts);
    }

    /** Minus the natural log of the chance given to the rating found. It is infinite if any is {@link #ruledOut()}. */
    public Score logScore() {
        return mean(LOG);
    }

    /** The sum over the states of (chance - outcome)², from 0 to 2. */
    public Score brierScore() {
        return mean(BRIER);
    }

    /** The Brier score of the forecast that nothing changes, which a model should beat. */
    public Score unchangedBrierScore() {
        return mean(UNCHANGED);
    }

    /** The share of the ratings that would have to change state for the forecast totals to be right. */
    public double shareError() {
        double gaps = 0;
        double all = 0;
        for (int k = 0; k < observed.length; k++) {
            gaps += Math.abs(observed[k] - expected[k]);
            all += observed[k];
        }
        return gaps / all / 2;
    }

    /** Where the ratings are to which the model gave no chance at all. */
    public List<String> ruledOut() {
        return List.copyOf(ruledOut);
    }

    /** The scores with their standard errors. */
    public Table table() {
        return Table.builder("Validation on " + Text.exact(forecasts) + " ratings", "Score", "Mean", "Standard error")
                .row("Log score", logScore().mean, logScore().standardError)
                .row("Brier score", brierScore().mean, brierScore().standardError)
                .row("Brier score if nothing changes", unchangedBrierScore().mean, unchangedBrierScore().standardError)
                .row("Error in the shares of the states", shareError(), null)
                .build();
    }

    private void score(History history, int known, int rating, double[] sums) {
        double weight = fit.weight(history.asset());
        double[] chances = fit.forecast(history, known, history.time(rating));
        int found = history.state(rating);
        for (int k = 0; k < chances.length; k++) {
            sums[BRIER] += weight * Math.pow(chances[k] - (k == found ? 1 : 0), 2);
            expected[k] += weight * chances[k];
        }
        sums[LOG] -= weight * Math.log(chances[found]);
        sums[UNCHANGED] += found == history.state(known - 1) ? 0 : 2 * weight;
        sums[WEIGHT] += weight;
        observed[found] += weight;
        forecasts += Weighting.in(fit).count(history.asset());
        if (chances[found] == 0) {
            ruledOut.add("asset '" + history.asset().id() + "' on " + history.location(rating));
        }
    }

    /** A ratio of sums over independent assets, and its linearised error. */
    private Score mean(int score) {
        ToDoubleFunction<Asset> count = Weighting.in(fit)::count;
        double assets = sumsOfAssets.keySet().stream().mapToDouble(count).sum();
        double weight =
                sumsOfAssets.values().stream().mapToDouble(sums -> sums[WEIGHT]).sum();
        double mean =
                sumsOfAssets.values().stream().mapToDouble(sums -> sums[score]).sum() / weight;
        // Each of the n assets behind a frequency has one n-th of its sums.
        double squares = sumsOfAssets.entrySet().stream()
                .mapToDouble(sums -> Math.pow(sums.getValue()[score] - mean * sums.getValue()[WEIGHT], 2)
                        / count.applyAsDouble(sums.getKey()))
                .sum();
        boolean known = assets > 1 && Double.isFinite(mean);
        return new Score(mean, known ? Math.sqrt(squares * assets / (assets - 1)) / weight : Double.POSITIVE_INFINITY);
    }

    @Override
    public String toString() {
        return table() + (ruledOut.isEmpty() ? "" : "\nThe model rules out " + Text.quoted(ruledOut) + ".");
    }
}
