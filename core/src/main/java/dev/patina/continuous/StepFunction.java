package dev.patina.continuous;

import dev.patina.PatinaException;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An input that is constant between changes. Its last value holds for ever.
 *
 * <pre>{@code
 * var tap = StepFunction.constant(2).from(10, 0.5).from(30, 0);
 * var hourly = StepFunction.every(1, 100, 400, 250, 0);
 * }</pre>
 *
 * <p>Instances are immutable and thread-safe.
 */
public final class StepFunction implements Serializable {
    private static final long serialVersionUID = 1;

    final double[] times;
    final double[] values;

    private StepFunction(double[] times, double[] values) {
        this.times = times;
        this.values = values;
    }

    /** This value from time 0. */
    public static StepFunction constant(double value) {
        return every(1, value);
    }

    /** Each value in turn for one interval, from time 0. */
    public static StepFunction every(double interval, double... values) {
        Require.positive("The interval of a step function", interval);
        Require.atLeast("The number of values of a step function", 1, values.length);
        double[] times = new double[values.length];
        Arrays.setAll(times, i -> i * interval);
        return new StepFunction(times, values.clone());
    }

    /** A copy that takes this value from this time on, which must be later than every earlier change. */
    public StepFunction from(double time, double value) {
        int n = times.length;
        if (Require.finite("The time of a change", time) <= times[n - 1]) {
            throw new PatinaException("The change at " + Text.exact(time) + " must come after the one at "
                    + Text.exact(times[n - 1]) + ". Give the changes in order of time.");
        }
        StepFunction longer = new StepFunction(Arrays.copyOf(times, n + 1), Arrays.copyOf(values, n + 1));
        longer.times[n] = time;
        longer.values[n] = value;
        return longer;
    }

    /** The value at a time; at a change, the new one. */
    public double at(double time) {
        int found = Arrays.binarySearch(times, Require.nonNegative("The time", time));
        return values[found >= 0 ? found : -found - 2];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof StepFunction that
                && Arrays.equals(times, that.times)
                && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(times) + Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return IntStream.range(0, times.length)
                .mapToObj(i -> Text.rounded(values[i], 6) + (i == 0 ? "" : " from " + Text.rounded(times[i], 6)))
                .collect(Collectors.joining(", "));
    }
}
