package dev.patina.traffic.network;

import java.io.Serializable;

/**
 * Trips that could not be completed.
 *
 * @param from their origin or, if they were cut off on the way, the last node that they reached
 * @param to their destination
 * @param trips how many
 */
public record UnservedTrips(String from, String to, double trips) implements Serializable {}
