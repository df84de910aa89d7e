package dev.patina.internal.xml;

import dev.patina.PatinaException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * An element that remembers which of its attributes and children were asked for. What no reader asked for is
 * {@linkplain #unread reported}, so a label that Patina has never heard of cannot be lost silently.
 */
public final class XmlElement {
    private final String name;
    private final int line;
    private final List<Attribute> attributes = new ArrayList<>(0);
    private final List<XmlElement> children = new ArrayList<>(0);
    private String text = "";
    private boolean read;
    private boolean settled;

    private static final class Attribute {
        final String key;
        final String value;
        boolean read;

        Attribute(String key, String value) {
            this.key = key;
            this.value = value;
        }
    }

    /** An error that already names its line. */
    private static final class Located extends PatinaException {
        private static final long serialVersionUID = 1;

        Located(String message) {
            super(message);
        }
    }

    XmlElement(String name, int line) {
        this.name = name;
        this.line = line;
    }

    void set(String key, String value) {
        attributes.add(new Attribute(key, value));
    }

    void add(XmlElement child) {
        children.add(child);
    }

    void text(String text) {
        this.text = text.strip();
    }

    public String name() {
        return name;
    }

    public String text() {
        return text;
    }

    /** The attribute's value, or "" if it is absent. */
    public String attribute(String key) {
        for (Attribute attribute : attributes) {
            if (attribute.key.equals(key)) {
                attribute.read = true;
                return attribute.value;
            }
        }
        return "";
    }

    public String required(String key) {
        String value = attribute(key);
        if (value.isBlank()) {
            throw mistake("The <" + name + "> has no '" + key + "'. Add that attribute.");
        }
        return value;
    }

    /** All children. This alone does not count as reading them. */
    public List<XmlElement> children() {
        return Collections.unmodifiableList(children);
    }

    public List<XmlElement> all(String name) {
        return children.stream()
                .filter(child -> child.name.equals(name))
                .map(XmlElement::markRead)
                .toList();
    }

    public Optional<XmlElement> first(String name) {
        return children.stream()
                .filter(child -> child.name.equals(name))
                .findFirst()
                .map(XmlElement::markRead);
    }

    /** The block that this tool keeps here. */
    public Optional<XmlElement> tool(String tool) {
        for (XmlElement child : children) {
            if (child.name.equals("toolspecific") && child.attribute("tool").equalsIgnoreCase(tool)) {
                child.attribute("version");
                return Optional.of(child.markRead());
            }
        }
        return Optional.empty();
    }

    /** A label's content, unless it is blank. The standard puts it in a text element, and PIPE in a value. */
    public Optional<String> label(String name) {
        return first(name)
                .map(label -> label.first("text")
                        .or(() -> label.first("value"))
                        .map(XmlElement::text)
                        .orElse(label.text.isEmpty() ? label.attribute("value").strip() : label.text))
                .filter(content -> !content.isEmpty());
    }

    public XmlElement markRead() {
        read = true;
        return this;
    }

    /** Declares that nothing in it is left to report. */
    public void settle() {
        settled = true;
    }

    /** Declares that children of these names have no bearing on behaviour. */
    public void skip(String... names) {
        List<String> harmless = Arrays.asList(names);
        children.stream().filter(child -> harmless.contains(child.name)).forEach(XmlElement::settle);
    }

    /** Describes each attribute and element under this one that was never asked for. */
    public void unread(Consumer<String> report) {
        for (Attribute attribute : attributes) {
            if (!attribute.read) {
                report.accept("the attribute '" + attribute.key + "' of <" + name + ">");
            }
        }
        for (XmlElement child : children) {
            if (child.settled) {
                continue;
            }
            if (child.read) {
                child.unread(report);
            } else if (child.name.equals("toolspecific")) {
                report.accept("the block of the tool '" + child.attribute("tool") + "'");
            } else {
                report.accept("<" + child.name + ">");
            }
        }
    }

    public PatinaException mistake(String message) {
        return new Located("Line " + line + ": " + message);
    }

    /** Does the work, and gives its complaint this element's line and the subject, such as "Place 'up'". */
    public <T> T reading(String subject, Supplier<T> work) {
        try {
            return work.get();
        } catch (Located e) {
            throw e;
        } catch (PatinaException e) {
            throw new Located("Line " + line + ", " + subject + ": " + e.getMessage());
        }
    }
}
