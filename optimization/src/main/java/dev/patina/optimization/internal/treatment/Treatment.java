package dev.patina.optimization.internal.treatment;

import static dev.patina.distribution.Distribution.deterministic;

import dev.patina.maintenance.Action;
import dev.patina.maintenance.ConditionScale;
import java.io.Serializable;
import java.util.List;

/**
 * A row of the table of treatments, on one scale. States are condition indices.
 *
 * @param component empty for the whole asset
 * @param states those in which it may be done, in order
 * @param to the state that it leaves, unless that is worse than the one that it meets
 * @param replaces whether it leaves the part new, whatever its state
 */
public record Treatment(String name, String component, List<Integer> states, int to, boolean replaces, Terms terms)
        implements Serializable {
    /**
     * What does not depend on the scale. Times are in years.
     *
     * @param cost for a unit of size
     * @param setUp for an asset, of any size
     * @param slowBy the share by which deterioration slows
     * @param atMost {@link Integer#MAX_VALUE} if there is no limit
     */
    public record Terms(
            double cost,
            double setUp,
            double suppressYears,
            double slowBy,
            double slowYears,
            int atMost,
            double notWithin)
            implements Serializable {
        Terms forSize(double size) {
            return new Terms(cost * size, setUp, suppressYears, slowBy, slowYears, atMost, notWithin);
        }

        public boolean protects() {
            return suppressYears > 0 || slowBy > 0;
        }

        /** The share of a year's deterioration that it holds off, in the year so many years after it is done. */
        public double heldOff(int later) {
            double suppressed = Math.max(0, Math.min(1, suppressYears - later));
            return suppressed + slowBy * Math.max(0, Math.min(1, slowYears - later) - suppressed);
        }

        public boolean isLimited() {
            return atMost < Integer.MAX_VALUE || notWithin > 0;
        }
    }

    /** The state that it leaves a part in. */
    public int after(int state) {
        return Math.min(state, to);
    }

    /** Its name, with its component's. */
    public String label() {
        return component.isEmpty() ? name : name + " (" + component + ")";
    }

    /** The same work on an asset of one unit of size, as a policy's action. */
    public Action action(String actionName, ConditionScale scale) {
        Action action = Action.named(actionName)
                .in(states.stream().map(scale::state).toList())
                .cost(terms.cost)
                .setUpCost(terms.setUp)
                .atMost(terms.atMost)
                .notWithin(terms.notWithin);
        if (replaces) {
            action = action.replaces();
        } else if (to < scale.size() - 1) {
            action = action.restoreTo(scale.state(to));
        }
        action = terms.suppressYears > 0 ? action.suppressFor(deterministic(terms.suppressYears)) : action;
        return terms.slowBy > 0 ? action.slowBy(deterministic(terms.slowBy), deterministic(terms.slowYears)) : action;
    }
}
