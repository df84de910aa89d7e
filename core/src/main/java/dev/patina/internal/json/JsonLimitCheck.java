package dev.patina.internal.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import dev.patina.Limit;
import dev.patina.Limits;
import dev.patina.internal.LimitExceeded;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Goes through JSON and keeps nothing, so that a refusal needs no memory.
 *
 * @param where what comes before the number of a line in a message
 */
record JsonLimitCheck(JsonParser in, String where, Limits limits) {
    /** Checks a document that will be held whole. */
    void document() throws IOException {
        long values = 0;
        for (JsonToken token = next(); token != null; token = next()) {
            if (token.isScalarValue() || token.isStructStart()) {
                require(++values, Limit.ELEMENTS);
            }
        }
    }

    /** The next token, if its length and depth are within the limits. Null at the end. */
    @Nullable
    JsonToken next() throws IOException {
        try {
            JsonToken token = in.nextToken();
            if (token == JsonToken.VALUE_STRING || token == JsonToken.FIELD_NAME) {
                require(in.getTextLength(), Limit.FIELD_LENGTH);
            }
            require(in.getParsingContext().getNestingDepth(), Limit.DEPTH);
            return token;
        } catch (StreamConstraintsException e) {
            throw excess(Limit.FIELD_LENGTH);
        }
    }

    void require(long amount, Limit limit) {
        if (amount > limits.get(limit)) {
            throw excess(limit);
        }
    }

    private RuntimeException excess(Limit limit) {
        return LimitExceeded.of(where + in.currentLocation().getLineNr(), limit, limits);
    }
}
