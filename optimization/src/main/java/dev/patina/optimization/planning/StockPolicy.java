package dev.patina.optimization.planning;

import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Policy;
import dev.patina.optimization.policy.Treatments;
import dev.patina.report.Table;
import java.util.Locale;

/**
 * Policies that fit any scale, for a first look before an owner has a table of treatments. Their costs and effects are
 * illustrative: a replacement is 1,000 cost units, and an inspection 5.
 */
public enum StockPolicy {
    /** Replaces in the worst state, and does nothing before. */
    REPLACE,
    /** Also repairs in the other poor states. */
    CORRECTIVE,
    /** Also protects the last state before the poor ones. */
    PREVENTIVE;

    static final double INSPECTION_COST = 5;

    Treatments treatments(PlanningScale states) {
        ConditionScale scale = states.scale();
        int worst = scale.size() - 1;
        int poor = states.firstPoor();
        var table = Table.builder("Stock", "treatment", "in", "to", "cost", "slow_by", "slow_years", "not_within")
                .row("Replacement", scale.state(worst), "new", 1000, "", "", "");
        if (this != REPLACE && poor < worst) {
            table.row(
                    "Repair",
                    String.join("|", scale.states().subList(poor, worst)),
                    scale.state(poor / 2),
                    400,
                    "",
                    "",
                    "");
        }
        if (this == PREVENTIVE) {
            table.row("Protection", scale.state(poor - 1), "", 40, 0.5, 10, 10);
        }
        return Treatments.of(table.build());
    }

    Policy on(PlanningScale states, double intervalYears) {
        return Policy.inspectEvery(intervalYears)
                .inspectionCost(INSPECTION_COST)
                .withActions(treatments(states).actions(states.scale()).stream()
                        .map(action -> action.name().equals("Protection") ? action.preventive() : action)
                        .toList());
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
