package dev.patina.calibration.records;

import dev.patina.internal.table.Cells;
import dev.patina.internal.table.Header;
import dev.patina.internal.table.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The habits of the delimited files of the US National Bridge Inventory. */
final class Fhwa {
    static final String STATE = "STATE_CODE_001";
    static final String STRUCTURE = "STRUCTURE_NUMBER_008";
    static final String INSPECTED = "DATE_OF_INSPECT_090";

    private static final String RECORD_TYPE = "RECORD_TYPE_005A";
    private static final Pattern MONTH_YEAR = Pattern.compile("(\\d?\\d)(\\d\\d)");
    private static final Pattern GROUPED = Pattern.compile("(?<=^\\d)[., ](?=\\d{3}$)");
    private static final Pattern WITH_DECIMALS = Pattern.compile("(\\d+)[.,]0+");
    private static final Pattern LEADING_ZEROS = Pattern.compile("^0+(?=.)");

    private final int width;
    private final int typeColumn;
    private final int dateColumn;
    private final List<Integer> idColumns;

    Fhwa(Header header) {
        width = header.names().size();
        typeColumn = header.column(RECORD_TYPE);
        dateColumn = header.column(INSPECTED);
        idColumns = List.of(header.column(STATE), header.column(STRUCTURE));
    }

    static boolean describes(Header header) {
        return header.has(STATE) && header.has(STRUCTURE) && header.has(RECORD_TYPE) && header.has(INSPECTED);
    }

    /**
     * The row in ordinary spelling. Text stands between apostrophes, which are not escaped inside it and may hide a
     * comma. Dates are MMYY, often without the first zero. Ids are padded with zeros in some years only.
     */
    Row plain(Row row) {
        List<String> cells = new ArrayList<>(width);
        int surplus = row.size() - width;
        for (int i = 0; i < row.size(); i++) {
            StringBuilder cell = new StringBuilder(row.cell(i));
            while (surplus > 0 && i + 1 < row.size() && isOpen(cell)) {
                cell.append(',').append(row.cell(++i));
                surplus--;
            }
            boolean quoted = cell.indexOf("'") == 0 && !isOpen(cell);
            cells.add(quoted ? Cells.clean(cell.substring(1, cell.length() - 1)) : cell.toString());
        }
        if (cells.size() >= width) {
            // A data frame may have saved all codes as decimals. Otherwise a point is part of an id.
            if (WITH_DECIMALS.matcher(cells.get(typeColumn)).matches()) {
                for (int c : List.of(typeColumn, idColumns.get(0), idColumns.get(1))) {
                    cells.set(c, whole(cells.get(c)));
                }
            }
            idColumns.forEach(
                    c -> cells.set(c, LEADING_ZEROS.matcher(cells.get(c)).replaceFirst("")));
            Matcher date = MONTH_YEAR.matcher(
                    whole(GROUPED.matcher(cells.get(dateColumn)).replaceFirst("")));
            if (date.matches()) {
                cells.set(dateColumn, ParsedTime.fullYear(Integer.parseInt(date.group(2))) + "-" + date.group(1));
            }
        }
        return new Row(row.line(), cells);
    }

    /** Whether fields were lost from a row, which moves the later ones into the wrong columns. */
    boolean isShort(Row row) {
        return row.size() < width;
    }

    /** Whether the row describes a route that passes under a structure, and so rates nothing. */
    boolean isRouteBelow(Row row) {
        return !row.cell(typeColumn).equals("1");
    }

    private static String whole(String code) {
        Matcher decimal = WITH_DECIMALS.matcher(code);
        return decimal.matches() ? decimal.group(1) : code;
    }

    private static boolean isOpen(StringBuilder cell) {
        return !cell.isEmpty()
                && cell.charAt(0) == '\''
                && (cell.length() == 1 || cell.charAt(cell.length() - 1) != '\'');
    }
}
