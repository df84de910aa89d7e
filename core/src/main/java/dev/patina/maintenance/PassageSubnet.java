package dev.patina.maintenance;

import dev.patina.distribution.Distribution;
import dev.patina.net.Guard;
import dev.patina.net.NetBuilder;
import dev.patina.net.Place;
import dev.patina.net.TransitionBuilder;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Notes when tracked criteria first hold. Events of one instant fire one by one, and the markings between them are no
 * states of the structure. So a criterion is read only after all moves, and at the end of the instant.
 */
final class PassageSubnet {
    /** For each tracked name, a guard whose first passage is the criterion's. */
    final Map<String, Guard> reached = new HashMap<>();

    private final Site site;
    private @Nullable TransitionBuilder afterMoves;

    PassageSubnet(Site site, Map<String, Criterion> tracked) {
        this.site = site;
        tracked.forEach((name, criterion) -> {
            Guard holds = site.tracked(criterion, false);
            boolean plain = !site.ties.ofCauses && isThreshold(criterion.node);
            reached.put(name, plain ? holds : latch(site.net.subnet("tracked " + name), holds));
        });
    }

    /** Whether it says only that some defect is at a state or worse, which no repair can make true. */
    private boolean isThreshold(Criterion.Node node) {
        if (node instanceof Criterion.Join join) {
            return join.parts().stream().allMatch(this::isThreshold);
        }
        return node instanceof Criterion.In in
                && site.structure.reached(in, null).stream().allMatch(component -> {
                    ConditionScale scale = Lookup.defect(component, in.defect())
                            .deterioration()
                            .scale();
                    List<Integer> states = in.indices(scale);
                    return Collections.min(states) + states.size() == scale.size();
                });
    }

    private Guard latch(NetBuilder net, Guard holds) {
        Place latch = net.place("reached");
        site.atEndOfInstant(net, "is reached", Site.LAST)
                .guard(holds)
                .inhibitor(latch)
                .output(latch);
        if (site.ties.ofMoves) {
            afterMoves().reset(latch, latch.tokens().max(holds.indicator()));
        }
        return latch.marked();
    }

    private TransitionBuilder afterMoves() {
        if (afterMoves == null) {
            Place moved = site.net.place("defects move");
            site.parts.stream()
                    .flatMap(part -> part.defects.values().stream())
                    .flatMap(defect -> defect.moves.stream())
                    .forEach(move -> site.net.edit(move).reset(moved, 1));
            afterMoves = site.transition(site.net, "no more defects move", Stage.AGE, Site.LAST)
                    .delay(Distribution.empirical(0))
                    .input(moved);
        }
        return afterMoves;
    }
}
