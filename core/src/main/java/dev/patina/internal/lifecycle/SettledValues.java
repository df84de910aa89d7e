package dev.patina.internal.lifecycle;

import dev.patina.net.Expression;
import dev.patina.net.Guard;
import dev.patina.net.NetBuilder;
import dev.patina.net.Place;
import dev.patina.net.TransitionBuilder;
import java.util.ArrayList;
import java.util.List;

/**
 * Places that hold the values which expressions had at the end of the last instant. Deterioration reads these, so it
 * never sees a state that lasts no time. One transition brings them all up to date.
 */
final class SettledValues {
    private final List<Place> places = new ArrayList<>();
    private final List<Expression> values = new ArrayList<>();

    Place add(Place place, Expression value) {
        places.add(place);
        values.add(value);
        return place;
    }

    void addUpdate(CompilerContext context, NetBuilder within) {
        if (places.isEmpty()) {
            return;
        }
        TransitionBuilder update = context.atEndOfInstant(within, "sojourns start", 0);
        List<Guard> stale = new ArrayList<>();
        for (int i = 0; i < places.size(); i++) {
            update.reset(places.get(i), values.get(i));
            stale.add(places.get(i).tokens().equalTo(values.get(i)).not());
        }
        update.guard(Guard.any(stale));
    }
}
