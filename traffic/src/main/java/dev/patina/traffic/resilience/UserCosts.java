package dev.patina.traffic.resilience;

import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.traffic.network.TravelTotals;
import java.io.Serializable;

/**
 * The prices that turn travel into money, in one currency of your choice.
 *
 * <pre>{@code
 * var prices = UserCosts.perHour(8.94).heavyVehicles(0.1, 31.4).perKm(0.12).perLostTrip(40);
 * }</pre>
 *
 * <p>Instances are immutable and thread-safe.
 */
public final class UserCosts implements Serializable {
    private static final long serialVersionUID = 1;

    private final double perCarHour;
    private final double perHour;
    private final double perKm;
    private final double perTollUnit;
    /** NaN for the default. */
    private final double perLostTrip;

    private UserCosts(double perCarHour, double perHour, double perKm, double perTollUnit, double perLostTrip) {
        this.perCarHour = perCarHour;
        this.perHour = perHour;
        this.perKm = perKm;
        this.perTollUnit = perTollUnit;
        this.perLostTrip = perLostTrip;
    }

    /** Prices with this value for one vehicle-hour. */
    public static UserCosts perHour(double value) {
        Require.positive("The value of a vehicle-hour", value);
        return new UserCosts(value, value, 0, 1, Double.NaN);
    }

    /** A copy in which this share of the vehicles, on every route, has another value for an hour. */
    public UserCosts heavyVehicles(double share, double valuePerHour) {
        Require.probability("The share of heavy vehicles", share);
        Require.positive("The value of a heavy vehicle's hour", valuePerHour);
        double mean = (1 - share) * perCarHour + share * valuePerHour;
        return new UserCosts(perCarHour, mean, perKm, perTollUnit, perLostTrip);
    }

    /** A copy with a cost for each vehicle-km, such as fuel, wear and the risk of accidents. The default is 0. */
    public UserCosts perKm(double cost) {
        Require.nonNegative("The cost of a vehicle-km", cost);
        return new UserCosts(perCarHour, perHour, cost, perTollUnit, perLostTrip);
    }

    /** A copy with the money in one unit of toll: 1 by default, 0.01 for cents, 0 to treat tolls as transfers. */
    public UserCosts perTollUnit(double money) {
        Require.nonNegative("The money in a unit of toll", money);
        return new UserCosts(perCarHour, perHour, perKm, money, perLostTrip);
    }

    /**
     * A copy with the loss from a trip that cannot be made, over its usual cost. The default is the value of {@link
     * TrafficImpact#lostTripHours}.
     */
    public UserCosts perLostTrip(double loss) {
        Require.positive("The loss from a trip that cannot be made", loss);
        return new UserCosts(perCarHour, perHour, perKm, perTollUnit, loss);
    }

    /** What the trips that were made cost. */
    public double of(TravelTotals totals) {
        return perHour * totals.travelMinutes() / 60 + perKm * totals.travelKm() + perTollUnit * totals.tolls();
    }

    double lostTrip(double hours) {
        return Double.isNaN(perLostTrip) ? hours * perHour : perLostTrip;
    }

    @Override
    public String toString() {
        return Text.rounded(perHour, 6) + " an hour, " + Text.rounded(perKm, 6) + " a km"
                + (Double.isNaN(perLostTrip) ? "" : ", " + Text.rounded(perLostTrip, 6) + " a lost trip");
    }
}
