package dev.patina.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.PrettyPrinter;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import dev.patina.Limit;
import dev.patina.Limits;
import dev.patina.PatinaException;
import dev.patina.internal.LimitExceeded;
import dev.patina.internal.Parallel;
import dev.patina.internal.Text;
import dev.patina.internal.table.TextFile;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A value in a JSON document, which knows its path there so that errors can name it. */
public record Json(String path, Object value) {
    /** A number to write briefly, as 2 for 2.0, and as null if it is not finite. */
    public record Brief(double number) {}

    /** A document to write as it is, inside another. */
    public record Nested(String document) {}

    /** An object of these names and values in turn. */
    public static Map<String, @Nullable Object> object(@Nullable Object... namesAndValues) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            fields.put((String) namesAndValues[i], namesAndValues[i + 1]);
        }
        return fields;
    }

    /** An object with a field for each name, in order. */
    public static Map<String, Object> objectOf(Collection<String> names, Function<String, Object> value) {
        Map<String, Object> fields = new LinkedHashMap<>();
        names.forEach(name -> fields.put(name, value.apply(name)));
        return fields;
    }

    /**
     * An indented document of maps, collections, numbers, booleans, text, nulls and, in lower case, enum constants. The
     * numbers in an array of doubles are {@link Brief}.
     */
    public static String write(Object value) {
        return write(value, new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n"))) + "\n";
    }

    /** The same without any white space. */
    public static String writeCompact(Object value) {
        return write(value, new MinimalPrettyPrinter());
    }

    private static String write(Object value, PrettyPrinter layout) {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = new JsonFactory().createGenerator(text)) {
            emit(value, out.setPrettyPrinter(layout));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static void emit(@Nullable Object value, JsonGenerator out) throws IOException {
        if (value instanceof Map<?, ?> fields) {
            out.writeStartObject();
            for (Map.Entry<?, ?> field : fields.entrySet()) {
                out.writeFieldName(field.getKey().toString());
                emit(field.getValue(), out);
            }
            out.writeEndObject();
        } else if (value instanceof Collection<?> items) {
            out.writeStartArray();
            for (Object item : items) {
                emit(item, out);
            }
            out.writeEndArray();
        } else if (value instanceof double[] series) {
            emit(Arrays.stream(series).mapToObj(Brief::new).toList(), out);
        } else if (value instanceof Nested nested) {
            out.writeRawValue(nested.document);
        } else if (value instanceof Brief brief) {
            out.writeRawValue(Double.isFinite(brief.number) ? Text.exact(brief.number) : "null");
        } else {
            out.writeObject(value instanceof Enum<?> constant ? label(constant) : value);
        }
    }

    /** Reads a file, which may be gzipped. Messages call it "It", so the caller must name it. */
    static Json read(Path file, Limits limits) {
        return read(() -> TextFile.open(file, limits), limits);
    }

    /** Reads text, under the limits of a file that holds it in UTF-8. */
    static Json parse(String text, Limits limits) {
        long most = limits.get(Limit.DOCUMENT_BYTES);
        if (text.length() > most
                || (3L * text.length() > most
                        && text.chars()
                                        .mapToLong(c ->
                                                c < 0x80 ? 1 : c < 0x800 || Character.isSurrogate((char) c) ? 2 : 3)
                                        .sum()
                                > most)) {
            throw LimitExceeded.of("It", Limit.DOCUMENT_BYTES, limits);
        }
        return read(() -> new StringReader(text.startsWith("\uFEFF") ? text.substring(1) : text), limits);
    }

    private interface Opener {
        Reader open() throws IOException;
    }

    private static Json read(Opener source, Limits limits) {
        try {
            JsonFactory factory = factory((int) limits.get(Limit.FIELD_LENGTH));
            try (Reader text = source.open();
                    JsonParser in = factory.createParser(text)) {
                new JsonLimitCheck(in, "Line ", limits).document();
            }
            try (Reader text = source.open();
                    JsonParser in = factory.createParser(text)) {
                in.enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION.mappedFeature());
                if (in.nextToken() != JsonToken.START_OBJECT) {
                    throw new PatinaException("It does not hold a JSON object.");
                }
                Object root = read(in);
                if (in.nextToken() != null) {
                    throw new PatinaException("It goes on after its JSON object, on line "
                            + in.currentLocation().getLineNr() + ".");
                }
                return new Json("", root);
            }
        } catch (JsonProcessingException e) {
            throw malformed("It", e);
        } catch (IOException e) {
            throw new PatinaException("It cannot be read (" + e + ").", e);
        } catch (LinkageError e) {
            throw new PatinaException("Reading JSON needs jackson-core 2.15 or later (" + e + ").", e);
        }
    }

    static PatinaException malformed(String subject, JsonProcessingException e) {
        String where =
                e.getLocation() == null ? "" : " on line " + e.getLocation().getLineNr();
        return new PatinaException(
                subject + " is not well-formed JSON" + where + ": " + Text.printable(e.getOriginalMessage()) + ".", e);
    }

    static JsonFactory factory(int longestField) {
        StreamReadConstraints.Builder constraints = StreamReadConstraints.builder()
                .maxNestingDepth(Integer.MAX_VALUE)
                .maxStringLength(longestField)
                .maxNumberLength(longestField);
        try {
            constraints.maxNameLength(longestField);
        } catch (NoSuchMethodError ignored) {
            // Jackson 2.15, which Spark 3.5 brings, does not limit names. Their length is checked with that of text.
        }
        return JsonFactory.builder()
                .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
                .streamReadConstraints(constraints.build())
                .build();
    }

    static Object read(JsonParser in) throws IOException {
        JsonToken token = in.currentToken();
        if (token == JsonToken.START_OBJECT) {
            Map<String, Object> fields = new LinkedHashMap<>();
            for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
                in.nextToken();
                fields.put(name, read(in));
            }
            return fields;
        }
        if (token == JsonToken.START_ARRAY) {
            List<Object> items = new ArrayList<>();
            while (in.nextToken() != JsonToken.END_ARRAY) {
                items.add(read(in));
            }
            return items;
        }
        if (token.isNumeric()) {
            return in.getDoubleValue();
        }
        return token.isBoolean() ? in.getBooleanValue() : token == JsonToken.VALUE_STRING ? in.getText() : token;
    }

    public Json get(String name) {
        Object field = as(Map.class, "an object").get(name);
        if (field == null) {
            throw new PatinaException("It lacks " + path + "/" + name + ".");
        }
        return new Json(path + "/" + name, field);
    }

    /** A field that may be left out. Null is not the same: JavaScript writes it for a cost that is not a number. */
    public Optional<Json> find(String name) {
        return as(Map.class, "an object").containsKey(name) ? Optional.of(get(name)) : Optional.empty();
    }

    /** This object, which must have no keys but these. */
    public Json only(String... keys) {
        for (String name : names()) {
            if (!Arrays.asList(keys).contains(name)) {
                throw new PatinaException(path + "/" + Text.printable(name) + " is not a known key. Those here are "
                        + Text.quoted(List.of(keys)) + ".");
            }
        }
        return this;
    }

    /** An object's keys, in order. */
    public List<String> names() {
        Map<?, ?> fields = as(Map.class, "an object");
        return fields.keySet().stream().map(String.class::cast).toList();
    }

    /** An object's values by their keys, in order. */
    public <T> Map<String, T> map(Function<Json, T> item) {
        Map<String, T> items = new LinkedHashMap<>();
        names().forEach(name -> items.put(name, item.apply(get(name))));
        return items;
    }

    /** Changes a value by each item of an array in turn. */
    public <T> T fold(T start, BiFunction<T, Json, T> change) {
        T value = start;
        for (Json item : list(each -> each)) {
            Parallel.checkInterrupt();
            T before = value;
            value = item.into(each -> change.apply(before, each));
        }
        return value;
    }

    public <T> List<T> list(Function<Json, T> item) {
        List<T> items = new ArrayList<>();
        for (Object element : as(List.class, "an array")) {
            Parallel.checkInterrupt(items.size());
            items.add(item.apply(new Json(path + "/" + items.size(), element)));
        }
        return List.copyOf(items);
    }

    /** Makes something of this value, and gives any complaint its path. */
    public <T> T into(Function<Json, T> maker) {
        try {
            return maker.apply(this);
        } catch (PatinaException e) {
            String message = String.valueOf(e.getMessage());
            throw message.startsWith(path) || message.startsWith("It lacks " + path)
                    ? e
                    : new PatinaException(path + ": " + message, e);
        }
    }

    public String text() {
        return as(String.class, "text");
    }

    public boolean flag() {
        return as(Boolean.class, "true or false");
    }

    public double number() {
        double number = as(Double.class, "a number");
        if (!Double.isFinite(number)) {
            throw new PatinaException(path + " is too large.");
        }
        return number;
    }

    /** A field that is a number, or NaN if it is left out, null or the text "NaN". */
    public double numberOrNan(String name) {
        return find(name)
                .filter(field -> field.value != JsonToken.VALUE_NULL && !field.value.equals("NaN"))
                .map(Json::number)
                .orElse(Double.NaN);
    }

    /** A whole number from 0 to {@code most}. */
    public long count(long most) {
        double number = number();
        if (number != Math.rint(number) || number < 0 || number > most) {
            throw new PatinaException(path + " must be a whole number from 0 to " + most + ", but is " + this + ".");
        }
        return (long) number;
    }

    public int count() {
        return (int) count(Integer.MAX_VALUE);
    }

    public double[] numbers() {
        return list(Json::number).stream().mapToDouble(number -> number).toArray();
    }

    public <E extends Enum<E>> E constant(Class<E> type) {
        return Arrays.stream(type.getEnumConstants())
                .filter(constant -> label(constant).equals(text()))
                .findFirst()
                .orElseThrow(() -> new PatinaException(path + " must be one of "
                        + Text.quoted(Arrays.stream(type.getEnumConstants())
                                .map(Json::label)
                                .toList()) + "."));
    }

    private <T> T as(Class<T> type, String kind) {
        if (!type.isInstance(value)) {
            throw new PatinaException(path + " must be " + kind + ".");
        }
        return type.cast(value);
    }

    private static String label(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    @Override
    public String toString() {
        return value instanceof Double number ? Text.exact(number) : value.toString();
    }
}
