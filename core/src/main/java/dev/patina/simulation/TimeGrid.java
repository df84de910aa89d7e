package dev.patina.simulation;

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

/** The times at which a profile is read: at most 100,000 of them. Instances are immutable. */
public final class TimeGrid implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int MOST_POINTS = 100_000;

    private final List<Double> times;

    private TimeGrid(List<Double> times) {
        this.times = List.copyOf(times);
    }

    /** The times 0, {@code step}, 2 × {@code step} and so on, and last of all {@code end}. */
    public static TimeGrid every(double step, double end) {
        refuseMany(Math.ceil(Require.positive("The end of a grid", end) / Require.positive("A grid's step", step)) + 1);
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
        refuseMany(Require.atLeast("The number of times in a grid", 1, times.length));
        return new TimeGrid(Arrays.stream(times)
                .map(time -> Require.nonNegative("A time in a grid", time))
                .sorted()
                .distinct()
                .boxed()
                .toList());
    }

    private static void refuseMany(double points) {
        if (points > MOST_POINTS) {
            throw new PatinaException("A grid holds at most " + MOST_POINTS + " times, but this one would hold "
                    + Text.exact(points) + ". Use a longer step.");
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
