package dev.patina.traffic.resilience;

import dev.patina.traffic.network.TravelTotals;

/**
 * Disrupted travel against normal travel.
 *
 * <p>When trips vanish, the totals fall, and a closure would look like a gain. So the trips that are left are compared
 * only with their own part of the normal totals, taken in proportion to distance, and get no credit for emptier roads.
 * Each lost trip is also charged a delay, or cutting off a queue would still look better than leaving it.
 */
record DisruptedTravel(TravelTotals normal, TravelTotals disrupted) {
    /** Trips that have no route even on undisturbed roads are not the disruption's doing. */
    double lostTrips() {
        double lost = disrupted.unservedTrips() - normal.unservedTrips();
        return lost > 1e-12 * normal.trips() ? lost : 0;
    }

    /**
     * @param ratio the disrupted totals over the normal ones, under the weights of performance
     * @param perLostTrip the charge for a lost trip, on the same scale
     */
    double functionality(double ratio, double perLostTrip) {
        if (lostTrips() == 0) {
            return 1 / ratio;
        }
        double served = Math.min(keptDistance(), 1 - lostTrips() / (normal.trips() - normal.unservedTrips()));
        return served < 1e-12
                ? 0
                : served * keptDistance() / (Math.max(ratio, keptDistance()) + lostTrips() * perLostTrip);
    }

    double cost(UserCosts prices, double lostTripHours) {
        if (lostTrips() == 0) {
            return prices.of(disrupted) - prices.of(normal);
        }
        return Math.max(0, prices.of(disrupted) - keptDistance() * prices.of(normal))
                + lostTrips() * prices.lostTrip(lostTripHours);
    }

    private double keptDistance() {
        double before = 1 - normal.unservedDistanceShare();
        return before > 0 ? Math.min(1, (1 - disrupted.unservedDistanceShare()) / before) : 1;
    }
}
