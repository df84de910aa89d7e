package dev.patina.optimization.search;

import dev.patina.internal.Text;
import dev.patina.report.Chart;
import dev.patina.report.Series;
import dev.patina.report.Table;
import dev.patina.simulation.Estimate;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lays a front's points out as a table or a chart. */
record FrontViews<S>(
        FrontSchema axes, List<Point<S>> points, @Nullable Point<S> knee) {
    private static final String TITLE = "Best trade-offs";
    private static final int MOST_VARIABLES_IN_CAPTION = 3;
    private static final int CLASSES = 4;

    Table table() {
        Set<String> figures = new LinkedHashSet<>(axes.objectives());
        points.stream().limit(1).forEach(p -> figures.addAll(p.estimates().keySet()));
        Set<String> columns = new LinkedHashSet<>();
        for (String variable : axes.variables()) {
            addDistinct(columns, axes.label(variable).axis().label());
        }
        for (String figure : figures) {
            addDistinct(columns, axes.label(figure).axis().label());
            if (simulated(figure)) {
                addDistinct(columns, axes.label(figure).text() + ", standard error");
            }
        }
        addDistinct(columns, "Note");
        Table.Builder table = Table.builder(TITLE, List.copyOf(columns));
        for (Point<S> point : points) {
            List<Object> row = new ArrayList<>();
            axes.variables()
                    .forEach(name ->
                            row.add(axes.label(name).cell(point.candidate().shown(name))));
            for (String figure : figures) {
                AxisLabel label = axes.label(figure);
                double mean = simulated(figure) ? point.estimate(figure).mean() : point.objective(figure);
                row.add(label.scaled(mean));
                if (simulated(figure)) {
                    double error = point.estimate(figure).standardError();
                    row.add(Math.abs(label.scaled(mean + error) - label.scaled(mean)));
                }
            }
            row.add(point == knee ? "knee" : "");
            table.row(row);
        }
        return table.build();
    }

    /** If one objective is on neither axis, the points are coloured by it. */
    Chart chart(String x, String y) {
        List<String> hidden = axes.objectives().stream()
                .filter(name -> !name.equals(x) && !name.equals(y))
                .toList();
        List<Series> series =
                hidden.size() == 1 ? classes(hidden.get(0), x, y) : List.of(series("Front", points, x, y));
        Chart chart = Chart.of(TITLE, axes.label(x).axis(), axes.label(y).axis(), series);
        return axes.objectives().size() == 1
                ? chart
                : chart.note("No point is as good as another on every objective. Past the knee, each gain on one"
                        + " objective costs more on another.");
    }

    /** Cuts an objective's range into equal parts, with a series for each that has points. */
    private List<Series> classes(String objective, String x, String y) {
        var range = points.stream().mapToDouble(p -> shown(p, objective)).summaryStatistics();
        double width = (range.getMax() - range.getMin()) / CLASSES;
        double largest = Math.max(Math.abs(range.getMin()), Math.abs(range.getMax()));
        int digits = width == 0 ? 4 : 3 + (int) Math.log10(largest / width / CLASSES + 1);
        List<Series> classes = new ArrayList<>();
        for (int i = 0; i < CLASSES; i++) {
            int index = i;
            List<Point<S>> members = points.stream()
                    .filter(p -> index == Math.min(CLASSES - 1, (int) ((shown(p, objective) - range.getMin()) / width)))
                    .toList();
            if (!members.isEmpty()) {
                String name = axes.label(objective).axis().label() + " "
                        + Text.rounded(range.getMin() + i * width, digits) + " to "
                        + Text.rounded(range.getMin() + (i + 1) * width, digits);
                classes.add(series(name, members, x, y));
            }
        }
        return classes;
    }

    private Series series(String name, List<Point<S>> members, String x, String y) {
        Series series = Series.points(name, each(members, p -> shown(p, x)), each(members, p -> shown(p, y)))
                .labels(members.stream().map(p -> describe(p, x, y)).toList());
        if (knee != null && members.contains(knee)) {
            series = series.highlight(members.indexOf(knee), caption(knee));
        }
        if (simulated(y)) {
            series = series.interval("95% interval", limit(members, y, Math::min), limit(members, y, Math::max));
        }
        if (simulated(x)) {
            series = series.xInterval("95% interval", limit(members, x, Math::min), limit(members, x, Math::max));
        }
        return series;
    }

    private double shown(Point<S> point, String name) {
        return axes.label(name).scaled(axes.variables().contains(name) ? point.variable(name) : point.objective(name));
    }

    private String caption(Point<S> point) {
        return axes.variables().size() > MOST_VARIABLES_IN_CAPTION
                ? "Knee"
                : variables(point).collect(Collectors.joining(", ", "Knee: ", ""));
    }

    /** What the point's position in the chart does not show. */
    private String describe(Point<S> point, String x, String y) {
        Stream<String> unplotted = axes.objectives().stream()
                .filter(name -> !name.equals(x) && !name.equals(y))
                .map(name -> axes.label(name).describe(point.objective(name)));
        return Stream.concat(variables(point), unplotted).collect(Collectors.joining(", "));
    }

    private Stream<String> variables(Point<S> point) {
        return axes.variables().stream()
                .map(name -> axes.label(name).describe(point.candidate().shown(name)));
    }

    private boolean simulated(String name) {
        return !points.isEmpty() && points.get(0).estimates().containsKey(name);
    }

    /** A label's scale may turn an interval round. */
    private double[] limit(List<Point<S>> members, String figure, DoubleBinaryOperator side) {
        AxisLabel label = axes.label(figure);
        return each(members, point -> {
            Estimate estimate = point.estimate(figure);
            return side.applyAsDouble(label.scaled(estimate.lower()), label.scaled(estimate.upper()));
        });
    }

    private double[] each(List<Point<S>> members, ToDoubleFunction<Point<S>> value) {
        return members.stream().mapToDouble(value).toArray();
    }

    /** Users choose names and labels freely, but a table's columns must differ. */
    private static void addDistinct(Set<String> columns, String heading) {
        String distinct = heading;
        for (int n = 2; !columns.add(distinct); n++) {
            distinct = heading + " " + n;
        }
    }
}
