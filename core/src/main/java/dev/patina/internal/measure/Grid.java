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
    /** One firing often moves several measures, so the last answer is kept. A grid belongs to one thread. */
    private double lastTime;

    private int lastPoint;

    Grid(List<Double> times) {
        this.times = times.stream().mapToDouble(time -> time).toArray();
        int size = this.times.length;
        limits = new double[size + 1];
        Arrays.setAll(limits, i -> i < size ? Instants.latest(this.times[i]) : Instants.NEVER);
        density = size > 1 ? (size - 1) / (this.times[size - 1] - this.times[0]) : 0;
    }

    /** The first point that shows an event at this time; the size if there is none. */
    int firstFrom(double time) {
        if (time != lastTime) {
            lastTime = time;
            lastPoint = find(time);
        }
        return lastPoint;
    }

    private int find(double time) {
        int guess = Math.max(0, Math.min(times.length - 1, (int) ((time - times[0]) * density))) + 1;
        if (limits[guess - 1] < time && time <= limits[guess]) {
            return guess;
        }
        if (guess > 1 && limits[guess - 2] < time && time <= limits[guess - 1]) {
            return guess - 1; // An event on a point of the grid.
        }
        int found = Arrays.binarySearch(limits, time);
        return found >= 0 ? found : -found - 1;
    }
}
