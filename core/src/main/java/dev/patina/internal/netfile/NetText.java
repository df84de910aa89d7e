package dev.patina.internal.netfile;

import dev.patina.Limit;
import dev.patina.Limits;
import dev.patina.PatinaException;
import dev.patina.internal.LimitExceeded;
import dev.patina.internal.Parallel;
import dev.patina.internal.table.TextFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The characters of a net's file, which are within the limits. An editor may change the encoding and leave an XML
 * declaration, so bytes count first.
 */
public record NetText(String text, NetFormat format, ImportWarnings warnings) {
    private static final Pattern DECLARED =
            Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.:-]*)[\"']");

    public static NetText of(String text, Limits limits) {
        if (text.length() > limits.get(Limit.DOCUMENT_BYTES)) {
            throw LimitExceeded.of("It", Limit.DOCUMENT_BYTES, limits);
        }
        try {
            return new NetText(text, check(new StringReader(text), limits), new ImportWarnings());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static NetText of(Path file, Limits limits) {
        if (Files.isDirectory(file)) {
            throw new PatinaException("It is a folder. Name a file in it.");
        }
        if (Files.notExists(file)) {
            throw new PatinaException("There is no such file. Check its path.");
        }
        try (Reader text = TextFile.open(file, limits)) {
            NetFormat format = check(text, limits);
            var warnings = new ImportWarnings();
            return new NetText(decode(file, limits, warnings), format, warnings);
        } catch (AccessDeniedException e) {
            throw new PatinaException("Permission is denied. Make it readable.", e);
        } catch (IOException e) {
            Parallel.checkInterrupt();
            throw new PatinaException("Reading failed (" + e.getMessage() + "). Copy the file again.", e);
        }
    }

    /** Tells the format, and measures the text without keeping it. */
    private static NetFormat check(Reader text, Limits limits) throws IOException {
        var in = new BufferedReader(text);
        in.mark(NetFormat.HEAD + 1);
        var head = new StringBuilder();
        for (int c = in.read(); c >= 0 && head.length() < NetFormat.HEAD; c = in.read()) {
            head.append((char) c);
        }
        in.reset();
        NetFormat format = NetFormat.of(head.toString());
        if (format == NetFormat.MACCHIATO) {
            checkLines(in, limits);
        } else {
            NetXmlLimitCheck.check(in, limits);
        }
        return format;
    }

    /** Each word counts as an element. */
    private static void checkLines(Reader in, Limits limits) throws IOException {
        char[] buffer = new char[1 << 14];
        long line = 1;
        long length = 0;
        long words = 0;
        char previous = ' ';
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            for (int i = 0; i < count; previous = buffer[i++]) {
                char c = buffer[i];
                line += c == '\r' || c == '\n' && previous != '\r' ? 1 : 0;
                length = c == '\r' || c == '\n' ? 0 : length + 1;
                words += c > ' ' && previous <= ' ' ? 1 : 0;
                if (length > limits.get(Limit.ROW_LENGTH) || words > limits.get(Limit.ELEMENTS)) {
                    throw LimitExceeded.of(
                            "Line " + line,
                            words > limits.get(Limit.ELEMENTS) ? Limit.ELEMENTS : Limit.ROW_LENGTH,
                            limits);
                }
            }
        }
    }

    private static String decode(Path file, Limits limits, ImportWarnings warnings) throws IOException {
        TextFile text = TextFile.read(file, StandardCharsets.UTF_8, limits);
        Matcher declared = DECLARED.matcher(text.text());
        // Text in a code page is almost never valid UTF-8 by chance.
        if (text.assumed() && declared.lookingAt() && !declared.group(1).matches("(?i)utf.*")) {
            if (!Charset.isSupported(declared.group(1))) {
                throw new PatinaException("Its encoding '" + declared.group(1) + "' is unknown. Save it as UTF-8.");
            }
            text = TextFile.read(file, Charset.forName(declared.group(1)), limits);
        }
        if (text.assumed()) {
            warnings.add("Some bytes do not fit the file's encoding, and were read as windows-1252. If names look"
                    + " wrong, save it as UTF-8.");
        }
        return text.text();
    }
}
