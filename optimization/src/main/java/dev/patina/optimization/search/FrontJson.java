package dev.patina.optimization.search;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.patina.simulation.Estimate;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Map;

/** Writes a front as JSON. */
final class FrontJson {
    private static final String FORMAT = "patina-front";
    private static final int VERSION = 1;

    private FrontJson() {}

    static String of(Front<?> front, FrontSchema axes) {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = new JsonFactory().createGenerator(text)) {
            out.writeStartObject();
            out.writeStringField("format", FORMAT);
            out.writeNumberField("version", VERSION);
            out.writeStringField("stop", front.stop().name().toLowerCase(Locale.ROOT));
            out.writeNumberField("evaluations", front.evaluations());
            out.writeObjectFieldStart("directions");
            for (String name : axes.objectives()) {
                out.writeStringField(name, axes.sign(name) == Objective.MINIMIZE ? "minimize" : "maximize");
            }
            out.writeEndObject();
            out.writeArrayFieldStart("front");
            for (Point<?> point : front.points()) {
                write(point, out);
            }
            out.writeEndArray();
            if (front.nearestInfeasible().isPresent()) {
                out.writeFieldName("nearestInfeasible");
                write(front.nearestInfeasible().get(), out);
            } else {
                out.writeNumberField("knee", front.points().indexOf(front.knee()));
            }
            out.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static void write(Point<?> point, JsonGenerator out) throws IOException {
        out.writeStartObject();
        out.writeObjectFieldStart("variables");
        for (String name : point.variables().keySet()) {
            out.writeObjectField(name, point.candidate().shown(name));
        }
        out.writeEndObject();
        out.writeObjectFieldStart("objectives");
        for (String name : point.objectives().keySet()) {
            out.writeNumberField(name, point.objective(name));
        }
        out.writeEndObject();
        out.writeObjectFieldStart("estimates");
        for (Map.Entry<String, Estimate> entry : point.estimates().entrySet()) {
            Estimate estimate = entry.getValue();
            out.writeObjectFieldStart(entry.getKey());
            out.writeNumberField("mean", estimate.mean());
            out.writeNumberField("standardError", estimate.standardError());
            out.writeNumberField("lower", estimate.lower());
            out.writeNumberField("upper", estimate.upper());
            out.writeNumberField("replications", estimate.replications());
            out.writeEndObject();
        }
        out.writeEndObject();
        out.writeArrayFieldStart("brokenConstraints");
        for (String broken : point.brokenConstraints()) {
            out.writeString(broken);
        }
        out.writeEndArray();
        out.writeEndObject();
    }
}
