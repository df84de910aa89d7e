package dev.patina.report;

import dev.patina.internal.Parallel;
import dev.patina.internal.Text;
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

    /** The widths, in digits, that report.css leaves a table on a phone, and on A4 in type of about 6.5 points. */
    private static final int PHONE = 46;

    private static final int PAPER = 126;
    /** Longer text takes a line of its own in a row that is laid out as a block. */
    private static final int BLOCK_CELL = 13;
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
                        ? Text.percent(share.doubleValue(), Math.max(places, needed - 2))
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
                    && high - low > Text.ROUNDING_ERROR * Math.abs(value)
                    && (chosen == null || readAlike(low, high, chosen))) {
                places = Math.max(places, placesForDigits((high - low) / 2, 1));
            }
        }
        return places;
    }

    private static boolean readAlike(double low, double high, Table.Format format) {
        return format.percent()
                ? Text.percent(low, format.places()).equals(Text.percent(high, format.places()))
                : Text.fixed(low, format.places(), false).equals(Text.fixed(high, format.places(), false));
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
        // A large sum among small figures needs none of their decimals.
        int usual = !chosen && grouped && size >= 1000 ? 0 : places;
        return Text.fixed(value, isExact(size, usual) ? usual : Math.max(usual, needed), grouped);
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
        return html(false, false);
    }

    /** Where the columns do not fit, the style sheet makes each row a block in which each cell bears its column's name. */
    String fittedHtml() {
        int least = IntStream.range(0, numeric.length).map(this::leastWidth).sum();
        int padded = least + numeric.length;
        return least <= PHONE
                ? "<div class=\"scroll\">" + html(true, false) + "</div>\n"
                : "<div class=\"scroll wide" + (padded > PAPER ? " widest" : "") + "\" style=\"--digits:" + padded
                        + "\">" + html(true, true) + "</div>\n";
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

    /** The class that a report's style sheet knows a column of text by. An id or a date must not break at its hyphens. */
    private String textClass(int column) {
        List<String> texts =
                Arrays.stream(cells).skip(1).map(row -> row[column]).toList();
        boolean words = texts.stream().noneMatch(text -> text.contains(" ") || width(text) > 2 * BLOCK_CELL)
                && texts.stream().anyMatch(text -> text.contains("-"));
        return ((words ? "word" : "") + (texts.stream().anyMatch(text -> width(text) > BLOCK_CELL) ? " text" : ""))
                .strip();
    }

    private String html(boolean fitted, boolean labelled) {
        String[] heads = new String[numeric.length];
        String[] starts = new String[numeric.length];
        for (int c = 0; c < numeric.length; c++) {
            String style = numeric[c] ? "n" : fitted ? textClass(c) : "";
            heads[c] = numeric[c] ? "<th class=\"n\">" : "<th>";
            starts[c] = "<td" + (style.isEmpty() ? "" : " class=\"" + style + "\"")
                    + (labelled ? " data-label=\"" + Html.escape(cells[0][c]) + "\">" : ">");
        }
        StringBuilder html = new StringBuilder("<table><caption>" + Html.escape(title) + "</caption>\n<thead>");
        appendRow(html, cells[0], heads, "</th>");
        html.append("</thead><tbody>\n");
        for (int r = 1; r < cells.length; r++) {
            Parallel.checkInterrupt(r);
            appendRow(html, cells[r], starts, "</td>");
        }
        return html.append("</tbody></table>\n").toString();
    }

    private static void appendRow(StringBuilder html, String[] row, String[] starts, String end) {
        html.append("<tr>");
        for (int c = 0; c < row.length; c++) {
            html.append(starts[c]).append(Html.escape(row[c])).append(end);
        }
        html.append("</tr>\n");
    }
}
