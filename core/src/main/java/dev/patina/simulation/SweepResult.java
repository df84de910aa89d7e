package dev.patina.simulation;

import dev.patina.PatinaException;
import dev.patina.internal.Lists;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.report.Axis;
import dev.patina.report.Chart;
import dev.patina.report.Picture;
import dev.patina.report.Series;
import dev.patina.report.Table;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The figure at each point of a {@link Sweep}. Instances are immutable and serializable. */
public final class SweepResult implements Serializable {
    private static final long serialVersionUID = 1;

    private final Sweep sweep;
    private final String name;
    private final List<Double> values;
    private final List<Estimate> estimates;

    SweepResult(Sweep sweep, String name, List<Double> values, List<Estimate> estimates) {
        this.sweep = sweep;
        this.name = name;
        this.values = values;
        this.estimates = estimates;
    }

    /** A copy whose figure has this name in tables and charts. By default it has that of its measure. */
    public SweepResult named(String name) {
        return new SweepResult(sweep, Require.name("A figure's name", name), values, estimates);
    }

    /** The figure at a point, which has a value for each parameter in the order of the sweep. */
    public double value(double... point) {
        return values.get(index(point));
    }

    /** Whether the figures were simulated, and so have an {@link #estimate}. */
    public boolean hasEstimates() {
        return !estimates.isEmpty();
    }

    /** The simulated figure at a point, with its uncertainty. */
    public Estimate estimate(double... point) {
        if (!hasEstimates()) {
            throw new PatinaException("The figures of this sweep are exact. Read them with value().");
        }
        return estimates.get(index(point));
    }

    private int index(double... point) {
        int index = sweep.points()
                .indexOf(Arrays.stream(point).mapToObj(value -> value + 0.0).toList());
        if (index < 0) {
            throw new PatinaException("The sweep over " + Text.quoted(sweep.names) + " has no point "
                    + Arrays.toString(point) + ". Give one of its values for each.");
        }
        return index;
    }

    /** A row for each point. */
    public Table table() {
        List<String> figures =
                hasEstimates() ? List.of("Mean", "Standard error", "Lower 95%", "Upper 95%") : List.of("Exact value");
        var table = Table.builder(title(), Lists.plusAll(sweep.names, figures));
        List<List<Double>> points = sweep.points();
        for (int i = 0; i < points.size(); i++) {
            Estimate e = hasEstimates() ? estimates.get(i) : null;
            table.row(Lists.plusAll(
                    points.get(i),
                    e == null ? List.of(values.get(i)) : List.of(e.mean(), e.standardError(), e.lower(), e.upper())));
        }
        return table.build();
    }

    /** The figure against the first parameter, with a line for each value of any second one. */
    public Chart chart() {
        double[] x = sweep.values.get(0).stream().mapToDouble(value -> value).toArray();
        List<Series> lines = new ArrayList<>();
        for (int from = 0; from < values.size(); from += x.length) {
            String label = sweep.names.size() == 1
                    ? name
                    : sweep.names.get(1) + " = "
                            + Text.exact(sweep.values.get(1).get(lines.size()));
            Series line = Series.line(
                    label,
                    x,
                    values.subList(from, from + x.length).stream()
                            .mapToDouble(value -> value)
                            .toArray());
            if (hasEstimates()) {
                List<Estimate> own = estimates.subList(from, from + x.length);
                line = line.interval(
                        "95% interval",
                        own.stream().mapToDouble(Estimate::lower).toArray(),
                        own.stream().mapToDouble(Estimate::upper).toArray());
            }
            lines.add(line);
        }
        return Chart.of(title(), Axis.of(sweep.names.get(0)), Axis.of(name), lines);
    }

    /** A cell for each point of a sweep over two parameters, coloured by its figure. */
    public Picture heatMap() {
        if (sweep.names.size() != 2) {
            throw new PatinaException("A heat map needs a sweep over two parameters. For one, use chart().");
        }
        return new HeatMap(title(), sweep, values, estimates);
    }

    private String title() {
        return name + ", by " + String.join(" and ", sweep.names);
    }

    @Override
    public String toString() {
        return table().toString();
    }
}
