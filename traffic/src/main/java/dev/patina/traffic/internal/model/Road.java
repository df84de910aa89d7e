package dev.patina.traffic.internal.model;

import java.io.Serializable;

/**
 * One link.
 *
 * @param capacity vehicles an hour, over all lanes
 * @param minutes the free-flow time; infinite if the link cannot be used
 * @param jamDensity vehicles a km and lane
 * @param type the name of its segment type
 */
public record Road(
        String name,
        String from,
        String to,
        double lengthKm,
        int lanes,
        double capacity,
        double minutes,
        double jamDensity,
        double bprFactor,
        double bprPower,
        double toll,
        String type)
        implements Serializable {

    /** The same road under this name, between these nodes. */
    public Road renamed(String called, String tail, String head) {
        return new Road(
                called, tail, head, lengthKm, lanes, capacity, minutes, jamDensity, bprFactor, bprPower, toll, type);
    }

    /** Whether its cost rises with its flow. */
    public boolean congests() {
        return bprFactor > 0 && bprPower > 0;
    }

    /** TNTP files mark the wrong way of a one-way street by a capacity of 0. */
    public boolean usable() {
        return Double.isFinite(minutes) && (capacity > 0 || !congests());
    }
}
