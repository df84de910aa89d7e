package dev.patina.internal.xml;

import dev.patina.PatinaException;
import dev.patina.internal.Parallel;
import dev.patina.internal.Text;
import java.io.IOException;
import java.io.Reader;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Walks through XML that is too large to hold, after an {@link XmlLimitCheck}. Names have no prefix. No DTD or entity is
 * loaded. Not thread safe.
 */
public final class XmlCursor {
    private final XMLStreamReader in;
    private final String name;
    private int depth;

    /** {@code name} is what messages call the text. */
    public XmlCursor(Reader xml, String name) throws IOException {
        this.name = name;
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        XmlParser.LIFTED_LIMITS.forEach(limit -> factory.setProperty(limit, "0"));
        try {
            in = factory.createXMLStreamReader(xml);
        } catch (XMLStreamException e) {
            throw malformed(name, e);
        }
    }

    /** Moves to the next element, at any level, inside the one that is open at this depth. The document's depth is 0. */
    public boolean nextWithin(int parent) throws IOException {
        while (depth >= parent) {
            int event = next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                return true;
            }
        }
        return false;
    }

    /** Moves to the next element of this name inside the one that is open at this depth. */
    public boolean nextWithin(int parent, String wanted) throws IOException {
        while (nextWithin(parent)) {
            if (name().equals(wanted)) {
                return true;
            }
        }
        return false;
    }

    /** The depth of the element that has just begun. */
    public int depth() {
        return depth;
    }

    public int line() {
        return in.getLocation().getLineNumber();
    }

    public String name() {
        return withoutPrefix(in.getLocalName());
    }

    /** An attribute of the element that has just begun, or "". */
    public String attribute(String key) {
        for (int i = 0; i < in.getAttributeCount(); i++) {
            if (withoutPrefix(in.getAttributeLocalName(i)).equals(key)) {
                return in.getAttributeValue(i);
            }
        }
        return "";
    }

    /** All the text in the element that has just begun, which is then passed. */
    public String text() throws IOException {
        StringBuilder text = new StringBuilder();
        for (int own = depth; depth >= own; ) {
            int event = next();
            if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                text.append(in.getTextCharacters(), in.getTextStart(), in.getTextLength());
            }
        }
        return text.toString();
    }

    private int next() throws IOException {
        Parallel.checkInterrupt();
        try {
            int event = in.next();
            if (event == XMLStreamConstants.DTD) {
                throw new PatinaException(name + " has a DOCTYPE, and Patina loads no DTD or entity. Remove it.");
            }
            if (event == XMLStreamConstants.START_ELEMENT) {
                depth++;
            } else if (event == XMLStreamConstants.END_ELEMENT || event == XMLStreamConstants.END_DOCUMENT) {
                depth--;
            }
            return event;
        } catch (XMLStreamException e) {
            throw malformed(name, e);
        }
    }

    private static String withoutPrefix(String name) {
        return name.substring(name.indexOf(':') + 1);
    }

    private static PatinaException malformed(String name, XMLStreamException e) throws IOException {
        if (e.getNestedException() instanceof IOException cause) {
            throw cause;
        }
        int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber());
        String detail = String.valueOf(e.getMessage()).replaceFirst("(?s)^ParseError.*?Message: ", "");
        return new PatinaException(
                name + ", line " + line + ", is not well-formed XML: " + Text.printable(detail)
                        + " Get the file again, or save it again.",
                e);
    }
}
