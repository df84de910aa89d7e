package dev.patina.net;

import dev.patina.PatinaException;

/** Counts what the coloured parts of one builder unfold to, and stops them before they fill the memory. */
final class Unfolding {
    private static final long MOST_PARTS = 1_000_000;

    private long parts;

    /** Counts places, transitions or arcs that the coloured node of this name brings. */
    void add(String name, long more) {
        if (parts + more > MOST_PARTS) {
            throw new PatinaException("With '" + name + "', the colours would unfold to more than " + MOST_PARTS
                    + " places, transitions and arcs. Use fewer colours, or narrow a transition's with where().");
        }
        parts += more;
    }
}
