package dev.patina.report;

import dev.patina.PatinaException;
import dev.patina.internal.AtomicFile;
import dev.patina.internal.Lists;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A picture of data, which renders itself as a page that works offline.
 *
 * <pre>{@code
 * double[] lows = {9, 6, 5};
 * double[] highs = {9, 9, 8};
 * Chart chart = Chart.of("Condition over time", Axis.of("Time", "years"), Axis.of("Condition", "rating"),
 *         Series.line("Mean", years, means).interval("10% to 90%", lows, highs));
 * chart.writeHtml(Path.of("condition.html"));
 * System.out.println(chart.table());
 * }</pre>
 *
 * <p>Instances are immutable and thread-safe.
 */
public final class Chart {
    private final String title;
    private final String note;
    private final Axis x;
    private final Axis y;
    private final List<Series> series;
    private final @Nullable Table data;

    private Chart(String title, String note, Axis x, Axis y, List<Series> series, @Nullable Table data) {
        this.data = data;
        this.title = Require.name("A chart's title", title);
        this.note = note;
        this.x = x;
        this.y = y;
        this.series = List.copyOf(series);
        if (!y.categories.isEmpty()) {
            throw new PatinaException("Chart '" + title + "' has categories on its y axis. Put them on the x axis.");
        }
        List<String> names = series.stream().map(Series::name).toList();
        DistinctNames.requireDistinct("Chart '" + title + "'", "series", names);
        for (int i = 0; i < series.size(); i++) {
            check(series.get(i), names.subList(0, i + 1));
        }
    }

    /** A chart of these series, whose names must differ. More can be added with {@link #with}. */
    public static Chart of(String title, Axis x, Axis y, Series... series) {
        return of(title, x, y, List.of(series));
    }

    /** A chart of these series, whose names must differ. */
    public static Chart of(String title, Axis x, Axis y, List<Series> series) {
        return new Chart(title, "", x, y, series, null);
    }

    /** A copy with one more series. */
    public Chart with(Series added) {
        return new Chart(title, note, x, y, Lists.plus(series, added), null);
    }

    /** A copy with another title. */
    public Chart titled(String title) {
        return new Chart(title, note, x, y, series, data);
    }

    /** A copy with a sentence or two under the picture, on how to read it. */
    public Chart note(String note) {
        return new Chart(title, note, x, y, series, data);
    }

    /**
     * A copy that hands out this as its {@link #table()}, so that a picture in the reader's terms can go with the columns
     * that a program reads. The page still shows what is drawn. Adding a series undoes it.
     */
    public Chart exporting(Table data) {
        return new Chart(title, note, x, y, series, data);
    }

    /** The title. */
    public String title() {
        return title;
    }

    /** The data: a column for each series if all have the same x values, and otherwise a row for each point. */
    public Table table() {
        return data == null ? ChartTable.of(title, x, y, series) : data.titled(title);
    }

    /** A whole HTML page, of about 700 kB, that draws the chart with no network. */
    public String toHtml() {
        return Html.page(title, figure(), Set.of(Html.Script.CHARTS));
    }

    /** Writes {@link #toHtml()} in UTF-8, replacing the file atomically and making its folder if needed. */
    public void writeHtml(Path file) {
        AtomicFile.write(file, toHtml());
    }

    @Override
    public String toString() {
        return "Chart '" + title + "' of " + y + " against " + x + ": " + series;
    }

    /** What the {@link #script()} needs to draw it in a page of your own: {@code Patina.draw(element, json)}. */
    public String toJson() {
        return ChartJson.of(title, note, x, y, series);
    }

    /** A {@code figure} element with the title, the picture and the note, for a page that loads the {@link #script()}. */
    public String toHtmlFragment() {
        return figure("");
    }

    /**
     * The JavaScript, of about 660 kB, that draws charts in a page of your own. It needs no style sheet and no network, and
     * defines only {@code Patina}. Serve it as UTF-8.
     */
    public static String script() {
        return Html.chartScript();
    }

    String figure() {
        return figure("<details class=\"data\"><summary>Data</summary>"
                + ChartTable.of(title, x, y, series).fitted() + "</details>");
    }

    /** The data travel in an attribute, so no user's text is ever part of a script. */
    private String figure(String end) {
        return "<figure>" + Html.element("figcaption", title)
                + "<div class=\"chart\" data-patina-chart=\"" + Html.escape(toJson()) + "\"></div>\n"
                + "<noscript><p>The picture needs JavaScript.</p></noscript>\n"
                + (note.isBlank() ? "" : Html.element("p", note))
                + end + "</figure>\n";
    }

    private void check(Series one, List<String> namesSoFar) {
        String subject = "Series '" + one.name() + "' of chart '" + title + "'";
        if (!namesSoFar.contains(one.extras.colourOf())) {
            throw new PatinaException(subject + " takes the colour of '" + one.extras.colourOf()
                    + "', which is not an earlier series. Add that one first.");
        }
        int categories = x.categories.size();
        for (double position : one.x) {
            if (categories > 0 && (position != Math.rint(position) || position < 0 || position >= categories)) {
                throw new PatinaException(subject + " has a value at " + Text.exact(position)
                        + ", but the categories are at the whole numbers from 0 to " + (categories - 1) + ".");
            }
        }
        if (one.kind.stacked() && series.stream().anyMatch(s -> s.kind == one.kind && !Arrays.equals(s.x, one.x))) {
            throw new PatinaException(subject + " cannot be stacked. Give all of its layers the same x values.");
        }
        if (one.kind == Series.Kind.STACKED_BARS && series.stream().anyMatch(s -> s.kind == Series.Kind.BARS)) {
            throw new PatinaException(
                    subject + " is stacked, but other bars stand side by side. Use one kind of bars.");
        }
    }
}
