package dev.patina.internal.lifecycle;

import dev.patina.internal.asset.AssetModel;
import dev.patina.net.Expression;
import dev.patina.net.Guard;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import dev.patina.net.Transition;
import dev.patina.simulation.Reward;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The net of an asset model, and what its nodes mean. Indices are those of the model.
 *
 * @param instances each before those beneath it
 * @param underWorks by component, whether work is under way on any of its instances
 * @param anyWorks whether work is under way anywhere
 * @param tracked by the names of the tracked criteria, in their order
 */
public record NetLayout(
        AssetModel model,
        PetriNet net,
        List<InstanceNodes> instances,
        @Nullable InspectionNodes inspection,
        List<Guard> underWorks,
        Guard anyWorks,
        Map<String, TrackedGuards> tracked) {

    public List<InstanceNodes> instances(int component) {
        return instances.stream().filter(i -> i.component == component).toList();
    }

    /** A defect on each instance of its component. */
    public List<DefectNodes> defects(int component, int defect) {
        return instances(component).stream().map(i -> i.defects.get(defect)).toList();
    }

    /** An action on each instance of its component. */
    public List<ActionNodes> actions(int action) {
        return instances.stream()
                .flatMap(i -> i.actions.stream())
                .filter(a -> a.action == action)
                .toList();
    }

    /** @param actions by precedence */
    public record InstanceNodes(int component, List<DefectNodes> defects, List<ActionNodes> actions) {}

    /** The places of the true states share one token, and so do those of the revealed states. */
    public record DefectNodes(List<Place> states, List<Place> revealed, List<Transition> moves) {
        /** A value for each true state. */
        public Expression byState(IntToDoubleFunction value) {
            List<Expression> terms = new ArrayList<>();
            for (int i = 0; i < states.size(); i++) {
                double factor = value.applyAsDouble(i);
                if (factor != 0) {
                    Expression tokens = states.get(i).tokens();
                    terms.add(factor == 1 ? tokens : tokens.times(factor));
                }
            }
            return Expression.sum(terms);
        }
    }

    /**
     * @param completions at which it takes effect and is counted
     * @param costs what is paid for it, and when
     * @param notWithin runs while it is too soon after other work
     */
    public record ActionNodes(
            int action,
            List<Transition> completions,
            List<Reward> costs,
            @Nullable Timer notWithin,
            @Nullable FundingNodes funding) {}

    /** A place that is marked until a timed transition empties it. */
    public record Timer(Place on, Transition end) {}

    /** The transitions that begin and end the round of an inspection. */
    public record InspectionNodes(Transition begins, Transition ends) {}

    /** @param reached has the criterion's first passage, which the markings within one instant do not disturb */
    public record TrackedGuards(Guard holds, Guard revealed, Guard reached) {}

    /**
     * One of the {@code requests} marks {@code due}, and a token in {@code funded} then starts the work.
     *
     * @param late takes a token with {@code funded} if the work is backlog, so that its crew meets the true state
     * @param waiting the wait of an inspection's order, if it has one
     * @param confirmations by which an inspection leaves it due
     * @param handovers by which funded backlog gives way to another action, and takes no money
     * @param inVain by which funded backlog takes the money, and has no effect
     * @param price what starting it now commits
     * @param fits 1 if the true states would order it, and otherwise 0
     */
    public record FundingNodes(
            Place due,
            Place funded,
            Place late,
            List<Transition> requests,
            @Nullable Timer waiting,
            List<Transition> confirmations,
            List<Transition> handovers,
            @Nullable Transition inVain,
            Expression price,
            Expression fits) {}
}
