package dev.patina.internal.pnpro;

import static dev.patina.internal.pnpro.PnproFormulas.literal;

import dev.patina.PatinaException;
import dev.patina.distribution.Distribution;
import dev.patina.internal.Mistakes;
import dev.patina.internal.Parallel;
import dev.patina.internal.engine.RuntimeChecks;
import dev.patina.internal.model.DistributionFamilies;
import dev.patina.internal.netfile.ImportWarnings;
import dev.patina.internal.netfile.NetText;
import dev.patina.internal.netfile.ParsedNet;
import dev.patina.internal.xml.XmlElement;
import dev.patina.internal.xml.XmlParser;
import dev.patina.net.Expression;
import dev.patina.net.NetBuilder;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import dev.patina.net.Transition;
import dev.patina.net.TransitionBuilder;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Builds a net from a project of GreatSPN's editor. The editor leaves out an attribute that has its default value: rate
 * 1, infinite servers, priority 1, weight 1 and multiplicity 1.
 */
public final class PnproReader {
    private static final Set<String> LAYOUT = Set.of("point", "text-box", "resource-list");
    private static final Pattern LAYOUT_ATTRIBUTE =
            Pattern.compile("the attribute '(.*-[xyk]|[xy]|rotation|magnets|.*-magnet|broken|superposition-tags)'");
    private static final Pattern GENERAL =
            Pattern.compile("\\s*+(I|Uniform|Triangular|Erlang)\\s*+\\[(.*)]\\s*+", Pattern.DOTALL);

    private final ImportWarnings warnings;
    private final NetBuilder builder;
    private final PnproFormulas formulas;
    private final Map<String, Place> places = new LinkedHashMap<>();
    private final Map<String, TransitionBuilder> transitions = new LinkedHashMap<>();
    private final Set<Transition> withInputs = new HashSet<>();

    private PnproReader(String name, ImportWarnings warnings) {
        this.warnings = warnings;
        builder = PetriNet.builder(name.isBlank() ? "net" : name);
        formulas = new PnproFormulas(builder, places, warnings);
    }

    /** @param values of templates and constants, which count before those in the file */
    public static ParsedNet read(NetText text, Map<String, Double> values) {
        XmlElement project = XmlParser.parse(text.text(), LAYOUT, "Save the project again.", "save the project again");
        List<XmlElement> nets = project.all("gspn");
        if (nets.isEmpty()) {
            throw project.mistake("The project holds no <gspn>. Add a net to it in GreatSPN.");
        }
        XmlElement net = nets.get(0);
        for (XmlElement page : project.children()) {
            if (!page.equals(net) && !page.name().equals("measures")) {
                text.warnings()
                        .add(
                                "Page",
                                page.attribute("name"),
                                "left out, since only the first net of a project is read.");
            }
        }
        var reader = new PnproReader(net.attribute("name"), text.warnings());
        reader.describe(net, values, assignments(project, net));
        return new ParsedNet(
                net.reading("the net", reader.builder::build),
                true,
                text.warnings().toList());
    }

    /** The single values that the net's pages of measures give to templates. */
    private static Map<String, String> assignments(XmlElement project, XmlElement net) {
        Map<String, String> assigned = new HashMap<>();
        project.all("measures").stream()
                .filter(page -> page.attribute("gspn-name").equals(net.attribute("name")))
                .flatMap(page -> children(page, "assignments").stream())
                .filter(assignment -> assignment.attribute("bind-model").matches("SINGLE_VALUE|"))
                .forEach(assignment ->
                        assigned.putIfAbsent(assignment.attribute("varname"), assignment.attribute("single-val")));
        return assigned;
    }

    private static List<XmlElement> children(XmlElement parent, String list) {
        return parent.all(list).stream()
                .flatMap(element -> element.children().stream())
                .toList();
    }

    private void describe(XmlElement net, Map<String, Double> values, Map<String, String> assigned) {
        List<XmlElement> nodes = children(net, "nodes");
        nodes.forEach(PnproReader::refuseOtherClasses);
        Set<String> names = new HashSet<>();
        for (XmlElement node : nodes) {
            read(node, name -> {
                if (!names.add(name)) {
                    throw new PatinaException("Its name is used twice. Rename one.");
                }
                switch (node.name()) {
                    case "place" -> places.put(name, builder.place(name));
                    case "transition" -> transitions.put(name, builder.transition(name));
                    case "constant", "template" ->
                        formulas.declare(name, node, values.get(name), assigned.getOrDefault(name, ""));
                    default -> throw new PatinaException("Patina does not know this kind of node. Remove it.");
                }
            });
        }
        List<XmlElement> arcs = children(net, "edges");
        arcs.forEach(arc -> arc.reading("an arc", () -> arc(arc)));
        for (XmlElement node : nodes) {
            if (node.name().equals("place")) {
                read(node, name -> marking(node, find("place", name, places)));
            } else if (node.name().equals("transition")) {
                read(node, name -> timing(node, find("transition", name, transitions)));
            }
        }
        Stream.concat(nodes.stream(), arcs.stream())
                .forEach(element -> element.unread(what -> {
                    if (!LAYOUT_ATTRIBUTE.matcher(what).lookingAt()) {
                        warnings.add("Patina does not use " + what + ", and leaves it out.");
                    }
                }));
        net.children().stream()
                .filter(child -> !child.name().matches("nodes|edges"))
                .forEach(child -> warnings.add("Patina does not use <" + child.name() + ">, and leaves it out."));
    }

    private static void read(XmlElement node, Consumer<String> step) {
        Parallel.checkInterrupt();
        String name = node.required("name");
        node.reading(node.name() + " '" + name + "'", () -> {
            step.accept(name);
            return node;
        });
    }

    private static void refuseOtherClasses(XmlElement node) {
        if (node.name().startsWith("color-") || !node.attribute("domain").isBlank()) {
            throw node.mistake(
                    "It is a coloured net, which Patina does not read. Unfold it in GreatSPN's editor, and save the unfolded net as a project of its own.");
        }
        if (node.attribute("type").startsWith("CONT")) {
            throw node.mistake(
                    "It is a continuous or hybrid net, which Patina does not read. Write it with ContinuousNet.builder().");
        }
    }

    private void marking(XmlElement node, Place place) {
        Expression tokens = formulas.count(attribute(node, "marking", "0"));
        literal(tokens)
                .ifPresentOrElse(n -> builder.tokens(place, whole("marking", n)), () -> builder.tokens(place, tokens));
    }

    private TransitionBuilder arc(XmlElement arc) {
        Parallel.checkInterrupt();
        String kind = attribute(arc, "kind", arc.attribute("type"));
        if (!arc.name().equals("arc") || !kind.matches("INPUT|OUTPUT|INHIBITOR")) {
            throw new PatinaException("It must be an <arc> of the kind INPUT, OUTPUT or INHIBITOR.");
        }
        boolean output = kind.equals("OUTPUT");
        Place place = find("place", arc.required(output ? "head" : "tail"), places);
        TransitionBuilder t = find("transition", arc.required(output ? "tail" : "head"), transitions);
        Expression weight = formulas.count(attribute(arc, "mult", "1"));
        boolean varies = literal(weight).isEmpty();
        int fixed = whole("multiplicity", literal(weight).orElse(1));
        if (fixed == 0) {
            return t;
        }
        if (kind.equals("INPUT")) {
            withInputs.add(t);
            return varies ? t.input(place, weight) : t.input(place, fixed);
        }
        if (output) {
            return varies ? t.output(place, weight) : t.output(place, fixed);
        }
        return varies ? t.inhibitor(place, weight) : t.inhibitor(place, fixed);
    }

    private void timing(XmlElement node, TransitionBuilder t) {
        t.guard(formulas.guard(attribute(node, "guard", "True")));
        switch (node.required("type")) {
            case "IMM" -> {
                Expression priority = formulas.count(attribute(node, "priority", "1"));
                literal(priority).ifPresentOrElse(n -> t.priority(whole("priority", n)), () -> t.priority(priority));
                t.weight(formulas.real(attribute(node, "weight", "1")));
            }
            case "EXP" ->
                exponential(t, formulas.real(attribute(node, "delay", "1")), attribute(node, "nservers", "Infinite"));
            case "GEN" -> general(t, node.required("delay"));
            default -> throw new PatinaException("Its type must be EXP, IMM or GEN.");
        }
    }

    private void exponential(TransitionBuilder t, Expression rate, String servers) {
        if (formulas.value(rate).orElse(0) != 0) {
            delay(t, "exponential", Map.of("rate", rate));
        } else {
            t.delay(Distribution.exponential(1)).speed(rate);
        }
        if (!withInputs.contains(t) || servers.equals("1")) {
            return;
        }
        if (servers.equals("Infinite")) {
            t.infiniteServers();
        } else {
            Expression count = formulas.count(servers);
            literal(count).ifPresentOrElse(n -> t.servers(whole("number of servers", n)), () -> t.servers(count));
        }
        if (formulas.value(rate).isEmpty()) {
            warnings.transition(
                    t.name(),
                    "the rate depends on the marking, and is multiplied by the number of busy servers too. If it is the whole rate, give it one server.");
        }
    }

    /** The delay is a density. Of those, the four that are named families are read. */
    private void general(TransitionBuilder t, String density) {
        Matcher call = GENERAL.matcher(density);
        boolean single = call.matches() && balanced(call.group(2));
        List<Expression> p = single ? formulas.reals(call.group(2)) : List.of();
        switch (single ? call.group(1) + p.size() : "") {
            case "I1" -> delay(t, "deterministic", Map.of("value", p.get(0)));
            case "Uniform2" -> delay(t, "uniform", Map.of("min", p.get(0), "max", p.get(1)));
            case "Triangular2" ->
                delay(
                        t,
                        "triangular",
                        Map.of(
                                "min",
                                p.get(0),
                                "max",
                                p.get(1),
                                "mode",
                                formulas.folded(p.get(0).plus(p.get(1)).dividedBy(2))));
            case "Erlang2" ->
                delay(
                        t,
                        "gamma",
                        Map.of(
                                "shape",
                                p.get(1),
                                "scale",
                                formulas.folded(Expression.constant(1).dividedBy(p.get(0)))));
            default ->
                throw new PatinaException(
                        "Its density is not one that Patina reads. Use I[delay], Uniform[min, max], Triangular[min, max] or Erlang[rate, phases].");
        }
    }

    /** Whether no bracket closes before it opens, as it does inside "I[1] + I[2]". */
    private static boolean balanced(String text) {
        int open = 0;
        for (int i = 0; i < text.length() && open >= 0; i++) {
            open += text.charAt(i) == '[' ? 1 : text.charAt(i) == ']' ? -1 : 0;
        }
        return open == 0;
    }

    private static void delay(TransitionBuilder t, String family, Map<String, Expression> arguments) {
        if (arguments.values().stream().allMatch(argument -> literal(argument).isPresent())) {
            t.delay(DistributionFamilies.make(
                            family,
                            name -> literal(find("argument", name, arguments)).orElseThrow())
                    .orElseThrow());
        } else {
            t.delay(family, arguments);
        }
    }

    private static int whole(String what, double value) {
        return RuntimeChecks.count("The " + what, value);
    }

    private static <T> T find(String kind, String name, Map<String, T> known) {
        return Mistakes.find("The net", kind, name, known);
    }

    private static String attribute(XmlElement element, String key, String byDefault) {
        String value = element.attribute(key).strip();
        return value.isEmpty() ? byDefault : value;
    }
}
