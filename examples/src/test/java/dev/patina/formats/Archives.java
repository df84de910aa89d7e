package dev.patina.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Makes gzip files and zip archives. Those that unpack to a great size repeat one packed block, which takes no time. */
final class Archives {
    private static final int MEGABYTE = 1_000_000;

    private Archives() {}

    static byte[] gzip(byte[] content) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(bytes)) {
            out.write(content);
        }
        return bytes.toByteArray();
    }

    /** The start, and then the unit again and again. */
    static byte[] gzip(String start, String unit, int megabytes) throws IOException {
        var bytes = new ByteArrayOutputStream();
        bytes.write(gzip(start.getBytes(ISO_8859_1)));
        byte[] member = gzip(block(unit));
        for (int i = 0; i < megabytes; i++) {
            bytes.write(member);
        }
        return bytes.toByteArray();
    }

    /** Packs a listing in which a line "== name" opens each part. */
    static byte[] zip(byte[] listing) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(bytes)) {
            add(parts(new String(listing, ISO_8859_1)), zip);
        }
        return bytes.toByteArray();
    }

    /** A sample archive with one endless part, whose size the archive understates. */
    static byte[] zip(Format format, String part, String start, String unit, int megabytes) throws IOException {
        var packed = new ByteArrayOutputStream();
        packed.write(deflated(start.getBytes(ISO_8859_1)));
        byte[] block = deflated(block(unit));
        for (int i = 0; i < megabytes; i++) {
            packed.write(block);
        }
        packed.write(new byte[] {3, 0}); // An empty final block.
        var crc = new CRC32();
        crc.update(packed.toByteArray());
        var entry = new ZipEntry(part);
        entry.setMethod(ZipEntry.STORED);
        entry.setSize(packed.size());
        entry.setCrc(crc.getValue());
        Map<String, String> others = parts(format.sample());
        others.remove(part);
        var bytes = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(entry);
            packed.writeTo(zip);
            add(others, zip);
        }
        // Marks the first entry as deflated, in its own header and in the directory at the end.
        ByteBuffer archive = ByteBuffer.wrap(bytes.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
        archive.putShort(8, (short) ZipEntry.DEFLATED);
        int directory = archive.getInt(archive.limit() - 6);
        archive.putShort(directory + 10, (short) ZipEntry.DEFLATED);
        // The checksum is that of the start: right if nothing follows, and otherwise never reached.
        crc.reset();
        crc.update(start.getBytes(ISO_8859_1));
        archive.putInt(directory + 16, (int) crc.getValue());
        return archive.array();
    }

    private static Map<String, String> parts(String listing) {
        Map<String, String> parts = new LinkedHashMap<>();
        for (String part : listing.split("(?m)^== ")) {
            String[] nameAndText = part.split("\n", 2);
            if (nameAndText.length == 2 && nameAndText[0].length() < 1000) {
                parts.put(nameAndText[0], nameAndText[1]);
            }
        }
        return parts;
    }

    private static void add(Map<String, String> parts, ZipOutputStream zip) throws IOException {
        for (Map.Entry<String, String> part : parts.entrySet()) {
            var entry = new ZipEntry(part.getKey());
            entry.setTimeLocal(LocalDateTime.of(2020, 1, 1, 0, 0));
            zip.putNextEntry(entry);
            zip.write(part.getValue().getBytes(ISO_8859_1));
        }
    }

    private static byte[] block(String unit) {
        return unit.repeat(Math.max(1, MEGABYTE / unit.length())).getBytes(ISO_8859_1);
    }

    private static byte[] deflated(byte[] content) {
        var deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true);
        deflater.setInput(content);
        byte[] out = new byte[content.length + 1000];
        int length = deflater.deflate(out, 0, out.length, Deflater.FULL_FLUSH);
        deflater.end();
        return Arrays.copyOf(out, length);
    }
}
