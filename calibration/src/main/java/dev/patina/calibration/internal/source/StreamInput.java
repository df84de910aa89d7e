package dev.patina.calibration.internal.source;

import dev.patina.Limit;
import dev.patina.Limits;
import dev.patina.PatinaException;
import dev.patina.internal.LimitExceeded;
import dev.patina.internal.Parallel;
import dev.patina.internal.table.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** Bytes or characters that come only once. A reader needs several passes, so they wait in a temporary file. */
public final class StreamInput implements RecordsInput {
    private final String name;
    private final Content content;
    private final AtomicBoolean used = new AtomicBoolean();

    private interface Content {
        void copyTo(OutputStream out) throws IOException;
    }

    public StreamInput(InputStream bytes, String name) {
        this.name = name;
        this.content = bytes::transferTo;
    }

    public StreamInput(Reader text, String name) {
        this.name = name;
        this.content = out -> {
            Writer writer = new OutputStreamWriter(out, StandardCharsets.UTF_8);
            // The mark overrides any code page, and stands once even if the text has one already.
            writer.write('\uFEFF');
            int first = text.read();
            if (first >= 0 && first != '\uFEFF') {
                writer.write(first);
            }
            text.transferTo(writer);
            writer.flush();
        };
    }

    static void requireUnused(AtomicBoolean used, String name) {
        if (used.getAndSet(true)) {
            throw new PatinaException(name + " has been read, and cannot be read again. Open it again, or read several"
                    + " ratings at once with components(...).");
        }
    }

    @Override
    public void forEachTable(TableQuery query, Consumer<NamedSheet> action, Consumer<String> warnings) {
        requireUnused(used, name);
        try {
            Path file = Files.createTempFile("patina", null);
            try {
                try (OutputStream out = Files.newOutputStream(file)) {
                    content.copyTo(limited(out, query.limits()));
                }
                new FileInput(file, name).forEachTable(query, action, warnings);
            } finally {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            throw Bytes.unreadable(name, e);
        }
    }

    private OutputStream limited(OutputStream out, Limits limits) {
        return new OutputStream() {
            private long size;

            @Override
            public void write(int one) throws IOException {
                write(new byte[] {(byte) one}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                Parallel.checkInterrupt();
                size += length;
                if (size > limits.get(Limit.TABLE_BYTES)) {
                    throw LimitExceeded.of(name, Limit.TABLE_BYTES, limits);
                }
                out.write(bytes, offset, length);
            }
        };
    }

    @Override
    public String toString() {
        return name;
    }
}
