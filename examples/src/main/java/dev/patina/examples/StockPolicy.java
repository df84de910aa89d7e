package dev.patina.examples;

import static dev.patina.distribution.Distribution.deterministic;

import dev.patina.maintenance.Action;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Policy;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Policies that fit any scale. Their costs and effects are illustrative: a replacement is 1,000 cost units. */
enum StockPolicy {
    /** Replaces in the worst state, and does nothing before. */
    REPLACE,
    /** Also repairs in the other poor states. */
    CORRECTIVE,
    /** Also protects the last state before the poor ones. */
    PREVENTIVE;

    Policy on(PlanningScale states, double intervalYears) {
        ConditionScale scale = states.scale();
        int worst = scale.size() - 1;
        int firstPoor = scale.size() - states.poor().size();
        List<Action> actions = new ArrayList<>();
        actions.add(
                Action.named("Replacement").in(scale.state(worst)).cost(1000).replaces());
        if (this != REPLACE && firstPoor < worst) {
            actions.add(Action.named("Repair")
                    .in(scale.states().subList(firstPoor, worst))
                    .cost(400)
                    .restoreTo(scale.state(firstPoor / 2)));
        }
        if (this == PREVENTIVE) {
            actions.add(Action.named("Protection")
                    .preventive()
                    .in(scale.state(firstPoor - 1))
                    .cost(40)
                    .slowBy(deterministic(0.5), deterministic(10))
                    .notWithin(10));
        }
        return Policy.inspectEvery(intervalYears).inspectionCost(5).withActions(actions);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
