package dev.patina.internal.pnml;

import dev.patina.PatinaException;
import dev.patina.distribution.Distribution;
import dev.patina.internal.Parallel;
import dev.patina.internal.netfile.ImportWarnings;
import dev.patina.internal.netfile.NetFormat;
import dev.patina.internal.netfile.NetText;
import dev.patina.internal.netfile.ParsedNet;
import dev.patina.internal.pnml.PnmlGraph.Node;
import dev.patina.internal.xml.XmlElement;
import dev.patina.internal.xml.XmlParser;
import dev.patina.net.Expression;
import dev.patina.net.NetBuilder;
import dev.patina.net.PetriNet;
import dev.patina.net.TransitionBuilder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Builds a net from a PNML document. Dialects are told apart by their labels, since files seldom name their tool. */
public final class PnmlReader {
    private static final Set<String> LAYOUT = Set.of("graphics", "arcpath", "orientation");
    private static final List<String> HIGH_LEVEL = List.of("hlinitialMarking", "hlinscription", "declaration");

    private final PnmlGraph graph;
    private final ImportWarnings warnings;
    private final NetBuilder builder;
    private final Map<Node, TransitionBuilder> transitions = new LinkedHashMap<>();
    private final ArcReader arcs;
    private final PipeLabels pipe;
    private final ProcessMiningLabels mining;
    private final PatinaBlock patina;
    private final boolean timed;

    private PnmlReader(XmlElement net, PnmlGraph graph, ImportWarnings warnings) {
        this.graph = graph;
        this.warnings = warnings;
        String id = net.attribute("id").strip();
        builder = PetriNet.builder(PatinaBlock.name(net).orElse(id.isEmpty() ? "net" : id));
        graph.transitions.forEach(node -> transitions.put(node, builder.transition(node.name)));
        PlaceReader places = new PlaceReader(graph, builder, warnings);
        PipeFormula.Names names = new PipeFormula.Names(graph, places);
        arcs = new ArcReader(places, names, warnings);
        pipe = new PipeLabels(graph, names, warnings);
        mining = new ProcessMiningLabels(graph, warnings);
        patina = new PatinaBlock(net, builder, places, transitions);
        timed = transitions.isEmpty()
                || graph.transitions.stream()
                        .map(node -> node.element)
                        .anyMatch(e -> PatinaBlock.isIn(e)
                                || PipeLabels.areIn(e)
                                || ProcessMiningLabels.areIn(e)
                                || TapaalLabels.areIn(e));
    }

    public static ParsedNet read(NetText text) {
        if (text.format() != NetFormat.PNML) {
            throw new PatinaException("It is " + text.format() + ", not PNML. Read it with ImportedNet.read().");
        }
        ImportWarnings warnings = text.warnings();
        XmlElement root = XmlParser.parse(text.text(), LAYOUT, "Export the net again.", "export the net again");
        if (!root.name().equals("pnml")) {
            throw root.mistake("It starts with <" + root.name() + ">, not <pnml>. Check that it is the right file.");
        }
        List<XmlElement> nets = root.all("net");
        if (nets.isEmpty()) {
            throw root.mistake("It holds no <net>. Export the net again.");
        }
        nets.forEach(XmlElement::settle);
        for (XmlElement other : nets.subList(1, nets.size())) {
            warnings.add("Net", other.attribute("id"), "left out, since only the first net of a file is read.");
        }
        root.unread(what -> warnings.add("Patina does not know " + what + ", and leaves it out."));
        PnmlGraph graph = new PnmlGraph(nets.get(0), warnings);
        Parallel.checkInterrupt();
        refuseHighLevel(graph);
        Parallel.checkInterrupt();
        return new PnmlReader(nets.get(0), graph, warnings).build();
    }

    private ParsedNet build() {
        if (!timed) {
            warnings.add("The file gives no rates or delays, so each transition is exponential with rate 1.");
        }
        transitions.forEach((node, transition) -> {
            Parallel.checkInterrupt();
            node.element.reading("transition '" + node.name + "'", () -> describe(node, transition));
        });
        pipe.warnOfPriorities();
        WopedLabels.read(graph, warnings);
        reportUnread();
        Parallel.checkInterrupt();
        return new ParsedNet(builder.build(), timed, warnings.toList());
    }

    private TransitionBuilder describe(Node node, TransitionBuilder transition) {
        ArcReader.Enabling enabling = arcs.read(node, transition);
        boolean immediate = false;
        if (PatinaBlock.isIn(node.element)) {
            patina.read(node.element, transition);
        } else if (PipeLabels.areIn(node.element)) {
            immediate = pipe.read(node, transition, enabling);
        } else if (ProcessMiningLabels.areIn(node.element)) {
            immediate = mining.read(node, transition);
        } else if (TapaalLabels.areIn(node.element)) {
            immediate = TapaalLabels.read(node.element, transition, warnings);
        } else if (timed) {
            warnings.transition(node.name, "read as immediate, since the file times only the other transitions.");
            immediate = true;
        } else {
            transition.delay(Distribution.exponential(1));
        }
        if (immediate && enabling == ArcReader.Enabling.ALWAYS) {
            // The builder refuses such a transition, yet editors make them by default. A true guard lets it pass.
            transition.guard(Expression.constant(0).below(1));
            warnings.transition(node.name, "immediate and without input, so time may never pass. Set a delay.");
        }
        return transition;
    }

    private static void refuseHighLevel(PnmlGraph graph) {
        Stream<XmlElement> places = graph.places.stream().map(node -> node.element);
        Stream<XmlElement> arcs =
                graph.transitions.stream().flatMap(node -> node.arcs.stream()).map(PnmlGraph.Arc::element);
        Stream.of(graph.containers.stream(), places, arcs)
                .flatMap(elements -> elements)
                .flatMap(element -> element.children().stream())
                .filter(label -> HIGH_LEVEL.contains(label.name()))
                .findFirst()
                .ifPresent(label -> {
                    throw label.mistake("<" + label.name() + "> belongs to a high-level net, which Patina does not"
                            + " read. Unfold it to a place/transition net first.");
                });
    }

    private void reportUnread() {
        for (XmlElement container : graph.containers) {
            container.tool("nupn").ifPresent(XmlElement::settle); // Facts that follow from the net itself.
            // Notes, queries, and the markings that count as a proper end.
            container.skip("labels", "stategroup", "finalmarkings");
            report("", "", container);
        }
        graph.places.forEach(node -> report("Place", node.name, node.element));
        for (Node node : graph.transitions) {
            report("Transition", node.name, node.element);
            node.arcs.forEach(arc -> report("Arc", arc.toString(), arc.element()));
        }
    }

    private void report(String kind, String name, XmlElement element) {
        element.skip("name");
        element.tool("ProM").ifPresent(XmlElement::settle); // Ties to an event log.
        element.tool("org.pnml.tool").ifPresent(XmlElement::settle); // Where tokens are drawn.
        PatinaBlock.requireAllRead(element);
        element.unread(what -> warnings.add(kind, name, "Patina does not use " + what + ", and leaves it out."));
    }
}
