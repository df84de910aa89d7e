package dev.patina.calibration.records;

import dev.patina.PatinaException;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.maintenance.ConditionScale;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a continuous condition index into states. A value on a cut takes the better state.
 *
 * <pre>{@code
 * var bands = Bands.bestFirst(90, 80, 70, 60); // "90 or more", "80 to 90", ... "below 60"
 * }</pre>
 *
 * <p>Instances are immutable.
 */
public final class Bands {
    final boolean highIsBest;
    private final List<Double> cuts;
    private final ConditionScale scale;

    private Bands(double[] given, boolean highIsBest) {
        Require.atLeast("The number of cuts", 1, given.length);
        this.cuts = Arrays.stream(given)
                .mapToObj(cut -> Require.finite("A cut", cut))
                .toList();
        this.highIsBest = highIsBest;
        List<String> names = new ArrayList<>();
        names.add(Text.exact(given[0]) + (highIsBest ? " or more" : " or less"));
        for (int i = 1; i < given.length; i++) {
            double low = given[highIsBest ? i : i - 1];
            double high = given[highIsBest ? i - 1 : i];
            if (low >= high) {
                throw new PatinaException("The cuts " + this + " must " + (highIsBest ? "fall" : "rise")
                        + " all the way. Give each once, from the best state's to the worst's.");
            }
            names.add(Text.exact(low) + " to " + Text.exact(high));
        }
        names.add((highIsBest ? "below " : "above ") + Text.exact(given[given.length - 1]));
        this.scale = ConditionScale.bestFirst(names);
    }

    /** Two or more cuts, the best state's first: they fall if a high index is good, and rise if a low one is. */
    public static Bands bestFirst(double... cuts) {
        if (cuts.length == 1) {
            throw new PatinaException("One cut does not show whether a high or a low index is best."
                    + " Give two or more, or use Bands.highIsBest or Bands.lowIsBest.");
        }
        return new Bands(cuts, cuts.length == 0 || cuts[0] > cuts[1]);
    }

    /** Falling cuts of an index on which high is good. */
    public static Bands highIsBest(double... cuts) {
        return new Bands(cuts, true);
    }

    /** Rising cuts of an index on which low is good, such as roughness. */
    public static Bands lowIsBest(double... cuts) {
        return new Bands(cuts, false);
    }

    /** The cuts, the best state's first. */
    public List<Double> cuts() {
        return cuts;
    }

    /** The states: one more than there are cuts. */
    public ConditionScale scale() {
        return scale;
    }

    /** The condition index of the state that holds this value. */
    public int indexOf(double value) {
        Require.finite("A value of the index", value);
        int index = 0;
        while (index < cuts.size() && (highIsBest ? value < cuts.get(index) : value > cuts.get(index))) {
            index++;
        }
        return index;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Bands that && scale.equals(that.scale);
    }

    @Override
    public int hashCode() {
        return scale.hashCode();
    }

    @Override
    public String toString() {
        return cuts.stream().map(Text::exact).collect(Collectors.joining(","));
    }
}
