package dev.patina.calibration.records;

import dev.patina.calibration.records.Account.Outcome;
import dev.patina.internal.table.DecimalMark;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rated rows in the order read, column by column, and the account of the others. */
final class RatingTable {
    static final int NOT_BUILT = -1;

    final Ratings ratings;
    final List<String> components;
    final List<String> attributes;
    /** The spellings of ids, by their number. */
    final List<String> ids = new ArrayList<>();

    final Ints assets = new Ints();
    final Ints timeIds = new Ints();
    final Ints positions = new Ints();
    final List<Details> details = new ArrayList<>();
    /** For each row, the cells with the amount in each state. Empty unless the records have such. */
    final List<List<String>> quantities = new ArrayList<>();

    /** The asset and the time of each row that was not asked for. */
    final Ints excludedAssets = new Ints();

    final Ints excludedTimeIds = new Ints();

    final Map<Outcome, Ints> booked = new EnumMap<>(Outcome.class);
    final List<String> warnings = new ArrayList<>();

    private final Map<String, Integer> numberOfId = new HashMap<>();
    private final Map<Integer, Details> lastDetails = new HashMap<>();
    /** The decimal mark that each attribute's cells have shown so far. */
    private final DecimalMark[] marks;

    private final BitSet noSuchPart = new BitSet();
    private double[] values = new double[16];

    /** What a row says of its asset. Most rows repeat it, and then share one copy. */
    static final class Details {
        final int builtId;
        /** Never changed once the row is in the table. */
        final String[] values;

        Details(int builtId, String[] values) {
            this.builtId = builtId;
            this.values = values;
        }
    }

    RatingTable(Ratings ratings, List<String> components, List<String> attributes) {
        this.ratings = ratings;
        this.components = components;
        this.attributes = attributes;
        marks = new DecimalMark[attributes.size()];
        Arrays.fill(marks, DecimalMark.OPEN);
    }

    /** The number of this spelling of an id. */
    int asset(String id) {
        return numberOfId.computeIfAbsent(id, unseen -> {
            ids.add(unseen);
            return ids.size() - 1;
        });
    }

    /** Adds a row with a {@linkplain Ratings#valueOf value} for each component. */
    void add(int asset, int timeId, double[] row, int position, Details more) {
        if ((size() + 1L) * row.length > values.length) {
            values = Arrays.copyOf(values, Math.toIntExact((size() + 1L) * row.length * 3 / 2));
        }
        System.arraycopy(row, 0, values, size() * row.length, row.length);
        assets.add(asset);
        timeIds.add(timeId);
        positions.add(position);
        details.add(shared(more, lastDetails.get(asset)));
        lastDetails.put(asset, details.get(details.size() - 1));
    }

    private Details shared(Details row, @Nullable Details earlier) {
        boolean same = true;
        for (int a = 0; a < marks.length; a++) {
            if (earlier != null && row.values[a].equals(earlier.values[a])) {
                row.values[a] = earlier.values[a];
            } else {
                marks[a] = marks[a].with(row.values[a]);
                same = false;
            }
        }
        return earlier != null && same && row.builtId == earlier.builtId ? earlier : row;
    }

    Details noDetails() {
        return new Details(NOT_BUILT, Collections.nCopies(marks.length, "").toArray(String[]::new));
    }

    boolean isRated(int row) {
        return IntStream.range(0, components.size()).anyMatch(component -> !Double.isNaN(value(row, component)));
    }

    Attribute attribute(int index) {
        return new Attribute(attributes.get(index), marks[index]);
    }

    int size() {
        return assets.size();
    }

    double value(int row, int component) {
        return values[row * components.size() + component];
    }

    /** Says of the row that is added next that its asset has no such component, which is more than being unrated. */
    void markNoSuchPart(int component) {
        noSuchPart.set(size() * components.size() + component);
    }

    boolean hasNoSuchPart(int row, int component) {
        return noSuchPart.get(row * components.size() + component);
    }

    void book(Outcome outcome, int position) {
        booked.computeIfAbsent(outcome, o -> new Ints()).add(position);
    }

    void warn(String warning) {
        warnings.add(warning);
    }
}
