package dev.patina.calibration.records;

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
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.jspecify.annotations.Nullable;

/** One sheet of an xlsx workbook. A formula counts by its saved value. */
record XlsxSheet(Path file, String title, Header header) implements Sheet {
    private static final int HEADER_ROWS = 100;
    private static final int LAST_DAY = 3_000_000;
    private static final long MOST_BYTES = 1_000_000_000;
    /** All of a workbook's text is held in memory. */
    private static final long MOST_TEXT_BYTES = 100_000_000;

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
    static List<XlsxSheet> open(Path file, List<String> titles, List<String> columns, Predicate<Header> test) {
        requireSmall(file);
        return with(file, book -> {
            List<String> all = book.getSheets().map(sheet -> sheet.getName()).toList();
            List<XlsxSheet> sheets = new ArrayList<>();
            for (String wanted : titles.isEmpty() ? all : titles) {
                String title = all.stream()
                        .filter(name -> Cells.key(name).equals(Cells.key(wanted)))
                        .findFirst()
                        .orElseThrow(() -> new PatinaException(
                                file + " has no sheet '" + wanted + "'. Name one of " + Text.quoted(all) + "."));
                sheets.add(headed(file, book, title, columns, test));
            }
            return titles.isEmpty() ? List.of(only(file, sheets, columns, test)) : sheets;
        });
    }

    private static XlsxSheet only(Path file, List<XlsxSheet> sheets, List<String> columns, Predicate<Header> test) {
        List<String> fitting = sheets.stream()
                .filter(sheet -> score(sheet.header, columns, test) == Long.MAX_VALUE)
                .map(XlsxSheet::title)
                .toList();
        if (fitting.size() > 1) {
            throw new PatinaException(file + " has these columns on the sheets " + Text.quoted(fitting)
                    + ". Name those to read: sheets(...) in Java, --sheet in a command.");
        }
        return Collections.max(sheets, Comparator.comparingLong(sheet -> score(sheet.header, columns, test)));
    }

    /** The header is the first row that fits or, so that errors can list its columns, the one most like a header. */
    private static XlsxSheet headed(
            Path file, ReadableWorkbook book, String title, List<String> columns, Predicate<Header> test)
            throws IOException {
        String name = name(file, title);
        Header[] best = {new Header(name, new Row(1, List.of()))};
        int[] rows = {0};
        scan(book, title, row -> {
            Header header = new Header(name, row);
            best[0] = score(header, columns, test) > score(best[0], columns, test) ? header : best[0];
            return ++rows[0] < HEADER_ROWS && score(best[0], columns, test) < Long.MAX_VALUE;
        });
        return new XlsxSheet(file, title, best[0]);
    }

    private static long score(Header header, List<String> columns, Predicate<Header> test) {
        long likeness = header.likeness(columns);
        return columns.stream().allMatch(header::has) && test.test(header) ? Long.MAX_VALUE : likeness;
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
            scan(book, title, row -> {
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

    private static void scan(ReadableWorkbook book, String title, Predicate<Row> action) throws IOException {
        try (Stream<org.dhatim.fastexcel.reader.Row> stream =
                book.findSheet(title).orElseThrow().openStream()) {
            Iterator<org.dhatim.fastexcel.reader.Row> rows = stream.iterator();
            LocalDate dayZero = book.isDate1904() ? LocalDate.of(1904, 1, 1) : Moment.SERIAL_ZERO;
            boolean wanted = true;
            while (wanted && rows.hasNext()) {
                Parallel.checkInterrupt();
                org.dhatim.fastexcel.reader.Row row = rows.next();
                wanted = action.test(new Row(
                        row.getRowNum(),
                        row.stream().map(cell -> text(cell, dayZero)).toList()));
            }
        }
    }

    private static String text(@Nullable Cell cell, LocalDate dayZero) {
        if (cell == null || cell.getType() == CellType.EMPTY) {
            return "";
        }
        if (cell.getValue() instanceof Number number) {
            boolean date = isDate(cell) && Math.abs(number.doubleValue()) < LAST_DAY;
            return date ? dayZero.plusDays(number.longValue()).toString() : Text.exact(number.doubleValue());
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
        }
    }

    /** Some programs write a workbook without styles, and so without date formats. */
    private static boolean hasStyles(Path file) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            return zip.stream()
                    .anyMatch(entry -> entry.getName().toLowerCase(Locale.ROOT).endsWith("styles.xml"));
        }
    }

    /** The sizes that an archive declares may be wrong, so they are counted too. */
    private static void requireSmall(Path file) {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            byte[] buffer = new byte[1 << 16];
            long left = MOST_BYTES;
            for (ZipEntry entry : Collections.list(zip.entries())) {
                boolean streamed = entry.getName().contains("worksheets/")
                        || entry.getName().contains("media/");
                long limit = Math.min(left, streamed ? MOST_BYTES : MOST_TEXT_BYTES);
                long size = 0;
                try (InputStream in = zip.getInputStream(entry)) {
                    for (int read = 0; read >= 0; read = in.read(buffer)) {
                        size += read;
                        if (Math.max(size, entry.getSize()) > limit) {
                            throw new PatinaException(file + " unpacks to more than the limit of " + MOST_BYTES
                                    + " bytes, or " + MOST_TEXT_BYTES + " of text. Save the sheet as CSV.");
                        }
                    }
                }
                left -= size;
            }
        } catch (IOException | UnsupportedOperationException e) {
            throw unreadable(file, e);
        }
    }

    private static PatinaException unreadable(Path file, Exception e) {
        return new PatinaException(
                file + " is a zip archive, but cannot be read as an xlsx workbook (" + Cells.shown(e.toString())
                        + "). Unpack it, or save it again as xlsx or CSV.",
                e);
    }
}
