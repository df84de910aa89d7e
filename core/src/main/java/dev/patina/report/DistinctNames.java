package dev.patina.report;

import dev.patina.PatinaException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;

/** Keeps the names of columns, series and files apart. */
final class DistinctNames {
    private DistinctNames() {}

    static void requireDistinct(String owner, String things, List<String> names) {
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            if (!seen.add(name)) {
                throw new PatinaException(owner + " has two " + things + " named '" + name + "'. Rename one.");
            }
        }
    }

    /** The names, with each repeat numbered from 2. */
    static List<String> numberRepeats(List<String> names, BiFunction<String, Integer, String> numbered) {
        Set<String> seen = new HashSet<>();
        List<String> distinct = new ArrayList<>();
        for (String name : names) {
            String candidate = name;
            for (int n = 2; !seen.add(candidate); n++) {
                candidate = numbered.apply(name, n);
            }
            distinct.add(candidate);
        }
        return distinct;
    }
}
