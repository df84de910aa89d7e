package dev.patina.optimization.policy;

import dev.patina.internal.asset.RoadClosure;
import dev.patina.net.Expression;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Measure;
import java.io.Serializable;
import java.util.List;

/** A closure, and the road network's functionality while it lasts. */
record Outage(RoadClosure closure, double functionality) implements Serializable {
    /** The mean functionality over the horizon. Where closures overlap, the lowest holds. */
    static Measure<Estimate> resilience(List<Outage> outages) {
        Expression lowest = Expression.constant(1);
        for (int i = 0; i < outages.size(); i++) {
            lowest = lowest.min(RoadClosure.place(i)
                    .marked()
                    .choose(Expression.constant(outages.get(i).functionality), Expression.constant(1)));
        }
        return Measure.timeAverage(lowest).named("resilience");
    }
}
