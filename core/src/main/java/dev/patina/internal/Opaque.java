package dev.patina.internal;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A public value whose structure other Patina packages must read, and users must not depend on. {@link Internals#of}
 * opens it. Two values of one class are equal when their contents are.
 */
public abstract class Opaque<T extends Serializable> implements Serializable {
    private static final long serialVersionUID = 1;

    final T content;

    protected Opaque(T content) {
        this.content = content;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Opaque<?> that && getClass() == that.getClass() && content.equals(that.content);
    }

    @Override
    public int hashCode() {
        return content.hashCode();
    }

    @Override
    public String toString() {
        return content.toString();
    }
}
