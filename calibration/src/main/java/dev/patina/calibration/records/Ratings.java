package dev.patina.calibration.records;

import dev.patina.internal.Text;
import dev.patina.internal.table.Cells;
import dev.patina.maintenance.ConditionScale;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns the text of a rating into a condition index. */
final class Ratings {
    static final int UNRATED = -1;
    static final int UNKNOWN = -2;

    private static final Set<String> UNRATED_BY_DEFAULT = Set.of("", "na", "n/a", "#n/a", "n");
    private static final int MOST_REMEMBERED = 4096;

    final ConditionScale scale;
    final @Nullable Bands bands;
    private final Set<String> missing = new HashSet<>();
    private final Map<String, Integer> byKey = new HashMap<>();
    private final Map<String, Integer> remembered = new HashMap<>();

    Ratings(ConditionScale scale, @Nullable Bands bands, List<String> missing) {
        this.scale = scale;
        this.bands = bands;
        missing.forEach(value -> this.missing.add(key(value)));
        for (int i = 0; i < scale.size(); i++) {
            for (String rating : scale.ratings(i)) {
                // If a scale tells "a" from "A", only those exact spellings will do.
                byKey.merge(key(rating), i, (a, b) -> a.equals(b) ? a : UNKNOWN);
            }
        }
    }

    /** A condition index, {@link #UNRATED} or {@link #UNKNOWN}. */
    int indexOf(String cell) {
        Integer index = remembered.get(cell);
        if (index == null) {
            index = lookUp(cell);
            if (remembered.size() < MOST_REMEMBERED) {
                remembered.put(cell, index);
            }
        }
        return index;
    }

    /** Says what is wrong with an unknown rating, and the cure. */
    String complaint(String cell) {
        String fault = bands == null
                ? "in the scale " + scale + ". Correct it, add it to the scale,"
                : "a number, which the bands " + bands + " need. Correct it,";
        return "the rating '" + Cells.shown(cell) + "' is not " + fault
                + " or declare it missing if it means 'not rated'.";
    }

    private int lookUp(String cell) {
        String key = key(cell);
        if (missing.contains(key)) {
            return UNRATED;
        }
        int otherwise = UNRATED_BY_DEFAULT.contains(key) ? UNRATED : UNKNOWN;
        if (bands == null) {
            return scale.find(cell).orElse(byKey.getOrDefault(key, otherwise));
        }
        double value = Cells.number(cell);
        return Double.isNaN(value) ? otherwise : bands.indexOf(value);
    }

    private static String key(String text) {
        String key = Cells.key(text);
        double value = Cells.number(key);
        return Double.isNaN(value) ? key : Text.exact(value);
    }
}
