package dev.patina.internal.lifecycle;

import dev.patina.net.Place;
import dev.patina.net.TransitionBuilder;

/** Gives the replanned orders that have no wait a round of their own, after the effects of the round that made them. */
final class FurtherRoundSubnet {
    /** Marked by a crew that makes such an order. */
    final Place needed;
    /** Marked from the first further round until the last has ended. */
    final Place running;

    FurtherRoundSubnet(CompilerContext context) {
        needed = context.net.place("further round needed");
        running = context.net.place("in further round");
    }

    void addTransitions(CompilerContext context) {
        TransitionBuilder begin = context.transition(context.net, "further round", EventOrder.FURTHER_ROUND);
        begin.input(needed).reset(running, 1);
        for (ComponentInstance part : context.parts) {
            part.actions.values().forEach(action -> action.bringReplanned(begin));
            if (part.attended != null) {
                begin.reset(part.attended);
            }
        }
        context.transition(context.net, "further rounds end", EventOrder.END_OF_ROUND)
                .input(running);
    }
}
