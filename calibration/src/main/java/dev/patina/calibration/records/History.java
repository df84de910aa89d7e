package dev.patina.calibration.records;

import dev.patina.internal.Text;
import dev.patina.maintenance.ConditionScale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Two or more successive ratings of one asset, none better than the one before. A known date of building counts as a
 * rating in the best state. Instances are immutable.
 */
public final class History {
    final int start;
    final int end;
    private final Asset asset;
    private final double built;
    /** 1 if the date of building stands before the asset's own ratings, or else 0. */
    private final int added;

    History(Asset asset, int start, int end, double built) {
        this.asset = asset;
        this.start = start;
        this.end = end;
        this.built = built;
        this.added = built < asset.time(start) ? 1 : 0;
    }

    /** The asset. */
    public Asset asset() {
        return asset;
    }

    /** The scale of the records, in which {@link #state} is an index. */
    public ConditionScale scale() {
        return asset.context.scale();
    }

    /** Whether the first rating is the date of building, so that the asset had just entered the best state. */
    public boolean startsNew() {
        return !Double.isNaN(built);
    }

    /** The number of ratings. */
    public int size() {
        return end - start + added;
    }

    /** The time of a rating in years; 2 July 2012 is 2012.5. */
    public double time(int rating) {
        return Objects.checkIndex(rating, size()) < added ? built : asset.time(start + rating - added);
    }

    /** The condition index of a rating, 0 for the best state. */
    public int state(int rating) {
        return Objects.checkIndex(rating, size()) < added ? 0 : asset.state(start + rating - added);
    }

    /** Where a rating came from, such as "line 12". */
    public String location(int rating) {
        return asset.location(start + Math.max(0, Objects.checkIndex(rating, size()) - added));
    }

    @Override
    public String toString() {
        return IntStream.range(0, size())
                .mapToObj(i -> Text.rounded(time(i), 7) + ": " + scale().state(state(i)))
                .collect(Collectors.joining(", ", asset.id() + " [", "]"));
    }
}
