package dev.patina.internal.xml;

import dev.patina.PatinaException;
import dev.patina.internal.Parallel;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;
import org.xml.sax.helpers.LocatorImpl;

/**
 * Turns text into elements. The JDK's parser never sees a DOCTYPE, and is set to fail on one,
 * so it can load nothing, and any entity but the five of XML itself is an error.
 */
public final class XmlParser extends DefaultHandler {
    /** Newer JDKs have low defaults, which count even an escaped ampersand. {@link XmlLimitCheck} covers size and depth. */
    static final List<String> LIFTED_LIMITS = Stream.of(
                    "maxElementDepth", "totalEntitySizeLimit", "maxGeneralEntitySizeLimit")
            .map(limit -> "http://www.oracle.com/xml/jaxp/properties/" + limit)
            .toList();

    private static final Pattern PROLOG = Pattern.compile(
            "[\\s\\uFEFF]++|<\\?.*?\\?>|<!--.*?-->|<!DOCTYPE(?:[^>\\[\"']++|\"[^\"]*+\"|'[^']*+'){0,9}+[>\\[]",
            Pattern.DOTALL);

    private final XmlElement document = new XmlElement("", 0);
    private final Deque<XmlElement> open = new ArrayDeque<>();
    private final StringBuilder text = new StringBuilder();
    private final Set<String> dropped;
    private final int linesBefore;
    private Locator locator = new LocatorImpl();

    private XmlParser(Set<String> dropped, int linesBefore) {
        this.dropped = dropped;
        this.linesBefore = linesBefore;
        open.push(document);
    }

    /** The root, less the {@code dropped} elements. The cures are for text that is no XML, and for damaged XML. */
    public static XmlElement parse(String xml, Set<String> dropped, String cure, String cureOfDamage) {
        int start = endOfProlog(xml);
        if (!xml.startsWith("<", start)) {
            throw new PatinaException((start == xml.length() ? "It is empty. " : "It is not XML. ") + cure);
        }
        int end = xml.length();
        while (xml.charAt(end - 1) <= ' ') { // Also the NUL or Ctrl-Z with which some programs end a file.
            end--;
        }
        var handler = new XmlParser(
                dropped, (int) (xml.substring(0, start) + ".").lines().count() - 1);
        try {
            parser().parse(new InputSource(new StringReader(xml.substring(start, end))), handler);
        } catch (SAXException | IOException e) {
            int line = e instanceof SAXParseException at ? at.getLineNumber() : handler.locator.getLineNumber();
            // The parser loses its place when the text ends too soon.
            long shown = line > 0
                    ? handler.linesBefore + line
                    : xml.substring(0, end).lines().count();
            throw new PatinaException(
                    "Line " + shown + " is not well-formed XML: " + e.getMessage() + " Correct it, or " + cureOfDamage
                            + ".",
                    e);
        }
        return handler.document.children().get(0);
    }

    private static int endOfProlog(String xml) {
        Matcher part = PROLOG.matcher(xml);
        int at = 0;
        while (part.region(at, xml.length()).lookingAt()) {
            at = part.end();
            if (xml.charAt(at - 1) == '[') {
                throw new PatinaException("Its DOCTYPE holds declarations, and Patina loads no DTD or entity. Remove"
                        + " the DOCTYPE, and write out the text of each entity.");
            }
        }
        return at;
    }

    private static SAXParser parser() {
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            SAXParser parser = factory.newSAXParser();
            parser.setProperty("http://apache.org/xml/properties/locale", Locale.ROOT);
            for (String limit : LIFTED_LIMITS) {
                parser.setProperty(limit, "0");
            }
            return parser;
        } catch (ParserConfigurationException | SAXException e) {
            throw new IllegalStateException("The JDK's XML parser refuses its settings.", e);
        }
    }

    @Override
    public void setDocumentLocator(Locator locator) {
        this.locator = locator;
    }

    @Override
    public void startElement(String uri, String localName, String name, Attributes attributes) {
        Parallel.checkInterrupt();
        var element = new XmlElement(name.substring(name.indexOf(':') + 1), linesBefore + locator.getLineNumber());
        for (int i = 0; i < attributes.getLength(); i++) {
            String key = attributes.getQName(i);
            if (!key.startsWith("xml") && !key.startsWith("xsi:")) {
                element.set(key, attributes.getValue(i));
            }
        }
        open.push(element);
        text.setLength(0);
    }

    @Override
    public void characters(char[] characters, int start, int length) {
        text.append(characters, start, length);
    }

    @Override
    public void endElement(String uri, String localName, String name) {
        XmlElement element = open.pop();
        if (element.children().isEmpty()) {
            element.text(text.toString());
        }
        XmlElement parent = Objects.requireNonNull(open.peek());
        if (parent == document || !dropped.contains(element.name())) {
            parent.add(element);
        }
        text.setLength(0);
    }
}
