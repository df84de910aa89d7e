package dev.patina.examples;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.patina.optimization.search.Front;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What a command prints: readable text or, with {@code --json}, one object. Nothing is printed until it is whole. */
@SuppressWarnings("NullAway.Init")
final class Output {
    private static final int FORMAT_VERSION = 1;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(names = "--json", description = "Prints one JSON object instead of text.")
    private boolean json;

    private final Map<String, Object> fields = new LinkedHashMap<>(Map.of("version", FORMAT_VERSION));
    private final StringBuilder text = new StringBuilder();

    /** Adds a paragraph, or a table, to the text. */
    Output text(Object paragraph) {
        text.append(text.isEmpty() ? "" : "\n\n").append(paragraph);
        return this;
    }

    /** Adds a key to the JSON. A value is a number, a boolean, text, or a list or map of those. */
    Output field(String key, Object value) {
        fields.put(key, value);
        return this;
    }

    /** Adds a key whose value the library has written as JSON. */
    Output document(String key, String written) {
        return field(key, new Document(written));
    }

    private record Document(String written) {}

    /** Adds what the reader must not miss to both forms. */
    Output warnings(List<String> warnings) {
        warnings.forEach(warning -> text("Warning: " + warning));
        return field("warnings", warnings);
    }

    /** A front as the value of a key. */
    static List<Map<String, Object>> points(Front<?> front) {
        return front.points().stream()
                .<Map<String, Object>>map(point ->
                        new TreeMap<>(Map.of("variables", point.variables(), "objectives", point.objectives())))
                .toList();
    }

    void print() {
        command.commandLine().getOut().println(json ? toJson() : text);
    }

    private String toJson() {
        var written = new StringWriter();
        JsonFactory factory =
                JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();
        try (JsonGenerator generator = factory.createGenerator(written)) {
            write(generator, fields);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return written.toString();
    }

    private static void write(JsonGenerator generator, @Nullable Object value) throws IOException {
        if (value instanceof Map<?, ?> map) {
            generator.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                generator.writeFieldName(String.valueOf(entry.getKey()));
                write(generator, entry.getValue());
            }
            generator.writeEndObject();
        } else if (value instanceof Iterable<?> items) {
            generator.writeStartArray();
            for (Object item : items) {
                write(generator, item);
            }
            generator.writeEndArray();
        } else if (value instanceof Document document) {
            try (JsonParser parser = new JsonFactory().createParser(document.written)) {
                parser.nextToken();
                generator.copyCurrentStructure(parser);
            }
        } else if (value instanceof Double number && !Double.isFinite(number)) {
            generator.writeNull(); // JSON has no NaN or infinity.
        } else {
            generator.writeObject(value);
        }
    }
}
