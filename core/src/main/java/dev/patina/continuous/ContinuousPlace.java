package dev.patina.continuous;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A place of a continuous net. Handles with the same name are equal. */
public final class ContinuousPlace implements Serializable {
    private static final long serialVersionUID = 1;

    private final String name;

    ContinuousPlace(String name) {
        this.name = name;
    }

    /** The name, which no other place of its net has. */
    public String name() {
        return name;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ContinuousPlace that && name.equals(that.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }
}
