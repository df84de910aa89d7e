package dev.patina.simulation;

import dev.patina.PatinaException;
import dev.patina.internal.Lists;
import dev.patina.internal.Parallel;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.net.PetriNet;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Works out one figure at each value of a parameter, or at each pair of values of two.
 *
 * <pre>{@code
 * var net = PetriNet.builder("lamp");
 * Place lit = net.place("lit", 1);
 * net.transition("fail").delay("exponential", Map.of("rate", net.parameter("rate", 0.1))).input(lit);
 * Measure<Estimate> light = Measure.timeShare(lit.marked());
 * SweepResult byRate = Sweep.over("rate", 0.1, 0.2, 0.4)
 *         .run(net.build(), each -> Simulation.of(each).horizon(5).measure(light).run(1000).get(light));
 * Chart chart = byRate.chart();
 * }</pre>
 *
 * <p>Simulations with one seed share their random numbers from point to point, so the curve is far smoother than its
 * intervals suggest. Points are taken one by one on the calling thread. Instances are immutable.
 */
public final class Sweep implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int MOST_POINTS = 10_000;

    final List<String> names;
    final List<List<Double>> values;

    private Sweep(List<String> names, List<List<Double>> values) {
        this.names = names;
        this.values = values;
    }

    /** These values of one parameter, which are put in rising order. */
    public static Sweep over(String parameter, double... values) {
        return new Sweep(List.of(), List.of()).and(parameter, values);
    }

    /** Each point so far with each of these values of a second parameter, up to 10,000 points in all. */
    public Sweep and(String parameter, double... values) {
        if (names.contains(Require.name("A parameter's name", parameter)) || names.size() == 2) {
            throw new PatinaException("A sweep takes one or two different parameters, and has " + Text.quoted(names)
                    + ". Leave out '" + parameter + "'.");
        }
        long points = (long) Require.atLeast("The number of values of '" + parameter + "'", 1, values.length)
                * (names.isEmpty() ? 1 : this.values.get(0).size());
        if (points > MOST_POINTS) {
            throw new PatinaException(
                    "A sweep takes at most " + MOST_POINTS + " points, not " + points + ". Use fewer values.");
        }
        List<Double> sorted = Arrays.stream(values)
                .map(value -> Require.finite("A value of '" + parameter + "'", value))
                .sorted()
                .distinct()
                .boxed()
                .toList();
        return new Sweep(Lists.plus(names, parameter), Lists.plus(this.values, sorted));
    }

    /** Estimates a figure of the net at each point, which sets the net's {@linkplain PetriNet#parameters parameters}. */
    public SweepResult run(PetriNet net, Function<? super PetriNet, Estimate> figure) {
        return run(point -> figure.apply(net.with(point)));
    }

    /** Estimates a figure of any model that you make from a point, which maps each parameter to its value. */
    public SweepResult run(Function<? super Map<String, Double>, Estimate> figure) {
        List<Estimate> estimates = each(figure);
        return new SweepResult(
                this,
                estimates.get(0).name(),
                estimates.stream().map(Estimate::mean).toList(),
                estimates);
    }

    /** Computes an exact figure of the net at each point. */
    public SweepResult solve(PetriNet net, ToDoubleFunction<? super PetriNet> figure) {
        return new SweepResult(this, "Value", each(point -> figure.applyAsDouble(net.with(point))), List.of());
    }

    private <R> List<R> each(Function<? super Map<String, Double>, R> figure) {
        List<R> results = new ArrayList<>();
        for (List<Double> point : points()) {
            Parallel.checkInterrupt();
            Map<String, Double> named = new LinkedHashMap<>();
            point.forEach(value -> named.put(names.get(named.size()), value));
            try {
                results.add(figure.apply(Collections.unmodifiableMap(named)));
            } catch (PatinaException mistake) {
                throw new PatinaException("The sweep failed at " + named + ". " + mistake.getMessage(), mistake);
            }
        }
        return List.copyOf(results);
    }

    /** The first parameter changes fastest. */
    List<List<Double>> points() {
        return names.size() == 1
                ? values.get(0).stream().map(List::of).toList()
                : values.get(1).stream()
                        .flatMap(second -> values.get(0).stream().map(first -> List.of(first, second)))
                        .toList();
    }

    @Override
    public String toString() {
        return "Sweep over " + Text.quoted(names) + ", at " + Text.count(points().size(), "point");
    }
}
