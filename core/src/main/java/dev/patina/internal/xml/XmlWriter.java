package dev.patina.internal.xml;

import dev.patina.Limit;
import dev.patina.Limits;
import dev.patina.PatinaException;
import java.util.ArrayDeque;
import java.util.Deque;

/** Indented XML, within the limits of the reader. Attributes are given as a key, its value, and so on. */
public final class XmlWriter {
    private static final long MOST_DEPTH = Limits.standard().get(Limit.DEPTH);
    /** The highest value of {@link Limit#DOCUMENT_BYTES}. */
    private static final long MOST_BYTES = 1_000_000_000;

    private final StringBuilder out = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    private final Deque<String> open = new ArrayDeque<>();
    private long extraBytes;

    public XmlWriter open(String tag, String... attributes) {
        start(tag, attributes).append(">\n");
        open.push(tag);
        return this;
    }

    public XmlWriter close() {
        String tag = open.pop();
        out.append("  ".repeat(open.size())).append("</").append(tag).append(">\n");
        return this;
    }

    public XmlWriter empty(String tag, String... attributes) {
        start(tag, attributes).append("/>\n");
        return this;
    }

    public XmlWriter text(String tag, Object text) {
        start(tag).append('>').append(markup(text)).append("</").append(tag).append(">\n");
        return this;
    }

    /** A label of the standard, which wraps its content in a text element. */
    public XmlWriter label(String tag, Object text) {
        start(tag).append("><text>").append(markup(text)).append("</text></").append(tag);
        out.append(">\n");
        return this;
    }

    public String finish() {
        requireRoom();
        return out.toString();
    }

    private StringBuilder start(String tag, String... attributes) {
        if (open.size() >= MOST_DEPTH) {
            throw new PatinaException("A formula is nested deeper than the " + MOST_DEPTH
                    + " elements that can be read back. Use a table or a sum.");
        }
        requireRoom();
        out.append("  ".repeat(open.size())).append('<').append(tag);
        for (int i = 0; i < attributes.length; i += 2) {
            out.append(' ').append(attributes[i]).append("=\"");
            out.append(markup(attributes[i + 1]).replace("\"", "&quot;")).append('"');
        }
        return out;
    }

    private void requireRoom() {
        if (out.length() + extraBytes > MOST_BYTES) {
            throw new PatinaException(
                    "The file would pass the 1 GB that the highest limits can read back. Split the net.");
        }
    }

    private String markup(Object content) {
        String text = content.toString();
        extraBytes += 2 * text.chars().filter(c -> c > 127).count(); // At most, in UTF-8.
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
