package dev.patina.optimization.search;

import dev.patina.PatinaException;
import dev.patina.internal.Seeds;
import dev.patina.internal.Text;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One value for each variable of a {@link Search}. Instances are immutable. */
public final class Candidate implements Serializable {
    private static final long serialVersionUID = 1;

    private final DecisionSpace space;
    private final double[] values;

    Candidate(DecisionSpace space, double[] values) {
        this.space = space;
        this.values = values;
    }

    /** The value of this variable. That of a choice is the option's index, from 0. */
    public double get(String variable) {
        return values[space.position(variable)];
    }

    /** The value of an {@linkplain Variable#integer integer} variable, or the index of a choice. */
    public int integer(String variable) {
        double value = get(variable);
        if (value != (int) value) {
            throw new PatinaException(
                    "'" + variable + "' is " + Text.exact(value) + ", which is no integer. Read it with get.");
        }
        return (int) value;
    }

    /** The chosen option of a {@linkplain Variable#choice choice}. */
    public String choice(String variable) {
        if (shown(variable) instanceof String option) {
            return option;
        }
        throw new PatinaException("'" + variable + "' is a number, not a choice. Read it with get.");
    }

    /** Every value, as {@link #get} gives it, by its variable's name, in the order the variables were given. */
    public Map<String, Double> variables() {
        Map<String, Double> named = new LinkedHashMap<>();
        space.names().forEach(name -> named.put(name, get(name)));
        return Collections.unmodifiableMap(named);
    }

    DecisionSpace space() {
        return space;
    }

    /** The option of a choice, or else the number. */
    Object shown(String variable) {
        int position = space.position(variable);
        return space.variable(position).shown(values[position]);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Candidate that
                && Arrays.equals(values, that.values)
                && (space == that.space || toString().equals(that.toString()));
    }

    /** Whole numbers differ only in their high bits, which {@code Arrays.hashCode} spreads poorly. */
    @Override
    public int hashCode() {
        long hash = 0;
        for (double value : values) {
            hash = Seeds.mix(hash + Double.doubleToLongBits(value) + 1);
        }
        return (int) hash;
    }

    @Override
    public String toString() {
        return space.names().stream()
                .map(name -> name + " = " + (shown(name) instanceof String option ? option : Text.exact(get(name))))
                .collect(Collectors.joining(", "));
    }
}
