package dev.patina.traffic.network;

import java.util.Set;

/** A way to find what trips take under disruptions: the equilibrium, the flow simulation, or a thread-safe one of yours. */
public interface TrafficModel {
    /** The roads. */
    RoadNetwork network();

    /** The trips. */
    Trips trips();

    /** The totals over the hours of the trips' profile, under all these disruptions at once. */
    TravelTotals totals(Set<Disruption> disruptions);
}
