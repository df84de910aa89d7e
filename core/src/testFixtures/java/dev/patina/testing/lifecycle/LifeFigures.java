package dev.patina.testing.lifecycle;

import dev.patina.simulation.Estimate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;

/** The figures of so many lives, by name. One that is missing is 0 in every life. */
public record LifeFigures(long lives, Map<String, Figure> byName) {
    /** A right figure fails once in 26 million, and a run at an effort of 100 compares some 100,000. */
    private static final double STANDARD_ERRORS = 5.5;

    /** A mean over the lives, and the standard deviation of one life. */
    public record Figure(double mean, double deviation) {}

    public static LifeFigures of(Map<String, Estimate> estimates) {
        long lives = estimates.values().iterator().next().replications();
        Map<String, Figure> figures = new TreeMap<>();
        estimates.forEach((name, e) -> figures.put(name, new Figure(e.mean(), lives == 1 ? 0 : e.standardDeviation())));
        return new LifeFigures(lives, figures);
    }

    public double mean(String name) {
        return get(name).mean;
    }

    public Figure get(String name) {
        return byName.getOrDefault(name, new Figure(0, 0));
    }

    public LifeFigures without(String... names) {
        Map<String, Figure> kept = new TreeMap<>(byName);
        kept.keySet().removeAll(List.of(names));
        return new LifeFigures(lives, kept);
    }

    public LifeFigures only(Collection<String> names) {
        Map<String, Figure> kept = new TreeMap<>(byName);
        kept.keySet().retainAll(names);
        return new LifeFigures(lives, kept);
    }

    /** For the same lives: all means are equal but for rounding. */
    public void assertEquals(LifeFigures expected) {
        assertWithin(expected, this::rounding);
    }

    /** For independent lives. A single life has no deviation, and so must be equal. */
    public void assertAgreesWith(LifeFigures expected) {
        assertWithin(expected, name -> tolerance(name, expected));
    }

    /** Standard errors of the difference, and rounding. */
    public double tolerance(String name, LifeFigures other) {
        double error =
                Math.hypot(get(name).deviation / Math.sqrt(lives), other.get(name).deviation / Math.sqrt(other.lives));
        return STANDARD_ERRORS * error + rounding(name);
    }

    private double rounding(String name) {
        return 1e-9 * (1 + Math.abs(mean(name)));
    }

    private void assertWithin(LifeFigures expected, ToDoubleFunction<String> tolerance) {
        var names = new TreeSet<>(byName.keySet());
        names.addAll(expected.byName.keySet());
        var differences = new StringJoiner("; ");
        for (String name : names) {
            if (!(Math.abs(mean(name) - expected.mean(name)) <= tolerance.applyAsDouble(name))) {
                differences.add(name + ": " + (float) mean(name) + ", expected " + (float) expected.mean(name));
            }
        }
        if (differences.length() > 0) {
            throw new AssertionError(differences.toString());
        }
    }
}
