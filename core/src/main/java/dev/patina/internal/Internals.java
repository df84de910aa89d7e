package dev.patina.internal;

import java.io.Serializable;

/** Opens {@link Opaque} values. It stands apart from that class so that public types do not inherit the method. */
public final class Internals {
    private Internals() {}

    public static <T extends Serializable> T of(Opaque<T> value) {
        return value.content;
    }
}
