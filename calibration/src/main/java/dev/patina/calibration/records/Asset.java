package dev.patina.calibration.records;

import dev.patina.PatinaException;
import dev.patina.internal.Internals;
import dev.patina.internal.Text;
import dev.patina.internal.table.Cells;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.RatedAsset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * All that the records hold on one asset: its ratings in order of time, improvements included, and its attributes.
 *
 * <pre>{@code
 * Asset bridge = records.assets().get(0);
 * int latest = bridge.state(bridge.size() - 1);
 * double area = bridge.number("area");
 * }</pre>
 *
 * <p>Instances are immutable.
 */
public final class Asset {
    /** What the assets of one reading share. */
    record Context(RowLocator locator, ConditionScale scale, List<Attribute> attributes) {}

    final Context context;
    final int[] positions;
    final double[] times;
    private final String id;
    private final int[] states;
    private final double built;
    private final String[] values;

    /** {@code built} is NaN if unknown, and a value is empty if unknown. */
    Asset(Context context, String id, double[] times, int[] states, int[] positions, double built, String[] values) {
        this.context = context;
        this.id = id;
        this.times = times;
        this.states = states;
        this.positions = positions;
        this.built = built;
        this.values = values;
    }

    /** The id. The parts of an id from several columns are joined by " / ". */
    public String id() {
        return id;
    }

    /** The number of ratings, 1 or more. */
    public int size() {
        return times.length;
    }

    /** The time of a rating in years; 2 July 2012 is 2012.5. */
    public double time(int rating) {
        return times[rating];
    }

    /** The condition index of a rating, 0 for the best state. */
    public int state(int rating) {
        return states[rating];
    }

    /** Where a rating came from, such as "line 12". */
    public String location(int rating) {
        return context.locator.location(positions[rating]);
    }

    /** The time at which the asset was new, if the records give it. */
    public OptionalDouble built() {
        return Double.isNaN(built) ? OptionalDouble.empty() : OptionalDouble.of(built);
    }

    /** The text of an attribute, from the earliest rating that has one. */
    public Optional<String> attribute(String name) {
        String value = values[Attribute.indexOf(context.attributes, name)];
        return value.isEmpty() ? Optional.empty() : Optional.of(value);
    }

    /**
     * An attribute as a number. The decimal mark is settled from the whole column.
     *
     * @throws PatinaException if the asset has no number there; the message locates its row
     */
    public double number(String name) {
        int index = Attribute.indexOf(context.attributes, name);
        double number = context.attributes.get(index).number(values[index]);
        if (Double.isNaN(number)) {
            throw new PatinaException(this + " has "
                    + (values[index].isEmpty() ? "no value" : "'" + Cells.shown(values[index]) + "' and not a number")
                    + " for '" + name + "'. Correct it, or leave such assets out with Inspections.where.");
        }
        return number;
    }

    /** The asset for an inventory, as it was rated up to a time. If all its ratings are later, the last counts then. */
    RatedAsset rated(double latest) {
        RatedAsset rated = times[0] > latest
                ? RatedAsset.of(id, context.scale.state(states[size() - 1]), latest)
                : (times[size() - 1] > latest ? until(latest).orElseThrow() : this).lastRated();
        for (int a = 0; a < values.length; a++) {
            rated = values[a].isEmpty() ? rated : context.attributes.get(a).describe(rated, values[a]);
        }
        return Internals.of(rated).fromRecords();
    }

    /** A copy in another context, whose attribute at this position has this value. */
    Asset with(Context other, int attribute, String value) {
        String[] all = Arrays.copyOf(values, other.attributes.size());
        all[attribute] = value;
        return new Asset(other, id, times, states, positions, built, all);
    }

    private RatedAsset lastRated() {
        int last = size() - 1;
        int first = last;
        while (first > 0 && states[first - 1] == states[last] && !isFirstSinceBuilt(first)) {
            first--;
        }
        RatedAsset rated = RatedAsset.of(id, context.scale.state(states[last]), times[last]);
        if (isFirstSinceBuilt(first) && states[last] == 0) {
            return rated.yearsInState(times[last] - built);
        }
        if (first == 0) {
            return rated.yearsInStateAtLeast(times[last] - times[0]);
        }
        double before = isFirstSinceBuilt(first) ? built : times[first - 1];
        return rated.yearsInState(times[last] - (before + times[first]) / 2);
    }

    /** The ratings up to a time, if there are any. */
    Optional<Asset> until(double time) {
        int count = (int) Arrays.stream(times).filter(t -> t <= time).count();
        return count == 0
                ? Optional.empty()
                : Optional.of(new Asset(
                        context,
                        id,
                        Arrays.copyOf(times, count),
                        Arrays.copyOf(states, count),
                        Arrays.copyOf(positions, count),
                        built,
                        values));
    }

    /** The ratings, split where they improve and where the asset was built anew. Pieces may have one rating. */
    List<History> pieces() {
        List<History> pieces = new ArrayList<>(1);
        int start = 0;
        for (int end = 1; end <= size(); end++) {
            if (end == size() || states[end] < states[end - 1] || isFirstSinceBuilt(end)) {
                pieces.add(new History(this, start, end, isFirstSinceBuilt(start) ? built : Double.NaN));
                start = end;
            }
        }
        return pieces;
    }

    /** A rating below the best at the very time of building is of the old asset, as when both are given as a year. */
    private boolean isFirstSinceBuilt(int rating) {
        return isSinceBuilt(rating) && (rating == 0 || !isSinceBuilt(rating - 1));
    }

    private boolean isSinceBuilt(int rating) {
        return times[rating] > built || (times[rating] == built && states[rating] == 0);
    }

    @Override
    public String toString() {
        return "Asset " + Text.quoted(List.of(Cells.shown(id))) + " (" + location(0) + ")";
    }
}
