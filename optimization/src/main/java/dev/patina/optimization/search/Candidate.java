package dev.patina.optimization.search;

import dev.patina.internal.Text;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One value for each variable of a {@link Search}. Instances are immutable. */
public final class Candidate {
    private final Map<String, Integer> positions;
    private final double[] values;

    Candidate(Map<String, Integer> positions, double[] values) {
        this.positions = positions;
        this.values = values;
    }

    /** The value of this variable. */
    public double get(String variable) {
        return values[Names.find("variable", variable, positions)];
    }

    /** Every value by its variable's name, in the order the variables were given. */
    public Map<String, Double> variables() {
        Map<String, Double> named = new LinkedHashMap<>();
        positions.forEach((name, position) -> named.put(name, values[position]));
        return Collections.unmodifiableMap(named);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Candidate that
                && Arrays.equals(values, that.values)
                && positions.equals(that.positions);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return variables().entrySet().stream()
                .map(entry -> entry.getKey() + " = " + Text.exact(entry.getValue()))
                .collect(Collectors.joining(", "));
    }
}
