package dev.patina.internal.table;

import dev.patina.Limit;
import dev.patina.Limits;
import dev.patina.internal.LimitExceeded;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * One row of a table. Cells are cleaned when asked for, since most readers want few of them.
 *
 * @param line the line of the file on which the row starts, from 1
 */
public record Row(int line, List<String> fields) {
    /** The number of fields, empty ones included. */
    public int size() {
        return fields.size();
    }

    /** The text of a cell without padding or apostrophes around it; empty past the end of the row. */
    public String cell(int column) {
        return column < fields.size() ? Cells.unquoted(fields.get(column)) : "";
    }

    /** This row, unless it is past a limit. {@code source} is what the message calls its table. */
    public Row requireWithin(String source, Limits limits) {
        long length = 0;
        int longest = 0;
        for (String field : fields) {
            length += field.length();
            longest = Math.max(longest, field.length());
        }
        require(fields.size(), Limit.COLUMNS, source, limits);
        require(longest, Limit.FIELD_LENGTH, source, limits);
        require(length, Limit.ROW_LENGTH, source, limits);
        require(line, Limit.ROWS, source, limits);
        return this;
    }

    private void require(long amount, Limit limit, String source, Limits limits) {
        if (amount > limits.get(limit)) {
            throw LimitExceeded.of(source + ", line " + line + ",", limit, limits);
        }
    }

    /** The row with so many fields: cut short, or filled up with empty ones. */
    public Row resized(int size) {
        List<String> resized = new ArrayList<>(fields.subList(0, Math.min(size, fields.size())));
        resized.addAll(Collections.nCopies(size - resized.size(), ""));
        return new Row(line, resized);
    }

    /** Whether every cell from this column on is empty. */
    public boolean isEmptyFrom(int column) {
        for (int i = column; i < fields.size(); i++) {
            if (!cell(i).isEmpty()) {
                return false;
            }
        }
        return true;
    }
}
