package dev.patina.internal.table;

import dev.patina.PatinaException;
import dev.patina.internal.Parallel;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.ObjIntConsumer;

/** The lines of a text file that is not a table, under the same decoding and limits as a table. */
public final class TextLines {
    private TextLines() {}

    /** Gives each line with its number, from 1. The file may be gzipped, and lines may end in LF, CRLF or CR. */
    public static void forEach(Path file, ObjIntConsumer<String> action) {
        if (!Files.isRegularFile(file)) {
            throw new PatinaException(
                    file + (Files.exists(file) ? " is not a regular file" : " does not exist") + ". Check the path.");
        }
        try (InputStream in = Bytes.open(file, Limits.STANDARD.bytes());
                Reader text = new Decoder(in, null)) {
            split(file, text, action);
        } catch (IOException e) {
            throw new PatinaException(
                    file + " cannot be read (" + e + "). Check that it is complete and that you may read it.", e);
        }
    }

    private static void split(Path file, Reader text, ObjIntConsumer<String> action) throws IOException {
        Limits limits = Limits.STANDARD;
        char[] buffer = new char[1 << 16];
        StringBuilder line = new StringBuilder();
        int number = 1;
        char previous = 0;
        for (int count = text.read(buffer); count >= 0; count = text.read(buffer)) {
            Parallel.checkInterrupt();
            for (int i = 0; i < count; previous = buffer[i++]) {
                if (buffer[i] != '\n' && buffer[i] != '\r') {
                    line.append(buffer[i]);
                } else if (buffer[i] == '\r' || previous != '\r') {
                    action.accept(line.toString(), number++);
                    line.setLength(0);
                }
            }
            if (line.length() > limits.rowLength() || number > limits.rows()) {
                throw new PatinaException(file + ", line " + number + ": this is past the limit of " + limits.rows()
                        + " lines of " + limits.rowLength() + " characters. Check that it is the right file.");
            }
        }
        action.accept(line.toString(), number);
    }
}
