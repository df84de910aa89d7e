package dev.patina.internal.pnpro;

import static dev.patina.internal.model.Formula.apply;

import dev.patina.internal.model.Formula;
import dev.patina.internal.model.Operator;
import dev.patina.internal.model.TransitionModel;
import dev.patina.internal.model.TransitionModel.Arc;
import dev.patina.internal.model.TransitionModel.ArcKind;
import dev.patina.internal.model.TransitionModel.Reset;
import dev.patina.internal.model.TransitionModel.VaryingArc;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A transition's arcs as GreatSPN has them: at most one input, output and inhibitor at a place. A read arc becomes a loop,
 * a capacity an inhibitor, and a reset an input that takes all and an output. What does not fit those joins the guard.
 */
final class PnproArcs {
    final Map<String, Formula> inputs = new TreeMap<>();
    final Map<String, Formula> outputs = new TreeMap<>();
    final Map<String, Formula> inhibitors = new TreeMap<>();
    final List<Formula> guards = new ArrayList<>();

    PnproArcs(TransitionModel t, Map<String, Integer> capacities) {
        if (!t.guard().equals(Formula.ONE)) {
            guards.add(t.guard());
        }
        t.inputs().forEach(arc -> inputs.put(arc.place(), weight(arc)));
        t.outputs().forEach(arc -> outputs.put(arc.place(), weight(arc)));
        t.inhibitors().forEach(arc -> inhibitors.put(arc.place(), weight(arc)));
        t.varyingArcs().forEach(this::add);
        t.resets().forEach(this::add);
        outputs.keySet().stream()
                .filter(capacities::containsKey)
                .forEach(place -> keepWithin(place, capacities.getOrDefault(place, 0)));
        for (Arc arc : t.reads()) {
            // A loop would count towards the enabling degree.
            if (mayHaveServers(t) || inputs.containsKey(arc.place()) || outputs.containsKey(arc.place())) {
                require(arc.place(), weight(arc));
            } else {
                inputs.put(arc.place(), weight(arc));
                outputs.put(arc.place(), weight(arc));
            }
        }
    }

    /** Whether it has several servers, or could have at other values of the parameters. */
    static boolean mayHaveServers(TransitionModel t) {
        return t.servers() > 1 || t.bound().servers() != null;
    }

    private void add(VaryingArc arc) {
        if (arc.kind() == ArcKind.READ) {
            require(arc.place(), arc.weight());
        } else if (arc.kind() != ArcKind.INHIBITOR) {
            (arc.kind() == ArcKind.INPUT ? inputs : outputs).merge(arc.place(), arc.weight(), PnproArcs::sum);
        } else if (inhibitors.putIfAbsent(arc.place(), arc.weight()) != null) {
            guards.add(apply(
                    Operator.OR,
                    apply(Operator.EQUAL, arc.weight(), Formula.ZERO),
                    apply(Operator.BELOW, new Formula.Tokens(arc.place()), arc.weight())));
        }
    }

    private void add(Reset reset) {
        Formula needed = inputs.put(reset.place(), new Formula.Tokens(reset.place()));
        if (needed != null) {
            require(reset.place(), needed);
        }
        if (!reset.tokens().equals(Formula.ZERO)) {
            outputs.merge(reset.place(), reset.tokens(), PnproArcs::sum);
        }
    }

    private void keepWithin(String place, int capacity) {
        Formula taken = inputs.getOrDefault(place, Formula.ZERO);
        Formula given = outputs.getOrDefault(place, Formula.ZERO);
        if (taken instanceof Formula.Constant in
                && given instanceof Formula.Constant out
                && !inhibitors.containsKey(place)
                && out.value() - in.value() <= capacity) {
            inhibitors.put(place, new Formula.Constant(capacity - (out.value() - in.value()) + 1));
        } else {
            guards.add(apply(
                    Operator.AT_MOST,
                    sum(apply(Operator.MINUS, new Formula.Tokens(place), taken), given),
                    new Formula.Constant(capacity)));
        }
    }

    private void require(String place, Formula tokens) {
        guards.add(apply(Operator.AT_LEAST, new Formula.Tokens(place), tokens));
    }

    private static Formula sum(Formula a, Formula b) {
        return apply(Operator.PLUS, a, b);
    }

    private static Formula weight(Arc arc) {
        return new Formula.Constant(arc.weight());
    }
}
