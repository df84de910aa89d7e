package dev.patina.traffic.network;

import dev.patina.internal.Opaque;
import dev.patina.internal.Text;
import dev.patina.traffic.internal.model.Road;

/** One direction of a road between two nodes. Immutable. */
public final class Link extends Opaque<Road> {
    private static final long serialVersionUID = 1;

    private final Road road;

    Link(Road road) {
        super(road);
        this.road = road;
    }

    /** The name, which no other link or bridge of its network has. */
    public String name() {
        return road.name();
    }

    /** The node where it starts. */
    public String from() {
        return road.from();
    }

    /** The node where it ends. */
    public String to() {
        return road.to();
    }

    /** The length. */
    public double lengthKm() {
        return road.lengthKm();
    }

    /** The number of lanes. */
    public int lanes() {
        return road.lanes();
    }

    /** Vehicles an hour, over all lanes. */
    public double capacity() {
        return road.capacity();
    }

    /** The time to cross it when it is empty. */
    public double freeFlowMinutes() {
        return road.minutes();
    }

    /** The toll for one vehicle. */
    public double toll() {
        return road.toll();
    }

    /** How traffic behaves on it. */
    public SegmentType type() {
        return SegmentType.valueOf(road.type());
    }

    @Override
    public String toString() {
        return name() + " (" + from() + " to " + to() + ", " + Text.rounded(lengthKm(), 6) + " km, "
                + Text.rounded(capacity(), 6) + " vehicles an hour)";
    }
}
