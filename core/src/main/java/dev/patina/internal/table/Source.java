package dev.patina.internal.table;

import dev.patina.Limit;
import dev.patina.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a table, which can be read more than once: a file, or a member of an archive.
 *
 * @param name what messages call it
 */
public record Source(String name, Opener bytes) {
    private static final int START = 1 << 16;

    /** Gives the bytes unpacked, within their limit, as a stream that supports {@code mark}. */
    public interface Opener {
        InputStream open() throws IOException;
    }

    /** Something to do with the characters. */
    public interface Work<T> {
        T on(Reader text) throws IOException;
    }

    /** A file, which may be gzipped. */
    public static Source of(Path file, String name, Limits limits) {
        return new Source(name, () -> Bytes.open(file, name, Limit.TABLE_BYTES, limits));
    }

    /** Goes through the text once. The charset is that of text which does not mark its own, or null for UTF-8. */
    public <T> T read(@Nullable Charset charset, Work<T> work) {
        try (InputStream in = bytes.open();
                Reader text = new Decoder(in, charset)) {
            return work.on(text);
        } catch (IOException e) {
            throw Bytes.unreadable(name, e);
        }
    }

    /** Enough of the text to tell its format. */
    public String start() {
        return read(null, text -> {
            char[] start = new char[START];
            return new String(start, 0, Math.max(0, text.read(start)));
        });
    }

    /** The first bytes, one character each. */
    public String magic() {
        try (InputStream in = bytes.open()) {
            return new String(in.readNBytes(300), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw Bytes.unreadable(name, e);
        }
    }
}
