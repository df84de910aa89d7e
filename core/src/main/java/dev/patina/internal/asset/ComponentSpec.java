package dev.patina.internal.asset;

import dev.patina.distribution.Distribution;
import dev.patina.internal.asset.AssetModel.Case;
import dev.patina.internal.asset.AssetModel.Choice;
import dev.patina.internal.asset.AssetModel.Slot;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A kind of part of an asset, and how it deteriorates. Its criteria read the true states.
 *
 * @param count its instances in each instance of the parent
 * @param parent -1 at the top of the hierarchy
 * @param beside the components that it is a neighbour of, whichever of the two said so
 */
public record ComponentSpec(String name, int count, int parent, List<Integer> beside, List<DefectSpec> defects) {
    /**
     * @param start the probability of each state at time 0
     * @param moves by the state that they leave, and then by the one that they enter
     * @param casesAreRates whether the moves' cases act at once, and not only when a sojourn starts
     * @param speeds factors on its clock, which multiply
     * @param causes the component's defects that it cannot outrun
     * @param misclassification for each true state, the probability of each rating; null if ratings are exact
     */
    public record DefectSpec(
            String name,
            List<String> states,
            Slot<List<Double>> start,
            List<MoveSpec> moves,
            boolean casesAreRates,
            List<Case<Double>> speeds,
            List<Wear> wear,
            List<Need> needs,
            List<Integer> causes,
            @Nullable Slot<List<List<Double>>> misclassification) {}

    /** A transition between two states. If it has a table, that takes the place of its delay. */
    public record MoveSpec(
            int from,
            int to,
            Choice<Distribution> delay,
            @Nullable MoveTable table) {}

    /** By the states of the parent defects, a move's probability in a step, or its rate if the step is 0. */
    public record MoveTable(Slot<Double> step, List<Integer> parents, Slot<Map<List<Integer>, Double>> values) {}

    /** Each use of the action shortens the sojourns by the share. */
    public record Wear(int action, Slot<Double> share) {}

    /** The state is entered only while the criterion holds. */
    public record Need(int state, Proposition<Fact> when) {}
}
