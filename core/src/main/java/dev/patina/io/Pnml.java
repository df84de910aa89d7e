package dev.patina.io;

import dev.patina.Limits;
import dev.patina.PatinaException;
import dev.patina.internal.AtomicFile;
import dev.patina.internal.Internals;
import dev.patina.internal.pnml.PnmlReader;
import dev.patina.internal.pnml.PnmlWriter;
import dev.patina.net.PetriNet;
import java.nio.file.Path;
import java.util.function.Supplier;

/**
 * Reads and writes nets in the Petri Net Markup Language.
 *
 * <pre>{@code
 * ImportedNet imported = Pnml.read(Path.of("pump.pnml"));
 * imported.warnings().forEach(System.err::println);
 * Pnml.write(imported.net(), Path.of("copy.pnml"));
 * }</pre>
 *
 * <p>It reads the place/transition nets of ISO/IEC 15909-2 and the dialects of PIPE, Storm, WoPeD, pm4py and ProM.
 * What would change a net's behaviour and cannot be kept is refused, or named in a warning. No DTD or external entity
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
        return read("'" + file + "'", () -> PnmlReader.read(file, limits));
    }

    /** Reads a document that is already in memory. */
    public static ImportedNet parse(String xml) {
        return parse(xml, Limits.standard());
    }

    /** Reads a document under other limits. Each character counts as a byte. */
    public static ImportedNet parse(String xml, Limits limits) {
        return read("the PNML", () -> PnmlReader.parse(xml, limits));
    }

    /**
     * Writes a file that reads back as an equal net. An existing file is replaced in one step.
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

    private static ImportedNet read(String source, Supplier<PnmlReader.Result> reading) {
        try {
            return new ImportedNet(reading.get());
        } catch (PatinaException mistake) {
            throw new PatinaException("Cannot read " + source + ". " + mistake.getMessage(), mistake);
        }
    }
}
