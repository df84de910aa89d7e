/**
 * Roads, trips and disruptions: the one description that both traffic models read, and its files.
 *
 * <pre>{@code
 * var roads = RoadNetwork.builder().nodes("town", "port", "village");
 * roads.link("town", "port").lengthKm(8).lanes(2);
 * roads.link("town", "village").lengthKm(6);
 * roads.link("village", "port").lengthKm(5);
 * RoadNetwork network = roads.bridge("viaduct", 0.4, "town-port").build();
 * Trips trips = Trips.builder().add("town", "port", 3000).build();
 * var detour = network.route("town", "port", Disruption.close("viaduct"));
 * }</pre>
 *
 * @serial exclude
 */
@NullMarked
package dev.patina.traffic.network;

import org.jspecify.annotations.NullMarked;
