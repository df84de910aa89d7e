package dev.patina.internal.distribution;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** A probability law on [0, infinity). Callers pass only finite x of 0 or more, and p from 0 to 1. */
public interface Law extends Serializable {
    Signature signature();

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

    /** The factory that makes a law, its arguments' comma-separated names, and their values. Stored nets hold these. */
    @SuppressWarnings("ArrayRecordComponent")
    record Signature(String family, String names, double... values) {
        public Map<String, Double> parameters() {
            Map<String, Double> parameters = new LinkedHashMap<>();
            String[] keys = names.split(",", -1);
            for (int i = 0; i < values.length; i++) {
                parameters.put(keys[i], values[i]);
            }
            return Collections.unmodifiableMap(parameters);
        }
    }
}
