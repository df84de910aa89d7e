package dev.patina.traffic.internal.model;

import dev.patina.internal.Text;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A trip matrix in compressed rows: entries {@code start[z]} up to {@code start[z + 1]} leave zone z, in order of
 * destination. No count is 0.
 *
 * @param profile the share of the trips that start in each hour
 */
public record OdMatrix(List<String> zones, int[] start, int[] destination, double[] count, double[] profile)
        implements Serializable {

    public double total() {
        return Arrays.stream(count).sum();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof OdMatrix that
                && zones.equals(that.zones)
                && Arrays.equals(start, that.start)
                && Arrays.equals(destination, that.destination)
                && Arrays.equals(count, that.count)
                && Arrays.equals(profile, that.profile);
    }

    @Override
    public int hashCode() {
        return 31 * zones.hashCode() + Arrays.hashCode(count);
    }

    @Override
    public String toString() {
        return Text.rounded(total(), 10) + " trips between " + zones.size() + " zones in "
                + Text.count(profile.length, "hour");
    }
}
