package dev.patina.optimization.internal.treatment;

import dev.patina.Limits;
import dev.patina.PatinaException;
import dev.patina.calibration.internal.source.NamedSheet;
import dev.patina.calibration.internal.source.RecordsInput;
import dev.patina.calibration.internal.source.TableQuery;
import dev.patina.internal.Text;
import dev.patina.internal.table.Cells;
import dev.patina.internal.table.DecimalMark;
import dev.patina.internal.table.Header;
import dev.patina.internal.table.Row;
import dev.patina.internal.table.Sheet;
import dev.patina.report.Table;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A short table that somebody typed, read whole, whose columns have fixed names. */
public final class TypedTable {
    private static final Pattern NOT_SPELLING = Pattern.compile("[ _-]");
    private static final Pattern CURRENCY = Pattern.compile("^\\p{Sc} ?| ?\\p{Sc}$");

    private final List<String> known;
    private final int mostRows;
    private final Map<String, Integer> columns = new HashMap<>();
    private final Map<String, DecimalMark> marks = new HashMap<>();
    private final List<Row> rows = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private String source = "";

    /** Reads the one table of an input that has the required columns. */
    public TypedTable(
            RecordsInput input,
            @Nullable Charset encoding,
            List<String> required,
            List<String> optional,
            int mostRows) {
        known = new ArrayList<>(required);
        known.addAll(optional);
        this.mostRows = mostRows;
        input.forEachTable(
                new TableQuery(required, h -> h.hasAll(required), List.of(), false, encoding, Limits.standard()),
                named -> read(named.sheet(), required),
                warnings::add);
        // A column of whole numbers shows no decimal mark, but another column may.
        DecimalMark ofAll = DecimalMark.of(rows.stream()
                .flatMap(row -> columns.keySet().stream().map(column -> digits(row, column)))
                .toList());
        for (String column : columns.keySet()) {
            DecimalMark own =
                    DecimalMark.of(rows.stream().map(row -> digits(row, column)).toList());
            marks.put(column, own == DecimalMark.OPEN ? ofAll : own);
        }
    }

    private void read(Sheet sheet, List<String> required) {
        if (!source.isEmpty()) {
            throw new PatinaException(source + " and " + sheet.name() + " are two tables. Give only one.");
        }
        source = sheet.name();
        Header header = sheet.header();
        if (!header.hasAll(required)) {
            throw new PatinaException(source + " needs the columns " + Text.quoted(required) + ". " + header.listing());
        }
        List<String> unknown = new ArrayList<>();
        for (int c = 0; c < header.names().size(); c++) {
            String name = header.names().get(c);
            String column = known.stream()
                    .filter(own -> spelling(own).equals(spelling(name)))
                    .findFirst()
                    .orElse(null);
            if (column == null && !name.isEmpty()) {
                unknown.add(Cells.shown(name));
            } else if (column != null && columns.put(column, c) != null) {
                throw new PatinaException(source + " has the column '" + column + "' twice. Remove one.");
            }
        }
        if (!unknown.isEmpty()) {
            warnings.add("These columns of " + source + " are not used: " + Text.quoted(unknown)
                    + ". Those that count are " + Text.quoted(known) + ".");
        }
        int width = header.names().size();
        sheet.forEachRow(row -> {
            if (rows.size() == mostRows) {
                throw new PatinaException(source + " has more than the limit of " + mostRows + " rows. Shorten it.");
            } else if (!row.isEmptyFrom(width)) {
                throw new PatinaException(where(row) + " has more cells than the " + width + " columns. Join ratings"
                        + " with a vertical bar, and put quotes around a cell that holds the separator.");
            }
            rows.add(row);
        });
        warnings.addAll(sheet.warnings());
    }

    /** A table in code as an input. */
    public static RecordsInput input(Table table, String name) {
        record CodeSheet(String name, Header header, List<List<Object>> cells) implements Sheet {
            @Override
            public void forEachRow(Consumer<Row> action) {
                for (int i = 0; i < cells.size(); i++) {
                    action.accept(new Row(
                            i + 1, cells.get(i).stream().map(TypedTable::text).toList()));
                }
            }
        }
        var sheet = new CodeSheet(name, new Header(name, new Row(0, table.columns())), table.rows());
        return (query, action, warnings) -> action.accept(new NamedSheet(sheet, List.of()));
    }

    private static String text(Object cell) {
        return cell instanceof Double number ? Text.exact(number) : cell.toString();
    }

    private static String spelling(String name) {
        return NOT_SPELLING.matcher(Cells.key(name)).replaceAll("");
    }

    public String source() {
        return source;
    }

    public List<Row> rows() {
        return rows;
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** A row as messages name it. */
    public String where(Row row) {
        return source + ", row " + row.line();
    }

    /** The error for a cell of a row that is named as by {@link #where}. */
    public static PatinaException mistake(String where, String column, String complaint) {
        return new PatinaException(where + ", column '" + column + "': " + complaint);
    }

    /** A cell, which is empty if the table lacks the column. */
    public String text(Row row, String column) {
        Integer at = columns.get(column);
        return at == null || at >= row.size() ? "" : row.cell(at);
    }

    /** A cell that must be filled. */
    public String filled(Row row, String column) {
        if (text(row, column).isEmpty()) {
            throw mistake(where(row), column, "it is blank. Fill it in, or remove the row.");
        }
        return text(row, column);
    }

    /** A number of 0 or more, with or without a currency's sign. */
    public double number(Row row, String column, double ifBlank) {
        if (text(row, column).isEmpty()) {
            return ifBlank;
        }
        double number = marks.getOrDefault(column, DecimalMark.OPEN)
                .number(digits(row, column), where(row) + ", column '" + column + "'");
        if (!(number >= 0)) {
            throw mistake(where(row), column, "'" + Cells.shown(text(row, column)) + "' is not a number of 0 or more.");
        }
        return isPercentage(row, column) ? number / 100 : number;
    }

    private boolean isPercentage(Row row, String column) {
        return column.equals(TreatmentTable.SLOW_BY) && text(row, column).endsWith("%");
    }

    private String digits(Row row, String column) {
        String text = text(row, column);
        return isPercentage(row, column)
                ? text.substring(0, text.length() - 1).strip()
                : CURRENCY.matcher(text).replaceFirst("");
    }
}
