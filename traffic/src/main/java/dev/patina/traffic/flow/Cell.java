package dev.patina.traffic.flow;

import dev.patina.continuous.ContinuousPlace;
import dev.patina.continuous.ContinuousTransition;
import dev.patina.traffic.internal.model.LinkConditions;
import dev.patina.traffic.internal.model.Road;
import dev.patina.traffic.internal.model.Stretch;
import dev.patina.traffic.internal.scenario.Scenario.Period;
import dev.patina.traffic.network.SegmentType;
import java.util.ArrayList;
import java.util.List;

/** One segment of a link: its constants in each period, and its part of the net. Times are in hours. */
final class Cell {
    /** A link that is crossed faster, such as a connector, is slowed to this, or it would force a tiny step. */
    private static final double LEAST_HOURS = 2.0 / 3600;

    final String name;
    final Road road;
    final Stretch stretch;
    final SegmentType type;
    final double km;
    /** The vehicles that fit in one lane: equation 7.14 of Ferreira (2018). */
    final double laneStorage;

    final List<ContinuousPlace> vehicles = new ArrayList<>();
    final List<ContinuousTransition> leaving = new ArrayList<>();
    private final List<LinkConditions.State> states;

    /** @param merging whether streams join just before it, which slows a motorway's segment */
    Cell(Road road, int link, int index, int count, boolean merging, List<Period> periods) {
        this.road = road;
        name = "'" + road.name() + "' segment " + (index + 1);
        stretch = new Stretch(link, (double) index / count, (index + 1.0) / count);
        km = road.lengthKm() / count;
        SegmentType own = SegmentType.valueOf(road.type());
        type = merging && own == SegmentType.HIGHWAY ? SegmentType.MERGE : own;
        double capacity = road.capacity() > 0
                ? road.capacity() * type.capacityPerLane() / own.capacityPerLane()
                : road.lanes() * type.capacityPerLane();
        double minutes =
                Double.isFinite(road.minutes()) ? road.minutes() / count * own.speedKmh() / type.speedKmh() : 0;
        states = periods.stream()
                .map(period -> period.conditions().state(stretch, capacity, minutes))
                .toList();
        // With less than twice what it holds at capacity, a segment could never carry its capacity.
        laneStorage =
                Math.max(road.jamDensity() * km, 2 * capacity / road.lanes() * Math.max(LEAST_HOURS, minutes / 60));
    }

    static int count(Road road, double segmentKm) {
        double byLength = Math.floor(road.lengthKm() / segmentKm + 1e-9);
        return (int) Math.max(1, Math.min(byLength, Math.floor(road.minutes() / 60 / LEAST_HOURS)));
    }

    /** The maximum firing frequency: equation 7.15. */
    double rate(int period) {
        return 1 / Math.max(LEAST_HOURS, freeHours(period));
    }

    /**
     * The rate at which free space in the lanes for an exit draws vehicles in. It is the backward wave of the triangular
     * flow-density diagram, so that a queue which moves at nearly the lanes' capacity is not also nearly jammed.
     */
    double exitWaveRate(int period, Road exit) {
        double capacity = Math.max(exit.capacity(), road.capacity() / road.lanes() * exit.lanes());
        double room = exit.lanes() * laneStorage - capacity / rate(period);
        return capacity > 0 && room > 0 ? Math.min(rate(period), capacity / room) : rate(period);
    }

    double capacity(int period) {
        return states.get(period).capacity();
    }

    /**
     * The vehicle-hours that so many crossings take: those of the net, corrected for density and for {@link #LEAST_HOURS}.
     *
     * <p>The net moves uninterrupted traffic at the free speed. Equation 7.33 slows it in a straight line with density,
     * which adds time here but does not change any flow.
     */
    double vehicleHours(int period, double meanVehicles, double crossings, double hours) {
        double critical = states.get(period).meanCapacity()
                / type.capacityPerLane()
                * type.criticalDensity()
                * type.speedKmh()
                / rate(period);
        double drop = 1 - type.criticalSpeedKmh() / type.speedKmh();
        double free = crossings / rate(period);
        double crowded = free / (1 - drop * Math.min(1, meanVehicles / critical));
        double shown = meanVehicles * hours;
        double stretched = crossings * (1 / rate(period) - freeHours(period));
        return shown + Math.max(0, crowded - Math.max(shown, free)) - stretched;
    }

    double freeHours(int period) {
        return states.get(period).minutes() / 60;
    }
}
