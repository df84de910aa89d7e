package dev.patina.examples;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** One run of the launcher, as a script sees it. */
record Run(int status, String out, String err) {
    /** Splits the words at spaces. Paths go in {@code more}, since they may hold spaces. */
    static Run of(String words, Object... more) {
        var out = new StringWriter();
        var err = new StringWriter();
        String[] args = Stream.concat(
                        Stream.of(words.split(" ")), Stream.of(more).map(String::valueOf))
                .toArray(String[]::new);
        int status = Launcher.run(new PrintWriter(out, true), new PrintWriter(err, true), args);
        return new Run(status, out.toString(), err.toString());
    }

    /** The values of a successful run's JSON by their pointers, such as {@code /transitions/0/rate}. */
    Map<String, String> json() {
        assertThat(status).withFailMessage("%s", err).isZero();
        assertThat(err).isEmpty();
        Map<String, String> values = new LinkedHashMap<>();
        try (JsonParser parser = new JsonFactory().createParser(out)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token.isScalarValue()) {
                    values.put(parser.getParsingContext().pathAsPointer().toString(), parser.getText());
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return values;
    }

    double number(String pointer) {
        assertThat(json()).containsKey(pointer);
        return Double.parseDouble(json().get(pointer));
    }

    void assertRefused(String... cause) {
        assertThat(status)
                .withFailMessage("The status is %d: %s%s", status, out, err)
                .isEqualTo(2);
        assertThat(out).isEmpty();
        assertThat(err).startsWith("Error: ").contains(cause).doesNotContain("Exception", "\tat ");
    }
}
