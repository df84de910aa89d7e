package dev.patina.formats;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;

/** The values of a JSON text by their pointers, such as {@code /moves/0/from}. */
final class JsonValues {
    private JsonValues() {}

    static Map<String, String> of(String json) {
        Map<String, String> values = new LinkedHashMap<>();
        try (JsonParser parser = new JsonFactory().createParser(json)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token.isScalarValue()) {
                    // JDKs differ in the digits with which they print one double.
                    values.put(
                            parser.getParsingContext().pathAsPointer().toString(),
                            token == JsonToken.VALUE_NUMBER_FLOAT
                                    ? Double.toString(parser.getDoubleValue())
                                    : parser.getText());
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return values;
    }
}
