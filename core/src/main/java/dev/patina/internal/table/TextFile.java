package dev.patina.internal.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;

/**
 * A whole file as text, unpacked and decoded in the same way as a table.
 *
 * @param assumed whether a byte that the encoding does not allow was read as windows-1252
 */
public record TextFile(String text, boolean assumed) {

    /** The content, decompressed if it is gzip. More than the limit is a {@code PatinaException}. */
    public static byte[] bytes(Path file, long limit) throws IOException {
        try (InputStream in = Bytes.open(file, limit)) {
            return in.readAllBytes();
        }
    }

    /** Decodes with the given encoding, unless the bytes mark their own. */
    public static TextFile decode(byte[] bytes, Charset given) throws IOException {
        try (Decoder decoder = new Decoder(new ByteArrayInputStream(bytes), given)) {
            StringWriter text = new StringWriter(bytes.length);
            decoder.transferTo(text);
            return new TextFile(text.toString(), decoder.assumed());
        }
    }
}
