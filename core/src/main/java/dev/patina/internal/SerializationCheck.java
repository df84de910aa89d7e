package dev.patina.internal;

import dev.patina.PatinaException;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.lang.invoke.SerializedLambda;
import org.jspecify.annotations.Nullable;

/** Finds what keeps a value from being sent to another process. */
public final class SerializationCheck {
    private SerializationCheck() {}

    /** A value that holds a user's code, and can say which it is. */
    public interface UserCode {
        /** As in "the distribution 'wear'". */
        String part();

        /** The user's object. */
        Object code();
    }

    /** Refuses a value that cannot be serialized, and names the part at fault. {@code what} opens the message. */
    public static void require(String what, Object value) {
        Trial whole = Trial.of(value);
        if (whole.culprit == null) {
            return;
        }
        boolean inPart = whole.lastPart != null && Trial.of(whole.lastPart.code()).culprit != null;
        String holder = inPart && whole.lastPart != null
                ? whole.lastPart.part()
                : whole.lastLambda == null ? "it" : "a lambda in " + whole.lastLambda;
        throw new PatinaException(what + " cannot be sent between processes, because " + holder + " holds a "
                + whole.culprit + ", which is not serializable. Make that class implement Serializable, or keep it"
                + " out: a lambda holds all that it uses, and an inner class holds its outer object.");
    }

    /** Writes to nowhere. Objects are written depth first, so the last part met is the one that may be at fault. */
    private static final class Trial extends ObjectOutputStream {
        private @Nullable String culprit;
        private @Nullable UserCode lastPart;
        private @Nullable String lastLambda;

        private Trial() throws IOException {
            super(OutputStream.nullOutputStream());
            enableReplaceObject(true);
        }

        static Trial of(Object value) {
            try (Trial trial = new Trial()) {
                trial.attempt(value);
                return trial;
            } catch (IOException e) {
                throw new PatinaException("A value cannot be serialized: " + e, e);
            }
        }

        private void attempt(Object value) throws IOException {
            try {
                writeObject(value);
            } catch (NotSerializableException e) {
                culprit = culprit == null ? e.getMessage() : culprit;
            }
        }

        @Override
        protected Object replaceObject(Object next) {
            if (culprit != null) {
                return next;
            }
            if (!(next instanceof Serializable)) {
                culprit = next.getClass().getName();
            } else if (next instanceof UserCode part) {
                lastPart = part;
            } else if (next instanceof SerializedLambda lambda) {
                lastLambda = lambda.getCapturingClass().replace('/', '.');
            }
            return next;
        }
    }
}
