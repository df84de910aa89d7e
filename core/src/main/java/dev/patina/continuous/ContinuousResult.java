package dev.patina.continuous;

import dev.patina.internal.Text;
import dev.patina.report.Axis;
import dev.patina.report.Chart;
import dev.patina.report.Series;
import dev.patina.report.Table;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/** One run of a continuous net. Its means are integrals over every step, not samples. Immutable and thread-safe. */
public final class ContinuousResult implements Serializable {
    private static final long serialVersionUID = 1;

    /** The marking at a time, with the flow and the area under the marking since the previous sample. */
    record Sample(double time, double[] marking, double[] fired, double[] area) implements Serializable {}

    private final FluidModel model;
    private final Sample[] samples;
    private final double[] emptiedAt;
    private final long steps;

    ContinuousResult(FluidModel model, List<Sample> samples, double[] emptiedAt, long steps) {
        this.model = model;
        this.samples = samples.toArray(Sample[]::new);
        this.emptiedAt = emptiedAt;
        this.steps = steps;
    }

    /** The recorded times, from 0 to the end. */
    public double[] times() {
        return atEachTime(Sample::time);
    }

    /** The amount in a place at the end. */
    public double marking(ContinuousPlace place) {
        return last().marking[model.place(place.name())];
    }

    /** The amount in a place at each recorded time. */
    public double[] markings(ContinuousPlace place) {
        int p = model.place(place.name());
        return atEachTime(sample -> sample.marking[p]);
    }

    /** The mean amount in a place over the run. */
    public double meanMarking(ContinuousPlace place) {
        int p = model.place(place.name());
        return Arrays.stream(samples).mapToDouble(sample -> sample.area[p]).sum() / last().time;
    }

    /** The mean amount in a place from each recorded time to the next. */
    public double[] meanMarkings(ContinuousPlace place) {
        int p = model.place(place.name());
        return perTime(sample -> sample.area[p]);
    }

    /** All that flowed through a transition. */
    public double fired(ContinuousTransition transition) {
        int t = model.transition(transition.name());
        return Arrays.stream(samples).mapToDouble(sample -> sample.fired[t]).sum();
    }

    /** The mean speed of a transition from each recorded time to the next. */
    public double[] meanSpeeds(ContinuousTransition transition) {
        int t = model.transition(transition.name());
        return perTime(sample -> sample.fired[t]);
    }

    /** When a transition with a maximum speed first ran the place dry. Rates alone only ever approach that. */
    public OptionalDouble emptiedAt(ContinuousPlace place) {
        double time = emptiedAt[model.place(place.name())];
        return Double.isNaN(time) ? OptionalDouble.empty() : OptionalDouble.of(time);
    }

    /** The number of steps taken. */
    public long steps() {
        return steps;
    }

    /** The markings of these places over time; of all if none is named. */
    public Table table(ContinuousPlace... places) {
        List<String> columns = new ArrayList<>(List.of("Time"));
        named(places, model.places().keySet()).forEach(columns::add);
        int[] shown = columns.stream().skip(1).mapToInt(model::place).toArray();
        while (columns.lastIndexOf(columns.get(0)) > 0) {
            columns.set(0, columns.get(0) + " of record");
        }
        Table.Builder table = Table.builder("Markings of " + model.name(), columns);
        for (Sample sample : samples) {
            List<Double> row = new ArrayList<>(List.of(sample.time));
            Arrays.stream(shown).forEach(place -> row.add(sample.marking[place]));
            table.row(row);
        }
        return table.build();
    }

    /** The markings of these places over time; of all if none is named. */
    public Chart chart(ContinuousPlace... places) {
        List<Series> lines = new ArrayList<>();
        for (String name : named(places, model.places().keySet())) {
            lines.add(Series.line(name, times(), markings(new ContinuousPlace(name))));
        }
        return Chart.of("Markings of " + model.name(), Axis.of("Time"), Axis.of("Marking"), lines);
    }

    /** The mean speeds of these transitions over time; of all if none is named. */
    public Chart speedChart(ContinuousTransition... transitions) {
        List<Series> lines = new ArrayList<>();
        for (String name : named(transitions, model.transitions().keySet())) {
            double[] speeds = Arrays.copyOf(meanSpeeds(new ContinuousTransition(name)), samples.length);
            speeds[speeds.length - 1] = speeds[speeds.length - 2];
            lines.add(Series.steps(name, times(), speeds));
        }
        return Chart.of("Speeds of " + model.name(), Axis.of("Time"), Axis.of("Speed"), lines);
    }

    @Override
    public String toString() {
        return "Run of '" + model.name() + "' to time " + Text.rounded(last().time, 6) + " in " + steps + " steps";
    }

    private static Iterable<String> named(Object[] handles, Iterable<String> all) {
        return handles.length == 0
                ? all
                : Arrays.stream(handles).map(Object::toString).distinct().toList();
    }

    private Sample last() {
        return samples[samples.length - 1];
    }

    private double[] atEachTime(ToDoubleFunction<Sample> value) {
        return Arrays.stream(samples).mapToDouble(value).toArray();
    }

    private double[] perTime(ToDoubleFunction<Sample> amount) {
        double[] means = new double[samples.length - 1];
        for (int i = 0; i < means.length; i++) {
            means[i] = amount.applyAsDouble(samples[i + 1]) / (samples[i + 1].time - samples[i].time);
        }
        return means;
    }
}
