package dev.patina.optimization.search;

import dev.patina.simulation.Estimate;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The value of an objective or constraint, and the ends of its 95% interval. An exact value is both its ends. */
record ObjectiveValue(
        double value, double low, double high, @Nullable Estimate estimate) {
    static <R> SerializableFunction<R, ObjectiveValue> plain(SerializableFunction<? super R, ? extends Number> figure) {
        Objects.requireNonNull(figure, "figure");
        return result -> {
            double value = figure.apply(result).doubleValue();
            return new ObjectiveValue(value, value, value, null);
        };
    }

    static <R> SerializableFunction<R, ObjectiveValue> estimated(SerializableFunction<? super R, Estimate> figure) {
        Objects.requireNonNull(figure, "figure");
        return result -> {
            Estimate estimate = figure.apply(result);
            return new ObjectiveValue(estimate.mean(), estimate.lower(), estimate.upper(), estimate);
        };
    }
}
