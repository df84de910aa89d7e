package dev.patina.report;

import dev.patina.PatinaException;
import dev.patina.internal.AtomicFile;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.internal.json.JsonFormat;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Rows of text and numbers under named columns.
 *
 * <pre>{@code
 * Table table = Table.builder("Actions", "Action", "Mean count")
 *         .row("Repair", 3.1416)
 *         .row("Rebuild", 0.25)
 *         .build();
 * System.out.println(table);
 * table.writeCsv(Path.of("actions.csv"));
 * }</pre>
 *
 * <p>Text and HTML round numbers for reading; CSV keeps every digit. Instances are immutable and thread-safe.
 */
public final class Table {
    /** How a column's numbers read, where its builder said so. */
    record Format(int places, boolean percent) {}

    private final String title;
    private final List<String> columns;
    private final List<List<Object>> rows;
    private final Map<String, Format> formats;

    private Table(String title, List<String> columns, List<List<Object>> rows, Map<String, Format> formats) {
        this.title = Require.name("A table's title", title);
        this.columns = columns;
        this.rows = List.copyOf(rows);
        this.formats = Map.copyOf(formats);
    }

    /** Starts a table with these columns, whose names must differ. */
    public static Builder builder(String title, String... columns) {
        return builder(title, List.of(columns));
    }

    /** Starts a table with these columns, whose names must differ. */
    public static Builder builder(String title, List<String> columns) {
        return new Builder(title, columns);
    }

    /** The title, which also names the table's CSV file in a report. */
    public String title() {
        return title;
    }

    /** A copy with another title. */
    public Table titled(String title) {
        return new Table(title, columns, rows, formats);
    }

    /** The names of the columns, from left to right. */
    public List<String> columns() {
        return columns;
    }

    /** The rows. A cell is a {@link String}, a {@link Long} or a {@link Double}; an empty one is {@code ""}. */
    public List<List<Object>> rows() {
        return rows;
    }

    /** The numbers of one column, with NaN for an empty cell. A column that holds text is refused. */
    public double[] numbers(String column) {
        int index = indexOf(title, columns, column);
        double[] numbers = new double[rows.size()];
        for (int i = 0; i < numbers.length; i++) {
            Object cell = rows.get(i).get(index);
            if (!(cell instanceof Number) && !cell.equals("")) {
                throw new PatinaException("Column '" + column + "' of table '" + title + "' holds the text '" + cell
                        + "' in row " + (i + 1) + ". Read it with rows().");
            }
            numbers[i] = cell instanceof Number number ? number.doubleValue() : Double.NaN;
        }
        return numbers;
    }

    /** An HTML {@code table} element, to place in a page or a notebook. */
    public String toHtml() {
        return new TableLayout(this, formats).html();
    }

    /** The table as a report holds it, which is laid out anew where it would be too wide for a phone or for paper. */
    String fitted() {
        return new TableLayout(this, formats).fittedHtml();
    }

    /**
     * The header and rows as RFC 4180 CSV, with numbers that read back exactly. Text that a spreadsheet would take for a
     * formula gets an apostrophe in front.
     */
    public String toCsv() {
        return Csv.of(this);
    }

    /** Writes {@link #toCsv()} in UTF-8, replacing the file atomically and making its folder if needed. */
    public void writeCsv(Path file) {
        AtomicFile.write(file, toCsv());
    }

    /** The title, the columns, the names of those that read as percentages, and the rows as JSON. An empty cell is null. */
    public String toJson() {
        var percentages = columns.stream().filter(column -> formats.getOrDefault(column, new Format(0, false)).percent);
        var cells = rows.stream()
                .map(row ->
                        row.stream().map(cell -> cell.equals("") ? null : cell).toList());
        return JsonFormat.result(
                "patina-table",
                "title",
                title,
                "columns",
                columns,
                "percent",
                percentages.toList(),
                "rows",
                cells.toList());
    }

    /** The title and the aligned columns. */
    @Override
    public String toString() {
        return new TableLayout(this, formats).text();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Table that
                && title.equals(that.title)
                && columns.equals(that.columns)
                && rows.equals(that.rows)
                && formats.equals(that.formats);
    }

    @Override
    public int hashCode() {
        return Objects.hash(title, columns, rows, formats);
    }

    private static int indexOf(String title, List<String> columns, String column) {
        int index = columns.indexOf(column);
        if (index < 0) {
            throw new PatinaException("Table '" + title + "' has no column '" + column + "'. Its columns are "
                    + Text.quoted(columns) + ".");
        }
        return index;
    }

    /** Collects a table's rows. Not thread-safe. */
    public static final class Builder {
        private static final int MOST_DECIMALS = 15;

        private final String title;
        private final List<String> columns;
        private final List<List<Object>> rows = new ArrayList<>();
        private final Map<String, Format> formats = new HashMap<>();

        private Builder(String title, List<String> columns) {
            this.title = Require.name("A table's title", title);
            this.columns = List.copyOf(columns);
            Require.atLeast("The number of columns of table '" + title + "'", 1, columns.size());
            DistinctNames.requireDistinct("Table '" + title + "'", "columns", columns);
        }

        /** Adds a row of numbers and text. Null and NaN are empty cells; any other object gives its toString. */
        public Builder row(@Nullable Object... cells) {
            return row(Arrays.asList(cells));
        }

        /** Adds a row, as {@link #row(Object...)} does. */
        public Builder row(List<? extends @Nullable Object> cells) {
            if (cells.size() != columns.size()) {
                throw new PatinaException("Row " + (rows.size() + 1) + " of table '" + title + "' has " + cells.size()
                        + " cells. Give one for each of " + Text.quoted(columns) + ".");
            }
            rows.add(cells.stream().map(Builder::cell).toList());
            return this;
        }

        /** Shows a column with so many decimals in text and HTML. By default they suit the column's values. */
        public Builder decimals(String column, int places) {
            return format(column, places, false);
        }

        /**
         * Shows a column of fractions as percentages with so many decimals in text and HTML: 0.0121 reads "1.2%". The cells
         * stay fractions, in CSV and JSON too. A share that would round to none or all reads "&lt;0.1%" or "&gt;99.9%".
         */
        public Builder percent(String column, int places) {
            return format(column, places, true);
        }

        private Builder format(String column, int places, boolean percent) {
            indexOf(title, columns, column);
            if (places < 0 || places > MOST_DECIMALS) {
                throw new PatinaException("The decimals of column '" + column + "' must be from 0 to " + MOST_DECIMALS
                        + ", but are " + places + ".");
            }
            formats.put(column, new Format(places, percent));
            return this;
        }

        /** The table of the rows so far. */
        public Table build() {
            return new Table(title, columns, rows, formats);
        }

        private static Object cell(@Nullable Object value) {
            if (value instanceof Long || value instanceof Integer || value instanceof Short || value instanceof Byte) {
                return ((Number) value).longValue();
            }
            if (value instanceof Number number) {
                return Double.isNaN(number.doubleValue()) ? "" : (Object) number.doubleValue();
            }
            return value == null ? "" : value.toString();
        }
    }
}
