package dev.patina.internal.pnml;

import dev.patina.PatinaException;
import dev.patina.internal.netfile.FileNumbers;
import dev.patina.internal.netfile.ImportWarnings;
import dev.patina.internal.pnml.PnmlGraph.Arc;
import dev.patina.internal.pnml.PnmlGraph.Node;
import dev.patina.internal.xml.XmlElement;
import dev.patina.net.Expression;
import dev.patina.net.Place;
import dev.patina.net.TransitionBuilder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Gives transitions their arcs. */
record ArcReader(PlaceReader places, PipeFormula.Names names, ImportWarnings warnings) {
    /** What a transition's arcs ask of the marking. Each constant overrides those before it. */
    enum Enabling {
        ALWAYS,
        TESTS,
        INPUTS,
        VARYING_INPUTS
    }

    /** What one transition takes from one colour of one place, and gives to it. */
    private static final class Flow {
        final Node node;
        final List<Expression> taken = new ArrayList<>(0);
        final List<Expression> given = new ArrayList<>(0);
        long fixedTaken;
        long fixedGiven;

        Flow(Node node) {
            this.node = node;
        }

        boolean varies() {
            return !taken.isEmpty() || !given.isEmpty();
        }

        Expression change() {
            return varies()
                    ? Expression.sum(given).minus(Expression.sum(taken)).plus(fixedGiven - fixedTaken)
                    : Expression.constant(fixedGiven - fixedTaken);
        }
    }

    Enabling read(Node node, TransitionBuilder transition) {
        Map<Place, Flow> flows = new LinkedHashMap<>();
        Enabling enabling = Enabling.ALWAYS;
        for (Arc arc : node.arcs) {
            Enabling one = arc.element().reading("arc '" + arc + "'", () -> read(arc, transition, flows));
            enabling = one.compareTo(enabling) > 0 ? one : enabling;
        }
        Set<Node> filled = new LinkedHashSet<>();
        flows.forEach((place, flow) -> {
            apply(place, flow, transition);
            if (places.capacity(flow.node) > 0 && (flow.fixedGiven > 0 || !flow.given.isEmpty())) {
                filled.add(flow.node);
            }
        });
        filled.stream()
                .filter(places::needsCapacityGuards)
                .forEach(place -> keepWithinCapacity(place, flows, transition));
        return enabling == Enabling.ALWAYS && !filled.isEmpty() ? Enabling.TESTS : enabling;
    }

    private Enabling read(Arc arc, TransitionBuilder transition, Map<Place, Flow> flows) {
        XmlElement element = arc.element();
        if (FileNumbers.truth("tagged", element.label("tagged").orElse("false"))) {
            warnings.add("Arc", arc.toString(), "the tag is left out, since Patina follows no tagged token.");
        }
        Optional<SnakesInscription> snakes = SnakesInscription.of(element);
        String type = snakes.map(SnakesInscription::type)
                .or(() -> element.label("type"))
                .or(() -> element.label("arctype"))
                .orElse(element.attribute("type"));
        String kind = type.toLowerCase(Locale.ROOT).replace("tapninhibitor", "inhibitor");
        if (kind.isEmpty() || kind.equals("normal")) {
            return flow(arc, flows);
        }
        if (!kind.matches("inhibitor|inhibition|reset|read|test")) {
            throw new PatinaException("The type '" + type + "' is unknown. Use normal, inhibitor, read or reset.");
        }
        if (kind.equals("reset")) {
            places.all(arc.place()).forEach(transition::reset);
            return Enabling.ALWAYS;
        }
        if (!arc.intoTransition()) {
            throw new PatinaException("An arc of the type '" + type + "' must start at a place. Turn it round.");
        }
        if (kind.startsWith("inhibit")) {
            inhibit(arc, transition);
            return Enabling.TESTS;
        }
        Map<String, String> amounts = amounts(arc);
        amounts.forEach((colour, amount) ->
                transition.read(places.of(arc.place(), colour), FileNumbers.whole("weight", amount)));
        return amounts.isEmpty() ? Enabling.ALWAYS : Enabling.TESTS;
    }

    private void inhibit(Arc arc, TransitionBuilder transition) {
        Map<String, String> amounts = places.amounts(inscription(arc).orElse("0"));
        if (amounts.isEmpty()) {
            places.all(arc.place()).forEach(transition::inhibitor);
        }
        amounts.forEach((colour, amount) -> {
            Place place = places.of(arc.place(), colour);
            if (FileNumbers.isNumber(amount)) {
                transition.inhibitor(place, FileNumbers.whole("weight", amount));
            } else {
                transition.guard(place.tokens().below(PipeFormula.whole(amount, names)));
            }
        });
    }

    private Map<String, String> amounts(Arc arc) {
        return inscription(arc).map(places::amounts).orElseGet(() -> Map.of(places.onlyColour(), "1"));
    }

    private static Optional<String> inscription(Arc arc) {
        return SnakesInscription.of(arc.element())
                .map(snakes -> String.valueOf(snakes.tokens()))
                .or(() -> arc.element().label("inscription"));
    }

    private Enabling flow(Arc arc, Map<Place, Flow> flows) {
        Enabling enabling = Enabling.ALWAYS;
        for (Map.Entry<String, String> entry : amounts(arc).entrySet()) {
            Flow flow = flows.computeIfAbsent(places.of(arc.place(), entry.getKey()), place -> new Flow(arc.place()));
            if (!FileNumbers.isNumber(entry.getValue())) {
                (arc.intoTransition() ? flow.taken : flow.given).add(PipeFormula.whole(entry.getValue(), names));
                enabling = arc.intoTransition() ? Enabling.VARYING_INPUTS : Enabling.ALWAYS;
                continue;
            }
            int weight = FileNumbers.whole("weight", entry.getValue()) - PatinaBlock.borrowed(arc.element());
            if (weight < 0) {
                throw new PatinaException("The weight " + entry.getValue() + " is too small. Raise it.");
            }
            flow.fixedTaken += arc.intoTransition() ? weight : 0;
            flow.fixedGiven += arc.intoTransition() ? 0 : weight;
            if (arc.intoTransition() && enabling == Enabling.ALWAYS) {
                enabling = Enabling.INPUTS;
            }
        }
        return enabling;
    }

    private static void apply(Place place, Flow flow, TransitionBuilder transition) {
        if (flow.fixedTaken > 0) {
            transition.input(place, (int) Math.min(flow.fixedTaken, Integer.MAX_VALUE));
        }
        if (!flow.taken.isEmpty()) {
            // PIPE wants a token in the place even if the weight comes to 0.
            Expression needed = Expression.sum(flow.taken).plus(flow.fixedTaken).max(1);
            transition.guard(place.tokens().atLeast(needed));
        }
        if (flow.varies()) {
            transition.reset(place, place.tokens().plus(flow.change()));
        } else if (flow.fixedGiven > 0) {
            transition.output(place, (int) Math.min(flow.fixedGiven, Integer.MAX_VALUE));
        }
    }

    private void keepWithinCapacity(Node node, Map<Place, Flow> flows, TransitionBuilder transition) {
        Expression after = places.tokens(node);
        for (Place place : places.all(node)) {
            Flow flow = flows.get(place);
            after = flow == null ? after : after.plus(flow.change());
        }
        transition.guard(after.atMost(places.capacity(node)));
    }
}
