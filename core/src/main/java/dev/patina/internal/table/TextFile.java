package dev.patina.internal.table;

import dev.patina.Limit;
import dev.patina.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;

/**
 * A document as text, unpacked and decoded in the same way as a table. Messages call it "It", so the caller must name
 * the file.
 *
 * @param assumed whether a byte that the encoding does not allow was read as windows-1252
 */
public record TextFile(String text, boolean assumed) {

    /** The characters of a file, as a stream. */
    public static Reader open(Path file, Limits limits) throws IOException {
        InputStream in = bytes(file, limits);
        try {
            return new Decoder(in, null);
        } catch (IOException | RuntimeException e) {
            in.close();
            throw e;
        }
    }

    /** The whole file in the given encoding, unless its bytes mark their own. */
    public static TextFile read(Path file, Charset given, Limits limits) throws IOException {
        try (InputStream in = bytes(file, limits);
                Decoder decoder = new Decoder(in, given)) {
            StringWriter text = new StringWriter();
            decoder.transferTo(text);
            return new TextFile(text.toString(), decoder.assumed());
        }
    }

    private static InputStream bytes(Path file, Limits limits) throws IOException {
        return Bytes.open(file, "It", Limit.DOCUMENT_BYTES, limits);
    }
}
