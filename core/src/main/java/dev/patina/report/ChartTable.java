package dev.patina.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lays a chart's data out as a table. */
final class ChartTable {
    private final List<String> names = new ArrayList<>();
    private final List<IntFunction<Object>> columns = new ArrayList<>();
    private final List<Integer> percentages = new ArrayList<>();

    private ChartTable() {}

    static Table of(String title, Axis x, Axis y, List<Series> series) {
        ChartTable layout = new ChartTable();
        boolean sharedX = !series.isEmpty() && series.stream().allMatch(s -> Arrays.equals(s.x, series.get(0).x));
        int rows = sharedX ? layout.sideBySide(x, y, series) : layout.endToEnd(x, y, series);
        List<String> names = DistinctNames.numberRepeats(layout.names, (name, n) -> name + " " + n);
        Table.Builder table = Table.builder(title, names);
        layout.percentages.forEach(column -> table.percent(names.get(column), 1));
        IntStream.range(0, rows)
                .forEach(row ->
                        table.row(layout.columns.stream().map(c -> c.apply(row)).toList()));
        return table.build();
    }

    private int sideBySide(Axis x, Axis y, List<Series> series) {
        add(x.label(), x, i -> position(x, series.get(0).x[i]));
        for (Series one : series) {
            String prefix = series.size() == 1 ? "" : one.name() + ": ";
            add(prefix + y.label(), y, i -> one.y[i]);
            addLimits(prefix, y, one.extras.y());
            addLimits(prefix + x.label() + ", ", x, one.extras.x());
            if (hasLabels(one)) {
                add(prefix + "Label", null, i -> label(one, i));
            }
        }
        return series.get(0).x.length;
    }

    private void addLimits(String prefix, Axis axis, Series.@Nullable Interval limits) {
        if (limits != null) {
            add(prefix + limits.name() + ", low", axis, i -> limits.low()[i]);
            add(prefix + limits.name() + ", high", axis, i -> limits.high()[i]);
        }
    }

    private record Point(Series series, int index) {}

    private int endToEnd(Axis x, Axis y, List<Series> series) {
        List<Point> points = series.stream()
                .flatMap(s -> IntStream.range(0, s.x.length).mapToObj(i -> new Point(s, i)))
                .toList();
        add("Series", null, points, p -> p.series.name());
        add(x.label(), x, points, p -> position(x, p.series.x[p.index]));
        add(y.label(), y, points, p -> p.series.y[p.index]);
        if (series.stream().anyMatch(s -> s.extras.y() != null)) {
            add(y.label() + ", low", y, points, p -> limit(p.series.extras.y(), Series.Interval::low, p.index));
            add(y.label() + ", high", y, points, p -> limit(p.series.extras.y(), Series.Interval::high, p.index));
        }
        if (series.stream().anyMatch(s -> s.extras.x() != null)) {
            add(x.label() + ", low", x, points, p -> limit(p.series.extras.x(), Series.Interval::low, p.index));
            add(x.label() + ", high", x, points, p -> limit(p.series.extras.x(), Series.Interval::high, p.index));
        }
        if (series.stream().anyMatch(ChartTable::hasLabels)) {
            add("Label", null, points, p -> label(p.series, p.index));
        }
        return points.size();
    }

    private void add(String name, @Nullable Axis axis, List<Point> points, Function<Point, Object> column) {
        add(name, axis, row -> column.apply(points.get(row)));
    }

    /** The axis is the one that the column's numbers lie on. */
    private void add(String name, @Nullable Axis axis, IntFunction<Object> column) {
        if (axis != null && axis.style == Axis.Style.PERCENT) {
            percentages.add(names.size());
        }
        names.add(name);
        columns.add(column);
    }

    private static double limit(Series.@Nullable Interval limits, Function<Series.Interval, double[]> side, int index) {
        return limits == null ? Double.NaN : side.apply(limits)[index];
    }

    private static Object position(Axis axis, double x) {
        return axis.categories.isEmpty() ? (Object) x : axis.categories.get((int) x);
    }

    private static boolean hasLabels(Series series) {
        return !series.extras.labels().isEmpty() || !series.extras.highlights().isEmpty();
    }

    private static String label(Series series, int index) {
        String label =
                series.extras.labels().isEmpty() ? "" : series.extras.labels().get(index);
        String caption = series.extras.highlights().getOrDefault(index, "");
        return label.isEmpty() || caption.isEmpty() ? label + caption : label + " (" + caption + ")";
    }
}
