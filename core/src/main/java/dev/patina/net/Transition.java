package dev.patina.net;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A handle on a transition. Handles are equal when their names are. */
public sealed class Transition implements Serializable permits TransitionBuilder {
    private static final long serialVersionUID = 1;

    private final String name;

    Transition(String name) {
        this.name = name;
    }

    /** The full name, with those of the subnets around it. */
    public final String name() {
        return name;
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof Transition that && name.equals(that.name);
    }

    @Override
    public final int hashCode() {
        return name.hashCode();
    }

    @Override
    public final String toString() {
        return name;
    }

    /** A builder is stored as the plain handle. */
    final Object writeReplace() {
        return new Transition(name);
    }
}
