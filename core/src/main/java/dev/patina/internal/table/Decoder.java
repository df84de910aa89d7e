package dev.patina.internal.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * Turns bytes into text. A byte-order mark or the zero bytes of UTF-16 settle the encoding; otherwise it is the one
 * given, or UTF-8. A byte that the encoding does not allow is read as windows-1252 and not as U+FFFD, so that names
 * which differ in the file still differ.
 */
final class Decoder extends Reader {
    private static final int SAMPLE = 4096;
    private static final String WESTERN = western();

    private final InputStream in;
    private final CharsetDecoder decoder;
    private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).flip();
    private final CharBuffer chars = CharBuffer.allocate(1 << 16).flip();
    private boolean ended;
    private boolean assumed;

    /** Decodes a stream that supports {@code mark}. */
    Decoder(InputStream in, @Nullable Charset given) throws IOException {
        this.in = in;
        Charset marked = marked(Bytes.peek(in, SAMPLE));
        this.decoder = (marked != null ? marked : given != null ? given : StandardCharsets.UTF_8).newDecoder();
        if (fill() && chars.get(0) == '\uFEFF') {
            chars.get();
        }
    }

    /** Whether a byte has been read as windows-1252 for want of better. */
    boolean assumed() {
        return assumed;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        if (!chars.hasRemaining() && !fill()) {
            return -1;
        }
        int count = Math.min(length, chars.remaining());
        chars.get(buffer, offset, count);
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private boolean fill() throws IOException {
        chars.clear();
        while (chars.hasRemaining()) {
            CoderResult result = decoder.decode(bytes, chars, ended);
            if (result.isError() && chars.hasRemaining()) {
                assumed = true;
                for (int i = 0; i < result.length() && chars.hasRemaining(); i++) {
                    chars.put(WESTERN.charAt(bytes.get() & 0xff));
                }
            } else if (!result.isUnderflow() || ended) {
                break;
            } else {
                bytes.compact();
                int read = in.read(bytes.array(), bytes.position(), bytes.remaining());
                ended = read < 0;
                bytes.position(bytes.position() + Math.max(read, 0)).flip();
            }
        }
        return chars.flip().hasRemaining();
    }

    private static @Nullable Charset marked(byte[] start) {
        String hex = HexFormat.of().formatHex(start, 0, Math.min(4, start.length));
        if (hex.equals("fffe0000") || hex.equals("0000feff")) {
            return Charset.forName(hex.startsWith("ff") ? "UTF-32LE" : "UTF-32BE");
        }
        if (hex.startsWith("efbbbf")) {
            return StandardCharsets.UTF_8;
        }
        if (hex.startsWith("fffe") || hex.startsWith("feff")) {
            return hex.startsWith("ff") ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
        }
        // In UTF-16, digits and separators have a zero byte, always on the same side.
        int[] zeros = new int[2];
        for (int i = 0; i < start.length; i++) {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }
        int most = Math.max(zeros[0], zeros[1]);
        if (most > start.length / 8 && most > 4 * Math.min(zeros[0], zeros[1])) {
            return zeros[1] == most ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
        }
        return null;
    }

    private static String western() {
        Charset page = Charset.forName("windows-1252");
        StringBuilder table = new StringBuilder();
        for (int b = 0; b < 256; b++) {
            char c = new String(new byte[] {(byte) b}, page).charAt(0);
            table.append(c == '\uFFFD' ? (char) b : c);
        }
        return table.toString();
    }
}
