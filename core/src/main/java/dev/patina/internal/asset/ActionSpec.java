package dev.patina.internal.asset;

import dev.patina.distribution.Distribution;
import dev.patina.internal.asset.AssetModel.Choice;
import dev.patina.internal.asset.AssetModel.Slot;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A kind of work on one component. Its trigger reads the revealed states, and all its other criteria the true ones.
 *
 * @param cancels the actions whose orders it drops, those that a replacement implies included
 * @param visitsNeighbours whether its crew also gives each neighbour the action that it needs
 */
public record ActionSpec(
        String name,
        int component,
        Trigger trigger,
        Slot<Distribution> waiting,
        Choice<Distribution> duration,
        Choice<Double> cost,
        Slot<Double> setUpCost,
        EffectSpec effects,
        List<Integer> cancels,
        List<Offer> offers,
        boolean visitsNeighbours) {

    public boolean byCalendar() {
        return trigger.period != null;
    }

    /** Whether it is one of the actions of which an inspection orders at most one for an instance. */
    public boolean competes() {
        return trigger.byInspection && !trigger.alongside;
    }

    /**
     * An action that neither inspections nor the calendar order is only taken in by other work.
     *
     * @param precedence its rank among all actions, from 0
     * @param mostUses {@link Integer#MAX_VALUE} if there is no limit
     * @param notWithin the least time since the last work on the instance
     */
    public record Trigger(
            Proposition<Fact> when,
            boolean byInspection,
            @Nullable Slot<Double> period,
            int precedence,
            boolean alongside,
            Slot<Integer> mostUses,
            Slot<Double> notWithin) {}

    /**
     * @param restores by defect, the probability of each new state; with what is left over, the state stays
     * @param protects the defects that it suppresses and slows
     * @param renews the actions whose counts it sets to 0, those that a replacement implies included
     */
    public record EffectSpec(
            boolean replaces,
            Map<Integer, Slot<List<Double>>> restores,
            @Nullable Slot<Distribution> suppression,
            @Nullable Slowing slowing,
            List<Integer> protects,
            List<Integer> renews) {}

    public record Slowing(Slot<Distribution> share, Slot<Distribution> years) {}

    /** Opportunistic work: an action that the crew also does to the neighbours, or to the instances beneath. */
    public record Offer(int action, Proposition<Fact> when, boolean beneath) {}
}
