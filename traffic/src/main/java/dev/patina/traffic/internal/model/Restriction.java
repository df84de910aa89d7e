package dev.patina.traffic.internal.model;

import dev.patina.internal.Text;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** A disruption of named links or bridges. A capacity factor of 0 closes them; an infinite speed is no limit. */
public record Restriction(
        List<String> sites, int lanesClosed, double capacityFactor, double speedKmh, double fromHour, double toHour)
        implements Serializable {

    public boolean appliesAt(double hour) {
        return fromHour <= hour && hour < toHour;
    }

    @Override
    public String toString() {
        List<String> effects = new ArrayList<>();
        if (lanesClosed > 0) {
            effects.add(Text.count(lanesClosed, "lane") + " closed");
        }
        if (capacityFactor < 1) {
            effects.add(capacityFactor == 0 ? "closed" : Text.rounded(100 * capacityFactor, 4) + "% of capacity");
        }
        if (Double.isFinite(speedKmh)) {
            effects.add(Text.rounded(speedKmh, 4) + " km/h");
        }
        if (fromHour > 0 || Double.isFinite(toHour)) {
            effects.add("from hour " + Text.rounded(fromHour, 6)
                    + (Double.isFinite(toHour) ? " to " + Text.rounded(toHour, 6) : ""));
        }
        return String.join(", ", sites) + ": " + (effects.isEmpty() ? "no restriction" : String.join(", ", effects));
    }
}
