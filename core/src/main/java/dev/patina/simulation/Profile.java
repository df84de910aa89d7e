package dev.patina.simulation;

import dev.patina.PatinaException;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.internal.engine.Instants;
import dev.patina.internal.json.JsonFormat;
import dev.patina.internal.measure.Support;
import dev.patina.internal.measure.Tally;
import dev.patina.report.Axis;
import dev.patina.report.Chart;
import dev.patina.report.Series;
import dev.patina.report.Table;
import java.io.Serializable;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** An {@link Estimate} at each time of a grid. Instances are immutable. */
public final class Profile implements Serializable {
    private static final long serialVersionUID = 1;

    private final String name;
    private final List<Double> times;
    private final Tally tally;
    private final Support support;

    Profile(String name, List<Double> times, Tally tally, Support support) {
        this.support = support;
        this.name = name;
        this.times = times;
        this.tally = tally;
    }

    /** The times of the grid. */
    public double[] times() {
        return each(times::get);
    }

    /** The mean at each time. */
    public double[] means() {
        return each(i -> support.clamp(tally.mean(i)));
    }

    /** The standard deviation of single outcomes at each time. */
    public double[] standardDeviations() {
        return each(i -> Math.sqrt(tally.variance(i)));
    }

    /** The standard error of the mean at each time. */
    public double[] standardErrors() {
        return each(tally::standardError);
    }

    /** A quantile at each time. The measure must have been taken {@link Measure#withDistribution()}. */
    public double[] quantiles(double p) {
        return each(i -> point(i).quantile(p));
    }

    /** The estimate at one of the grid's times. */
    public Estimate at(double time) {
        Require.nonNegative("A time", time);
        int index = 0;
        while (index < times.size() && Instants.latest(times.get(index)) < time) {
            index++;
        }
        if (index == times.size() || Instants.earliest(times.get(index)) > time) {
            throw new PatinaException("'" + name + "' was not measured at time " + Text.exact(time)
                    + ". A time nearby is " + Text.exact(times.get(Math.min(index, times.size() - 1))) + ".");
        }
        return point(index);
    }

    /** A row for each time: the mean, its standard error and 95% interval, and the standard deviation. */
    public Table table() {
        var table =
                Table.builder(name, "Time", "Mean", "Standard error", "Lower 95%", "Upper 95%", "Standard deviation");
        double[] errors = standardErrors();
        double[] means = means();
        double[] lows = ends(-1);
        double[] highs = ends(1);
        for (int i = 0; i < times.size(); i++) {
            table.row(times.get(i), means[i], errors[i], lows[i], highs[i], Math.sqrt(tally.variance(i)));
        }
        return table.build();
    }

    /** The mean over time. Its band is from 10% to 90% of outcomes if those were kept, else the mean's interval. */
    public Chart chart() {
        Series mean = Series.line("Mean", times(), means());
        Series banded = tally.sketched()
                ? mean.interval("10% to 90% of outcomes", quantiles(0.1), quantiles(0.9))
                : mean.interval("95% interval of the mean", ends(-1), ends(1));
        return Chart.of(name, Axis.of("Time"), Axis.of(name), banded);
    }

    /** The columns of its {@link #table()} as JSON, each an array. */
    public String toJson() {
        return JsonFormat.result(
                "patina-profile",
                "times",
                times(),
                "mean",
                means(),
                "standardError",
                standardErrors(),
                "lower",
                ends(-1),
                "upper",
                ends(1),
                "standardDeviation",
                standardDeviations());
    }

    private double[] ends(int side) {
        return support.ends(tally, 0.95, side);
    }

    private Estimate point(int index) {
        return new Estimate(name, tally.column(index), support);
    }

    private double[] each(IntToDoubleFunction value) {
        return IntStream.range(0, times.size()).mapToDouble(value).toArray();
    }

    @Override
    public String toString() {
        return table().toString();
    }
}
