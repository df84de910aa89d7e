package dev.patina.internal.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import dev.patina.Limit;
import dev.patina.Limits;
import dev.patina.PatinaException;
import dev.patina.internal.LimitExceeded;
import dev.patina.internal.Parallel;
import dev.patina.internal.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A delimited text file, plain or gzipped. The separator, the header's line and, where column names need it, the code
 * page are those under which the caller's columns are found. Not thread safe.
 */
public final class CsvSheet implements Sheet {
    private static final int HEADER_ROWS = 100;
    private static final String SEPARATORS = ",;\t|";
    private static final List<String> CODE_PAGES = List.of(
            "windows-1250",
            "windows-1251",
            "windows-1253",
            "windows-1254",
            "windows-1255",
            "windows-1256",
            "windows-1257",
            "x-windows-874",
            "GBK",
            "windows-31j",
            "x-windows-949",
            "x-windows-950");

    private final Source file;
    private final Limits limits;
    private final Layout layout;
    private final TextLines.Count count;
    private boolean assumed;

    private record Layout(@Nullable Charset charset, char separator, Header header, long score) {}

    private CsvSheet(Source file, Limits limits, Layout layout, TextLines.Count count) {
        this.count = count;
        this.file = file;
        this.limits = limits;
        this.layout = layout;
    }

    /**
     * Finds the header: the first row that passes the test. Failing that it is the row with most of the
     * columns, so that asking it for a column gives a helpful error.
     *
     * @param charset the encoding of a file that does not mark its own, or null to detect it
     */
    public static Sheet open(
            Source file, @Nullable Charset charset, List<String> columns, Predicate<Header> test, Limits limits) {
        OtherFormats.refuse(file);
        TextLines.Count count = TextLines.count(file, charset, limits);
        Search search = new Search(file, limits, columns, test);
        search.under(charset);
        if (charset == null && search.assumed) {
            CODE_PAGES.stream()
                    .filter(Charset::isSupported)
                    .map(Charset::forName)
                    .forEach(search::under);
        }
        return new CsvSheet(file, limits, search.result(), count);
    }

    @Override
    public String name() {
        return file.name();
    }

    @Override
    public Header header() {
        return layout.header;
    }

    @Override
    public void forEachRow(Consumer<Row> action) {
        assumed = scan(file, limits, layout.charset, layout.separator, count.anyQuote(), row -> {
            if (row.line() > layout.header.line() && !row.isEmptyFrom(0)) {
                action.accept(rejoined(row));
            }
            return true;
        });
    }

    @Override
    public boolean avoidsCommas() {
        return layout.separator != ',';
    }

    @Override
    public boolean encodingWasAssumed() {
        return assumed;
    }

    @Override
    public long size() {
        return count.lines();
    }

    /** Tries separators on the top of the file, and keeps the best header. */
    private static final class Search {
        private final Source file;
        private final Limits limits;
        private final List<String> columns;
        private final Predicate<Header> test;
        private @Nullable Layout best;
        private @Nullable PatinaException failure;
        private boolean assumed;

        Search(Source file, Limits limits, List<String> columns, Predicate<Header> test) {
            this.file = file;
            this.limits = limits;
            this.columns = columns;
            this.test = test;
        }

        void under(@Nullable Charset charset) {
            for (int i = 0; i < SEPARATORS.length() && !found(); i++) {
                char separator = SEPARATORS.charAt(i);
                int[] rows = {0};
                try {
                    assumed |= scan(file, limits, charset, separator, true, row -> {
                        consider(charset, separator, row);
                        return !found() && ++rows[0] < HEADER_ROWS;
                    });
                } catch (PatinaException e) {
                    // Quotes look broken under the wrong separator, so this counts only if no other does better.
                    failure = failure == null ? e : failure;
                }
            }
        }

        private void consider(@Nullable Charset charset, char separator, Row row) {
            Header header = new Header(file.name(), row);
            long score = header.score(columns, test);
            if (score > 0 && (best == null || score > best.score)) {
                best = new Layout(charset, separator, header, score);
            }
        }

        private boolean found() {
            return best != null && best.score == Header.FITS;
        }

        Layout result() {
            if (failure != null && (best == null || best.score < 2)) {
                throw failure;
            }
            if (best == null) {
                throw new PatinaException(file.name() + " is empty, or its first " + HEADER_ROWS
                        + " rows are. It needs a row of column names, and rows of data below it.");
            }
            return best;
        }
    }

    /** Gives rows to the action while it returns true. Returns whether a code page was assumed. */
    private static boolean scan(
            Source file,
            Limits limits,
            @Nullable Charset charset,
            char separator,
            boolean anyQuote,
            Predicate<Row> action) {
        int longest = (int) limits.get(Limit.ROW_LENGTH);
        int line = 0;
        try (InputStream in = file.bytes().open();
                Decoder text = new Decoder(in, charset);
                CsvReader<Row> reader = CsvReader.builder()
                        .fieldSeparator(separator)
                        .skipEmptyLines(false)
                        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                        .trimWhitespacesAroundQuotes(anyQuote) // This selects a slower parser.
                        .allowUnclosedQuote(false)
                        .maxBufferSize(Math.max(1 << 16, 4 * longest))
                        .build(new CsvRowHandler(file.name(), limits), text)) {
            for (Row row : reader) {
                Parallel.checkInterrupt();
                line = row.line();
                if (!action.test(row)) {
                    break;
                }
            }
            return text.assumed();
        } catch (CsvParseException e) {
            throw malformed(file, line, limits, e);
        } catch (UncheckedIOException e) {
            throw Bytes.unreadable(file.name(), Objects.requireNonNull(e.getCause()));
        } catch (IOException e) {
            throw Bytes.unreadable(file.name(), e);
        }
    }

    private static RuntimeException malformed(Source file, int lastGoodLine, Limits limits, CsvParseException e) {
        // The parser wraps whatever its source throws.
        if (e.getCause() instanceof PatinaException || e.getCause() instanceof CancellationException) {
            return (RuntimeException) e.getCause();
        }
        String detail = e.getMessage()
                + (e.getCause() == null ? "" : ": " + e.getCause().getMessage());
        return new PatinaException(
                file.name() + " is not well-formed CSV "
                        + (lastGoodLine == 0 ? "on line 1" : "after the row on line " + lastGoodLine) + ": "
                        + Text.quoted(List.of(Text.printable(detail)))
                        + ". Look for a quote that is not closed. If a row really has more than "
                        + limits.get(Limit.ROW_LENGTH) + " characters, " + LimitExceeded.cure(Limit.ROW_LENGTH),
                e);
    }

    /** Puts text between apostrophes together again where it held the separator. Apostrophes inside are not escaped. */
    private Row rejoined(Row row) {
        int surplus = row.size() - layout.header.names().size();
        if (surplus <= 0) {
            return row;
        }
        List<String> fields = new ArrayList<>();
        for (int i = 0; i < row.size(); i++) {
            String first = row.fields().get(i).strip();
            int last = i;
            if (first.startsWith("'") && (first.length() == 1 || !first.endsWith("'"))) {
                do {
                    last++;
                } while (last - i <= surplus
                        && last < row.size()
                        && !row.fields().get(last).strip().endsWith("'"));
                if (last - i > surplus || last == row.size()) {
                    return row;
                }
            }
            fields.add(
                    String.join(String.valueOf(layout.separator), row.fields().subList(i, last + 1)));
            surplus -= last - i;
            i = last;
        }
        return new Row(row.line(), fields);
    }
}
