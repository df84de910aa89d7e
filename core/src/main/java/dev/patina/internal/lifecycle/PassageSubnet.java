package dev.patina.internal.lifecycle;

import dev.patina.distribution.Distribution;
import dev.patina.internal.asset.ComponentSpec.DefectSpec;
import dev.patina.internal.asset.Fact;
import dev.patina.internal.asset.Fact.InState;
import dev.patina.internal.asset.Proposition;
import dev.patina.internal.lifecycle.NetLayout.TrackedGuards;
import dev.patina.net.Guard;
import dev.patina.net.NetBuilder;
import dev.patina.net.Place;
import dev.patina.net.TransitionBuilder;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Notes when tracked criteria first hold. Events of one instant fire one by one, and the markings between them are no
 * states of the structure. So a criterion is read only after all moves, and at the end of the instant.
 */
final class PassageSubnet {
    private final CompilerContext context;
    private @Nullable TransitionBuilder afterMoves;

    PassageSubnet(CompilerContext context) {
        this.context = context;
    }

    /** No criterion holds until the starting states are drawn. */
    TrackedGuards track(String name, Proposition<Fact> criterion) {
        Guard started = context.starting == null ? Guard.all(List.of()) : context.starting.empty();
        Guard holds = context.guard(criterion, null, false).and(started);
        boolean plain = !context.ties.ofCauses
                && criterion.<Boolean>fold(
                        this::isThreshold,
                        (all, each) -> (all || !each.isEmpty()) && !each.contains(false),
                        inner -> false);
        return new TrackedGuards(
                holds,
                context.guard(criterion, null, true).and(started),
                plain ? holds : latch(context.net.subnet("tracked " + name), holds));
    }

    /** Whether it says only that a defect is at a state or worse, which no repair can make true. */
    private boolean isThreshold(Fact fact) {
        if (fact instanceof InState in) {
            DefectSpec defect =
                    context.structure.components().get(in.component()).defects().get(in.defect());
            return Collections.min(in.states()) + in.states().size()
                    == defect.states().size();
        }
        return false;
    }

    private Guard latch(NetBuilder net, Guard holds) {
        Place latch = net.place("reached");
        context.atEndOfInstant(net, "is reached", CompilerContext.LAST)
                .guard(holds)
                .inhibitor(latch)
                .output(latch);
        if (context.ties.ofMoves) {
            afterMoves().reset(latch, latch.tokens().max(holds.indicator()));
        }
        return latch.marked();
    }

    private TransitionBuilder afterMoves() {
        if (afterMoves == null) {
            Place moved = context.net.place("defects move");
            context.parts.stream()
                    .flatMap(part -> part.defects.stream())
                    .flatMap(defect -> defect.moves.stream())
                    .forEach(move -> context.net.edit(move).reset(moved, 1));
            afterMoves = context.transition(context.net, "no more defects move", EventOrder.AGE, CompilerContext.LAST)
                    .delay(Distribution.empirical(0))
                    .input(moved);
        }
        return afterMoves;
    }
}
