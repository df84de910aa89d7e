package dev.patina.internal.model;

import java.io.Serializable;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a transition that are worked out from the net's parameters. The transition holds their values too.
 *
 * @param family that of the delay, or "" if the delay is fixed
 * @param delay the delay's parameters
 */
public record BoundSettings(
        String family,
        Map<String, Formula> delay,
        @Nullable Formula servers,
        @Nullable Formula priority) implements Serializable {
    public static final BoundSettings NONE = new BoundSettings("", Map.of(), null, null);

    public BoundSettings withDelay(String family, Map<String, Formula> delay) {
        return new BoundSettings(family, delay, servers, priority);
    }

    public BoundSettings withServers(@Nullable Formula servers) {
        return new BoundSettings(family, delay, servers, priority);
    }

    public BoundSettings withPriority(@Nullable Formula priority) {
        return new BoundSettings(family, delay, servers, priority);
    }
}
