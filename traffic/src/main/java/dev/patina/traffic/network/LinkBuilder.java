package dev.patina.traffic.network;

import dev.patina.internal.CopyOnWrite;
import dev.patina.internal.Mistakes;
import dev.patina.internal.Require;
import dev.patina.traffic.internal.model.Road;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A link that is still being described. It needs a length; the rest defaults to one lane of its {@link SegmentType}.
 * Values are checked when the network is built.
 */
public final class LinkBuilder {
    static final double BPR_FACTOR = 0.15;
    static final double BPR_POWER = 4;

    /** A link's settings as they were given; null where there is none yet, or the type's default holds. */
    static final class Given extends CopyOnWrite {
        private static final long serialVersionUID = 1;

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
    }

    final String name;
    private final String from;
    private final String to;
    private @Nullable String reverse;
    Given given;

    LinkBuilder(String name, String from, String to, Given given) {
        this.name = name;
        this.from = from;
        this.to = to;
        this.given = given;
    }

    /** The length. */
    public LinkBuilder lengthKm(double lengthKm) {
        return set(g -> g.lengthKm = lengthKm);
    }

    /** The number of lanes. */
    public LinkBuilder lanes(int lanes) {
        return set(g -> g.lanes = lanes);
    }

    /** How traffic behaves, and the default speed and capacity. */
    public LinkBuilder type(SegmentType type) {
        return set(g -> g.type = type);
    }

    /** The speed when the link is empty. It replaces a free-flow time. */
    public LinkBuilder speedKmh(double speedKmh) {
        return set(g -> g.speedKmh = speedKmh).set(g -> g.minutes = null);
    }

    /** The time to cross the link when it is empty, which may be 0. It replaces a speed. */
    public LinkBuilder freeFlowMinutes(double minutes) {
        return set(g -> g.minutes = minutes).set(g -> g.speedKmh = null);
    }

    /** Vehicles an hour, over all lanes. */
    public LinkBuilder capacity(double vehiclesPerHour) {
        return set(g -> g.capacity = vehiclesPerHour).set(g -> g.perLane = false);
    }

    /** Vehicles an hour in each lane. */
    public LinkBuilder capacityPerLane(double vehiclesPerHour) {
        return set(g -> g.capacity = vehiclesPerHour).set(g -> g.perLane = true);
    }

    /** Vehicles a km and lane in a standing queue. The default is 150. */
    public LinkBuilder jamDensity(double vehiclesPerKm) {
        return set(g -> g.jamDensity = vehiclesPerKm);
    }

    /** In equilibrium, time = free-flow time × (1 + factor × (flow / capacity)^power). The default is 0.15 and 4. */
    public LinkBuilder bpr(double factor, double power) {
        return set(g -> g.bprFactor = factor).set(g -> g.bprPower = power);
    }

    /** The toll for one vehicle. */
    public LinkBuilder toll(double toll) {
        return set(g -> g.toll = toll);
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

    private LinkBuilder set(Consumer<Given> change) {
        given = CopyOnWrite.changed(given, change);
        return this;
    }

    List<Road> build(Mistakes mistakes) {
        Given g = given;
        String of = " of link '" + name + "'";
        if (g.lengthKm == null) {
            mistakes.add("Link '" + name + "' has no length. Give it one with lengthKm.");
        }
        double km = g.lengthKm == null ? 1 : g.lengthKm;
        double speed = g.speedKmh == null ? g.type.speedKmh() : g.speedKmh;
        double time = g.minutes == null ? 60 * km / speed : g.minutes;
        double each = g.capacity == null ? g.type.capacityPerLane() : g.capacity;
        mistakes.check(() -> Require.nonNegative("The length" + of, km));
        mistakes.check(() -> Require.atLeast("The number of lanes" + of, 1, g.lanes));
        mistakes.check(() -> Require.positive("The speed" + of, speed));
        if (g.minutes != null && time != Double.POSITIVE_INFINITY) {
            mistakes.check(() -> Require.nonNegative("The free-flow time" + of, time));
        }
        mistakes.check(() -> Require.nonNegative("The capacity" + of, each));
        mistakes.check(() -> Require.positive("The jam density" + of, g.jamDensity));
        mistakes.check(() -> Require.nonNegative("The BPR factor" + of, g.bprFactor));
        mistakes.check(() -> Require.nonNegative("The BPR power" + of, g.bprPower));
        mistakes.check(() -> Require.nonNegative("The toll" + of, g.toll));
        double all = g.capacity == null || g.perLane ? each * g.lanes : each;
        Road road = new Road(
                name, from, to, km, g.lanes, all, time, g.jamDensity, g.bprFactor, g.bprPower, g.toll, g.type.name());
        return reverse == null ? List.of(road) : List.of(road, road.renamed(reverse, to, from));
    }

    @Override
    public String toString() {
        return name;
    }
}
