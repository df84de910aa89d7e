package dev.patina.internal.table;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.RecordType;
import dev.patina.Limit;
import dev.patina.Limits;
import dev.patina.internal.LimitExceeded;
import java.util.AbstractList;
import java.util.Arrays;

/**
 * Makes rows of the parser's fields, within the limits. A field becomes a string only when it is asked for, since a
 * reader may want a dozen of more than a hundred.
 */
final class CsvRowHandler extends AbstractBaseCsvCallbackHandler<Row> {
    private final String source;
    private final Limits limits;
    /** The fields of the current row, end to end. */
    private char[] text = new char[256];
    /** Field i runs from {@code bounds[i]} to {@code bounds[i + 1]}. */
    private int[] bounds = new int[16];

    CsvRowHandler(String source, Limits limits) {
        this.source = source;
        this.limits = limits;
    }

    @Override
    protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
        require(index + 1L, Limit.COLUMNS);
        require(length, Limit.FIELD_LENGTH);
        int end = bounds[index] + length;
        require(end, Limit.ROW_LENGTH);
        if (end > text.length) {
            text = Arrays.copyOf(text, 2 * end);
        }
        if (index + 1 == bounds.length) {
            bounds = Arrays.copyOf(bounds, 2 * bounds.length);
        }
        System.arraycopy(buffer, offset, text, bounds[index], length);
        bounds[index + 1] = end;
    }

    private void require(long amount, Limit limit) {
        if (amount > limits.get(limit)) {
            throw LimitExceeded.of(source + ", line " + getStartingLineNumber() + ",", limit, limits);
        }
    }

    @Override
    protected Row buildRecord() {
        int[] own = getRecordType() == RecordType.EMPTY ? new int[2] : Arrays.copyOf(bounds, getFieldCount() + 1);
        String all = new String(text, 0, own[own.length - 1]);
        return new Row((int) getStartingLineNumber(), new AbstractList<>() {
            @Override
            public String get(int index) {
                return all.substring(own[index], own[index + 1]);
            }

            @Override
            public int size() {
                return own.length - 1;
            }
        });
    }
}
