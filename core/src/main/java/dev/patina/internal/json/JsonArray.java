package dev.patina.internal.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import dev.patina.Limit;
import dev.patina.Limits;
import dev.patina.PatinaException;
import dev.patina.internal.table.Source;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** A JSON array of objects as a table, which is never held whole. An object counts as a row, and its keys as columns. */
public final class JsonArray {
    private final Source source;
    private final @Nullable Charset charset;
    private final Limits limits;
    private final Set<String> keys = new LinkedHashSet<>();
    private long size;

    private interface Work {
        void on(JsonParser in) throws IOException;
    }

    /** Checks the limits. */
    public JsonArray(Source source, @Nullable Charset charset, Limits limits) {
        this.source = source;
        this.charset = charset;
        this.limits = limits;
        parse(in -> measure(in, new JsonLimitCheck(in, source.name() + ", line ", limits)));
    }

    /** The keys that have text, a number or a boolean in some object. */
    public List<String> keys() {
        return List.copyOf(keys);
    }

    /** The number of objects, nested ones included. */
    public long size() {
        return size;
    }

    /** Gives each object with the line on which it starts. Values are as {@link Json#value()} has them. */
    public void forEach(ObjIntConsumer<Map<?, ?>> action) {
        parse(in -> {
            in.enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION.mappedFeature());
            in.nextToken();
            while (in.nextToken() == JsonToken.START_OBJECT) {
                int line = in.currentTokenLocation().getLineNr();
                action.accept((Map<?, ?>) Json.read(in), line);
            }
        });
    }

    private void measure(JsonParser in, JsonLimitCheck check) throws IOException {
        if (check.next() != JsonToken.START_ARRAY) {
            throw misplaced(in);
        }
        long keysLength = 0;
        while (check.next() == JsonToken.START_OBJECT) {
            // The length is that without white space, so that indenting a file cannot take it past the limit.
            long length = 0;
            for (JsonToken token = in.currentToken();
                    !in.getParsingContext().getParent().inRoot();
                    token = check.next()) {
                length += 1 + in.getTextLength();
                check.require(length, Limit.ROW_LENGTH);
                if (token == JsonToken.START_OBJECT) {
                    check.require(++size, Limit.ROWS);
                }
                boolean own = in.getParsingContext().getNestingDepth() == 2;
                if (own && token != null && token.isScalarValue() && keys.add(in.currentName())) {
                    keysLength += in.currentName().length();
                    check.require(keysLength, Limit.ROW_LENGTH);
                    check.require(keys.size(), Limit.COLUMNS);
                }
            }
        }
        if (in.currentToken() != JsonToken.END_ARRAY || check.next() != null) {
            throw misplaced(in);
        }
    }

    private PatinaException misplaced(JsonParser in) {
        return new PatinaException(
                source.name() + ", line " + in.currentLocation().getLineNr()
                        + ": this JSON is not one array of objects. Save it as that, or export the table as CSV.");
    }

    private void parse(Work work) {
        source.read(charset, text -> {
            try (JsonParser in =
                    Json.factory((int) limits.get(Limit.FIELD_LENGTH)).createParser(text)) {
                work.on(in);
                return this;
            } catch (JsonProcessingException e) {
                throw Json.malformed(source.name(), e);
            } catch (LinkageError e) {
                throw new PatinaException("Reading JSON needs jackson-core 2.15 or later (" + e + ").", e);
            }
        });
    }
}
