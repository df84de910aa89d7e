package dev.patina.io;

import dev.patina.PatinaException;
import dev.patina.internal.Parallel;
import dev.patina.internal.table.TextFile;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The characters of an XML file. An editor may change the encoding and leave the declaration, so bytes count first. */
final class XmlText {
    static final int MOST_BYTES = 256_000_000;
    static final String TOO_LARGE = "It is larger than the limit of 256 MB. Split the net.";

    private static final Pattern DECLARED =
            Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.:-]*)[\"']");

    private XmlText() {}

    static String of(Path file, Warnings warnings) {
        if (Files.isDirectory(file)) {
            throw new PatinaException("It is a folder. Name a file in it.");
        }
        try {
            return decode(bytes(file), warnings);
        } catch (NoSuchFileException e) {
            throw new PatinaException("There is no such file. Check its path.", e);
        } catch (AccessDeniedException e) {
            throw new PatinaException("Permission is denied. Make it readable.", e);
        } catch (IOException e) {
            Parallel.checkInterrupt();
            throw new PatinaException("Reading failed (" + e.getMessage() + "). Copy the file again.", e);
        }
    }

    private static byte[] bytes(Path file) throws IOException {
        try {
            return TextFile.bytes(file, MOST_BYTES);
        } catch (PatinaException e) {
            throw new PatinaException(TOO_LARGE, e);
        }
    }

    private static String decode(byte[] bytes, Warnings warnings) throws IOException {
        TextFile text = TextFile.decode(bytes, StandardCharsets.UTF_8);
        Matcher declared = DECLARED.matcher(text.text());
        // Text in a code page is almost never valid UTF-8 by chance.
        if (text.assumed() && declared.lookingAt() && !declared.group(1).matches("(?i)utf.*")) {
            if (!Charset.isSupported(declared.group(1))) {
                throw new PatinaException("Its encoding '" + declared.group(1) + "' is unknown. Save it as UTF-8.");
            }
            text = TextFile.decode(bytes, Charset.forName(declared.group(1)));
        }
        if (text.assumed()) {
            warnings.add("Some bytes do not fit the file's encoding, and were read as windows-1252. If names look"
                    + " wrong, save it as UTF-8.");
        }
        return text.text();
    }
}
