package dev.patina.internal;

import java.io.Serializable;
import java.util.function.Consumer;

/**
 * The fields of an immutable value with many settings. A setting changes a fresh copy, which is then stored in a final
 * field and never changed again.
 */
public abstract class CopyOnWrite implements Cloneable, Serializable {
    private static final long serialVersionUID = 1;

    @SuppressWarnings("unchecked") // A clone has the class of its original.
    public static <S extends CopyOnWrite> S changed(S fields, Consumer<S> change) {
        try {
            S copy = (S) ((CopyOnWrite) fields).clone();
            change.accept(copy);
            return copy;
        } catch (CloneNotSupportedException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
