package dev.patina.maintenance;

import dev.patina.PatinaException;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.internal.table.Cells;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The condition states of an asset, from best to worst.
 *
 * <pre>{@code
 * var scale = ConditionScale.bestFirst("9", "8", "7", "6", "5", "4", "3|2|1|0");
 * int worst = scale.indexOf("2"); // 6
 * }</pre>
 *
 * <p>A vertical bar joins several ratings into one state. Wherever a state is asked for, its name or any of its
 * ratings will do. The <em>condition index</em> of a state is its position, 0 for the best. Instances are immutable.
 */
public final class ConditionScale implements Serializable {
    private static final long serialVersionUID = 1;
    private static final double ROUNDING = 1e-9;

    private final List<String> states;
    private final Map<String, Integer> indexOfRating = new HashMap<>();

    private ConditionScale(List<String> given) {
        Require.atLeast("The number of states in a scale", 2, given.size());
        List<String> names = new ArrayList<>();
        for (String state : given) {
            List<String> ratings = split(state);
            for (String rating : ratings) {
                Require.name("A rating in the scale " + String.join(",", given), rating);
                if (indexOfRating.put(rating, names.size()) != null) {
                    throw new PatinaException("The rating '" + rating + "' is in the scale twice. Give it once.");
                }
            }
            String name = String.join("|", ratings);
            indexOfRating.put(name, names.size());
            names.add(name);
        }
        states = List.copyOf(names);
    }

    /** A scale of these states, the best first. */
    public static ConditionScale bestFirst(String... states) {
        return new ConditionScale(List.of(states));
    }

    /** A scale of these states, the best first. */
    public static ConditionScale bestFirst(List<String> states) {
        return new ConditionScale(states);
    }

    /** The number of states. */
    public int size() {
        return states.size();
    }

    /** The names of the states, the best first. */
    public List<String> states() {
        return states;
    }

    /** The name of the state with this condition index. */
    public String state(int index) {
        if (index < 0 || index >= size()) {
            throw new PatinaException(
                    "The scale " + this + " has the indices 0 to " + (size() - 1) + ", not " + index + ".");
        }
        return states.get(index);
    }

    /** The ratings that make up the state with this condition index. */
    public List<String> ratings(int index) {
        return split(state(index));
    }

    /** A state as a report words it: "6", "6 or 5", "8 or better" or "3 or worse". */
    public String label(int index) {
        List<String> ratings = ratings(index);
        String first = ratings.get(0);
        String last = ratings.get(ratings.size() - 1);
        if (ratings.size() == 1) {
            return first;
        } else if (index == 0) {
            return last + " or better";
        }
        return index == size() - 1 ? first + " or worse" : first + (ratings.size() == 2 ? " or " : " to ") + last;
    }

    /**
     * The rating that a mean condition index stands for, by linear interpolation; empty unless all ratings are numbers.
     * A joined state counts as the mean of its ratings, but "3 or worse" as 3 and "8 or better" as 8.
     */
    public OptionalDouble rating(double index) {
        if (!(index >= -ROUNDING && index <= size() - 1 + ROUNDING)) {
            throw new PatinaException(
                    "The scale " + this + " has the indices 0 to " + (size() - 1) + ", not " + Text.exact(index) + ".");
        }
        if (IntStream.range(0, size()).anyMatch(state -> Double.isNaN(number(state)))) {
            return OptionalDouble.empty();
        }
        int better = Math.min((int) index, size() - 2);
        return OptionalDouble.of(number(better) + (index - better) * (number(better + 1) - number(better)));
    }

    private double number(int index) {
        double[] numbers = ratings(index).stream().mapToDouble(Cells::number).toArray();
        double mean = Arrays.stream(numbers).average().orElseThrow();
        return Double.isNaN(mean) || (index > 0 && index < size() - 1)
                ? mean
                : numbers[index == 0 ? numbers.length - 1 : 0];
    }

    /** The condition index of a state or rating, if the scale has it. */
    public OptionalInt find(String rating) {
        Integer index = indexOfRating.get(rating.indexOf('|') < 0 ? rating.strip() : String.join("|", split(rating)));
        return index == null ? OptionalInt.empty() : OptionalInt.of(index);
    }

    /** The condition index of a state or rating, which the scale must have. */
    public int indexOf(String rating) {
        return find(rating)
                .orElseThrow(() -> new PatinaException(
                        "The scale has no state '" + rating + "'. Its states are " + Text.quoted(states) + "."));
    }

    private static List<String> split(String state) {
        return List.of(state.split("\\|", -1)).stream().map(String::strip).toList();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ConditionScale that && states.equals(that.states);
    }

    @Override
    public int hashCode() {
        return states.hashCode();
    }

    @Override
    public String toString() {
        return String.join(",", states);
    }
}
