package dev.patina.analysis;

import dev.patina.PatinaException;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A number for each state of a Markov chain: its probability, or the mean time spent in it. Immutable. */
public final class StateValues implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int MOST_SHOWN = 40;

    private final StateNames names;
    private final double[] values;

    StateValues(StateNames names, double[] values) {
        this.names = names;
        this.values = values;
    }

    /** The states, in order. */
    public List<String> states() {
        return names.list();
    }

    /** The value of one state, or the sum over several. */
    public double of(String... states) {
        return Arrays.stream(states)
                .distinct()
                .mapToDouble(state -> values[names.indexOf(state)])
                .sum();
    }

    /** The sum of each value times its state's weight: a mean rating from probabilities, or a cost from times. */
    public double weighted(double... weights) {
        if (weights.length != values.length) {
            throw new PatinaException("There are " + weights.length + " weights, but " + values.length + " states: "
                    + Text.quoted(states()) + ".");
        }
        return IntStream.range(0, values.length)
                // An infinite time in a state that costs nothing adds nothing.
                .filter(i -> Require.finite("The weight of '" + states().get(i) + "'", weights[i]) != 0)
                .mapToDouble(i -> values[i] * weights[i])
                .sum();
    }

    /** The values, in the order of the states. */
    public double[] toArray() {
        return values.clone();
    }

    @Override
    public String toString() {
        return IntStream.range(0, Math.min(values.length, MOST_SHOWN))
                .mapToObj(i -> states().get(i) + "=" + Text.rounded(values[i], 6))
                .collect(Collectors.joining(", ", "{", values.length > MOST_SHOWN ? ", ...}" : "}"));
    }
}
