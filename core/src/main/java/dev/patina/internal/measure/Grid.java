package dev.patina.internal.measure;

import dev.patina.internal.engine.Instants;
import java.util.Arrays;
import java.util.List;

/** Rising times, and a quick way to find an event's place among them. */
final class Grid {
    final double[] times;

    /** The last instant that counts as each time, and then never. */
    private final double[] limits;

    private final double density;

    Grid(List<Double> times) {
        this.times = times.stream().mapToDouble(time -> time).toArray();
        int size = this.times.length;
        limits = new double[size + 1];
        Arrays.setAll(limits, i -> i < size ? Instants.latest(this.times[i]) : Instants.NEVER);
        density = size > 1 ? (size - 1) / (this.times[size - 1] - this.times[0]) : 0;
    }

    /** The first point that shows an event at this time; the size if there is none. */
    int firstFrom(double time) {
        int guess = Math.max(0, Math.min(times.length - 1, (int) ((time - times[0]) * density))) + 1;
        if (limits[guess - 1] < time && time <= limits[guess]) {
            return guess;
        }
        int found = Arrays.binarySearch(limits, time);
        return found >= 0 ? found : -found - 1;
    }
}
