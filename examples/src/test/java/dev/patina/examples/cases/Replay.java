package dev.patina.examples.cases;

import dev.patina.maintenance.LifeCycle;
import dev.patina.net.PetriNet;
import dev.patina.simulation.Simulation;
import dev.patina.simulation.Trace;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** One firing of a simulated life, with the marking before and after it. */
final class Replay {
    int life;
    double time;
    String name = "";

    private final Map<String, Integer> before = new HashMap<>();
    private final Map<String, Integer> changes = new HashMap<>();

    private Replay() {}

    /** Shows every firing of so many lives to the observer, in order. */
    static void each(LifeCycle lifeCycle, int lives, Consumer<Replay> observer) {
        PetriNet net = lifeCycle.net();
        Simulation simulation = Simulation.of(net).horizon(lifeCycle.years());
        var step = new Replay();
        for (step.life = 0; step.life < lives; step.life++) {
            net.places().forEach(place -> step.before.put(place.name(), net.initialTokens(place)));
            for (Trace.Event event : simulation.trace(step.life).events()) {
                step.time = event.time();
                step.name = event.transition().name();
                step.changes.clear();
                event.changes().forEach((place, tokens) -> step.changes.put(place.name(), tokens));
                observer.accept(step);
                step.before.putAll(step.changes);
            }
        }
    }

    /** The instance that the firing belongs to, such as "girder 7". */
    String part() {
        return name.split("/")[0];
    }

    int before(String place) {
        return before.get(place);
    }

    int after(String place) {
        return changes.getOrDefault(place, before.get(place));
    }

    boolean fills(String place) {
        return after(place) > before(place);
    }

    /** The position among these states of the one whose place, named {@code prefix + state}, is then marked. */
    int level(String prefix, List<String> states) {
        return states.indexOf(states.stream()
                .filter(state -> after(prefix + state) == 1)
                .findFirst()
                .orElseThrow());
    }
}
