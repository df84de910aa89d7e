package dev.patina.maintenance;

import dev.patina.internal.Mistakes;
import dev.patina.internal.lifecycle.LifeCycleMeasures.Key;
import dev.patina.internal.lifecycle.LifeCycleMeasures.Kind;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Measure;
import dev.patina.simulation.Passage;
import dev.patina.simulation.Profile;
import dev.patina.simulation.SimulationResult;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A life cycle's simulation result. Each measure is found by its kind and the names of what it measures. */
record LifeCycleEstimates(LifeCycle.Fields settings, Map<Key, Measure<?>> measures, SimulationResult result)
        implements Serializable {

    Structure structure() {
        return settings.structures.get(0);
    }

    Estimate estimate(Kind kind, String... names) {
        return (Estimate) result.get(measure(kind, names));
    }

    Profile profile(Kind kind, String... names) {
        return (Profile) result.get(measure(kind, names));
    }

    Passage passage(Kind kind, String... names) {
        return (Passage) result.get(measure(kind, names));
    }

    Measure<?> measure(Kind kind, String... names) {
        return Objects.requireNonNull(measures.get(new Key(kind, List.of(names))));
    }

    /** The name, which must be that of an action. */
    String action(String name) {
        return Lookup.named(settings.policy.actions(), Action::name, name, "The policy", "action")
                .name();
    }

    /** The name, which must be that of a tracked criterion. */
    String tracked(String name) {
        if (!settings.tracked.containsKey(name)) {
            throw Mistakes.unknown("The life cycle", "tracked criterion", name, settings.tracked.keySet());
        }
        return name;
    }
}
