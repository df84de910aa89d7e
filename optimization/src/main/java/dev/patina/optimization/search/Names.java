package dev.patina.optimization.search;

import dev.patina.PatinaException;
import dev.patina.internal.Text;
import java.util.Collection;
import java.util.Map;

/** Looks up what a user names, and lists the choices when there is no such thing. */
final class Names {
    private Names() {}

    static <V> V find(String kind, String name, Map<String, V> known) {
        V value = known.get(name);
        if (value == null) {
            throw unknown(kind, name, known.keySet());
        }
        return value;
    }

    static PatinaException unknown(String kind, String name, Collection<String> known) {
        return new PatinaException("There is no " + kind + " named '" + name + "'. "
                + (known.isEmpty() ? "The search has none." : "Use one of " + Text.quoted(known) + "."));
    }
}
