package dev.patina.maintenance;

import java.io.Serializable;
import java.util.function.Consumer;

/**
 * The fields of an immutable value with many settings. A setting changes a fresh copy, which is then stored in a final
 * field and never changed again.
 */
abstract class Spec implements Cloneable, Serializable {
    private static final long serialVersionUID = 1;

    @SuppressWarnings("unchecked") // A clone has the class of its original.
    static <S extends Spec> S changed(S spec, Consumer<S> change) {
        try {
            S copy = (S) ((Spec) spec).clone();
            change.accept(copy);
            return copy;
        } catch (CloneNotSupportedException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    /** A value that applies while a criterion holds. */
    record Case<T>(Criterion when, T value) implements Serializable {}
}
