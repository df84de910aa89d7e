package dev.patina.internal.table;

import dev.patina.Limit;
import dev.patina.Limits;
import dev.patina.PatinaException;
import dev.patina.internal.LimitExceeded;
import dev.patina.internal.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** The members of a zip archive, which share one limit on their size. Names are in any letter case. Not thread safe. */
public final class ZipArchive implements AutoCloseable {
    private static final int MOST_MEMBERS = 10_000;

    public final String name;
    private final ZipFile zip;
    private final Limits limits;
    private final Map<String, ZipEntry> members = new TreeMap<>();
    /** The sizes that an archive declares may be wrong, so they are counted too. */
    private final Map<String, Long> sizes = new HashMap<>();

    private long total;

    public ZipArchive(Path file, String name, Limits limits) {
        this.name = name;
        this.limits = limits;
        try {
            // Names that are not marked as UTF-8 are in some code page, and this one has a character for every byte.
            zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
        } catch (IOException | IllegalArgumentException e) {
            throw new PatinaException(
                    name + " cannot be read as a workbook or a zip archive (" + Cells.shown(e.toString())
                            + "). Get it again, or save it again as xlsx or CSV.",
                    e);
        }
        if (zip.size() > MOST_MEMBERS) {
            close();
            throw new PatinaException(name + " holds more than " + MOST_MEMBERS
                    + " files, a limit that cannot be raised. Unpack it, and name those to read.");
        }
        zip.stream().filter(entry -> !entry.isDirectory()).forEach(this::add);
    }

    private void add(ZipEntry entry) {
        if (members.put(key(entry.getName()), entry) != null) {
            close();
            throw new PatinaException(name + " cannot be read: it holds '" + Cells.shown(entry.getName())
                    + "' twice. Unpack it, or save it again.");
        }
    }

    /** The paths of the members, in alphabetical order. */
    public List<String> members() {
        return members.values().stream().map(ZipEntry::getName).toList();
    }

    public boolean has(String member) {
        return members.containsKey(key(member));
    }

    /** A member that the archive {@link #has}, which may have no more bytes than the limit. */
    public Source source(String member, Limit limit) {
        ZipEntry entry = Objects.requireNonNull(members.get(key(member)));
        String shown = name + ", part '" + Text.printable(entry.getName()) + "'";
        return new Source(shown, () -> {
            require(entry, entry.getSize(), limit, shown);
            long[] size = {0};
            return Bytes.metered(checked(entry), block -> require(entry, size[0] += block, limit, shown));
        });
    }

    private void require(ZipEntry entry, long size, Limit limit, String shown) {
        if (size > limits.get(limit)) {
            throw LimitExceeded.of(shown + ",", limit, limits);
        }
        long before = sizes.getOrDefault(entry.getName(), 0L);
        if (size - before > limits.get(Limit.TABLE_BYTES) - total) {
            throw LimitExceeded.of(name, Limit.TABLE_BYTES, limits);
        }
        total += Math.max(0, size - before);
        sizes.put(entry.getName(), Math.max(size, before));
    }

    /** {@link ZipFile} does not compare checksums, so damage could pass for other ratings. */
    private InputStream checked(ZipEntry entry) throws IOException {
        return new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int read = super.read(buffer, offset, length);
                if (read < 0 && getChecksum().getValue() != entry.getCrc()) {
                    throw new ZipException("its checksum is wrong");
                }
                return read;
            }
        };
    }

    private static String key(String member) {
        return member.replace('\\', '/').toLowerCase(Locale.ROOT);
    }

    @Override
    public void close() {
        try {
            zip.close();
        } catch (IOException e) {
            throw Bytes.unreadable(name, e);
        }
    }
}
