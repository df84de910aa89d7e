package dev.patina.traffic.network;

import dev.patina.internal.Mistakes;
import dev.patina.internal.Require;
import dev.patina.traffic.internal.model.Road;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A link that is still being described. It needs a length; the rest defaults to one lane of its {@link SegmentType}.
 * Values are checked when the network is built.
 */
public final class LinkBuilder {
    static final double BPR_FACTOR = 0.15;
    static final double BPR_POWER = 4;

    /** The settings from which a link's free-flow time and capacity follow; null where the type's default holds. */
    record Basis(
            @Nullable Double speedKmh,
            @Nullable Double minutes,
            @Nullable Double capacity,
            boolean perLane) implements Serializable {}

    final String name;
    private final String from;
    private final String to;
    private @Nullable String reverse;
    private @Nullable Double lengthKm;
    private @Nullable Double speedKmh;
    private @Nullable Double minutes;
    private @Nullable Double capacity;
    private boolean perLane;
    private int lanes = 1;
    private double jamDensity = 150;
    private double bprFactor = BPR_FACTOR;
    private double bprPower = BPR_POWER;
    private double toll;
    private SegmentType type = SegmentType.PLAIN;

    LinkBuilder(String name, String from, String to) {
        this.name = name;
        this.from = from;
        this.to = to;
    }

    static LinkBuilder of(Road road, Basis given) {
        LinkBuilder link = new LinkBuilder(road.name(), road.from(), road.to());
        link.speedKmh = given.speedKmh;
        link.minutes = given.minutes;
        link.capacity = given.capacity;
        link.perLane = given.perLane;
        return link.lengthKm(road.lengthKm())
                .lanes(road.lanes())
                .jamDensity(road.jamDensity())
                .bpr(road.bprFactor(), road.bprPower())
                .toll(road.toll())
                .type(SegmentType.valueOf(road.type()));
    }

    /** The length. */
    public LinkBuilder lengthKm(double lengthKm) {
        this.lengthKm = lengthKm;
        return this;
    }

    /** The number of lanes. */
    public LinkBuilder lanes(int lanes) {
        this.lanes = lanes;
        return this;
    }

    /** How traffic behaves, and the default speed and capacity. */
    public LinkBuilder type(SegmentType type) {
        this.type = type;
        return this;
    }

    /** The speed when the link is empty. It replaces a free-flow time. */
    public LinkBuilder speedKmh(double speedKmh) {
        this.speedKmh = speedKmh;
        minutes = null;
        return this;
    }

    /** The time to cross the link when it is empty, which may be 0. It replaces a speed. */
    public LinkBuilder freeFlowMinutes(double minutes) {
        this.minutes = minutes;
        speedKmh = null;
        return this;
    }

    /** Vehicles an hour, over all lanes. */
    public LinkBuilder capacity(double vehiclesPerHour) {
        capacity = vehiclesPerHour;
        perLane = false;
        return this;
    }

    /** Vehicles an hour in each lane. */
    public LinkBuilder capacityPerLane(double vehiclesPerHour) {
        capacity = vehiclesPerHour;
        perLane = true;
        return this;
    }

    /** Vehicles a km and lane in a standing queue. The default is 150. */
    public LinkBuilder jamDensity(double vehiclesPerKm) {
        jamDensity = vehiclesPerKm;
        return this;
    }

    /** In equilibrium, time = free-flow time × (1 + factor × (flow / capacity)^power). The default is 0.15 and 4. */
    public LinkBuilder bpr(double factor, double power) {
        bprFactor = factor;
        bprPower = power;
        return this;
    }

    /** The toll for one vehicle. */
    public LinkBuilder toll(double toll) {
        this.toll = toll;
        return this;
    }

    /** Adds an equal link the other way, named "to-from" after its nodes. */
    public LinkBuilder twoWay() {
        return twoWay(to + "-" + from);
    }

    /** Adds an equal link the other way, with this name. */
    public LinkBuilder twoWay(String reverseName) {
        reverse = reverseName;
        return this;
    }

    Basis basis() {
        return new Basis(speedKmh, minutes, capacity, perLane);
    }

    List<Road> build(Mistakes mistakes) {
        String of = " of link '" + name + "'";
        if (lengthKm == null) {
            mistakes.add("Link '" + name + "' has no length. Give it one with lengthKm.");
        }
        double km = lengthKm == null ? 1 : lengthKm;
        double speed = speedKmh == null ? type.speedKmh() : speedKmh;
        double time = minutes == null ? 60 * km / speed : minutes;
        double each = capacity == null ? type.capacityPerLane() : capacity;
        mistakes.check(() -> Require.nonNegative("The length" + of, km));
        mistakes.check(() -> Require.atLeast("The number of lanes" + of, 1, lanes));
        mistakes.check(() -> Require.positive("The speed" + of, speed));
        if (minutes != null && time != Double.POSITIVE_INFINITY) {
            mistakes.check(() -> Require.nonNegative("The free-flow time" + of, time));
        }
        mistakes.check(() -> Require.nonNegative("The capacity" + of, each));
        mistakes.check(() -> Require.positive("The jam density" + of, jamDensity));
        mistakes.check(() -> Require.nonNegative("The BPR factor" + of, bprFactor));
        mistakes.check(() -> Require.nonNegative("The BPR power" + of, bprPower));
        mistakes.check(() -> Require.nonNegative("The toll" + of, toll));
        double all = capacity == null || perLane ? each * lanes : each;
        Road road = new Road(name, from, to, km, lanes, all, time, jamDensity, bprFactor, bprPower, toll, type.name());
        return reverse == null ? List.of(road) : List.of(road, road.renamed(reverse, to, from));
    }

    @Override
    public String toString() {
        return name;
    }
}
