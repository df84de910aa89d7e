package dev.patina.io;

import dev.patina.Limits;
import dev.patina.PatinaException;
import dev.patina.internal.Text;
import dev.patina.internal.macchiato.MacchiatoReader;
import dev.patina.internal.netfile.ExpressionParser;
import dev.patina.internal.netfile.NetText;
import dev.patina.internal.netfile.ParsedNet;
import dev.patina.internal.pnml.PnmlReader;
import dev.patina.internal.pnpro.PnproReader;
import dev.patina.net.Guard;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * A net from a file, with what the reader had to leave out or assume.
 *
 * <pre>{@code
 * ImportedNet imported = ImportedNet.parse("""
 *         Places
 *             up 2
 *         Transitions
 *             fail:rate:0.1 IN up
 *         """);
 * imported.warnings().forEach(System.err::println);
 * Guard lost = imported.condition("up < 1");
 * }</pre>
 *
 * <p>Instances are immutable.
 */
public final class ImportedNet {
    private final ParsedNet read;

    private ImportedNet(ParsedNet read) {
        this.read = read;
    }

    /** Reads {@linkplain Pnml PNML}, GreatSPN's PNPRO or Macchiato's mpn, told apart by content. It may be gzipped. */
    public static ImportedNet read(Path file) {
        return read(file, Map.of(), Limits.standard());
    }

    /** Reads a file with these values of its parameters, such as GreatSPN's templates, and under these limits. */
    public static ImportedNet read(Path file, Map<String, Double> parameters, Limits limits) {
        return of("'" + file + "'", () -> read(NetText.of(file, limits), parameters));
    }

    /** Reads a document of any of those formats that is already in memory. */
    public static ImportedNet parse(String text) {
        return parse(text, Map.of(), Limits.standard());
    }

    /** Reads a document with these values of its parameters. For the limits, each character counts as a byte. */
    public static ImportedNet parse(String text, Map<String, Double> parameters, Limits limits) {
        return of("the net", () -> read(NetText.of(text, limits), parameters));
    }

    private static ParsedNet read(NetText text, Map<String, Double> parameters) {
        ParsedNet parsed =
                switch (text.format()) {
                    case PNML -> PnmlReader.read(text);
                    case PNPRO -> PnproReader.read(text, parameters);
                    case MACCHIATO -> MacchiatoReader.read(text);
                };
        return parameters.isEmpty()
                ? parsed
                : new ParsedNet(parsed.net().with(parameters), parsed.timed(), parsed.warnings());
    }

    static ImportedNet of(String source, Supplier<ParsedNet> reading) {
        try {
            return new ImportedNet(reading.get());
        } catch (PatinaException mistake) {
            throw new PatinaException("Cannot read " + source + ". " + mistake.getMessage(), mistake);
        }
    }

    /** The net. */
    public PetriNet net() {
        return read.net();
    }

    /**
     * Whether the file says when its transitions fire. If it does not, each is exponential with rate 1. That keeps the
     * reachable markings of the untimed net, but its times mean nothing until you set the delays.
     */
    public boolean timed() {
        return read.timed();
    }

    /** One sentence for each way in which the net may behave otherwise than in the tool that wrote it. */
    public List<String> warnings() {
        return read.warnings();
    }

    /**
     * A condition on the net from text, such as {@code dead} or {@code up + spare < N and not repairing = 1}. A name
     * stands for a place's tokens or else for a parameter, and {@code #name} always for a place. A name with blanks or
     * signs goes in quotes.
     */
    public Guard condition(String text) {
        PetriNet net = net();
        Set<String> places = net.places().stream().map(Place::name).collect(Collectors.toSet());
        Function<String, ExpressionParser.Term> names = name -> {
            if (name.equals("dead") && places.contains(name)) {
                throw new PatinaException(
                        "The net has a place named 'dead', so the word is ambiguous. Write #dead for its tokens.");
            }
            if (name.equals("dead")) {
                return ExpressionParser.Term.of(net.dead());
            }
            boolean parameter = !places.contains(name) && net.parameters().containsKey(name);
            return ExpressionParser.Term.of(
                    parameter ? net.parameter(name) : net.place(name).tokens(), false);
        };
        return new ExpressionParser(text, net::place, names, false).condition();
    }

    @Override
    public String toString() {
        return net() + Text.warningLines(warnings());
    }
}
