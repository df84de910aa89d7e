package dev.patina.net;

import java.util.function.ToIntFunction;

/** The tokens of a running net, as your own function sees them. It is valid only during the call. */
public final class Marking {
    private final ToIntFunction<String> tokens;

    Marking(ToIntFunction<String> tokens) {
        this.tokens = tokens;
    }

    /** The tokens in a place, which must be one that the function declared. */
    public int tokens(Place place) {
        return tokens.applyAsInt(place.name());
    }
}
