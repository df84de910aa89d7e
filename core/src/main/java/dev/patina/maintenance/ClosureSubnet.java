package dev.patina.maintenance;

import dev.patina.PatinaException;
import dev.patina.distribution.Distribution;
import dev.patina.internal.asset.RoadClosure;
import dev.patina.net.Place;
import dev.patina.net.TransitionBuilder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Marks the times at which works disrupt traffic. It only follows the rest of the net, and changes no life. */
final class ClosureSubnet {
    private ClosureSubnet() {}

    static void add(LifeCycleNet compiled) {
        Site site = compiled.site;
        List<RoadClosure> closures = site.policy.fields.closures;
        Map<String, TransitionBuilder> lastEnd = new HashMap<>();
        for (int i = 0; i < closures.size(); i++) {
            RoadClosure closure = closures.get(i);
            Action action = Lookup.named(site.policy.actions(), Action::name, closure.action(), "The policy", "action");
            List<WorkNet> works = compiled.works(action);
            List<TransitionBuilder> starts =
                    works.stream().flatMap(work -> work.starts.stream()).toList();
            Place closed = site.net.place(RoadClosure.place(i).name());
            if (closure.years() > 0) {
                TransitionBuilder end = site.transition(site.net, closed + " ends", Stage.FINISH)
                        .delay(Distribution.deterministic(closure.years()))
                        .infiniteServers()
                        .input(closed);
                TransitionBuilder before = lastEnd.put(action.name(), end);
                (before == null ? starts : List.of(before)).forEach(t -> t.output(closed));
            } else if (action.fields.takesTime()) {
                starts.forEach(t -> t.output(closed));
                works.stream()
                        .flatMap(work -> work.completions.stream())
                        .forEach(t ->
                                site.net.edit(t).reset(closed, closed.tokens().minus(1)));
            } else {
                throw new PatinaException("'" + action.name() + "' takes no time, so it would disrupt nothing. Give the"
                        + " days of the disruption, or give the action a duration with takes().");
            }
        }
    }
}
