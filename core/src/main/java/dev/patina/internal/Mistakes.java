package dev.patina.internal;

import dev.patina.PatinaException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** Collects the mistakes in a model, so that its author hears of them all at once. */
public final class Mistakes {
    private static final int MOST_SHOWN = 30;

    private final Set<String> found = new LinkedHashSet<>();

    /** The error for a name that is not among the known ones. {@code owner} opens the message. */
    public static PatinaException unknown(String owner, String kind, String name, Collection<String> known) {
        return new PatinaException(owner + " has no " + kind + " '" + name + "'. It has "
                + (known.isEmpty() ? "none" : Text.quoted(known)) + ".");
    }

    /** The value under a name, or else the {@link #unknown} error. */
    public static <V> V find(String owner, String kind, String name, Map<String, V> known) {
        V found = known.get(name);
        if (found == null) {
            throw unknown(owner, kind, name, known.keySet());
        }
        return found;
    }

    /** Builds what a file describes, and gives any complaint the file's name. */
    public static <T> T inFile(Path file, Supplier<T> builder) {
        try {
            return builder.get();
        } catch (PatinaException e) {
            throw new PatinaException(file + ": " + e.getMessage(), e);
        }
    }

    public void add(String sentence) {
        found.add(sentence);
    }

    /** Runs a check, such as one of {@link Require}, and keeps its complaint. */
    public void check(Runnable check) {
        try {
            check.run();
        } catch (PatinaException mistake) {
            add(String.valueOf(mistake.getMessage()));
        }
    }

    public boolean any() {
        return !found.isEmpty();
    }

    /** Whether there are as many as a message shows, so that a reader of a long file may stop looking. */
    public boolean plenty() {
        return found.size() >= MOST_SHOWN;
    }

    public Mistakes copy() {
        Mistakes copy = new Mistakes();
        copy.found.addAll(found);
        return copy;
    }

    /** Throws if there is any. {@code subject} opens the message, as in "The net". */
    public void report(String subject) {
        if (found.size() == 1) {
            throw new PatinaException(found.iterator().next());
        }
        if (any()) {
            StringBuilder message = new StringBuilder(subject + " has " + found.size() + " mistakes:");
            found.stream()
                    .limit(MOST_SHOWN)
                    .forEach(line -> message.append("\n- ").append(line));
            if (found.size() > MOST_SHOWN) {
                message.append("\n- and ").append(found.size() - MOST_SHOWN).append(" more.");
            }
            throw new PatinaException(message.toString());
        }
    }
}
