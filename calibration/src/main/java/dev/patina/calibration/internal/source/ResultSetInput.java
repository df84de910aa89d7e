package dev.patina.calibration.internal.source;

import dev.patina.Limits;
import dev.patina.PatinaException;
import dev.patina.internal.Parallel;
import dev.patina.internal.Text;
import dev.patina.internal.table.Header;
import dev.patina.internal.table.Row;
import dev.patina.internal.table.Sheet;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** The result of a query, whose columns are named by their labels. NULL is a blank cell. */
public final class ResultSetInput implements RecordsInput {
    private static final String NAME = "The result set";

    private final ResultSet rows;
    private final AtomicBoolean used = new AtomicBoolean();

    public ResultSetInput(ResultSet rows) {
        this.rows = rows;
    }

    @Override
    public void forEachTable(TableQuery query, Consumer<NamedSheet> action, Consumer<String> warnings) {
        StreamInput.requireUnused(used, NAME);
        List<String> labels = new ArrayList<>();
        List<Integer> types = new ArrayList<>();
        try {
            ResultSetMetaData columns = rows.getMetaData();
            for (int c = 1; c <= columns.getColumnCount(); c++) {
                labels.add(String.valueOf(columns.getColumnLabel(c)));
                types.add(columns.getColumnType(c));
            }
        } catch (SQLException e) {
            throw unreadable(e);
        }
        if (rowsPassed() > 0) {
            warnings.accept(NAME + " was on its row " + rowsPassed() + " already, and only later rows were read.");
        }
        Header header = new Header(NAME, new Row(0, labels).requireWithin(NAME, query.limits()));
        action.accept(new NamedSheet(new ResultSheet(NAME, header, rows, types, query.limits()), List.of()));
    }

    private int rowsPassed() {
        try {
            return rows.getRow();
        } catch (SQLException unsupported) {
            return 0; // A driver need not number the rows of a forward-only result.
        }
    }

    private static PatinaException unreadable(SQLException e) {
        return new PatinaException(
                NAME + " cannot be read (" + Text.printable(e.toString()) + "). Check that it is still open.", e);
    }

    @Override
    public String toString() {
        return NAME;
    }

    private record ResultSheet(String name, Header header, ResultSet rows, List<Integer> types, Limits limits)
            implements Sheet {
        @Override
        public void forEachRow(Consumer<Row> action) {
            try {
                for (int number = 1; rows.next(); number++) {
                    Parallel.checkInterrupt();
                    List<String> cells = new ArrayList<>();
                    for (int type : types) {
                        cells.add(cell(cells.size() + 1, type));
                    }
                    action.accept(new Row(number, cells).requireWithin(name, limits));
                }
            } catch (SQLException e) {
                throw unreadable(e);
            }
        }

        /** Dates of java.sql and java.time print in the ISO order. A large object is no id, time or rating. */
        private String cell(int column, int type) throws SQLException {
            Object value =
                    switch (type) {
                        case Types.BLOB, Types.LONGVARBINARY -> null;
                        case Types.CLOB, Types.NCLOB -> rows.getString(column);
                        default -> rows.getObject(column);
                    };
            if (value instanceof BigDecimal number) {
                return number.stripTrailingZeros().toPlainString();
            } else if (value instanceof Double || value instanceof Float) {
                double number = Double.parseDouble(value.toString());
                return Double.isNaN(number) ? "" : Text.exact(number);
            } else if (value instanceof byte[] bytes) {
                return HexFormat.of().formatHex(bytes);
            }
            return value == null ? "" : value.toString();
        }
    }
}
