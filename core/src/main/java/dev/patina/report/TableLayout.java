package dev.patina.report;

import dev.patina.internal.Parallel;
import dev.patina.internal.Text;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table's cells as people read them: rounded and aligned, in plain text or HTML. */
final class TableLayout {
    private static final int MOST_DECIMALS = 6;
    /** An interval that is narrower, relative to its ends, is one value. */
    private static final double ROUNDING_ERROR = 1e-10;

    /** The widths, in digits, that report.css leaves a table on a phone, on A4, and on A4 in small print. */
    private static final int PHONE = 46;

    private static final int PAPER = 92;
    private static final int SMALL_PRINT = 122;
    /** A sentence in a narrower column is hard to read. */
    private static final int LEAST_FOR_TEXT = 18;

    private static final Pattern LOWER_END = Pattern.compile("(?i)\\b(lower|low|from)\\b");

    private final String title;
    /** The header, then the rows. */
    private final String[][] cells;

    private final boolean[] numeric;

    TableLayout(Table table, Map<String, Table.Format> formats) {
        title = table.title();
        numeric = new boolean[table.columns().size()];
        cells = new String[table.rows().size() + 1][numeric.length];
        int[] lowerEnds = IntStream.range(0, numeric.length - 1)
                .filter(c -> isInterval(table.columns().get(c), table.columns().get(c + 1)))
                .toArray();
        for (int c = 0; c < numeric.length; c++) {
            int index = c;
            List<Object> column =
                    table.rows().stream().map(row -> row.get(index)).toList();
            cells[0][c] = table.columns().get(c);
            numeric[c] = column.stream().anyMatch(Number.class::isInstance);
            Table.Format chosen = formats.get(cells[0][c]);
            int places = chosen != null ? chosen.places() : placesFor(column);
            // Years look wrong as 2,019, so a column is grouped only if it reaches five digits.
            boolean grouped = column.stream().anyMatch(v -> v instanceof Number n && Math.abs(n.doubleValue()) >= 1e4);
            for (int r = 0; r < column.size(); r++) {
                Parallel.checkInterrupt(r);
                int needed = placesForInterval(table.rows().get(r), c, lowerEnds, chosen);
                cells[r + 1][c] = chosen != null && chosen.percent() && column.get(r) instanceof Number share
                        ? percentage(share.doubleValue(), Math.max(places, needed - 2))
                        : shown(column.get(r), places, needed, chosen != null, grouped);
            }
        }
    }

    /** Whether two neighbouring columns are the ends of an interval, as "Lower 95%" and "Upper 95%" are. */
    private static boolean isInterval(String left, String right) {
        String opposite = LOWER_END.matcher(left).replaceAll(word -> switch (word.group()
                .toLowerCase(Locale.ROOT)) {
            case "lower" -> "upper";
            case "low" -> "high";
            default -> "to";
        });
        return !opposite.equals(left) && opposite.equalsIgnoreCase(right);
    }

    /**
     * The decimals that keep an interval from reading "0.57 to 0.57", or its estimate from seeming to lie outside it:
     * the last digit of each end, and of a value between them, is worth at most half of the width. Decimals that were
     * chosen give way only where the ends would read the same.
     */
    private static int placesForInterval(List<Object> row, int column, int[] lowerEnds, Table.@Nullable Format chosen) {
        int places = 0;
        for (int end : lowerEnds) {
            if (row.get(column) instanceof Double value
                    && row.get(end) instanceof Double low
                    && row.get(end + 1) instanceof Double high
                    && low <= value
                    && value <= high
                    && Double.isFinite(high - low)
                    && high - low > ROUNDING_ERROR * Math.abs(value)
                    && (chosen == null || readAlike(low, high, chosen))) {
                places = Math.max(places, placesForDigits((high - low) / 2, 1));
            }
        }
        return places;
    }

    private static boolean readAlike(double low, double high, Table.Format format) {
        return format.percent()
                ? percentage(low, format.places()).equals(percentage(high, format.places()))
                : fixed(low, format.places(), false).equals(fixed(high, format.places(), false));
    }

    private static String percentage(double share, int places) {
        if (!Double.isFinite(share)) {
            return Text.exact(share);
        }
        double step = Math.pow(10, -places);
        double percent = BigDecimal.valueOf(share).movePointRight(2).doubleValue();
        if (percent > 0 && percent < step / 2) {
            return "<" + fixed(step, places, false) + "%";
        }
        boolean nearlyAll = percent >= 100 - step / 2 && share < 1 - ROUNDING_ERROR;
        return (nearlyAll ? ">" + fixed(100 - step, places, false) : fixed(percent, places, true)) + "%";
    }

    private static String fixed(double value, int places, boolean grouped) {
        return String.format(Locale.ROOT, (grouped ? "%,." : "%.") + places + "f", value)
                .replaceFirst("^-(?=[0.]+$)", "");
    }

    /** Enough decimals for four digits of the largest value and three of the median, but none that is always 0. */
    private static int placesFor(List<Object> column) {
        double[] sizes = column.stream()
                .filter(Double.class::isInstance)
                .mapToDouble(cell -> Math.abs((Double) cell))
                .filter(size -> size > 0 && Double.isFinite(size))
                .sorted()
                .toArray();
        if (sizes.length == 0) {
            return 0;
        }
        int wanted = Math.max(placesForDigits(sizes[sizes.length - 1], 4), placesForDigits(sizes[sizes.length / 2], 3));
        int most = Math.min(wanted, MOST_DECIMALS);
        return IntStream.range(0, most)
                .filter(places -> Arrays.stream(sizes).allMatch(size -> isExact(size, places)))
                .findFirst()
                .orElse(most);
    }

    private static int placesForDigits(double size, int digits) {
        return Math.max(0, digits - 1 - (int) Math.floor(Math.log10(size)));
    }

    private static boolean isExact(double size, int places) {
        double scaled = size * Math.pow(10, places);
        return Math.abs(scaled - Math.rint(scaled)) <= 1e-12 * scaled;
    }

    private static String shown(Object cell, int places, int needed, boolean chosen, boolean grouped) {
        if (cell instanceof Long whole) {
            return String.format(Locale.ROOT, grouped ? "%,d" : "%d", whole);
        }
        if (!(cell instanceof Double value)) {
            return cell.toString();
        }
        double size = Math.abs(value);
        if (size >= 1e15) {
            return Text.rounded(value, 4);
        }
        if (!chosen && size > 0 && placesForDigits(size, 2) > places && !isExact(size, places)) {
            // A small value among large ones must not read as zero.
            return Text.rounded(value, 2 + Math.max(0, needed - placesForDigits(size, 2)));
        }
        return fixed(value, isExact(size, places) ? places : Math.max(places, needed), grouped);
    }

    String text() {
        int[] widths = new int[numeric.length];
        for (String[] row : cells) {
            Arrays.setAll(widths, c -> Math.max(widths[c], width(oneLine(row[c]))));
        }
        List<String> lines = new ArrayList<>(List.of(oneLine(title)));
        for (String[] row : cells) {
            Parallel.checkInterrupt(lines.size());
            lines.add(line(row, widths));
        }
        lines.add(2, line(Arrays.stream(widths).mapToObj("-"::repeat).toArray(String[]::new), widths));
        return String.join("\n", lines);
    }

    private String line(String[] row, int[] widths) {
        StringBuilder line = new StringBuilder();
        for (int c = 0; c < row.length; c++) {
            String text = oneLine(row[c]);
            String padding = " ".repeat(widths[c] - width(text));
            line.append(numeric[c] ? padding + text : text + padding).append("  ");
        }
        return line.toString().stripTrailing();
    }

    private static String oneLine(String text) {
        return text.replaceAll("\\R|\\p{Cc}", " ");
    }

    private static int width(String text) {
        return text.codePointCount(0, text.length());
    }

    String html() {
        return html(false);
    }

    /** Where the columns do not fit, the style sheet makes each row a block in which each cell bears its column's name. */
    String fittedHtml() {
        int least = IntStream.range(0, numeric.length).map(this::leastWidth).sum();
        String size = (least > PHONE ? " wide" : "")
                + (least > PAPER ? " wider" : "")
                + (least > SMALL_PRINT ? " widest" : "");
        return "<div class=\"scroll" + size + "\">" + html(least > PHONE) + "</div>\n";
    }

    /** The digits that a column needs, with its padding, if its text wraps. A letter of the bold header is wider. */
    private int leastWidth(int column) {
        int least = longestWord(cells[0][column]) * 11 / 10;
        for (int r = 1; r < cells.length; r++) {
            String cell = cells[r][column];
            least = Math.max(
                    least,
                    numeric[column] ? width(cell) : Math.max(longestWord(cell), Math.min(width(cell), LEAST_FOR_TEXT)));
        }
        return least + 1;
    }

    private static int longestWord(String text) {
        return Arrays.stream(text.split(" ")).mapToInt(TableLayout::width).max().orElse(0);
    }

    private String html(boolean labelled) {
        StringBuilder html = new StringBuilder("<table><caption>" + Html.escape(title) + "</caption>\n<thead>");
        appendRow(html, cells[0], "th", false);
        html.append("</thead><tbody>\n");
        for (int r = 1; r < cells.length; r++) {
            Parallel.checkInterrupt(r);
            appendRow(html, cells[r], "td", labelled);
        }
        return html.append("</tbody></table>\n").toString();
    }

    private void appendRow(StringBuilder html, String[] row, String tag, boolean labelled) {
        html.append("<tr>");
        for (int c = 0; c < row.length; c++) {
            html.append('<').append(tag);
            html.append(
                    numeric[c] ? " class=\"n\"" : labelled && width(row[c]) > LEAST_FOR_TEXT ? " class=\"text\"" : "");
            html.append(labelled ? " data-label=\"" + Html.escape(cells[0][c]) + "\">" : ">");
            html.append(Html.escape(row[c])).append("</").append(tag).append('>');
        }
        html.append("</tr>\n");
    }
}
