/**
 * Traffic through a day, with its queues, as a continuous Petri net.
 *
 * <pre>{@code
 * var roads = RoadNetwork.builder().nodes("town", "port", "village");
 * roads.link("town", "port").lengthKm(8).lanes(2);
 * roads.link("town", "village").lengthKm(6);
 * roads.link("village", "port").lengthKm(5);
 * RoadNetwork network = roads.bridge("viaduct", 0.4, "town-port").build();
 * Trips trips = Trips.builder().add("town", "port", 3000).build();
 * double minutes = FlowSimulation.of(network, trips).run().totals().travelMinutes();
 * }</pre>
 *
 * @serial exclude
 */
@NullMarked
package dev.patina.traffic.flow;

import org.jspecify.annotations.NullMarked;
