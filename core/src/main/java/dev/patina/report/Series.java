package dev.patina.report;

import dev.patina.PatinaException;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Named values, and how a {@link Chart} draws them.
 *
 * <pre>{@code
 * Series mean = Series.line("Mean", years, means)
 *         .interval("95% interval", new double[] {9, 7.4, 6.6}, new double[] {9, 7.6, 7});
 * Series seen = Series.points("Inspected", years, new double[] {9, 8, 6}).highlight(2, "Latest");
 * }</pre>
 *
 * <p>Arrays are copied. Every x must be finite; a y or a limit that is NaN or infinite leaves a gap. Instances are
 * immutable and thread-safe.
 */
public final class Series {
    enum Kind {
        LINE,
        STEPS,
        AREA,
        BARS,
        STACKED_BARS,
        POINTS;

        boolean stacked() {
            return this == AREA || this == STACKED_BARS;
        }
    }

    record Interval(String name, double[] low, double[] high) {}

    /** What is added to the values; {@code colourOf} names the series that lends its colour. */
    record Extras(
            @Nullable Interval y,
            @Nullable Interval x,
            List<String> labels,
            Map<Integer, String> highlights,
            String colourOf) {}

    final Kind kind;
    final double[] x;
    final double[] y;
    final Extras extras;
    private final String name;

    private Series(Kind kind, String name, double[] x, double[] y, Extras extras) {
        this.kind = kind;
        this.name = name;
        this.x = x;
        this.y = y;
        this.extras = extras;
    }

    private static Series of(Kind kind, String name, double[] x, double[] y) {
        Require.name("A series' name", name);
        Series series = new Series(kind, name, x.clone(), y.clone(), new Extras(null, null, List.of(), Map.of(), name));
        series.requireOneEach("y values", y.length);
        for (double value : series.x) {
            if (!Double.isFinite(value)) {
                throw new PatinaException(
                        "Every x of series '" + name + "' must be finite, but one is " + Text.exact(value) + ".");
            }
        }
        return series;
    }

    /** Straight lines from each point to the next. */
    public static Series line(String name, double[] x, double[] y) {
        return of(Kind.LINE, name, x, y);
    }

    /** A line that holds each value until the next x. */
    public static Series steps(String name, double[] x, double[] y) {
        return of(Kind.STEPS, name, x, y);
    }

    /**
     * A layer on top of the chart's earlier areas, which must have the same x values. Layers are coloured from light to
     * dark, so give condition states best first.
     */
    public static Series area(String name, double[] x, double[] y) {
        return of(Kind.AREA, name, x, y);
    }

    /** Bars at these x values. Several series of bars stand side by side. */
    public static Series bars(String name, double[] x, double[] y) {
        return of(Kind.BARS, name, x, y);
    }

    /** Bars at 0, 1, 2 and so on: one for each of an axis's {@link Axis#categories categories}. */
    public static Series bars(String name, double[] y) {
        return bars(name, IntStream.range(0, y.length).asDoubleStream().toArray(), y);
    }

    /** Bars on top of the chart's earlier stacked bars, which must have the same x values. No y may be negative. */
    public static Series stackedBars(String name, double[] x, double[] y) {
        if (Arrays.stream(y).anyMatch(value -> value < 0)) {
            throw new PatinaException("Series '" + name + "' has a negative value, so it cannot be stacked. Use bars.");
        }
        return of(Kind.STACKED_BARS, name, x, y);
    }

    /** Points that are not joined. */
    public static Series points(String name, double[] x, double[] y) {
        return of(Kind.POINTS, name, x, y);
    }

    /**
     * A copy with limits for each y: a band around a line or steps, error bars on points.
     *
     * @param meaning what the limits are, such as "95% interval"
     */
    public Series interval(String meaning, double[] low, double[] high) {
        if (kind.stacked() || kind == Kind.BARS) {
            throw new PatinaException("Series '" + name + "' cannot show an interval. Use a line, steps or points.");
        }
        return with(
                new Extras(limits(meaning, low, high), extras.x, extras.labels, extras.highlights, extras.colourOf));
    }

    /** A copy of these points with horizontal error bars. */
    public Series xInterval(String meaning, double[] low, double[] high) {
        if (kind != Kind.POINTS) {
            throw new PatinaException("Series '" + name + "' cannot show an interval of x. Use points.");
        }
        return with(
                new Extras(extras.y, limits(meaning, low, high), extras.labels, extras.highlights, extras.colourOf));
    }

    /** A copy with a label for each point, shown on hovering and in the chart's table. */
    public Series labels(List<String> labels) {
        requireOneEach("labels", labels.size());
        return with(new Extras(extras.y, extras.x, List.copyOf(labels), extras.highlights, extras.colourOf));
    }

    /** A copy in which the point at this index, counted from 0, stands out with a caption. */
    public Series highlight(int index, String caption) {
        if (index < 0 || index >= x.length) {
            throw new PatinaException("Series '" + name + "' has " + x.length + " points, counted from 0, so point "
                    + index + " cannot be highlighted.");
        }
        if (kind.stacked()) {
            throw new PatinaException("Series '" + name + "' is a layer of a stack, which has no points to highlight.");
        }
        Map<Integer, String> highlights = new TreeMap<>(extras.highlights);
        highlights.put(index, caption);
        return with(new Extras(extras.y, extras.x, extras.labels, highlights, extras.colourOf));
    }

    /** A copy in the colour of an earlier series of the chart, as suits observed points beside their fitted line. */
    public Series colourOf(String series) {
        return with(new Extras(extras.y, extras.x, extras.labels, extras.highlights, series));
    }

    /** The name in the legend. */
    public String name() {
        return name;
    }

    @Override
    public String toString() {
        return name + " (" + kind.name().toLowerCase(Locale.ROOT).replace('_', ' ') + ", " + x.length + " values)";
    }

    private Series with(Extras changed) {
        return new Series(kind, name, x, y, changed);
    }

    private Interval limits(String meaning, double[] low, double[] high) {
        requireOneEach("lower limits", low.length);
        requireOneEach("upper limits", high.length);
        for (int i = 0; i < low.length; i++) {
            if (low[i] > high[i]) {
                throw new PatinaException("In series '" + name + "' the lower limit " + Text.exact(low[i])
                        + " is above the upper limit " + Text.exact(high[i]) + ". Give the lower limits first.");
            }
        }
        return new Interval(Require.name("The meaning of an interval", meaning), low.clone(), high.clone());
    }

    private void requireOneEach(String what, int count) {
        if (count != x.length) {
            throw new PatinaException("Series '" + name + "' has " + x.length + " x values but " + count + " " + what
                    + ". Give one for each x.");
        }
    }
}
