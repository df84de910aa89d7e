package dev.patina.traffic.network;

import dev.patina.internal.Require;
import dev.patina.internal.Text;
import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Trips that could not be completed. Immutable. */
public final class UnservedTrips implements Serializable {
    private static final long serialVersionUID = 1;

    private final String from;
    private final String to;
    private final double trips;

    private UnservedTrips(String from, String to, double trips) {
        this.from = from;
        this.to = to;
        this.trips = trips;
    }

    /** So many trips between two nodes, as a {@link TrafficModel} of your own reports them. */
    public static UnservedTrips of(String from, String to, double trips) {
        return new UnservedTrips(from, to, Require.nonNegative("The number of unserved trips", trips));
    }

    /** Their origin or, if they were cut off on the way, the last node that they reached. */
    public String from() {
        return from;
    }

    /** Their destination. */
    public String to() {
        return to;
    }

    /** How many there are. */
    public double trips() {
        return trips;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof UnservedTrips that
                && from.equals(that.from)
                && to.equals(that.to)
                && trips == that.trips;
    }

    @Override
    public int hashCode() {
        return Objects.hash(from, to, trips);
    }

    @Override
    public String toString() {
        return Text.rounded(trips, 6) + " unserved from '" + from + "' to '" + to + "'";
    }
}
