package dev.patina.internal.netfile;

import dev.patina.internal.Text;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Collects warnings. One that holds for many nodes is given once, with their names. */
public final class ImportWarnings {
    private final Map<Topic, Set<String>> found = new LinkedHashMap<>();

    private record Topic(String kind, String sentence) {}

    public void add(String sentence) {
        add("", "", sentence);
    }

    /** {@code kind} is a noun with a capital, as "Place", or empty for the whole file. The sentence follows a colon. */
    public void add(String kind, String name, String sentence) {
        found.computeIfAbsent(new Topic(kind, sentence), topic -> new LinkedHashSet<>())
                .add(name);
    }

    public void transition(String name, String sentence) {
        add("Transition", name, sentence);
    }

    public List<String> toList() {
        return found.entrySet().stream()
                .map(entry -> subject(entry.getKey().kind(), entry.getValue())
                        + entry.getKey().sentence())
                .toList();
    }

    private static String subject(String kind, Set<String> names) {
        return kind.isEmpty() ? "" : kind + (names.size() > 1 ? "s " : " ") + Text.quoted(names) + ": ";
    }
}
