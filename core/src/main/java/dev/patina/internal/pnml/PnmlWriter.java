package dev.patina.internal.pnml;

import dev.patina.PatinaException;
import dev.patina.distribution.Distribution;
import dev.patina.internal.Parallel;
import dev.patina.internal.Text;
import dev.patina.internal.model.BoundSettings;
import dev.patina.internal.model.Formula;
import dev.patina.internal.model.NetModel;
import dev.patina.internal.model.Operator;
import dev.patina.internal.model.PlaceModel;
import dev.patina.internal.model.Timing;
import dev.patina.internal.model.TransitionModel;
import dev.patina.internal.model.TransitionModel.Arc;
import dev.patina.internal.xml.XmlWriter;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Writes a place/transition net of the standard, with all else in tool-specific blocks. Only arcs that every tool
 * would read rightly are arc elements: an inhibitor there would pass for an input.
 */
public final class PnmlWriter {
    private static final String GRAMMAR = "http://www.pnml.org/version-2009/grammar/";

    private final XmlWriter xml = new XmlWriter();
    private final Map<String, String> placeIds = new HashMap<>();
    private final Map<String, String> transitionIds = new HashMap<>();
    private final String version;
    private int arcs;

    private PnmlWriter(NetModel net) {
        boolean newer = !net.parameters().isEmpty()
                || !net.boundTokens().isEmpty()
                || net.transitions().stream().anyMatch(PnmlWriter::needsNewerBlock);
        version = newer ? PatinaBlock.VERSION : PatinaBlock.FIRST_VERSION;
        net.places().forEach(place -> placeIds.put(place.name(), "p" + (placeIds.size() + 1)));
        net.transitions().forEach(t -> transitionIds.put(t.name(), "t" + (transitionIds.size() + 1)));
    }

    public static String write(NetModel net) {
        return new PnmlWriter(net).net(net);
    }

    private static boolean needsNewerBlock(TransitionModel t) {
        boolean[] rounds = {false};
        t.formulas()
                .forEach(formula -> formula.forEachPart(
                        part -> rounds[0] |= part instanceof Formula.Operation o && o.operator() == Operator.FLOOR));
        return rounds[0] || !t.varyingArcs().isEmpty() || !t.bound().equals(BoundSettings.NONE);
    }

    private String net(NetModel net) {
        xml.open("pnml", "xmlns", GRAMMAR + "pnml").open("net", "id", "net", "type", GRAMMAR + "ptnet");
        xml.label("name", label(net.name()));
        openBlock(net.name());
        net.parameters()
                .forEach((name, value) ->
                        xml.empty("parameter", "name", PatinaBlock.escaped(name), "value", Text.exact(value)));
        new TreeMap<>(net.boundTokens())
                .forEach((place, tokens) -> formula(tokens, "initialTokens", "place", id(place)));
        xml.close().open("page", "id", "page");
        net.places().forEach(this::place);
        for (TransitionModel transition : net.transitions()) {
            Parallel.checkInterrupt();
            try {
                transition(transition);
            } catch (PatinaException e) {
                throw new PatinaException(
                        "Cannot write transition '" + transition.name() + "' as PNML. " + e.getMessage(), e);
            }
        }
        net.transitions().forEach(this::plainArcs);
        return xml.close().close().close().finish();
    }

    private void place(PlaceModel place) {
        xml.open("place", "id", id(place.name())).label("name", label(place.name()));
        if (place.tokens() > 0) {
            xml.label("initialMarking", place.tokens());
        }
        boolean bounded = place.capacity() != PlaceModel.UNBOUNDED;
        if (bounded || !label(place.name()).equals(place.name())) {
            openBlock(place.name());
            if (bounded) {
                xml.text("capacity", place.capacity());
            }
            xml.close();
        }
        xml.close();
    }

    private void transition(TransitionModel t) {
        xml.open("transition", "id", transitionId(t.name())).label("name", label(t.name()));
        openBlock(t.name());
        timing(t.timing());
        t.reads().forEach(arc -> testArc("read", arc));
        t.inhibitors().forEach(arc -> testArc("inhibitor", arc));
        t.resets().forEach(reset -> formula(reset.tokens(), "reset", "place", id(reset.place())));
        for (TransitionModel.Outcome outcome : t.outcomes()) {
            String places = outcome.outputs().stream()
                    .flatMap(arc -> Collections.nCopies(arc.weight(), id(arc.place())).stream())
                    .collect(Collectors.joining(" "));
            formula(outcome.weight(), "outcome", "places", places);
        }
        t.randomOutputs().forEach(out -> distribution(out.tokens(), "randomOutput", "place", id(out.place())));
        unlessOne(t.guard(), "guard");
        unlessOne(t.weight(), "weight");
        unlessOne(t.speed(), "speed");
        if (t.priority() != 0) {
            xml.text("priority", t.priority());
        }
        if (t.ageMemory()) {
            xml.empty("ageMemory");
        }
        if (t.servers() == TransitionModel.INFINITE_SERVERS) {
            xml.empty("infiniteServers");
        } else if (t.servers() > 1) {
            xml.text("servers", t.servers());
        }
        t.resamples().forEach(other -> xml.empty("resamples", "transition", transitionId(other)));
        t.varyingArcs()
                .forEach(arc ->
                        formula(arc.weight(), "varyingArc", "kind", arc.kind().toString(), "place", id(arc.place())));
        bound(t.bound());
        xml.close().close();
    }

    private void bound(BoundSettings bound) {
        if (!bound.family().isEmpty()) {
            xml.open("boundDelay", "family", bound.family());
            bound.delay().forEach((name, value) -> formula(value, "argument", "name", name));
            xml.close();
        }
        if (bound.servers() != null) {
            formula(bound.servers(), "boundServers");
        }
        if (bound.priority() != null) {
            formula(bound.priority(), "boundPriority");
        }
    }

    private void timing(Timing timing) {
        if (timing instanceof Timing.Delay fixed) {
            distribution(fixed.delay(), "delay");
        } else if (timing instanceof Timing.Conditional conditional) {
            for (Timing.Case choice : conditional.cases()) {
                FormulaXml.write(choice.when(), xml.open("delayWhen"), this::id);
                DistributionXml.write(choice.delay(), xml);
                xml.close();
            }
            distribution(conditional.otherwise(), "delay");
        } else if (timing instanceof Timing.Periodic periodic) {
            xml.empty("periodic", "period", Text.exact(periodic.period()), "first", Text.exact(periodic.first()));
        } else {
            Timing.Tries tries = (Timing.Tries) timing;
            formula(tries.probability(), "tries", "step", Text.exact(tries.step()));
        }
    }

    /** To other tools, a read arc is a loop that borrows what the input does not already ask for. */
    private void plainArcs(TransitionModel t) {
        Map<String, Integer> inputs = weights(t.inputs());
        Map<String, Integer> outputs = weights(t.outputs());
        Map<String, Integer> borrowed = new HashMap<>();
        for (Arc read : t.reads()) {
            int extra = read.weight() - inputs.getOrDefault(read.place(), 0);
            if (extra > 0) {
                borrowed.put(read.place(), extra);
                inputs.merge(read.place(), extra, Integer::sum);
                outputs.merge(read.place(), extra, Integer::sum);
            }
        }
        String own = transitionId(t.name());
        inputs.forEach((place, weight) -> plainArc(id(place), own, weight, borrowed.getOrDefault(place, 0)));
        outputs.forEach((place, weight) -> plainArc(own, id(place), weight, borrowed.getOrDefault(place, 0)));
    }

    private void plainArc(String source, String target, int weight, int borrowed) {
        arcs++;
        String[] attributes = {"id", "a" + arcs, "source", source, "target", target};
        if (weight == 1 && borrowed == 0) {
            xml.empty("arc", attributes);
            return;
        }
        xml.open("arc", attributes).label("inscription", weight);
        if (borrowed > 0) {
            openBlock("");
            xml.text("borrowed", borrowed).close();
        }
        xml.close();
    }

    private static Map<String, Integer> weights(List<Arc> arcs) {
        return arcs.stream().collect(Collectors.toMap(Arc::place, Arc::weight, Integer::sum, TreeMap::new));
    }

    /** What a name label can hold, since readers drop the blanks around it. */
    private static String label(String name) {
        return Text.printable(name).strip();
    }

    private void openBlock(String name) {
        xml.open("toolspecific", "tool", PatinaBlock.TOOL, "version", version);
        if (!label(name).equals(name)) {
            xml.text("exactName", PatinaBlock.escaped(name));
        }
    }

    private void testArc(String tag, Arc arc) {
        xml.empty(tag, "place", id(arc.place()), "tokens", String.valueOf(arc.weight()));
    }

    private void unlessOne(Formula formula, String tag) {
        if (!formula.equals(Formula.ONE)) {
            formula(formula, tag);
        }
    }

    private void formula(Formula formula, String tag, String... attributes) {
        FormulaXml.write(formula, xml.open(tag, attributes), this::id);
        xml.close();
    }

    private void distribution(Distribution distribution, String tag, String... attributes) {
        DistributionXml.write(distribution, xml.open(tag, attributes));
        xml.close();
    }

    private String id(String place) {
        return Objects.requireNonNull(placeIds.get(place));
    }

    private String transitionId(String transition) {
        return Objects.requireNonNull(transitionIds.get(transition));
    }
}
