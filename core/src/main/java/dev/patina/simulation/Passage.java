package dev.patina.simulation;

import dev.patina.internal.json.Json;
import dev.patina.internal.json.JsonFormat;
import dev.patina.internal.measure.Support;
import dev.patina.internal.measure.Tally;
import java.io.Serializable;
import java.util.Optional;

/**
 * Whether something happened before the horizon, and when it first did. Replications in which it did not are left
 * out of the time, so read the time together with the probability. Instances are immutable.
 */
public final class Passage implements Serializable {
    private static final long serialVersionUID = 1;

    private final String name;
    private final Tally times;
    private final long replications;

    Passage(String name, Tally times, long replications) {
        this.name = name;
        this.times = times;
        this.replications = replications;
    }

    /** The probability that it happens before the horizon or, without one, before the net comes to rest. */
    public Estimate probability() {
        return new Estimate("probability of " + name, Tally.ofTrials(times.count(), replications), Support.CHANCE);
    }

    /** Its first time, in the replications that had one; empty if none did. */
    public Optional<Estimate> time() {
        return times.count() == 0 ? Optional.empty() : Optional.of(new Estimate(name, times, Support.REAL));
    }

    /** Its probability and its time as JSON. The time is null if it never happened. */
    public String toJson() {
        return JsonFormat.result(
                "patina-passage",
                "probability",
                new Json.Nested(probability().toJson()),
                "time",
                time().map(time -> new Json.Nested(time.toJson())).orElse(null));
    }

    @Override
    public String toString() {
        return "probability " + probability()
                + time().map(time -> ", and then at time " + time).orElse("");
    }
}
