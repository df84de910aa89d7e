package dev.patina.calibration.records;

import dev.patina.PatinaException;
import dev.patina.internal.Text;
import dev.patina.internal.table.Cells;
import dev.patina.maintenance.ConditionScale;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;

/**
 * All that the records hold on one asset: its ratings in order of time, improvements included, and its attributes.
 *
 * <pre>{@code
 * Asset bridge = records.assets().get(0);
 * int latest = bridge.state(bridge.size() - 1);
 * double traffic = bridge.number("traffic", 2015);
 * }</pre>
 *
 * <p>Instances are immutable.
 */
public final class Asset {
    /** What the assets of one reading share. */
    record Context(RowLocator locator, ConditionScale scale, List<Attribute> attributes, TimeOrigin origin) {}

    /** What the components of one asset share. A time of building or retirement is NaN if there is none. */
    record Facts(String id, double built, double retired, AttributeHistory attributes) {
        Facts retiredAt(double time) {
            return Double.compare(time, retired) == 0 ? this : new Facts(id, built, time, attributes);
        }

        Facts with(AttributeHistory other) {
            return new Facts(id, built, retired, other);
        }
    }

    final Context context;
    final Facts facts;
    final int[] positions;
    final double[] times;
    private final int[] states;
    /** By rating and state. Empty unless the records have quantities. */
    private final double[][] quantities;

    Asset(Context context, Facts facts, double[] times, int[] states, int[] positions, double[][] quantities) {
        this.context = context;
        this.facts = facts;
        this.times = times;
        this.states = states;
        this.positions = positions;
        this.quantities = quantities;
    }

    /** The id. The parts of an id from several columns are joined by " / ". */
    public String id() {
        return facts.id;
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
        return Double.isNaN(facts.built) ? OptionalDouble.empty() : OptionalDouble.of(facts.built);
    }

    /** The amount in each state at a rating, the best first. Where the records have no quantities, 1 in the rated state. */
    public double[] quantities(int rating) {
        if (quantities.length > 0) {
            return quantities[rating].clone();
        }
        double[] one = new double[context.scale.size()];
        one[states[rating]] = 1;
        return one;
    }

    boolean hasQuantities() {
        return quantities.length > 0;
    }

    /** Whether it is absent from the latest yearly files or, among lifetimes, has failed. An inventory leaves it out. */
    public boolean retired() {
        return !Double.isNaN(facts.retired) || (hasExactTimes() && states[size() - 1] > 0);
    }

    /** Whether the record is a lifetime, whose times are ages, and a failure is dated exactly and not by an inspection. */
    public boolean hasExactTimes() {
        return context.origin == TimeOrigin.LIFETIMES;
    }

    /** The text of an attribute, from the earliest rating that has one. */
    public Optional<String> attribute(String name) {
        return attribute(name, Double.NEGATIVE_INFINITY);
    }

    /** The text of an attribute at a time: the latest that was given up to then, or else the earliest. */
    public Optional<String> attribute(String name, double time) {
        int index = Attribute.indexOf(context.attributes, name);
        String value = facts.attributes.value(facts.attributes.stretch(time), index);
        return value.isEmpty() ? Optional.empty() : Optional.of(value);
    }

    /**
     * An attribute as a number, from the earliest rating that has one. The decimal mark is settled from the whole column.
     *
     * @throws PatinaException if the asset has no number there; the message locates its row
     */
    public double number(String name) {
        return number(name, Double.NEGATIVE_INFINITY);
    }

    /** An attribute as a number, at a time as in {@link #attribute(String, double)}. */
    public double number(String name, double time) {
        String value = attribute(name, time).orElse("");
        double number = context.attributes
                .get(Attribute.indexOf(context.attributes, name))
                .number(value);
        if (Double.isNaN(number)) {
            throw new PatinaException(this + " has "
                    + (value.isEmpty() ? "no value" : "'" + Cells.shown(value) + "' and not a number")
                    + " for '" + name + "'. Correct it, or leave such assets out with Inspections.where.");
        }
        return number;
    }

    /** NaN if no value ever passed the test. */
    double latestNumber(String name, DoublePredicate valid) {
        int index = Attribute.indexOf(context.attributes, name);
        for (int i = facts.attributes.size() - 1; i >= 0; i--) {
            double number = context.attributes.get(index).number(facts.attributes.value(i, index));
            if (valid.test(number)) {
                return number;
            }
        }
        return Double.NaN;
    }

    /** A copy whose attributes are always those of one stretch of their history. */
    Asset during(int stretch) {
        return facts.attributes.size() == 1 ? this : with(context, facts.attributes.during(stretch));
    }

    Asset with(Context other, AttributeHistory attributes) {
        return new Asset(other, facts.with(attributes), times, states, positions, quantities);
    }

    /** A copy on a coarser scale, which has each state at this position. */
    Asset joined(Context coarser, int[] position) {
        double[][] sums = new double[quantities.length][coarser.scale.size()];
        for (int i = 0; i < sums.length; i++) {
            for (int state = 0; state < position.length; state++) {
                sums[i][position[state]] += quantities[i][state];
            }
        }
        return new Asset(
                coarser,
                facts,
                times,
                Arrays.stream(states).map(s -> position[s]).toArray(),
                positions,
                sums);
    }

    /** The ratings up to a time, if there are any, with what was known of the asset then. */
    Optional<Asset> until(double time) {
        int count = (int) Arrays.stream(times).filter(t -> t <= time).count();
        return count == 0
                ? Optional.empty()
                : Optional.of(new Asset(
                        context,
                        facts.with(facts.attributes.until(time))
                                .retiredAt(facts.retired <= time ? facts.retired : Double.NaN),
                        Arrays.copyOf(times, count),
                        Arrays.copyOf(states, count),
                        Arrays.copyOf(positions, count),
                        Arrays.copyOf(quantities, Math.min(count, quantities.length))));
    }

    /** The ratings, split where they improve and where the asset was built anew. Pieces may have one rating. */
    List<History> pieces() {
        List<History> pieces = new ArrayList<>(1);
        int start = 0;
        for (int end = 1; end <= size(); end++) {
            if (end == size() || states[end] < states[end - 1] || isFirstSinceBuilt(end)) {
                pieces.add(new History(this, start, end, isFirstSinceBuilt(start) ? facts.built : Double.NaN));
                start = end;
            }
        }
        return pieces;
    }

    /** A rating below the best at the very time of building is of the old asset, as when both are given as a year. */
    boolean isFirstSinceBuilt(int rating) {
        return isSinceBuilt(rating) && (rating == 0 || !isSinceBuilt(rating - 1));
    }

    boolean isSinceBuilt(int rating) {
        return times[rating] > facts.built || (times[rating] == facts.built && states[rating] == 0);
    }

    @Override
    public String toString() {
        return "Asset " + Text.quoted(List.of(Cells.shown(id()))) + " (" + location(0) + ")";
    }
}
