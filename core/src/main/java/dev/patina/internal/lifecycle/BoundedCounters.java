package dev.patina.internal.lifecycle;

import dev.patina.internal.Internals;
import dev.patina.internal.model.Formula;
import dev.patina.internal.model.MeasureModel;
import dev.patina.internal.model.Operator;
import dev.patina.internal.model.TransitionModel;
import dev.patina.net.NetBuilder;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Makes a life cycle's markings finite. A place that counts the uses of an action grows for ever, but is only ever
 * compared with a few numbers. So the tokens past the largest of those can be dropped, and no firing or measure changes.
 */
public final class BoundedCounters {
    private BoundedCounters() {}

    public static PetriNet of(PetriNet net, List<MeasureModel> measures) {
        Map<String, Integer> needed = new LinkedHashMap<>();
        List<TransitionModel> transitions = Internals.of(net).transitions();
        transitions.forEach(t -> t.outputs().forEach(arc -> needed.put(arc.place(), 0)));
        for (TransitionModel t : transitions) {
            Stream.of(t.inputs(), t.reads(), t.inhibitors())
                    .flatMap(List::stream)
                    .forEach(arc -> needed.remove(arc.place()));
            t.formulas().forEach(formula -> noteReads(formula, needed));
        }
        for (MeasureModel measure : measures) {
            noteReads(measure.signal(), needed);
            measure.impulses().forEach(impulse -> noteReads(impulse.amount(), needed));
        }
        NetBuilder bounded = net.toBuilder();
        needed.forEach((name, most) -> {
            Place counter = net.place(name);
            // Distinct priorities spare the search every order of these firings.
            bounded.transition(name + " are past " + most)
                    .input(counter)
                    .read(counter, most + 1)
                    .priority(Integer.MAX_VALUE - net.places().indexOf(counter));
        });
        return bounded.build();
    }

    /** Raises a place's need to each count that it is compared with, and gives up on one that is read in any other way. */
    private static void noteReads(Formula formula, Map<String, Integer> needed) {
        if (!(formula instanceof Formula.Operation operation)) {
            needed.keySet().removeAll(formula.reads());
        } else if ((operation.operator() == Operator.BELOW || operation.operator() == Operator.AT_LEAST)
                && operation.operands().get(0) instanceof Formula.Tokens tokens
                && operation.operands().get(1) instanceof Formula.Constant count
                && count.smallCount()) {
            needed.computeIfPresent(tokens.place(), (place, most) -> Math.max(most, (int) count.value()));
        } else {
            operation.operands().forEach(operand -> noteReads(operand, needed));
        }
    }
}
