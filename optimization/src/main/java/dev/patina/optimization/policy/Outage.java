package dev.patina.optimization.policy;

import dev.patina.maintenance.LifeCycle;
import dev.patina.net.Expression;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Measure;
import dev.patina.simulation.Reward;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** Each use of an action lowers the road network's functionality to this for so many days. */
record Outage(String action, double days, double functionality) implements Serializable {
    private static final double DAYS_A_YEAR = 365;

    /** The mean functionality over the horizon. It names the transitions of this very life cycle's net. */
    static Measure<Estimate> resilience(List<Outage> outages, LifeCycle lifeCycle) {
        List<Reward> rewards = new ArrayList<>(List.of(Reward.rate(Expression.constant(1))));
        for (Outage outage : outages) {
            double years = outage.days / DAYS_A_YEAR * (outage.functionality - 1);
            lifeCycle.completions(outage.action).forEach(end -> rewards.add(Reward.impulse(end, years)));
        }
        return Measure.perTime(Reward.sum(rewards)).named("resilience");
    }
}
