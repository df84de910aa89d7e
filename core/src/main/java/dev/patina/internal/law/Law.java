package dev.patina.internal.law;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** A probability law on [0, infinity). Callers pass only finite x of 0 or more, and p from 0 to 1. */
public interface Law extends Serializable {
    String family();

    Map<String, Double> parameters();

    double density(double x);

    double cdf(double x);

    default double survival(double x) {
        return 1 - cdf(x);
    }

    double quantile(double p);

    double mean();

    double variance();

    /** The law of {@code factor} times this one. */
    Law scaledBy(double factor);

    /** Whether single values may have positive probability, so that two clocks can run out at the same instant. */
    default boolean mayHaveAtoms() {
        return false;
    }

    /** Pairs comma-separated names with values, in order. */
    static Map<String, Double> named(String names, double... values) {
        Map<String, Double> parameters = new LinkedHashMap<>();
        for (String name : names.split(",", -1)) {
            parameters.put(name, values[parameters.size()]);
        }
        return Collections.unmodifiableMap(parameters);
    }
}
