package dev.patina.traffic.resilience;

import dev.patina.PatinaException;
import dev.patina.traffic.network.Disruption;
import dev.patina.traffic.network.RoadNetwork;
import dev.patina.traffic.network.TrafficModel;
import dev.patina.traffic.network.TravelTotals;
import dev.patina.traffic.network.Trips;
import java.io.Serializable;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A traffic model after serialization: the sets that it had solved, and the model itself if it is serializable. */
record StoredModel(
        RoadNetwork network,
        Trips trips,
        Map<Set<Disruption>, TravelTotals> solved,
        @Nullable TrafficModel original) implements TrafficModel, Serializable {
    @Override
    public TravelTotals totals(Set<Disruption> disruptions) {
        TravelTotals known = solved.get(disruptions);
        if (known != null) {
            return known;
        }
        if (original == null) {
            throw new PatinaException("Traffic under " + disruptions + " must be solved, but your TrafficModel was left"
                    + " behind when this copy was stored or sent to a cluster. Make it Serializable.");
        }
        return original.totals(disruptions);
    }

    @Override
    public String toString() {
        return original == null ? "a model that was left behind" : original.toString();
    }
}
