package dev.patina.internal.json;

import dev.patina.Limits;
import dev.patina.PatinaException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A kind of document, which names itself and its version.
 *
 * @param name as in "patina-fit"
 * @param type the public type that writes it
 */
public record JsonFormat(String name, int version, String type) {
    /** The document of a result, on one line. It has no "&lt;", so it can stand in a page's script element. */
    public static String result(String name, @Nullable Object... namesAndValues) {
        return result(name, Json.object(namesAndValues));
    }

    public static String result(String name, Map<String, ? extends @Nullable Object> fields) {
        return Json.writeCompact(new JsonFormat(name, 1, "").document(fields)).replace("<", "\\u003c");
    }

    /** These fields, after the format and the version. */
    public Map<String, @Nullable Object> document(Map<String, ? extends @Nullable Object> fields) {
        Map<String, @Nullable Object> document = Json.object("format", name, "version", version);
        document.putAll(fields);
        return document;
    }

    /** The reader is given the document's fields, without the format and the version. */
    public <T> T read(Path file, Limits limits, Function<Json, T> reader) {
        return load(file.toString(), () -> Json.read(file, limits), reader);
    }

    /** The text may be a database's NULL. */
    public <T> T parse(@Nullable String text, Limits limits, Function<Json, T> reader) {
        if (text == null) {
            throw new PatinaException("The JSON of " + what() + " is null. Give text that " + type + ".toJson wrote.");
        }
        return load("The text", () -> Json.parse(text, limits), reader);
    }

    private <T> T load(String subject, Supplier<Json> source, Function<Json, T> reader) {
        try {
            Json root = source.get();
            if (!root.get("format").text().equals(name)) {
                throw new PatinaException("Its format is not '" + name + "'.");
            }
            Json found = root.get("version");
            if (found.number() != version) {
                throw new PatinaException("It has version " + found + ", but this release reads version " + version
                        + (found.number() > version ? ". A newer Patina wrote it, and is needed to read it." : "."));
            }
            Map<String, Object> fields = root.map(Json::value);
            fields.remove("format");
            fields.remove("version");
            return reader.apply(new Json("", fields));
        } catch (PatinaException e) {
            throw new PatinaException(
                    subject + " cannot be loaded as " + what() + ". " + e.getMessage() + " Use what " + type
                            + ".toJson wrote.",
                    e);
        }
    }

    private String what() {
        String noun = name.substring(name.indexOf('-') + 1);
        return ("aeiou".indexOf(noun.charAt(0)) < 0 ? "a " : "an ") + noun;
    }
}
