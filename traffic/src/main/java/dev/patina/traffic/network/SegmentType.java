package dev.patina.traffic.network;

/**
 * How traffic behaves on a link. All but {@link #PLAIN} are the types that Ferreira (2018, Tables 7.8 to 7.11) fitted
 * to microsimulation of a Portuguese motorway. Their speed falls in a straight line up to the critical density.
 */
public enum SegmentType {
    /** Traffic keeps its free speed up to capacity, as in Tolba et al. (2005). This is the default. */
    PLAIN(120, 2400, 20, 120),
    /** Type 1: open motorway. Where streams join at its start, its first segment behaves as {@link #MERGE}. */
    HIGHWAY(122.2998, 2581.3706, 25.6833, 99.6621),
    /** Type 2: motorway just after two streams join. */
    MERGE(109.4279, 2538.8144, 28.1567, 91.7962),
    /** Type 3: a ramp whose capacity is that of merging at its end, so that it fills up when overloaded. */
    ON_RAMP(66.9558, 900.22, 14.6, 62.767),
    /** Type 4: a ramp that leaves a motorway. */
    OFF_RAMP(71.6746, 2304.0556, 39.1153, 59.4666);

    private final double speedKmh;
    private final double capacityPerLane;
    private final double criticalDensity;
    private final double criticalSpeedKmh;

    SegmentType(double speedKmh, double capacityPerLane, double criticalDensity, double criticalSpeedKmh) {
        this.speedKmh = speedKmh;
        this.capacityPerLane = capacityPerLane;
        this.criticalDensity = criticalDensity;
        this.criticalSpeedKmh = criticalSpeedKmh;
    }

    /** The speed on an empty road. */
    public double speedKmh() {
        return speedKmh;
    }

    /** Vehicles an hour and lane. */
    public double capacityPerLane() {
        return capacityPerLane;
    }

    /** Vehicles a km and lane at which flow becomes interrupted. */
    public double criticalDensity() {
        return criticalDensity;
    }

    /** The speed at the critical density. */
    public double criticalSpeedKmh() {
        return criticalSpeedKmh;
    }
}
