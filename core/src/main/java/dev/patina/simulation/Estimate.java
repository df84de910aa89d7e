package dev.patina.simulation;

import dev.patina.PatinaException;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.internal.measure.Sketch;
import dev.patina.internal.measure.Support;
import dev.patina.internal.measure.Tally;
import dev.patina.report.Table;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A mean over replications, and how sure it is.
 *
 * <p>{@link #standardError()} and the interval tell how far the <em>mean</em> may be from the truth, and shrink with
 * more replications. {@link #standardDeviation()} and the quantiles tell how much single outcomes vary, and do not.
 * With one replication the first three are NaN. Instances are immutable.
 */
public final class Estimate implements Serializable {
    private static final long serialVersionUID = 1;
    private static final double USUAL_LEVEL = 0.95;
    private static final int MOST_BINS = 10_000;

    private final String name;
    private final Tally tally;
    private final Support support;
    /** Null unless it was read from JSON. Its tally then holds only the mean. */
    private final @Nullable EstimateJson stored;

    Estimate(String name, Tally tally, Support support) {
        this(name, tally, support, null);
    }

    private Estimate(String name, Tally tally, Support support, @Nullable EstimateJson stored) {
        this.stored = stored;
        this.name = name;
        this.tally = tally;
        this.support = support;
    }

    /** The estimate from independent observations of your own. */
    public static Estimate of(double... observations) {
        Require.atLeast("The number of observations", 1, observations.length);
        Arrays.stream(observations).forEach(value -> Require.finite("An observation", value));
        return new Estimate("sample", Tally.of(observations), Support.REAL);
    }

    /** As {@link #of}, for observations from 0 to 1. The interval stays within that range. */
    public static Estimate ofShares(double... observations) {
        double[] shares = Arrays.stream(observations).map(Support.SHARE::clamp).toArray();
        for (int i = 0; i < shares.length; i++) {
            if (!(Math.abs(shares[i] - observations[i]) <= Support.ROUNDING)) {
                Require.probability("A share", observations[i]);
            }
        }
        return new Estimate("sample", of(shares).tally, Support.SHARE);
    }

    /** The chance of success from independent trials of your own, with Wilson's interval. */
    public static Estimate ofTrials(long successes, long trials) {
        Require.atLeast(
                "The number of trials", Math.max(1, Require.atLeast("The number of successes", 0, successes)), trials);
        return new Estimate("chance", Tally.ofTrials(successes, trials), Support.CHANCE);
    }

    /** The estimate that {@link #toJson()} wrote. It has those figures, but no distribution and no other interval. */
    public static Estimate fromJson(String json) {
        EstimateJson stored = EstimateJson.parse(json);
        return new Estimate("stored estimate", Tally.of(new double[] {stored.mean()}), Support.REAL, stored);
    }

    /** Its mean, errors, 95% interval and replications as JSON, with null for a figure that it lacks. */
    public String toJson() {
        return new EstimateJson(mean(), standardError(), lower(), upper(), standardDeviation(), replications()).write();
    }

    /** The mean. */
    public double mean() {
        return support.clamp(tally.mean(0));
    }

    /** The standard deviation of single outcomes. */
    public double standardDeviation() {
        return stored == null ? Math.sqrt(tally.variance(0)) : stored.standardDeviation();
    }

    /** The standard deviation of the mean. */
    public double standardError() {
        return stored == null ? tally.standardError(0) : stored.standardError();
    }

    /** The number of outcomes. */
    public long replications() {
        return stored == null ? tally.count() : stored.replications();
    }

    /** The lower end of the 95% confidence interval of the mean. */
    public double lower() {
        return lower(USUAL_LEVEL);
    }

    /** The upper end of the 95% confidence interval of the mean. */
    public double upper() {
        return upper(USUAL_LEVEL);
    }

    /** The lower end of the interval at a level such as 0.99: Wilson's for a chance, and otherwise Student's. */
    public double lower(double level) {
        return end(level, -1);
    }

    /** The upper end of the interval at a level such as 0.99. */
    public double upper(double level) {
        return end(level, 1);
    }

    private double end(double level, int side) {
        if (!(level > 0 && level < 1)) {
            throw new PatinaException(
                    "A confidence level must be between 0 and 1, such as 0.95, but is " + Text.exact(level) + ".");
        }
        if (stored != null && level != USUAL_LEVEL) {
            throw new PatinaException(
                    "An estimate that was read from JSON has only its 95% interval. Use lower() and upper().");
        }
        return stored == null ? support.ends(tally, level, side)[0] : side < 0 ? stored.lower() : stored.upper();
    }

    /** Whether quantiles, shares and a histogram were kept. Ask for them with {@link Measure#withDistribution()}. */
    public boolean hasDistribution() {
        return stored == null && tally.sketched();
    }

    /**
     * The least outcome that a share {@code p} of the outcomes does not exceed. It is exact for up to 4,096 distinct
     * outcomes, and otherwise interpolated in one of about that many buckets.
     */
    public double quantile(double p) {
        return sketch().quantile(Require.probability("The probability of a quantile", p));
    }

    /** Each distinct outcome, such as a count, with its share of the replications. There must be at most 4,096. */
    public SortedMap<Double, Double> shares() {
        Sketch sketch = sketch();
        if (!sketch.exact()) {
            throw new PatinaException("'" + name + "' took more than " + Sketch.MOST_BUCKETS
                    + " different values. Use histogram() or quantile() for it.");
        }
        SortedMap<Double, Double> shares = new TreeMap<>();
        for (int i = 0; i < sketch.size(); i++) {
            shares.put(sketch.low(i), (double) sketch.count(i) / replications());
        }
        return Collections.unmodifiableSortedMap(shares);
    }

    /** The outcomes in bins of equal width, with the columns From, To, Count and Share. The last bin includes To. */
    public Table histogram(int bins) {
        if (bins < 1 || bins > MOST_BINS) {
            throw new PatinaException("A histogram has from 1 to " + MOST_BINS + " bins, not " + bins + ".");
        }
        double low = quantile(0);
        double high = quantile(1);
        int used = low == high ? 1 : bins;
        var table = Table.builder("Histogram of " + name, "From", "To", "Count", "Share");
        double from = low;
        long below = 0;
        for (int i = 1; i <= used; i++) {
            double to = i == used ? high : low + (high - low) * i / used;
            long upTo = i == used ? replications() : sketch().countBelow(to);
            table.row(from, to, upTo - below, (double) (upTo - below) / replications());
            from = to;
            below = upTo;
        }
        return table.build();
    }

    String name() {
        return name;
    }

    /** An empty table for {@link #addTo}. */
    static Table.Builder table(String title, String firstColumn) {
        return Table.builder(title, firstColumn, "Mean", "Standard error", "Lower 95%", "Upper 95%");
    }

    void addTo(Table.Builder table, String label) {
        table.row(label, mean(), standardError(), lower(), upper());
    }

    Estimate merge(Estimate other) {
        return new Estimate(name, tally.merge(other.tally), support);
    }

    private Sketch sketch() {
        if (!hasDistribution()) {
            throw new PatinaException(
                    "The distribution of '" + name + "' was not kept. Measure it withDistribution().");
        }
        return tally.sketch(0);
    }

    @Override
    public String toString() {
        if (replications() == 1) {
            return Text.rounded(mean(), 6) + " (one replication)";
        }
        if (Text.oneValue(lower(), upper())) {
            return Text.rounded(mean(), 6) + " (standard error 0)";
        }
        double error = standardError();
        int digits = error == 0 || mean() == 0
                ? 6
                : (int) (Math.floor(Math.log10(Math.abs(mean()))) - Math.floor(Math.log10(error))) + 2;
        int shown = Math.max(2, Math.min(12, digits));
        return Text.rounded(mean(), shown) + " (95% interval " + Text.interval(lower(), upper(), shown) + ")";
    }
}
