package dev.patina.simulation;

import dev.patina.net.Place;
import dev.patina.net.Transition;
import dev.patina.report.Table;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Every firing of one replication, in order. Instances are immutable. */
public final class Trace {
    private final List<Event> events;

    Trace(List<Event> events) {
        this.events = List.copyOf(events);
    }

    /** The firings. */
    public List<Event> events() {
        return events;
    }

    /** A row for each firing. */
    public Table table() {
        var table = Table.builder("Trace", "Time", "Transition", "New tokens");
        events.forEach(event -> table.row(event.time, event.transition.name(), event.describeChanges()));
        return table.build();
    }

    @Override
    public String toString() {
        return table().toString();
    }

    /** One firing. */
    public static final class Event {
        private final double time;
        private final Transition transition;
        private final Map<Place, Integer> changes;

        Event(double time, Transition transition, Map<Place, Integer> changes) {
            this.time = time;
            this.transition = transition;
            this.changes = Collections.unmodifiableMap(changes);
        }

        /** When it happened. */
        public double time() {
            return time;
        }

        /** What fired. */
        public Transition transition() {
            return transition;
        }

        /** The places that it changed, with the tokens that each then held. */
        public Map<Place, Integer> changes() {
            return changes;
        }

        private String describeChanges() {
            return changes.entrySet().stream()
                    .map(c -> c.getKey() + " = " + c.getValue())
                    .collect(Collectors.joining(", "));
        }

        @Override
        public String toString() {
            return time + " " + transition + ": " + describeChanges();
        }
    }
}
