package dev.patina.internal.table;

import dev.patina.Limit;
import dev.patina.Limits;
import dev.patina.PatinaException;
import dev.patina.internal.LimitExceeded;
import dev.patina.internal.Parallel;
import dev.patina.internal.Text;
import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;

/** The content of a file, decompressed if it is gzip, up to a limit. */
public final class Bytes extends FilterInputStream {
    private static final int BUFFER = 1 << 16;

    private final LongConsumer meter;

    private Bytes(InputStream in, LongConsumer meter) {
        super(in);
        this.meter = meter;
    }

    /** A stream that supports {@code mark}, and tells the meter the size of each block before handing it on. */
    static InputStream metered(InputStream in, LongConsumer meter) {
        return new BufferedInputStream(new Bytes(in, meter), BUFFER);
    }

    /** A stream that supports {@code mark}. {@code subject} opens the message if the file is refused. */
    static InputStream open(Path file, String subject, Limit limit, Limits limits) throws IOException {
        // Every reader goes through its file more than once, which a pipe does not allow.
        if (!Files.isRegularFile(file)) {
            throw new PatinaException(subject + (Files.exists(file) ? " is not a regular file" : " does not exist")
                    + ". Check the path.");
        }
        if (Files.size(file) > limits.get(limit)) {
            throw LimitExceeded.of(subject, limit, limits);
        }
        InputStream in = new BufferedInputStream(Files.newInputStream(file), BUFFER);
        try {
            byte[] magic = peek(in, 2);
            boolean gzip = magic.length == 2 && magic[0] == 0x1f && magic[1] == (byte) 0x8b;
            long[] count = {0};
            return metered(gzip ? new GZIPInputStream(in, BUFFER) : in, block -> {
                count[0] += block;
                if (count[0] > limits.get(limit)) {
                    throw LimitExceeded.of(subject, limit, limits);
                }
            });
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    public static PatinaException unreadable(String name, IOException e) {
        Parallel.checkInterrupt();
        return new PatinaException(
                name + " cannot be read (" + Text.printable(e.toString())
                        + "). Check that it is complete and that you may read it.",
                e);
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
        Parallel.checkInterrupt();
        int read = in.read(buffer, offset, length);
        meter.accept(Math.max(read, 0));
        return read;
    }
}
