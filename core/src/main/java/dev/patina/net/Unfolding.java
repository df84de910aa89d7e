package dev.patina.net;

import dev.patina.Limit;
import dev.patina.Limits;
import dev.patina.PatinaException;

/** Counts what the coloured parts of one builder unfold to, and stops them before they fill the memory. */
final class Unfolding {
    private long most = Limits.standard().get(Limit.UNFOLDED_PARTS);
    private long parts;

    void limit(Limits limits) {
        most = limits.get(Limit.UNFOLDED_PARTS);
    }

    /** Counts places, transitions or arcs that the coloured node of this name brings. */
    void add(String name, long more) {
        if (parts + more > most) {
            throw new PatinaException("With '" + name + "', the colours would unfold to more than " + most
                    + " places, transitions and arcs. Use fewer colours, narrow a transition's with where(), or give"
                    + " the builder Limits with UNFOLDED_PARTS raised.");
        }
        parts += more;
    }
}
