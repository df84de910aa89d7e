package dev.patina.calibration.records;

import dev.patina.Limit;
import dev.patina.Limits;
import dev.patina.PatinaException;
import dev.patina.internal.LimitExceeded;
import dev.patina.internal.table.Bytes;
import dev.patina.internal.table.Cells;
import dev.patina.internal.table.TextFile;
import dev.patina.internal.xml.XmlLimitCheck;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Refuses a workbook that is past a limit, before the library that reads it holds a row or a text whole. */
final class XlsxLimitCheck extends XmlLimitCheck {
    /** The parts that stay in memory. Sheets are streamed, and the rest is never read. */
    private static final Pattern HELD = Pattern.compile("(?i)(strings|styles|workbook|types])\\d*\\.xml$|\\.rels$");

    private final String part;
    private final boolean held;
    private long elements;
    private long rows;
    private long columns;
    private int rowDepth;
    private long rowStart;
    private int cellDepth;
    private long cellStart;
    private boolean refersToText;
    private int referenceDepth;
    private long sharedTexts;
    private int highestReference = -1;
    private long rowOfHighest;

    private XlsxLimitCheck(String part, boolean held, Limits limits) {
        super(limits);
        this.part = part;
        this.held = held;
    }

    /** The sizes that an archive declares may be wrong, so they are counted too. */
    static void check(Path file, Limits limits) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            long before = 0;
            long sharedTexts = 0;
            XlsxLimitCheck furthest = null;
            for (ZipEntry entry : Collections.list(zip.entries())) {
                String part = file + ", part '" + Cells.shown(entry.getName()) + "'";
                var check =
                        new XlsxLimitCheck(part, HELD.matcher(entry.getName()).find(), limits);
                before += check.measure(zip, entry, before);
                sharedTexts += check.sharedTexts;
                furthest = furthest == null || check.highestReference > furthest.highestReference ? check : furthest;
            }
            // The library would pad its list of texts up to that number, and read the cell as empty.
            if (furthest != null && furthest.highestReference >= sharedTexts) {
                throw furthest.lostText(furthest.rowOfHighest);
            }
        }
    }

    private long measure(ZipFile zip, ZipEntry entry, long before) throws IOException {
        requireSize(entry.getSize(), before);
        long[] size = {0};
        try (InputStream in = Bytes.metered(zip.getInputStream(entry), block -> {
            size[0] += block;
            requireSize(size[0], before);
        })) {
            if (!scan(TextFile.decode(in))) {
                in.transferTo(OutputStream.nullOutputStream());
            }
        }
        return size[0];
    }

    private void requireSize(long size, long before) {
        if (held && size > limits.get(Limit.DOCUMENT_BYTES)) {
            throw LimitExceeded.of(part + ",", Limit.DOCUMENT_BYTES, limits);
        }
        if (size > limits.get(Limit.TABLE_BYTES) - before) {
            throw LimitExceeded.of(part + ",", Limit.TABLE_BYTES, limits);
        }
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
        // A drawing has an element "row" too, but deeper.
        if (name.equals("row") && depth == 3) {
            rowDepth = depth;
            rowStart = text();
            columns = 0;
            require(++rows, Limit.ROWS);
        } else if (cellDepth == 0 && (name.equals("si") || (name.equals("c") && rowDepth > 0))) {
            cellDepth = depth;
            cellStart = text();
        }
        if (name.equals("c") && rowDepth > 0) {
            require(Math.max(++columns, column(attribute("r"))), Limit.COLUMNS);
            refersToText = attribute("t").equals("s");
        } else if (name.equals("v") && refersToText && referenceDepth == 0) {
            referenceDepth = depth;
            keepText();
        } else if (name.equals("si")) {
            sharedTexts++;
        }
    }

    @Override
    protected void closed(int depth) {
        if (depth == referenceDepth) {
            referenceDepth = 0;
            refer(keptText());
        }
        if (cellDepth > 0) {
            require(text() - cellStart, Limit.FIELD_LENGTH);
        }
        if (rowDepth > 0) {
            require(text() - rowStart, Limit.ROW_LENGTH);
        }
        cellDepth = depth == cellDepth ? 0 : cellDepth;
        rowDepth = depth == rowDepth ? 0 : rowDepth;
    }

    private void refer(String number) {
        if (number.isEmpty()) {
            return;
        }
        if (number.length() > 9 || !number.chars().allMatch(c -> c >= '0' && c <= '9')) {
            throw lostText(rows);
        }
        if (Integer.parseInt(number) > highestReference) {
            highestReference = Integer.parseInt(number);
            rowOfHighest = rows;
        }
    }

    private PatinaException lostText(long row) {
        return new PatinaException(part + ", row " + row + ", refers to a text that the workbook does not hold. Save it"
                + " again as xlsx or CSV.");
    }

    /** The column of an address such as AB12, from 1. The library makes room for all the cells before it. */
    private static long column(String address) {
        long column = 0;
        for (int i = 0; i < address.length() && column <= Integer.MAX_VALUE; i++) {
            char c = Character.toUpperCase(address.charAt(i));
            column = c >= 'A' ? 26 * column + (c - 'A' + 1) : column;
        }
        return column;
    }
}
