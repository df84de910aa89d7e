package dev.patina.internal.table;

import dev.patina.Limit;
import dev.patina.Limits;
import dev.patina.internal.LimitExceeded;
import dev.patina.internal.Parallel;
import java.io.BufferedReader;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** The lines of a text file, which may be gzipped. They may end in LF, CRLF or CR. */
public final class TextLines {
    private TextLines() {}

    /** How many lines a file has, and whether any has a double quote. */
    public record Count(long lines, boolean anyQuote) {}

    /** Gives each line with its number, from 1. */
    public static void forEach(Path file, Limits limits, ObjIntConsumer<String> action) {
        Source source = Source.of(file, file.toString(), limits);
        OtherFormats.refuse(source);
        count(source, null, limits);
        forEach(source, null, action);
    }

    /** The same for a source that has been {@linkplain #count counted}. */
    public static void forEach(Source source, @Nullable Charset charset, ObjIntConsumer<String> action) {
        source.read(charset, text -> {
            BufferedReader lines = new BufferedReader(text);
            int number = 0;
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                Parallel.checkInterrupt();
                action.accept(line, ++number);
            }
            return number;
        });
    }

    /**
     * Checks a file's size, and the number and length of its lines, and keeps none of them. A reader that
     * checked as it went would fill the heap with the rows before the limit.
     */
    public static Count count(Source source, @Nullable Charset charset, Limits limits) {
        long mostLines = limits.get(Limit.ROWS);
        long longest = limits.get(Limit.ROW_LENGTH);
        return source.read(charset, text -> {
            char[] buffer = new char[1 << 16];
            long line = 1;
            long length = 0;
            boolean afterReturn = false;
            boolean anyQuote = false;
            for (int count = text.read(buffer); count >= 0; count = text.read(buffer)) {
                anyQuote = anyQuote || new String(buffer, 0, count).indexOf('"') >= 0;
                for (int i = 0; i < count; i++) {
                    int start = i;
                    i = endOfLine(buffer, i, count);
                    length += i - start;
                    if (length > longest) {
                        throw LimitExceeded.of(source.name() + ", line " + line + ",", Limit.ROW_LENGTH, limits);
                    }
                    if (i < count) {
                        line += afterReturn && length == 0 && buffer[i] == '\n' ? 0 : 1;
                        afterReturn = buffer[i] == '\r';
                        length = 0;
                    }
                }
                if (line - (length == 0 ? 1 : 0) > mostLines) {
                    throw LimitExceeded.of(source.name(), Limit.ROWS, limits);
                }
            }
            return new Count(line - (length == 0 ? 1 : 0), anyQuote);
        });
    }

    private static int endOfLine(char[] buffer, int from, int to) {
        for (int i = from; i < to; i++) {
            if (buffer[i] <= '\r' && (buffer[i] == '\n' || buffer[i] == '\r')) {
                return i;
            }
        }
        return to;
    }
}
