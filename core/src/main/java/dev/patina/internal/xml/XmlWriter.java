package dev.patina.internal.xml;

import dev.patina.Limit;
import dev.patina.Limits;
import dev.patina.PatinaException;
import java.io.StringWriter;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/**
 * Indented XML, within the limits of the reader. Attributes are given as a key, its value, and so on. StAX leaves a tab
 * or a line break in one as it is, which a parser reads as a blank, so users' text belongs in elements.
 */
public final class XmlWriter {
    private static final long MOST_DEPTH = Limits.standard().get(Limit.DEPTH);
    /** The highest value of {@link Limit#DOCUMENT_BYTES}. */
    private static final long MOST_BYTES = 1_000_000_000;

    private final StringWriter document = new StringWriter().append("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
    private final XMLStreamWriter xml;
    private int depth;
    private long extraBytes;

    private interface Step {
        void write() throws XMLStreamException;
    }

    public XmlWriter() {
        try {
            xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(document);
        } catch (XMLStreamException e) {
            throw new IllegalStateException(e);
        }
    }

    public XmlWriter open(String tag, String... attributes) {
        element(() -> xml.writeStartElement(tag), attributes);
        depth++;
        return this;
    }

    public XmlWriter close() {
        depth--;
        return line(xml::writeEndElement);
    }

    public XmlWriter empty(String tag, String... attributes) {
        return element(() -> xml.writeEmptyElement(tag), attributes);
    }

    public XmlWriter text(String tag, Object text) {
        return element(() -> writeText(tag, text.toString()));
    }

    /** A label of PNML, which wraps its content in a text element. */
    public XmlWriter label(String tag, Object text) {
        return element(() -> {
            xml.writeStartElement(tag);
            writeText("text", text.toString());
            xml.writeEndElement();
        });
    }

    public String finish() {
        return line(xml::flush).document.toString();
    }

    private void writeText(String tag, String text) throws XMLStreamException {
        extraBytes += 2 * text.chars().filter(c -> c > 127).count(); // At most, in UTF-8.
        xml.writeStartElement(tag);
        xml.writeCharacters(text);
        xml.writeEndElement();
    }

    private XmlWriter element(Step start, String... attributes) {
        if (depth >= MOST_DEPTH) {
            throw new PatinaException("A formula is nested deeper than the " + MOST_DEPTH
                    + " elements that can be read back. Use a table or a sum.");
        }
        return line(start, attributes);
    }

    private XmlWriter line(Step step, String... attributes) {
        try {
            xml.writeCharacters("\n" + "  ".repeat(depth));
            step.write();
            for (int i = 0; i < attributes.length; i += 2) {
                xml.writeAttribute(attributes[i], attributes[i + 1]);
            }
        } catch (XMLStreamException e) {
            throw new IllegalStateException(e);
        }
        if (document.getBuffer().length() + extraBytes > MOST_BYTES) {
            throw new PatinaException(
                    "The file would pass the 1 GB that the highest limits can read back. Split the net.");
        }
        return this;
    }
}
