package dev.patina.report;

import dev.patina.internal.Text;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Describes a chart to {@code charts.js}, which always travels in the same page. */
final class ChartJson {
    private ChartJson() {}

    static String of(Axis x, Axis y, List<Series> series) {
        List<String> names = series.stream().map(Series::name).toList();
        return "{\"x\":" + axis(x) + ",\"y\":" + axis(y) + ",\"series\":" + list(series, s -> series(s, names)) + "}";
    }

    private static String axis(Axis axis) {
        return "{\"label\":" + text(axis.label())
                + ",\"categories\":" + list(axis.categories, ChartJson::text)
                + ",\"min\":" + number(axis.min)
                + ",\"max\":" + number(axis.max)
                + ",\"reversed\":" + axis.reversed + "}";
    }

    private static String series(Series series, List<String> names) {
        Series.Extras extras = series.extras;
        return "{\"name\":" + text(series.name())
                + ",\"kind\":" + text(series.kind.name().toLowerCase(Locale.ROOT))
                + ",\"x\":" + numbers(series.x)
                + ",\"y\":" + numbers(series.y)
                + ",\"yLimits\":" + limits(extras.y())
                + ",\"xLimits\":" + limits(extras.x())
                + ",\"labels\":" + list(extras.labels(), ChartJson::text)
                + ",\"highlights\":"
                + list(extras.highlights().entrySet(), h -> "[" + h.getKey() + "," + text(h.getValue()) + "]")
                + ",\"colorOf\":" + names.indexOf(extras.colourOf()) + "}";
    }

    private static String limits(Series.@Nullable Interval limits) {
        return limits == null
                ? "null"
                : "{\"name\":" + text(limits.name()) + ",\"low\":" + numbers(limits.low()) + ",\"high\":"
                        + numbers(limits.high()) + "}";
    }

    private static <T> String list(Collection<T> items, Function<T, String> json) {
        return items.stream().map(json).collect(Collectors.joining(",", "[", "]"));
    }

    private static String numbers(double[] values) {
        return Arrays.stream(values).mapToObj(ChartJson::number).collect(Collectors.joining(",", "[", "]"));
    }

    private static String number(double value) {
        return Double.isFinite(value) ? Text.exact(value) : "null";
    }

    private static String text(String text) {
        StringBuilder json = new StringBuilder("\"");
        for (char c : text.toCharArray()) {
            if (c < ' ' || c == '"' || c == '\\') {
                json.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
            } else {
                json.append(c);
            }
        }
        return json.append('"').toString();
    }
}
