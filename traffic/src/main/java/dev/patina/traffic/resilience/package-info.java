/**
 * What disruptions cost the road's users: functionality, money, recovery and life cycles.
 *
 * <pre>{@code
 * var roads = RoadNetwork.builder().nodes("town", "port", "village");
 * roads.link("town", "port").lengthKm(8).lanes(2);
 * roads.link("town", "village").lengthKm(6);
 * roads.link("village", "port").lengthKm(5);
 * RoadNetwork network = roads.bridge("viaduct", 0.4, "town-port").build();
 * Trips trips = Trips.builder().add("town", "port", 3000).build();
 * TrafficImpact impact = TrafficImpact.of(Assignment.of(network, trips));
 * double share = impact.functionality(Disruption.close("viaduct"));
 * }</pre>
 *
 * @serial exclude
 */
@NullMarked
package dev.patina.traffic.resilience;

import org.jspecify.annotations.NullMarked;
