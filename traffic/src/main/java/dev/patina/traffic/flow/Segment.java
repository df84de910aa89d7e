package dev.patina.traffic.flow;

import dev.patina.continuous.ContinuousResult;
import dev.patina.internal.Text;
import dev.patina.traffic.network.SegmentType;
import java.util.Arrays;

/** The traffic on one stretch of a link. Each array has a mean for each interval of {@link FlowResult#hours()}. */
public final class Segment {
    final double[] vehicles;
    final double crossings;
    final double vehicleHours;
    private final Cell cell;
    private final double[] flow;
    private final double[] speed;

    Segment(TrafficNet traffic, Cell cell, ContinuousResult run, double[] hours) {
        this.cell = cell;
        vehicles = new double[hours.length - 1];
        flow = new double[vehicles.length];
        speed = new double[vehicles.length];
        cell.vehicles.forEach(place -> add(vehicles, run.meanMarkings(place)));
        cell.leaving.forEach(transition -> add(flow, run.meanSpeeds(transition)));
        double crossed = 0;
        double spent = 0;
        for (int i = 0; i < flow.length; i++) {
            int period = traffic.periodAt((hours[i] + hours[i + 1]) / 2);
            double span = hours[i + 1] - hours[i];
            double time = cell.vehicleHours(period, vehicles[i], flow[i] * span, span);
            double free = cell.km / cell.freeHours(period);
            // A road that is all but empty has no speed to measure.
            speed[i] = vehicles[i] > 1e-6 && time > 0 ? Math.min(free, flow[i] * span * cell.km / time) : free;
            crossed += flow[i] * span;
            spent += time;
        }
        crossings = crossed;
        vehicleHours = Math.max(0, spent);
    }

    static void add(double[] sum, double[] values) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += values[i];
        }
    }

    /** The distance from the start of the link to the start of the segment. */
    public double fromKm() {
        return cell.stretch.from() * cell.road.lengthKm();
    }

    /** The distance from the start of the link to the end of the segment. */
    public double toKm() {
        return cell.stretch.to() * cell.road.lengthKm();
    }

    /** How traffic behaves here. */
    public SegmentType type() {
        return cell.type;
    }

    /** Vehicles a km and lane, over all the link's lanes, closed or not. NaN on a link of no length. */
    public double[] density() {
        double[] density = new double[vehicles.length];
        Arrays.setAll(density, i -> cell.km > 0 ? vehicles[i] / cell.km / cell.road.lanes() : Double.NaN);
        return density;
    }

    /** The speed in km/h. */
    public double[] speedKmh() {
        return speed.clone();
    }

    /** The vehicles an hour that leave the segment. */
    public double[] flow() {
        return flow.clone();
    }

    @Override
    public String toString() {
        return cell.name + ", km " + Text.rounded(fromKm(), 4) + " to " + Text.rounded(toKm(), 4);
    }
}
