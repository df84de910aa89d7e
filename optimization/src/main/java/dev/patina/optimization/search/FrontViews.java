package dev.patina.optimization.search;

import dev.patina.report.Chart;
import dev.patina.report.Series;
import dev.patina.report.Table;
import dev.patina.simulation.Estimate;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lays a front's points out as a table or a chart. {@code knee} is an index into the points. */
record FrontViews(Axes axes, List<? extends Point<?>> points, int knee) {
    private static final String TITLE = "Best trade-offs";
    private static final int MOST_VARIABLES_IN_CAPTION = 3;

    Table table() {
        Set<String> columns = new LinkedHashSet<>();
        for (String variable : axes.variables()) {
            addDistinct(columns, axes.label(variable).axis().label());
        }
        for (String objective : axes.objectives()) {
            addDistinct(columns, axes.label(objective).axis().label());
            if (simulated(objective)) {
                addDistinct(columns, axes.label(objective).text() + ", standard error");
            }
        }
        addDistinct(columns, "Note");
        Table.Builder table = Table.builder(TITLE, List.copyOf(columns));
        for (int i = 0; i < points.size(); i++) {
            Point<?> point = points.get(i);
            List<Object> row = new ArrayList<>(point.variables().values());
            for (String objective : axes.objectives()) {
                row.add(point.objective(objective));
                if (simulated(objective)) {
                    row.add(point.estimate(objective).standardError());
                }
            }
            row.add(i == knee ? "knee" : "");
            table.row(row);
        }
        return table.build();
    }

    Chart chart() {
        boolean lone = axes.objectives().size() == 1;
        String y = axes.objectives().get(0);
        String x = lone ? axes.variables().get(0) : axes.objectives().get(1);
        Series series = Series.points(
                        "Front", each(p -> lone ? p.variable(x) : p.objective(x)), each(p -> p.objective(y)))
                .labels(points.stream().map(this::describe).toList())
                .highlight(knee, caption());
        if (simulated(y)) {
            series = series.interval("95% interval", limit(y, Estimate::lower), limit(y, Estimate::upper));
        }
        if (simulated(x)) {
            series = series.xInterval("95% interval", limit(x, Estimate::lower), limit(x, Estimate::upper));
        }
        Chart chart = Chart.of(TITLE, axes.label(x).axis(), axes.label(y).axis(), series);
        return lone
                ? chart
                : chart.note("No point is as good as another on every objective. Past the knee, each gain on one"
                        + " objective costs more on another.");
    }

    private String caption() {
        return axes.variables().size() > MOST_VARIABLES_IN_CAPTION
                ? "Knee"
                : variables(points.get(knee)).collect(Collectors.joining(", ", "Knee: ", ""));
    }

    /** What the point's position in the chart does not show. */
    private String describe(Point<?> point) {
        Stream<String> unplotted =
                axes.objectives().stream().skip(2).map(name -> axes.label(name).describe(point.objective(name)));
        return Stream.concat(variables(point), unplotted).collect(Collectors.joining(", "));
    }

    private Stream<String> variables(Point<?> point) {
        return axes.variables().stream().map(name -> axes.label(name).describe(point.variable(name)));
    }

    private boolean simulated(String name) {
        return !points.isEmpty() && points.get(0).estimates().containsKey(name);
    }

    private double[] limit(String objective, ToDoubleFunction<Estimate> side) {
        return each(point -> side.applyAsDouble(point.estimate(objective)));
    }

    private double[] each(ToDoubleFunction<Point<?>> value) {
        return points.stream().mapToDouble(value).toArray();
    }

    /** Users choose names and labels freely, but a table's columns must differ. */
    private static void addDistinct(Set<String> columns, String heading) {
        String distinct = heading;
        for (int n = 2; !columns.add(distinct); n++) {
            distinct = heading + " " + n;
        }
    }
}
