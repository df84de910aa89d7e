package dev.patina.internal.pnml;

import dev.patina.internal.model.Formula;
import dev.patina.internal.model.NetModel;
import dev.patina.internal.model.PlaceModel;
import dev.patina.internal.model.TransitionModel;
import dev.patina.internal.netfile.ImportWarnings;
import java.util.List;
import java.util.function.BiConsumer;

/** Says what a written net keeps only in Patina's own blocks, which other tools skip without a word. */
public final class PnmlLosses {
    private static final String OTHER_NET = ", so to them the net behaves otherwise.";

    private PnmlLosses() {}

    public static List<String> of(NetModel net) {
        var warnings = new ImportWarnings();
        net.places().stream()
                .filter(place -> place.capacity() != PlaceModel.UNBOUNDED)
                .forEach(place ->
                        warnings.add("Place", place.name(), "other tools will not see the capacity" + OTHER_NET));
        net.parameters().keySet().forEach(name -> warnings.add("Parameter", name, "other tools will not see it."));
        long ranks = net.transitions().stream()
                .filter(TransitionModel::immediate)
                .map(TransitionModel::priority)
                .distinct()
                .count();
        for (TransitionModel t : net.transitions()) {
            BiConsumer<Boolean, String> lost = (applies, what) -> {
                if (applies) {
                    warnings.transition(t.name(), "other tools will not see " + what);
                }
            };
            lost.accept(!t.inhibitors().isEmpty(), "the inhibitor arcs" + OTHER_NET);
            lost.accept(!t.varyingArcs().isEmpty(), "the arcs whose weights are expressions" + OTHER_NET);
            lost.accept(!t.guard().equals(Formula.ONE), "the guard" + OTHER_NET);
            lost.accept(!t.resets().isEmpty(), "the resets" + OTHER_NET);
            lost.accept(
                    !t.outcomes().isEmpty() || !t.randomOutputs().isEmpty(),
                    "the outcomes or random outputs" + OTHER_NET);
            lost.accept(
                    t.immediate(),
                    "that it is immediate, nor its " + (ranks > 1 ? "priority or " : "") + "weight" + OTHER_NET);
            lost.accept(!t.immediate(), "the timing. For GreatSPN and Storm, write PNPRO.");
        }
        return warnings.toList();
    }
}
