package dev.patina.internal.lifecycle;

import dev.patina.PatinaException;
import dev.patina.distribution.Distribution;
import dev.patina.internal.Mistakes;
import dev.patina.internal.asset.ActionSpec;
import dev.patina.internal.asset.RoadClosure;
import dev.patina.net.Place;
import dev.patina.net.TransitionBuilder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Marks the times at which works disrupt traffic. It only follows the rest of the net, and changes no life. */
final class ClosureSubnet {
    private ClosureSubnet() {}

    static void add(CompilerContext context, List<RoadClosure> closures) {
        List<String> names =
                context.structure.actions().stream().map(ActionSpec::name).toList();
        Map<String, TransitionBuilder> lastEnd = new HashMap<>();
        for (int i = 0; i < closures.size(); i++) {
            RoadClosure closure = closures.get(i);
            int index = names.indexOf(closure.action());
            if (index < 0) {
                throw Mistakes.unknown("The policy", "action", closure.action(), names);
            }
            ActionSpec action = context.structure.actions().get(index);
            List<TransitionBuilder> starts = context.works(index, null)
                    .flatMap(work -> work.starts.stream())
                    .toList();
            Place closed = context.net.place(RoadClosure.place(i).name());
            if (closure.years() > 0) {
                TransitionBuilder end = context.transition(context.net, closed + " ends", EventOrder.FINISH)
                        .delay(Distribution.deterministic(closure.years()))
                        .infiniteServers()
                        .input(closed);
                TransitionBuilder before = lastEnd.put(action.name(), end);
                (before == null ? starts : List.of(before)).forEach(t -> t.output(closed));
            } else if (context.model.takesTime(action)) {
                starts.forEach(t -> t.output(closed));
                context.works(index, null)
                        .flatMap(work -> work.completions.stream())
                        .forEach(t -> context.net
                                .edit(t)
                                .reset(closed, closed.tokens().minus(1)));
            } else {
                throw new PatinaException("'" + action.name() + "' takes no time, so it would disrupt nothing. Give the"
                        + " days of the disruption, or give the action a duration with takes().");
            }
        }
    }
}
