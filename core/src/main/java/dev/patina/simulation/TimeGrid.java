package dev.patina.simulation;

import dev.patina.Limit;
import dev.patina.Limits;
import dev.patina.PatinaException;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.internal.engine.Instants;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The times at which a profile is read: up to {@link Limit#GRID_TIMES} of them. Instances are immutable. */
public final class TimeGrid implements Serializable {
    private static final long serialVersionUID = 1;

    private final List<Double> times;

    private TimeGrid(List<Double> times) {
        this.times = List.copyOf(times);
    }

    /** The times 0, {@code step}, 2 × {@code step} and so on, and last of all {@code end}. */
    public static TimeGrid every(double step, double end) {
        return every(step, end, Limits.standard());
    }

    /** As {@link #every(double, double)}, under other limits. */
    public static TimeGrid every(double step, double end, Limits limits) {
        double steps = Require.positive("The end of a grid", end) / Require.positive("A grid's step", step);
        refuseMany(Math.ceil(steps) + 1, limits);
        List<Double> times = new ArrayList<>();
        for (double time = 0; time < Instants.earliest(end); ) {
            times.add(time);
            // In decimals, so that three steps of 0.1 read 0.3.
            time = BigDecimal.valueOf(step)
                    .multiply(BigDecimal.valueOf(times.size()))
                    .doubleValue();
        }
        times.add(end);
        return new TimeGrid(times);
    }

    /** These times, in rising order and without repeats. */
    public static TimeGrid at(double... times) {
        return at(times, Limits.standard());
    }

    /** As {@link #at(double...)}, under other limits. */
    public static TimeGrid at(double[] times, Limits limits) {
        refuseMany(Require.atLeast("The number of times in a grid", 1, times.length), limits);
        return new TimeGrid(Arrays.stream(times)
                .map(time -> Require.nonNegative("A time in a grid", time))
                .sorted()
                .distinct()
                .boxed()
                .toList());
    }

    private static void refuseMany(double points, Limits limits) {
        if (points > limits.get(Limit.GRID_TIMES)) {
            throw new PatinaException(
                    "A grid holds at most " + limits.get(Limit.GRID_TIMES) + " times, but this one would hold "
                            + Text.exact(points) + ". Use a longer step, or give it Limits with GRID_TIMES raised.");
        }
    }

    /** The times, in rising order. */
    public List<Double> times() {
        return times;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TimeGrid that && times.equals(that.times);
    }

    @Override
    public int hashCode() {
        return times.hashCode();
    }

    @Override
    public String toString() {
        return times.size() + " times from " + Text.exact(times.get(0)) + " to "
                + Text.exact(times.get(times.size() - 1));
    }
}
