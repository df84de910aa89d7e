package dev.patina.traffic.resilience;

import dev.patina.PatinaException;
import dev.patina.maintenance.LifeCycleTotals;
import dev.patina.report.Table;
import dev.patina.simulation.Estimate;
import java.io.Serializable;
import java.util.List;

/** What a life cycle's works cost the road's users, beside what they cost the owner. Immutable and thread-safe. */
public final class TrafficBurden implements Serializable {
    private static final long serialVersionUID = 1;
    private static final List<String> FIGURES =
            List.of("Resilience", "Days of disruption", "Users' cost", "Discounted users' cost");

    private final LifeCycleTotals lifeCycle;
    /** In the order of the figures; without prices, the first two. */
    private final List<Estimate> estimates;

    private final List<String> warnings;

    TrafficBurden(LifeCycleTotals lifeCycle, List<Estimate> estimates, List<String> warnings) {
        this.lifeCycle = lifeCycle;
        this.estimates = estimates;
        this.warnings = warnings;
    }

    /** The condition, the owner's cost and the counts of actions, from the same simulated lives. */
    public LifeCycleTotals lifeCycle() {
        return lifeCycle;
    }

    /** R: the mean functionality of the network over the horizon. */
    public Estimate resilience() {
        return estimates.get(0);
    }

    /** -ln(1 - R), which spreads out values near 1; infinite if nothing was disrupted. */
    public double logResilience() {
        return -Math.log(Math.max(0, 1 - resilience().mean()));
    }

    /** The days on which works disrupt traffic, over the horizon. */
    public Estimate disruptedDays() {
        return estimates.get(1);
    }

    /** The users' extra cost over the horizon, not discounted. It needs prices. */
    public Estimate usersCost() {
        return priced(2);
    }

    /** The present value of the users' extra cost. It needs prices. */
    public Estimate discountedUsersCost() {
        return priced(3);
    }

    /** The life cycle's warnings and the traffic model's, such as trips that an action cuts off. */
    public List<String> warnings() {
        return warnings;
    }

    /** Each figure with its standard error. */
    public Table table() {
        Table.Builder table = Table.builder("Burden on traffic", "Figure", "Mean", "Standard error")
                .decimals("Mean", 3)
                .decimals("Standard error", 3);
        table.row(
                "Resilience lost (millionths)",
                1e6 * (1 - resilience().mean()),
                1e6 * resilience().standardError());
        for (int i = 1; i < estimates.size(); i++) {
            table.row(FIGURES.get(i), estimates.get(i).mean(), estimates.get(i).standardError());
        }
        return table.build();
    }

    @Override
    public String toString() {
        return table() + (warnings.isEmpty() ? "" : "\n" + String.join("\n", warnings));
    }

    private Estimate priced(int figure) {
        if (figure >= estimates.size()) {
            throw new PatinaException("A cost needs prices. Give them to the TrafficImpact with prices(…).");
        }
        return estimates.get(figure);
    }
}
