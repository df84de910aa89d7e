package dev.patina.internal.pnml;

import dev.patina.Limit;
import dev.patina.Limits;
import dev.patina.PatinaException;
import dev.patina.internal.LimitExceeded;
import dev.patina.internal.Parallel;
import dev.patina.internal.table.TextFile;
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

/** The characters of an XML file. An editor may change the encoding and leave the declaration, so bytes count first. */
final class PnmlText {
    private static final Pattern DECLARED =
            Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.:-]*)[\"']");

    private PnmlText() {}

    /** The text itself, if it is within the limits. */
    static String of(String xml, Limits limits) {
        if (xml.length() > limits.get(Limit.DOCUMENT_BYTES)) {
            throw LimitExceeded.of("It", Limit.DOCUMENT_BYTES, limits);
        }
        try {
            PnmlLimitCheck.check(new StringReader(xml), limits);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return xml;
    }

    static String of(Path file, Limits limits, ImportWarnings warnings) {
        if (Files.isDirectory(file)) {
            throw new PatinaException("It is a folder. Name a file in it.");
        }
        if (Files.notExists(file)) {
            throw new PatinaException("There is no such file. Check its path.");
        }
        try (Reader xml = TextFile.open(file, limits)) {
            PnmlLimitCheck.check(xml, limits);
            return decode(file, limits, warnings);
        } catch (AccessDeniedException e) {
            throw new PatinaException("Permission is denied. Make it readable.", e);
        } catch (IOException e) {
            Parallel.checkInterrupt();
            throw new PatinaException("Reading failed (" + e.getMessage() + "). Copy the file again.", e);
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
