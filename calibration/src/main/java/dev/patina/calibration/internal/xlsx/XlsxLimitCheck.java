package dev.patina.calibration.internal.xlsx;

import dev.patina.Limit;
import dev.patina.Limits;
import dev.patina.internal.table.Source;
import dev.patina.internal.xml.XmlLimitCheck;

/** Refuses a part of a workbook that is past a limit, before a row or a text of it is held. */
final class XlsxLimitCheck extends XmlLimitCheck {
    private final String part;
    private final boolean held;
    private long elements;
    private long rows;
    private long columns;
    private int rowDepth;
    private long rowStart;
    private int cellDepth;
    private long cellStart;

    private XlsxLimitCheck(String part, boolean held, Limits limits) {
        super(limits);
        this.part = part;
        this.held = held;
    }

    /** A part that is {@code held} stays in memory. Sheets are streamed. */
    static Source checked(Source part, boolean held, Limits limits) {
        part.read(null, new XlsxLimitCheck(part.name(), held, limits)::scan);
        return part;
    }

    @Override
    protected String where() {
        return part + (rowDepth > 0 ? ", row " + rows : "") + ",";
    }

    @Override
    protected void opened(String name, int depth) {
        if (held) {
            require(++elements, Limit.ELEMENTS);
        }
        if (name.equals("row") && rowDepth == 0) {
            rowDepth = depth;
            rowStart = text();
            columns = 0;
            require(++rows, Limit.ROWS);
        } else if (cellDepth == 0 && (name.equals("si") || (name.equals("c") && rowDepth > 0))) {
            cellDepth = depth;
            cellStart = text();
        }
        if (name.equals("c") && rowDepth > 0) {
            columns = Math.max(columns + 1, XlsxSheet.column(attribute("r")));
            require(columns, Limit.COLUMNS);
        }
    }

    @Override
    protected void closed(int depth) {
        if (cellDepth > 0) {
            require(text() - cellStart, Limit.FIELD_LENGTH);
        }
        if (rowDepth > 0) {
            require(text() - rowStart, Limit.ROW_LENGTH);
        }
        cellDepth = depth == cellDepth ? 0 : cellDepth;
        rowDepth = depth == rowDepth ? 0 : rowDepth;
    }
}
