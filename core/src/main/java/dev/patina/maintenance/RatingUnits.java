package dev.patina.maintenance;

import dev.patina.report.Axis;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Turns condition indices into ratings that are evenly spaced numbers. Only then is the mean rating a function of the mean
 * index, and likewise its error and its interval.
 *
 * @param step what the rating gains with each worse state
 */
record RatingUnits(ConditionScale scale, double best, double step) {
    /** The units that all of these defects share, if they do. */
    static Optional<RatingUnits> of(List<Component> components) {
        List<ConditionScale> scales = components.stream()
                .flatMap(component -> component.defects().stream())
                .map(defect -> defect.deterioration().scale())
                .distinct()
                .toList();
        ConditionScale scale = scales.get(0);
        if (scales.size() > 1 || scale.rating(0).isEmpty()) {
            return Optional.empty();
        }
        double best = scale.rating(0).orElseThrow();
        var units = new RatingUnits(scale, best, scale.rating(1).orElseThrow() - best);
        boolean even = IntStream.range(0, scale.size())
                .allMatch(state -> Math.abs(scale.rating(state).orElseThrow() - units.rating(state))
                        < StateProbabilities.ROUNDING * Math.abs(units.step));
        return even ? Optional.of(units) : Optional.empty();
    }

    /** The axis of a scale of numbers, with the best at the top. */
    static Axis axis(String name, ConditionScale scale) {
        double best = scale.rating(0).orElseThrow();
        Axis axis = Axis.of(name, scale.label(0) + " is best");
        return best < scale.rating(scale.size() - 1).orElseThrow() ? axis.reversed() : axis;
    }

    double rating(double index) {
        return best + step * index;
    }

    double[] ratings(double[] indices) {
        return Arrays.stream(indices).map(this::rating).toArray();
    }

    /** A standard error or a deviation. */
    double spread(double ofIndex) {
        return Math.abs(step) * ofIndex;
    }

    double[] spreads(double[] ofIndices) {
        return Arrays.stream(ofIndices).map(this::spread).toArray();
    }
}
