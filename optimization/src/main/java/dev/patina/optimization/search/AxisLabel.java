package dev.patina.optimization.search;

import dev.patina.internal.Text;
import dev.patina.report.Axis;
import java.io.Serializable;

/** How tables and charts show a variable or objective. The unit may be empty. */
record AxisLabel(String text, String unit, SerializableFunction<Double, ? extends Number> scale)
        implements Serializable {
    AxisLabel(String text, String unit) {
        this(text, unit, value -> value);
    }

    Axis axis() {
        return Axis.of(text, unit);
    }

    double scaled(double value) {
        return scale.apply(value).doubleValue();
    }

    /** A choice's option as it is, or a number on this label's scale. */
    Object cell(Object value) {
        return value instanceof Double number ? (Object) scaled(number) : value;
    }

    String describe(Object value) {
        return text + " " + (value instanceof Double number ? Text.rounded(scaled(number), 5) : value)
                + (unit.isEmpty() ? "" : " " + unit);
    }
}
