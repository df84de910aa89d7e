package dev.patina.traffic.assignment;

import dev.patina.PatinaException;
import dev.patina.traffic.internal.model.LinkConditions;
import dev.patina.traffic.internal.model.Road;
import dev.patina.traffic.internal.model.RoadGraph;

/**
 * The flow on each link, with its generalised cost and that cost's slope.
 *
 * <p>cost = fixed + scale × (flow / capacity)^power. A link whose cost does not depend on its flow has a scale of 0, so
 * that its capacity and power are never read; a closed one has an infinite fixed cost.
 */
final class LinkCosts {
    final double[] flow;
    final double[] cost;
    final double[] slope;
    private final RoadGraph graph;
    private final double[] freeMinutes;
    private final double[] fixed;
    private final double[] scale;
    private final double[] capacity;
    private final double[] power;

    LinkCosts(RoadGraph graph, LinkConditions conditions, double tollWeight, double distanceWeight) {
        this.graph = graph;
        freeMinutes = conditions.minutes();
        int links = freeMinutes.length;
        flow = new double[links];
        cost = new double[links];
        slope = new double[links];
        fixed = new double[links];
        scale = new double[links];
        capacity = new double[links];
        power = new double[links];
        for (int link = 0; link < links; link++) {
            Road road = graph.roads.get(link);
            if (conditions.open(link) && road.congests()) {
                scale[link] = freeMinutes[link] * road.bprFactor();
            } else if (road.bprPower() == 0) {
                freeMinutes[link] *= 1 + road.bprFactor();
            }
            fixed[link] = freeMinutes[link] + tollWeight * road.toll() + distanceWeight * road.lengthKm();
            capacity[link] = conditions.state(link).capacity();
            power[link] = road.bprPower();
            set(link, 0);
        }
    }

    boolean open(int link) {
        return fixed[link] < Double.POSITIVE_INFINITY;
    }

    /** Whether a disruption lowers the capacity of a link whose cost does not depend on it. */
    boolean ignoresLostCapacity(int link) {
        return open(link)
                && scale[link] == 0
                && capacity[link] < graph.roads.get(link).capacity();
    }

    void set(int link, double vehicles) {
        double x = vehicles > 0 ? vehicles : 0;
        double delay = delay(link, x);
        flow[link] = x;
        cost[link] = fixed[link] + delay;
        if (x > 0) {
            slope[link] = power[link] * delay / x;
        } else if (scale[link] == 0 || power[link] > 1) {
            slope[link] = 0;
        } else {
            slope[link] = power[link] == 1 ? scale[link] / capacity[link] : Double.POSITIVE_INFINITY;
        }
        if (delay > 1e200) {
            throw new PatinaException(
                    "The cost of link '" + graph.roads.get(link).name()
                            + "' overflows. Check its capacity and its BPR power, and the number of trips.");
        }
    }

    double minutes(int link) {
        return freeMinutes[link] + delay(link, flow[link]);
    }

    double volumeToCapacity(int link) {
        return flow[link] > 0 && capacity[link] > 0 ? flow[link] / capacity[link] : 0;
    }

    /** Beckmann's objective: the sum of each link's cost, integrated up to its flow. */
    double objective() {
        double total = 0;
        for (int link = 0; link < flow.length; link++) {
            if (flow[link] > 0) {
                total += flow[link] * (fixed[link] + delay(link, flow[link]) / (power[link] + 1));
            }
        }
        return total;
    }

    double totalCost() {
        double total = 0;
        for (int link = 0; link < flow.length; link++) {
            total += flow[link] > 0 ? flow[link] * cost[link] : 0;
        }
        return total;
    }

    double routeCost(int[] route) {
        double total = 0;
        for (int link : route) {
            total += cost[link];
        }
        return total;
    }

    private double delay(int link, double vehicles) {
        if (scale[link] == 0) {
            return 0;
        }
        double load = vehicles / capacity[link];
        double square = load * load;
        return scale[link] * (power[link] == 4 ? square * square : StrictMath.pow(load, power[link]));
    }
}
