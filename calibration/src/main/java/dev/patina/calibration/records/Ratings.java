package dev.patina.calibration.records;

import dev.patina.internal.Text;
import dev.patina.internal.table.Cells;
import dev.patina.maintenance.ConditionScale;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns the text of a rating into a value: that of a continuous index, or else the position of its state. */
final class Ratings {
    static final double UNRATED = Double.NaN;
    static final double UNKNOWN = Double.NEGATIVE_INFINITY;

    private static final Set<String> UNRATED_BY_DEFAULT = Set.of("", "na", "n/a", "#n/a", "n");
    private static final int MOST_REMEMBERED = 4096;

    final ConditionScale scale;
    final @Nullable Bands bands;
    private final Set<String> missing = new HashSet<>();
    private final Map<String, Double> byKey = new HashMap<>();
    private final Map<String, Double> remembered = new HashMap<>();

    Ratings(ConditionScale scale, @Nullable Bands bands, List<String> missing) {
        this.scale = scale;
        this.bands = bands;
        missing.forEach(value -> this.missing.add(key(Cells.unquoted(value))));
        for (int i = 0; i < scale.size(); i++) {
            for (String rating : scale.ratings(i)) {
                // If a scale tells "a" from "A", only those exact spellings will do.
                byKey.merge(key(Cells.unquoted(rating)), (double) i, (a, b) -> a.equals(b) ? a : UNKNOWN);
            }
        }
    }

    /** A finite value, {@link #UNRATED} or {@link #UNKNOWN}. */
    double valueOf(String cell) {
        Double index = remembered.get(cell);
        if (index == null) {
            index = lookUp(cell);
            if (remembered.size() < MOST_REMEMBERED) {
                remembered.put(cell, index);
            }
        }
        return index;
    }

    int stateOf(double value) {
        return bands == null ? (int) value : bands.indexOf(value);
    }

    /** The value of a cell that says whether an asset has failed. */
    double failure(String cell) {
        return switch (key(cell)) {
            case "1", "true", "t", "yes", "y", "failed" -> 1;
            case "0", "false", "f", "no", "n", "censored" -> 0;
            default -> isMissing(cell) ? UNRATED : UNKNOWN;
        };
    }

    boolean isMissing(String cell) {
        return UNRATED_BY_DEFAULT.contains(Cells.key(cell)) || (!missing.isEmpty() && missing.contains(key(cell)));
    }

    /** Says what is wrong with an unknown rating, and the cure. */
    String complaint(String cell) {
        String fault = bands == null
                ? "in the scale " + scale + ". Correct it, add it to the scale,"
                : "a number, which the bands " + bands + " need. Correct it,";
        return "the rating '" + Cells.shown(cell) + "' is not " + fault
                + " or declare it missing if it means 'not rated'.";
    }

    private double lookUp(String cell) {
        String key = key(cell);
        if (missing.contains(key)) {
            return UNRATED;
        }
        double otherwise = UNRATED_BY_DEFAULT.contains(key) ? UNRATED : UNKNOWN;
        if (bands == null) {
            OptionalInt state = scale.find(cell);
            return state.isPresent() ? state.getAsInt() : byKey.getOrDefault(key, otherwise);
        }
        double value = Cells.number(cell);
        return Double.isNaN(value) ? otherwise : value;
    }

    /** What two spellings of a name or of a number have in common. */
    static String key(String text) {
        String key = Cells.key(text);
        double value = Cells.number(key);
        return Double.isNaN(value) ? key : Text.exact(value);
    }
}
