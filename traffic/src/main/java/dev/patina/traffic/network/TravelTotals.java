package dev.patina.traffic.network;

import dev.patina.internal.Require;
import dev.patina.internal.Text;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/** What all trips took together. The methods that make one are for a {@link TrafficModel} of your own. Immutable. */
public final class TravelTotals implements Serializable {
    private static final long serialVersionUID = 1;

    private final double trips;
    private final double minutes;
    private final double km;
    private final double tolls;
    private final List<UnservedTrips> unserved;
    private final double unservedDistanceShare;
    private final List<String> warnings;

    private TravelTotals(
            double trips,
            double minutes,
            double km,
            double tolls,
            List<UnservedTrips> unserved,
            double unservedDistanceShare,
            List<String> warnings) {
        this.trips = Require.nonNegative("The number of trips", trips);
        this.minutes = Require.nonNegative("The total travel time", minutes);
        this.km = Require.nonNegative("The total travel distance", km);
        this.tolls = Require.nonNegative("The total of tolls", tolls);
        this.unserved = List.copyOf(unserved);
        this.unservedDistanceShare = Require.probability("The unserved share of distance", unservedDistanceShare);
        this.warnings = warnings;
    }

    /** The totals of trips that were all served, with no toll. */
    public static TravelTotals of(double trips, double travelMinutes, double travelKm) {
        return new TravelTotals(trips, travelMinutes, travelKm, 0, List.of(), 0, List.of());
    }

    /** A copy with this total of tolls. */
    public TravelTotals withTolls(double total) {
        return new TravelTotals(trips, minutes, km, total, unserved, unservedDistanceShare, warnings);
    }

    /** A copy in which these of the trips were not served; see {@link #unservedDistanceShare()}. */
    public TravelTotals withUnserved(List<UnservedTrips> lost, double distanceShare) {
        return new TravelTotals(trips, minutes, km, tolls, lost, distanceShare, warnings);
    }

    /** A copy with one more warning. */
    public TravelTotals withWarning(String warning) {
        List<String> all = Stream.concat(warnings.stream(), Stream.of(warning)).toList();
        return new TravelTotals(trips, minutes, km, tolls, unserved, unservedDistanceShare, all);
    }

    /** The trips between different nodes, served or not. */
    public double trips() {
        return trips;
    }

    /** The total travel time in vehicle-minutes, with any waiting at origins. */
    public double travelMinutes() {
        return minutes;
    }

    /** The total travel distance in vehicle-km. */
    public double travelKm() {
        return km;
    }

    /** The total of tolls paid. */
    public double tolls() {
        return tolls;
    }

    /** The trips that were not served, by their ends. */
    public List<UnservedTrips> unserved() {
        return unserved;
    }

    /** The number of trips that were not served. */
    public double unservedTrips() {
        return unserved.stream().mapToDouble(UnservedTrips::trips).sum();
    }

    /** The unserved trips' share of the distance that all trips would cover on undisturbed roads. */
    public double unservedDistanceShare() {
        return unservedDistanceShare;
    }

    /** What a reader must know: unserved trips, a solver that stopped short, or a queue that never cleared. */
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return Text.rounded(trips, 9) + " trips: " + Text.rounded(minutes, 8) + " minutes, " + Text.rounded(km, 8)
                + " km" + (warnings.isEmpty() ? "" : ". " + String.join(" ", warnings));
    }
}
