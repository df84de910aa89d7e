package dev.patina.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;

/** Small PNML documents, written for these tests in the manner of each tool. */
final class Documents {
    private Documents() {}

    static ImportedNet resource(String name) {
        try (var in = Documents.class.getResourceAsStream(name)) {
            return ImportedNet.parse(new String(in.readAllBytes(), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String net(String... content) {
        return "<pnml>\n<net id='n' type='P/T net'>\n" + String.join("\n", content) + "\n</net></pnml>";
    }

    static String value(String label, Object value) {
        return "<" + label + "><value>" + value + "</value></" + label + ">";
    }

    static String place(String id, Object marking, String... labels) {
        return "<place id='" + id + "'>" + value("initialMarking", marking) + String.join("", labels) + "</place>";
    }

    static String transition(String id, String... labels) {
        return "<transition id='" + id + "'>" + String.join("", labels) + "</transition>";
    }

    static String timed(String id, Object rate, String... labels) {
        return transition(id, value("timed", true), value("rate", rate), String.join("", labels));
    }

    static String immediate(String id, Object weight, String... labels) {
        return transition(id, value("timed", false), value("rate", weight), String.join("", labels));
    }

    static String arc(String source, String target, String... labels) {
        return "<arc id='a' source='" + source + "' target='" + target + "'>" + String.join("", labels) + "</arc>";
    }

    static String weight(Object weight) {
        return value("inscription", weight);
    }

    static String type(String type) {
        return "<type value='" + type + "'/>";
    }
}
