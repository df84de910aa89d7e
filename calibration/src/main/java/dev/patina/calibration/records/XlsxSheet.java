package dev.patina.calibration.records;

import dev.patina.Limits;
import dev.patina.PatinaException;
import dev.patina.internal.Parallel;
import dev.patina.internal.Text;
import dev.patina.internal.table.Cells;
import dev.patina.internal.table.Header;
import dev.patina.internal.table.Row;
import dev.patina.internal.table.Sheet;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.jspecify.annotations.Nullable;

/** One sheet of an xlsx workbook. A formula counts by its saved value. */
record XlsxSheet(Path file, String title, Header header, Limits limits) implements Sheet {
    private static final int HEADER_ROWS = 100;
    private static final int LAST_DAY = 3_000_000;
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.");

    private interface Work<T> {
        T on(ReadableWorkbook book) throws IOException;
    }

    static boolean isWorkbook(Path file) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return Arrays.equals(in.readNBytes(4), new byte[] {'P', 'K', 3, 4});
        } catch (IOException e) {
            return false; // The text reader will report it.
        }
    }

    /** The sheets with these titles or, if none is given, the one sheet that has the columns and passes the test. */
    static List<XlsxSheet> open(
            Path file, List<String> titles, List<String> columns, Predicate<Header> test, Limits limits) {
        try {
            XlsxLimitCheck.check(file, limits);
        } catch (PatinaException | CancellationException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw unreadable(file, e);
        }
        return with(file, book -> {
            List<String> all = book.getSheets().map(sheet -> sheet.getName()).toList();
            List<XlsxSheet> sheets = new ArrayList<>();
            for (String wanted : titles.isEmpty() ? all : titles) {
                String title = all.stream()
                        .filter(name -> Cells.key(name).equals(Cells.key(wanted)))
                        .findFirst()
                        .orElseThrow(() -> new PatinaException(
                                file + " has no sheet '" + wanted + "'. Name one of " + Text.quoted(all) + "."));
                sheets.add(headed(file, book, title, columns, test, limits));
            }
            if (sheets.isEmpty()) {
                throw new PatinaException(file + " has no sheet. Save it again as xlsx or CSV.");
            }
            return titles.isEmpty() ? List.of(only(file, sheets, columns, test)) : sheets;
        });
    }

    private static XlsxSheet only(Path file, List<XlsxSheet> sheets, List<String> columns, Predicate<Header> test) {
        List<String> fitting = sheets.stream()
                .filter(sheet -> sheet.header.score(columns, test) == Header.FITS)
                .map(XlsxSheet::title)
                .toList();
        if (fitting.size() > 1) {
            throw new PatinaException(file + " has these columns on the sheets " + Text.quoted(fitting)
                    + ". Name those to read: sheets(...) in Java, --sheet in a command.");
        }
        return Collections.max(sheets, Comparator.comparingLong(sheet -> sheet.header.score(columns, test)));
    }

    /** The header is the first row that fits or, so that errors can list its columns, the one most like a header. */
    private static XlsxSheet headed(
            Path file, ReadableWorkbook book, String title, List<String> columns, Predicate<Header> test, Limits limits)
            throws IOException {
        String name = name(file, title);
        Header[] best = {new Header(name, new Row(1, List.of()))};
        int[] rows = {0};
        scan(file, book, title, limits, row -> {
            Header header = new Header(name, row);
            best[0] = header.score(columns, test) > best[0].score(columns, test) ? header : best[0];
            return ++rows[0] < HEADER_ROWS && best[0].score(columns, test) < Header.FITS;
        });
        return new XlsxSheet(file, title, best[0], limits);
    }

    private static String name(Path file, String title) {
        return file + ", sheet '" + title + "'";
    }

    @Override
    public String name() {
        return name(file, title);
    }

    @Override
    public void forEachRow(Consumer<Row> action) {
        int width = header.names().size();
        with(file, book -> {
            scan(file, book, title, limits, row -> {
                if (row.line() > header.line() && !row.isEmptyFrom(0)) {
                    // A cell cannot slip into another column here, so one beside the table is only a remark.
                    action.accept(row.resized(width));
                }
                return true;
            });
            return this;
        });
    }

    @Override
    public boolean encodingWasAssumed() {
        return false;
    }

    private static void scan(Path file, ReadableWorkbook book, String title, Limits limits, Predicate<Row> action)
            throws IOException {
        String name = name(file, title);
        int last = 0;
        try (Stream<org.dhatim.fastexcel.reader.Row> stream =
                book.findSheet(title).orElseThrow().openStream()) {
            Iterator<org.dhatim.fastexcel.reader.Row> rows = stream.iterator();
            LocalDate dayZero = book.isDate1904() ? LocalDate.of(1904, 1, 1) : ParsedTime.SERIAL_ZERO;
            boolean wanted = true;
            while (wanted && rows.hasNext()) {
                Parallel.checkInterrupt();
                org.dhatim.fastexcel.reader.Row row = rows.next();
                if (row.getRowNum() <= last) {
                    throw new PatinaException(name + " has row " + row.getRowNum() + " after row " + last
                            + ". Save it again as xlsx or CSV.");
                }
                last = row.getRowNum();
                List<String> cells =
                        row.stream().map(cell -> text(cell, dayZero)).toList();
                wanted = action.test(new Row(last, cells).requireWithin(name, limits));
            }
        }
    }

    private static String text(@Nullable Cell cell, LocalDate dayZero) {
        if (cell == null || cell.getType() == CellType.EMPTY) {
            return "";
        }
        if (cell.getValue() instanceof Number number) {
            boolean date = isDate(cell) && Math.abs(number.doubleValue()) < LAST_DAY;
            return date ? dayZero.plusDays((long) number.doubleValue()).toString() : Text.exact(number.doubleValue());
        }
        return cell.getType() == CellType.ERROR && cell.getRawValue() != null ? cell.getRawValue() : cell.getText();
    }

    private static boolean isDate(Cell cell) {
        Integer id = cell.getDataFormatId();
        String format = cell.getDataFormatString();
        return (id != null && ((id >= 14 && id <= 17) || id == 22))
                || (format != null
                        && LITERALS.matcher(format)
                                .replaceAll("")
                                .toLowerCase(Locale.ROOT)
                                .contains("yy"));
    }

    private static <T> T with(Path file, Work<T> work) {
        try (ReadableWorkbook book = new ReadableWorkbook(file.toFile(), new ReadingOptions(hasStyles(file), true))) {
            return work.on(book);
        } catch (PatinaException | CancellationException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The library reports a damaged part by whatever exception its parsing runs into.
            throw unreadable(file, e);
        } catch (LinkageError e) {
            throw new PatinaException(
                    file + " cannot be read, because a library that xlsx needs is missing or too old (" + e
                            + "). Use commons-io 2.16.1 or later, or save the sheet as CSV.",
                    e);
        }
    }

    /** Some programs write a workbook without styles, and so without date formats. */
    private static boolean hasStyles(Path file) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            return zip.stream()
                    .anyMatch(entry -> entry.getName().toLowerCase(Locale.ROOT).endsWith("styles.xml"));
        }
    }

    private static PatinaException unreadable(Path file, Exception e) {
        return new PatinaException(
                file + " is a zip archive, but cannot be read as an xlsx workbook (" + Cells.shown(e.toString())
                        + "). Unpack it, or save it again as xlsx or CSV.",
                e);
    }
}
