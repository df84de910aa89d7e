package dev.patina.traffic.resilience;

import dev.patina.PatinaException;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.traffic.network.Disruption;
import java.io.Serializable;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * The damage that an event does to a bridge, from 0 (none) to 4 (collapse), and when it is repaired.
 *
 * <pre>{@code
 * RecoveryPath path = impact.recovery(BridgeDamage.of("viaduct", 3).repaired(10, 100));
 * }</pre>
 *
 * <p>The level falls in a straight line to 0 during the repair. Instances are immutable and thread-safe.
 */
public final class BridgeDamage implements Serializable {
    private static final long serialVersionUID = 1;

    private final String bridge;
    private final double level;
    private final double fromDay;
    private final double toDay;

    private BridgeDamage(String bridge, double level, double fromDay, double toDay) {
        this.bridge = bridge;
        this.level = level;
        this.fromDay = fromDay;
        this.toDay = toDay;
    }

    /** Damage to a bridge, or to a link, that is never repaired. */
    public static BridgeDamage of(String bridge, double level) {
        return new BridgeDamage(bridge, checked(level), Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /**
     * The share of its capacity that a bridge offers, after Frangopol and Bocchini (2011). Below level 1 it is 1, or 0.5
     * during repair. Below level 2 it is 0.5, or 0 during repair. From level 2 it is 0.
     */
    public static double functionality(double level, boolean underRepair) {
        return Math.max(0, 1 - 0.5 * (Math.floor(checked(level)) + (underRepair ? 1 : 0)));
    }

    /** A copy that is repaired between these days after the event. */
    public BridgeDamage repaired(double fromDay, double toDay) {
        double from = Require.nonNegative("The day on which the repair of '" + bridge + "' starts", fromDay);
        Require.positive("The duration of the repair of '" + bridge + "'", toDay - from);
        return new BridgeDamage(bridge, level, from, toDay);
    }

    /** The name of the bridge. */
    public String bridge() {
        return bridge;
    }

    /** The disruption so many days after the event; empty if the bridge is then fully in service. */
    public Optional<Disruption> disruptionOn(double day) {
        if (Require.nonNegative("The day", day) >= toDay) {
            return Optional.empty();
        }
        boolean underRepair = day >= fromDay;
        double share = functionality(underRepair ? level * ((toDay - day) / (toDay - fromDay)) : level, underRepair);
        return share == 1 ? Optional.empty() : Optional.of(Disruption.on(bridge).capacityFactor(share));
    }

    /** The days on which the share changes: the ends of the repair, and when the level passes 1. */
    DoubleStream changes() {
        double reopens = level > 1 ? toDay - (toDay - fromDay) / level : fromDay;
        return DoubleStream.of(fromDay, reopens, toDay).filter(Double::isFinite);
    }

    @Override
    public String toString() {
        return bridge + " at level " + Text.exact(level)
                + (Double.isFinite(toDay)
                        ? ", repaired from day " + Text.exact(fromDay) + " to " + Text.exact(toDay)
                        : "");
    }

    private static double checked(double level) {
        if (!(level >= 0 && level <= 4)) {
            throw new PatinaException("A damage level must be from 0 to 4, but is " + Text.exact(level) + ".");
        }
        return level;
    }
}
