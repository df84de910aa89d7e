package dev.patina.internal.xml;

import dev.patina.Limit;
import dev.patina.Limits;
import dev.patina.PatinaException;
import dev.patina.internal.LimitExceeded;
import dev.patina.internal.Parallel;
import java.io.IOException;
import java.io.Reader;

/**
 * Measures XML before a parser sees it, and keeps no more than one tag. Parsers hold an attribute, a comment or a text
 * whole before they report it, so a limit checked in their callbacks would come too late. Whether the XML is
 * well-formed is left to them. Used once.
 */
public abstract class XmlLimitCheck {
    protected final Limits limits;
    private final long longest;
    private final long deepest;
    private final char[] buffer = new char[1 << 14];
    private final StringBuilder tag = new StringBuilder();
    private Reader in = Reader.nullReader();
    private int next;
    private int count;
    private int line = 1;
    private int depth;
    private int previous;
    /** Characters since the last tag of an element. Comments do not end a text. */
    private long run;

    private long text;

    protected XmlLimitCheck(Limits limits) {
        this.limits = limits;
        longest = limits.get(Limit.ROW_LENGTH);
        deepest = limits.get(Limit.DEPTH);
    }

    /** What a message calls the place that has been reached. */
    protected abstract String where();

    /** An element begins. The root's depth is 1, and the name has no prefix. */
    protected abstract void opened(String name, int depth);

    /** The element at this depth ends. */
    protected abstract void closed(int depth);

    protected final int line() {
        return line;
    }

    /** The characters so far that are outside tags. */
    protected final long text() {
        return text;
    }

    /** The value of an attribute of the element that has just begun, or "". */
    protected final String attribute(String key) {
        int from = 0;
        for (int equals = tag.indexOf("="); equals >= 0; equals = tag.indexOf("=", from)) {
            int open = equals + 1;
            while (open < tag.length() - 1 && tag.charAt(open) <= ' ') {
                open++;
            }
            int close = open < tag.length() ? tag.indexOf(tag.charAt(open) == '"' ? "\"" : "'", open + 1) : -1;
            if (close < 0) {
                break;
            }
            String before = tag.substring(from, equals).stripTrailing();
            int start = before.length() - key.length();
            if (start > 0 && before.endsWith(key) && before.charAt(start - 1) <= ' ') {
                return tag.substring(open + 1, close);
            }
            from = close + 1;
        }
        return "";
    }

    protected final void require(long amount, Limit limit) {
        if (amount > limits.get(limit)) {
            throw excess(limit);
        }
    }

    /** Returns false at once if the first character that is not blank shows that this is not XML. */
    public final boolean scan(Reader xml) throws IOException {
        in = xml;
        int c = read();
        while (c >= 0 && (c <= ' ' || c == '\uFEFF')) {
            c = read();
        }
        if (c >= 0 && c != '<') {
            return false;
        }
        for (; c >= 0; c = read()) {
            if (c == '<') {
                markup();
            } else {
                text += 1 + skipPlainText();
            }
        }
        return true;
    }

    /** Passes over what needs no look, within the buffer and the limit, and returns its length. */
    private int skipPlainText() {
        int end = (int) Math.min(count, next + longest - run);
        int at = next;
        while (at < end && buffer[at] != '<' && buffer[at] > '\r') {
            at++;
        }
        int skipped = at - next;
        previous = skipped > 0 ? buffer[at - 1] : previous;
        run += skipped;
        next = at;
        return skipped;
    }

    private void markup() throws IOException {
        long before = run - 1;
        run = 1;
        tag.setLength(0);
        int quote = 0;
        for (int c = read(); c >= 0 && (c != '>' || quote != 0); c = read()) {
            tag.append((char) c);
            quote = c == quote ? 0 : quote == 0 && (c == '"' || c == '\'') ? c : quote;
            if (tag.length() <= 3 && (tag.charAt(0) == '?' || tag.charAt(0) == '!') && skipsSection(before)) {
                return;
            }
        }
        run = 0;
        if (tag.isEmpty() || tag.charAt(0) == '!') {
            return;
        }
        if (tag.charAt(0) != '/') {
            if (++depth > deepest) {
                throw excess(Limit.DEPTH);
            }
            opened(name(), depth);
        }
        if (depth > 0 && (tag.charAt(0) == '/' || tag.charAt(tag.length() - 1) == '/')) {
            closed(depth--);
        }
    }

    /** Passes over an instruction, a comment or CDATA, if the tag so far opens one. */
    private boolean skipsSection(long before) throws IOException {
        char mark = tag.charAt(0) == '?' ? '?' : "!--".contentEquals(tag) ? '-' : "![".contentEquals(tag) ? ']' : 0;
        if (mark == 0) {
            return false;
        }
        run += before;
        int marks = 0;
        for (int c = read(); c >= 0 && (c != '>' || marks < (mark == '?' ? 1 : 2)); c = read()) {
            marks = c == mark ? marks + 1 : 0;
            text++;
        }
        return true;
    }

    private String name() {
        int start = 0;
        int end = 0;
        while (end < tag.length() && tag.charAt(end) > ' ' && tag.charAt(end) != '/') {
            start = tag.charAt(end++) == ':' ? end : start;
        }
        return tag.substring(start, end);
    }

    private int read() throws IOException {
        if (next == count) {
            Parallel.checkInterrupt();
            next = 0;
            count = Math.max(0, in.read(buffer));
            if (count == 0) {
                return -1;
            }
        }
        char c = buffer[next++];
        // The bracket that ends a text is not part of it.
        if (++run > longest && (c != '<' || run > longest + 1)) {
            throw excess(Limit.ROW_LENGTH);
        }
        line += c == '\r' || (c == '\n' && previous != '\r') ? 1 : 0;
        previous = c;
        return c;
    }

    private PatinaException excess(Limit limit) {
        return LimitExceeded.of(where(), limit, limits);
    }
}
