package dev.patina.internal.pnml;

import dev.patina.distribution.Distribution;
import dev.patina.internal.Mistakes;
import dev.patina.internal.netfile.FileNumbers;
import dev.patina.internal.pnml.PnmlGraph.Node;
import dev.patina.internal.xml.XmlElement;
import dev.patina.net.Expression;
import dev.patina.net.NetBuilder;
import dev.patina.net.Place;
import dev.patina.net.TransitionBuilder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads the tool-specific blocks that {@link PnmlWriter} writes. Whatever is unknown in one is refused. */
final class PatinaBlock {
    static final String TOOL = "Patina";
    static final String FIRST_VERSION = "1";

    /** It adds parameters, varying arcs and floor. Only a net that has one is written so. */
    static final String VERSION = "2";

    private static final Pattern ESCAPE = Pattern.compile("%(\\p{XDigit}{4})");

    private final PlaceReader places;
    private final FormulaXml formulas;
    private final Map<String, TransitionBuilder> transitions = new HashMap<>();

    /** Gives the builder the net's parameters, and the tokens that follow them. */
    PatinaBlock(XmlElement net, NetBuilder builder, PlaceReader places, Map<Node, TransitionBuilder> transitions) {
        this.places = places;
        formulas = new FormulaXml(this::place, new LinkedHashMap<>());
        of(net).ifPresent(block -> {
            for (XmlElement e : block.all("parameter")) {
                String name = unescaped(e.required("name"));
                formulas.parameters()
                        .put(
                                name,
                                e.reading(
                                        "parameter '" + name + "'",
                                        () -> builder.parameter(name, FormulaXml.real(e, "value"))));
            }
            for (XmlElement e : block.all("initialTokens")) {
                e.reading("<initialTokens>", () -> builder.tokens(place(e), formulas.expressionIn(e)));
            }
        });
        transitions.forEach((node, transition) -> this.transitions.put(node.id, transition));
    }

    static Optional<XmlElement> of(XmlElement owner) {
        Optional<XmlElement> found = owner.tool(TOOL);
        found.ifPresent(block -> {
            if (!List.of(FIRST_VERSION, VERSION).contains(block.attribute("version"))) {
                throw block.mistake("Patina's block has the version '" + block.attribute("version")
                        + "', and this release reads version " + FIRST_VERSION + " and version " + VERSION
                        + ". Use a newer Patina.");
            }
        });
        return found;
    }

    static boolean isIn(XmlElement owner) {
        return of(owner).isPresent();
    }

    /** The name of a net or a node. One that XML cannot hold is spelled out in the block. */
    static Optional<String> name(XmlElement owner) {
        return of(owner)
                .flatMap(block -> block.label("exactName"))
                .map(PatinaBlock::unescaped)
                .or(() -> owner.label("name")
                        .map(name -> name.replace('\t', ' ')
                                .lines()
                                .map(String::strip)
                                .collect(Collectors.joining(" "))));
    }

    /** Any text in printable ASCII: other characters become % and four hexadecimal digits. */
    static String escaped(String text) {
        return text.chars()
                .mapToObj(c -> c > ' ' && c <= '~' && c != '%' ? Character.toString(c) : "%%%04x".formatted(c))
                .collect(Collectors.joining());
    }

    static String unescaped(String text) {
        return ESCAPE.matcher(text)
                .replaceAll(code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }

    /** The part of an arc's weight that only shows a read arc to other tools. */
    static int borrowed(XmlElement arc) {
        return FileNumbers.whole(
                "number of borrowed tokens",
                of(arc).flatMap(block -> block.label("borrowed")).orElse("0"));
    }

    static void requireAllRead(XmlElement owner) {
        of(owner)
                .ifPresent(block -> block.unread(what -> {
                    throw block.mistake("Patina's block holds " + what + ", which is unknown or repeated. Remove it.");
                }));
    }

    void read(XmlElement owner, TransitionBuilder transition) {
        XmlElement block = of(owner).orElseThrow();
        timing(block, transition);
        block.all("read").forEach(arc -> transition.read(place(arc), whole(arc, "tokens")));
        block.all("inhibitor").forEach(arc -> transition.inhibitor(place(arc), whole(arc, "tokens")));
        block.all("reset").forEach(arc -> transition.reset(place(arc), formulas.expressionIn(arc)));
        block.all("outcome")
                .forEach(outcome -> transition.outcome(
                        formulas.expressionIn(outcome),
                        FormulaXml.words(outcome.attribute("places")).stream()
                                .map(this::place)
                                .toArray(Place[]::new)));
        block.all("randomOutput").forEach(arc -> transition.output(place(arc), distributionIn(arc)));
        block.first("guard").ifPresent(guard -> transition.guard(formulas.guardIn(guard)));
        block.first("weight").ifPresent(weight -> transition.weight(formulas.expressionIn(weight)));
        block.first("speed").ifPresent(speed -> transition.speed(formulas.expressionIn(speed)));
        block.first("ageMemory").ifPresent(flag -> transition.ageMemory());
        block.label("priority").ifPresent(text -> transition.priority(FileNumbers.whole("priority", text)));
        block.first("infiniteServers").ifPresent(flag -> transition.infiniteServers());
        block.label("servers").ifPresent(text -> transition.servers(FileNumbers.whole("number of servers", text)));
        block.all("varyingArc").forEach(arc -> varyingArc(arc, transition));
        block.first("boundServers").ifPresent(e -> transition.servers(formulas.expressionIn(e)));
        block.first("boundPriority").ifPresent(e -> transition.priority(formulas.expressionIn(e)));
        block.first("boundDelay").ifPresent(e -> {
            Map<String, Expression> arguments = new HashMap<>();
            e.all("argument").forEach(one -> arguments.put(one.required("name"), formulas.expressionIn(one)));
            transition.delay(e.required("family"), arguments);
        });
        for (XmlElement resamples : block.all("resamples")) {
            String id = resamples.required("transition");
            TransitionBuilder other = transitions.get(id);
            if (other == null) {
                throw Mistakes.unknown("The net", "transition with the id", id, transitions.keySet());
            }
            transition.resamples(other);
        }
    }

    private void varyingArc(XmlElement arc, TransitionBuilder transition) {
        Expression weight = formulas.expressionIn(arc);
        switch (arc.required("kind")) {
            case "input" -> transition.input(place(arc), weight);
            case "output" -> transition.output(place(arc), weight);
            case "read" -> transition.read(place(arc), weight);
            case "inhibitor" -> transition.inhibitor(place(arc), weight);
            default -> throw arc.mistake("The kind of an arc must be input, output, read or inhibitor.");
        }
    }

    private void timing(XmlElement block, TransitionBuilder transition) {
        List<XmlElement> kinds = block.children().stream()
                .filter(child -> Arrays.asList("delay", "periodic", "tries").contains(child.name()))
                .toList();
        if (kinds.size() != 1) {
            throw block.mistake("Patina's block needs exactly one of <delay>, <periodic> and <tries>.");
        }
        XmlElement timing = kinds.get(0).markRead();
        switch (timing.name()) {
            case "delay" -> transition.delay(distributionIn(timing));
            case "periodic" -> transition.every(FormulaXml.real(timing, "period"), FormulaXml.real(timing, "first"));
            default -> transition.triesEvery(FormulaXml.real(timing, "step"), formulas.expressionIn(timing));
        }
        for (XmlElement choice : block.all("delayWhen")) {
            List<XmlElement> parts = FormulaXml.operands(choice, 2);
            transition.delayWhen(formulas.guard(parts.get(0)), DistributionXml.read(parts.get(1)));
        }
    }

    private static Distribution distributionIn(XmlElement parent) {
        return DistributionXml.read(FormulaXml.operands(parent, 1).get(0));
    }

    private static int whole(XmlElement element, String key) {
        return FileNumbers.whole("value of " + key, element.required(key));
    }

    private Place place(XmlElement arc) {
        return place(arc.required("place"));
    }

    private Place place(String id) {
        return places.of(places.withId(id), places.onlyColour());
    }
}
