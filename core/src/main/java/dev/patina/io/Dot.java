package dev.patina.io;

import dev.patina.internal.AtomicFile;
import dev.patina.internal.Internals;
import dev.patina.internal.dot.DotWriter;
import dev.patina.net.PetriNet;
import java.nio.file.Path;

/**
 * Draws a net in the DOT language of Graphviz.
 *
 * <pre>{@code
 * Dot.write(pump, Path.of("pump.dot")); // dot -Tsvg pump.dot > pump.svg
 * }</pre>
 *
 * <p>A place is a circle with its tokens. An immediate transition is a thin black bar, an exponential one a white
 * box, a deterministic or periodic one a black box, and any other a grey box. An inhibitor arc ends in a ring, a read
 * arc has no head, and a reset arc is dashed with two heads. Safe for several threads.
 */
public final class Dot {
    private Dot() {}

    /** The drawing's text. */
    public static String toDot(PetriNet net) {
        return DotWriter.write(Internals.of(net));
    }

    /** Stores the drawing in UTF-8. An existing file is replaced in one step. */
    public static void write(PetriNet net, Path file) {
        AtomicFile.write(file, toDot(net));
    }
}
