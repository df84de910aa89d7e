package dev.patina.internal.table;

import dev.patina.PatinaException;
import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

/** The content of a file, decompressed if it is gzip, up to a limit. */
final class Bytes extends FilterInputStream {
    private static final int BUFFER = 1 << 16;

    private final Path file;
    private final long limit;
    private long count;

    private Bytes(InputStream in, Path file, long limit) {
        super(in);
        this.file = file;
        this.limit = limit;
    }

    /** A stream that supports {@code mark}. */
    static InputStream open(Path file, long limit) throws IOException {
        if (Files.size(file) > limit) {
            throw tooLarge(file, limit);
        }
        InputStream in = new BufferedInputStream(Files.newInputStream(file), BUFFER);
        try {
            byte[] magic = peek(in, 2);
            boolean gzip = magic.length == 2 && magic[0] == 0x1f && magic[1] == (byte) 0x8b;
            return gzip ? new BufferedInputStream(new Bytes(new GZIPInputStream(in, BUFFER), file, limit), BUFFER) : in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    static byte[] peek(InputStream in, int length) throws IOException {
        in.mark(length);
        byte[] start = in.readNBytes(length);
        in.reset();
        return start;
    }

    // The buffer above this stream reads only in blocks.
    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        int read = in.read(buffer, offset, length);
        count += Math.max(read, 0);
        if (count > limit) {
            throw tooLarge(file, limit);
        }
        return read;
    }

    private static PatinaException tooLarge(Path file, long limit) {
        return new PatinaException(
                file + " holds more than the limit of " + limit + " bytes. Export only the columns and rows needed.");
    }
}
