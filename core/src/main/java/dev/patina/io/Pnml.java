package dev.patina.io;

import dev.patina.Limits;
import dev.patina.PatinaException;
import dev.patina.internal.AtomicFile;
import dev.patina.internal.Internals;
import dev.patina.internal.netfile.NetText;
import dev.patina.internal.pnml.PnmlLosses;
import dev.patina.internal.pnml.PnmlReader;
import dev.patina.internal.pnml.PnmlWriter;
import dev.patina.net.PetriNet;
import java.nio.file.Path;
import java.util.List;

/**
 * Reads and writes nets in the Petri Net Markup Language.
 *
 * <pre>{@code
 * ImportedNet imported = Pnml.read(Path.of("pump.pnml"));
 * imported.warnings().forEach(System.err::println);
 * Pnml.write(imported.net(), Path.of("copy.pnml"));
 * }</pre>
 *
 * <p>It reads the place/transition nets of ISO/IEC 15909-2 and the dialects of PIPE, Storm, WoPeD, pm4py, ProM,
 * TAPAAL and SNAKES. What would change a net's behaviour and cannot be kept is refused, or named in a warning. No DTD or external entity
 * is ever loaded. A document past its {@link Limits} is refused before it is loaded. Safe for several threads.
 */
public final class Pnml {
    private Pnml() {}

    /** Reads a file, which may be compressed with gzip. */
    public static ImportedNet read(Path file) {
        return read(file, Limits.standard());
    }

    /** Reads a file under other limits. */
    public static ImportedNet read(Path file, Limits limits) {
        return ImportedNet.of("'" + file + "'", () -> PnmlReader.read(NetText.of(file, limits)));
    }

    /** Reads a document that is already in memory. */
    public static ImportedNet parse(String xml) {
        return parse(xml, Limits.standard());
    }

    /** Reads a document under other limits. Each character counts as a byte. */
    public static ImportedNet parse(String xml, Limits limits) {
        return ImportedNet.of("the PNML", () -> PnmlReader.read(NetText.of(xml, limits)));
    }

    /**
     * Writes a file that reads back as an equal net. Other tools see only a part of it: see {@link #warnings}. An existing file is
     * replaced in one step.
     *
     * @throws PatinaException if a transition holds Java code: a function, a condition or a custom distribution
     */
    public static void write(PetriNet net, Path file) {
        AtomicFile.write(file, toXml(net));
    }

    /** The text that {@link #write} stores. */
    public static String toXml(PetriNet net) {
        return PnmlWriter.write(Internals.of(net));
    }

    /**
     * What other tools will not see of the net once it is written, such as its inhibitor arcs. They open the file without
     * a word, so read this before you hand one over.
     */
    public static List<String> warnings(PetriNet net) {
        return PnmlLosses.of(Internals.of(net));
    }
}
