package dev.patina.analysis;

import dev.patina.PatinaException;
import dev.patina.internal.Mistakes;
import dev.patina.internal.Require;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The distinct names of a chain's states, in order. */
final class StateNames implements Serializable {
    private static final long serialVersionUID = 1;

    private final List<String> list;
    private final Map<String, Integer> index = new HashMap<>();

    StateNames(List<String> names) {
        list = List.copyOf(names);
        if (list.isEmpty()) {
            throw new PatinaException("A Markov chain needs at least one state.");
        }
        for (String name : list) {
            if (index.putIfAbsent(Require.name("A state's name", name), index.size()) != null) {
                throw new PatinaException("Two states are named '" + name + "'. Give each its own name.");
            }
        }
    }

    List<String> list() {
        return list;
    }

    int indexOf(String name) {
        Integer found = index.get(name);
        if (found == null) {
            throw Mistakes.unknown("The chain", "state", name, list);
        }
        return found;
    }
}
