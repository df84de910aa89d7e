package dev.patina.optimization.search;

import dev.patina.internal.Text;
import dev.patina.report.Axis;

/** How tables and charts show a variable or objective. The unit may be empty. */
record Label(String text, String unit) {
    Axis axis() {
        return Axis.of(text, unit);
    }

    String describe(double value) {
        return text + " " + Text.rounded(value, 5) + (unit.isEmpty() ? "" : " " + unit);
    }
}
