package dev.patina.report;

import dev.patina.internal.json.Json;
import dev.patina.internal.json.JsonFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Describes a chart to {@code charts.js}. Users store it too, so later scripts must go on drawing version 1. */
final class ChartJson {
    private ChartJson() {}

    static String of(String title, String note, Axis x, Axis y, List<Series> series) {
        List<String> names = series.stream().map(Series::name).toList();
        return JsonFormat.result(
                "patina-chart",
                "title",
                title,
                "note",
                note,
                "x",
                axis(x),
                "y",
                axis(y),
                "series",
                series.stream().map(one -> series(one, names)).toList());
    }

    private static Object axis(Axis axis) {
        return Json.object(
                "label",
                axis.label(),
                "style",
                axis.style,
                "categories",
                axis.categories,
                "min",
                new Json.Brief(axis.min),
                "max",
                new Json.Brief(axis.max),
                "reversed",
                axis.reversed);
    }

    private static Object series(Series series, List<String> names) {
        Series.Extras extras = series.extras;
        var highlights = extras.highlights().entrySet().stream().map(h -> List.of(h.getKey(), h.getValue()));
        return Json.object(
                "name", series.name(),
                "kind", series.kind,
                "x", series.x,
                "y", series.y,
                "yLimits", limits(extras.y()),
                "xLimits", limits(extras.x()),
                "labels", extras.labels(),
                "highlights", highlights.toList(),
                "colorOf", names.indexOf(extras.colourOf()));
    }

    private static @Nullable Object limits(Series.@Nullable Interval limits) {
        return limits == null ? null : Json.object("name", limits.name(), "low", limits.low(), "high", limits.high());
    }
}
