package dev.patina.io;

import dev.patina.internal.AtomicFile;
import dev.patina.internal.Internals;
import dev.patina.internal.pnpro.PnproWriter;
import dev.patina.net.PetriNet;
import java.nio.file.Path;
import java.util.List;

/**
 * Writes nets as projects of GreatSPN's editor. Unlike PNML, that shows other tools the delays, inhibitors and guards.
 *
 * <pre>{@code
 * var net = PetriNet.builder("lamp");
 * net.transition("fail").delay(exponential(0.1)).input(net.place("lit", 1));
 * Pnpro.warnings(net.build()).forEach(System.err::println);
 * Pnpro.write(net.build(), Path.of("lamp.PNPRO"));
 * }</pre>
 *
 * <p>{@link ImportedNet#read(Path)} reads such files. Safe for several threads.
 */
public final class Pnpro {
    private Pnpro() {}

    /**
     * Writes a file whose net behaves as this one does, but for the {@link #warnings}. An existing file is replaced in one
     * step.
     *
     * @throws dev.patina.PatinaException if the format has no form for a part of the net, such as a Weibull delay
     */
    public static void write(PetriNet net, Path file) {
        AtomicFile.write(file, toXml(net));
    }

    /** The text that {@link #write} stores. */
    public static String toXml(PetriNet net) {
        return PnproWriter.write(Internals.of(net)).xml();
    }

    /** What writing changes, such as the names that GreatSPN would not take. */
    public static List<String> warnings(PetriNet net) {
        return PnproWriter.write(Internals.of(net)).warnings();
    }
}
