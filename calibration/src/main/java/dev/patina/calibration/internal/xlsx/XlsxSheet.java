package dev.patina.calibration.internal.xlsx;

import dev.patina.Limit;
import dev.patina.PatinaException;
import dev.patina.internal.LimitExceeded;
import dev.patina.internal.Text;
import dev.patina.internal.table.Cells;
import dev.patina.internal.table.Header;
import dev.patina.internal.table.Row;
import dev.patina.internal.table.Sheet;
import dev.patina.internal.table.Source;
import dev.patina.internal.xml.XmlCursor;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** One sheet of a workbook. A formula counts by its saved value. Not thread safe. */
public final class XlsxSheet implements Sheet {
    /** The day from which spreadsheets usually count. */
    public static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);

    private static final int HEADER_ROWS = 100;
    private static final int LAST_DAY = 3_000_000;

    public final String title;
    private final Workbook book;
    private final Source source;
    private final String name;
    private Header header;
    private int uncomputed;
    private String firstUncomputed = "";

    /** The header is the first row that fits or, so that errors can list its columns, the one most like a header. */
    XlsxSheet(Workbook book, Source source, String title, String name, List<String> columns, Predicate<Header> test) {
        this.book = book;
        this.source = source;
        this.title = title;
        this.name = name;
        header = new Header(name, new Row(1, List.of()));
        int[] rows = {0};
        scan(row -> {
            Header next = new Header(name, row);
            header = next.score(columns, test) > header.score(columns, test) ? next : header;
            return ++rows[0] < HEADER_ROWS && !test.test(header);
        });
    }

    /** The day from which this workbook counts. */
    public LocalDate dayZero() {
        return book.from1904 ? LocalDate.of(1904, 1, 1) : DAY_ZERO;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Header header() {
        return header;
    }

    @Override
    public void forEachRow(Consumer<Row> action) {
        int width = header.names().size();
        scan(row -> {
            if (row.line() > header.line() && !row.isEmptyFrom(0)) {
                // A cell cannot slip into another column here, so one beside the table is only a remark.
                action.accept(row.resized(width));
            }
            return true;
        });
    }

    @Override
    public List<String> warnings() {
        return uncomputed == 0
                ? List.of()
                : List.of(name + " has " + Text.count(uncomputed, "formula") + " without a saved value, the first in "
                        + firstUncomputed + ". Such a cell was read as blank. Open the workbook and save it again.");
    }

    private void scan(Predicate<Row> action) {
        uncomputed = 0;
        source.read(null, text -> {
            XmlCursor xml = new XmlCursor(text, source.name());
            int line = 0;
            boolean wanted = true;
            while (wanted && xml.nextWithin(0, "row")) {
                double number = xml.attribute("r").isEmpty() ? line + 1 : Cells.number(xml.attribute("r"));
                if (!(number >= line + 1)) {
                    throw damaged(line, "is followed by row '" + Cells.shown(xml.attribute("r")) + "'");
                }
                line = (int) number;
                wanted = action.test(row(xml, line).requireWithin(name, book.limits));
            }
            return line;
        });
    }

    private Row row(XmlCursor xml, int line) throws IOException {
        List<String> cells = new ArrayList<>();
        for (int own = xml.depth(); xml.nextWithin(own, "c"); ) {
            long column = column(xml.attribute("r"));
            if (column > book.limits.get(Limit.COLUMNS)) {
                throw LimitExceeded.of(name + ", row " + line + ",", Limit.COLUMNS, book.limits);
            }
            if (column > 0 && column <= cells.size()) {
                throw damaged(line, "has its cells out of order");
            }
            while (cells.size() < column - 1) {
                cells.add("");
            }
            cells.add(cell(xml, line, cells.size() + 1));
        }
        return new Row(line, cells);
    }

    private String cell(XmlCursor xml, int line, int column) throws IOException {
        String type = xml.attribute("t");
        double style = Cells.number(xml.attribute("s"));
        String value = null;
        boolean formula = false;
        for (int own = xml.depth(); xml.nextWithin(own); ) {
            formula |= xml.name().equals("f");
            if (xml.name().equals("v")) {
                value = xml.text();
            } else if (xml.name().equals("is")) {
                value = Workbook.richText(xml);
            }
        }
        if (value == null || value.isBlank()) {
            // A formula whose result is the empty text has that type, and a value.
            if (formula && (value == null || !type.equals("str")) && uncomputed++ == 0) {
                firstUncomputed = "row " + line + ", column " + column;
            }
            return "";
        }
        return switch (type) {
            case "s" -> sharedText(Cells.number(value.strip()), line);
            case "b" -> value.equals("0") || value.equals("false") ? "false" : "true";
            case "str" -> Workbook.unescaped(value);
            case "", "n" ->
                number(value, style >= 0 && style < book.dateStyles.size() && book.dateStyles.get((int) style));
            default -> value;
        };
    }

    private String sharedText(double index, int line) {
        if (!(index >= 0 && index < book.texts.size() && index == Math.rint(index))) {
            throw damaged(line, "refers to a text that the workbook does not hold");
        }
        return book.texts.get((int) index);
    }

    private String number(String value, boolean isDate) {
        double number = Cells.number(value.strip());
        if (isDate && Math.abs(number) < LAST_DAY) {
            return dayZero().plusDays((long) number).toString();
        }
        return Double.isNaN(number) ? value : Text.exact(number);
    }

    /** The column of an address such as AB12, from 1; 0 if it names none. */
    static long column(String address) {
        long column = 0;
        for (int i = 0; i < address.length() && column <= Integer.MAX_VALUE; i++) {
            char c = Character.toUpperCase(address.charAt(i));
            column = c >= 'A' ? 26 * column + (c - 'A' + 1) : column;
        }
        return column;
    }

    private PatinaException damaged(int line, String fault) {
        return new PatinaException(name + ", row " + line + ", " + fault + ". Save it again as xlsx or CSV.");
    }
}
