package dev.patina.internal.pnml;

import dev.patina.PatinaException;
import dev.patina.internal.Mistakes;
import dev.patina.internal.netfile.FileNumbers;
import dev.patina.internal.netfile.ImportWarnings;
import dev.patina.internal.pnml.PnmlGraph.Node;
import dev.patina.internal.xml.XmlElement;
import dev.patina.net.Expression;
import dev.patina.net.NetBuilder;
import dev.patina.net.Place;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** A file's places in the net. If PIPE's token colours are in use, each place becomes one for each colour. */
final class PlaceReader {
    private static final String PLAIN = "Default";
    private static final Pattern COMMA = Pattern.compile(",(?![^(),]*+\\))");

    private final Set<String> declared = new LinkedHashSet<>();
    private final List<String> colours;
    private final Map<String, Node> byId = new LinkedHashMap<>();
    private final Map<Node, List<Place>> made = new HashMap<>();
    private final Map<Node, Integer> capacities = new HashMap<>();
    private final Set<Node> withFormulaArcs = new HashSet<>();
    private final ImportWarnings warnings;

    PlaceReader(PnmlGraph graph, NetBuilder builder, ImportWarnings warnings) {
        this.warnings = warnings;
        colours = coloursInUse(graph);
        for (Node node : graph.places) {
            byId.putIfAbsent(node.id, node);
            made.put(node, node.element.reading("place '" + node.name + "'", () -> add(node, builder)));
        }
    }

    /** Splits a label such as "2" or "Default,1,Red,2" into the amount of each colour, without those of 0. */
    Map<String, String> amounts(String label) {
        String[] parts = COMMA.split(label, -1);
        if (parts.length == 1) {
            parts = new String[] {declared.size() == 1 ? declared.iterator().next() : PLAIN, label};
        }
        Map<String, String> amounts = new LinkedHashMap<>();
        for (int i = 0; i < parts.length; i += 2) {
            String colour = parts[i].strip();
            boolean named = declared.contains(colour) || !(colour.isEmpty() || FileNumbers.isNumber(colour));
            if (i + 1 == parts.length || !named || amounts.put(colour, parts[i + 1].strip()) != null) {
                throw new PatinaException("'" + label + "' is not an amount of tokens. Write it like 2 or Default,2.");
            }
        }
        amounts.values().removeIf(amount -> FileNumbers.isNumber(amount) && Double.parseDouble(amount) == 0);
        return amounts;
    }

    /** The place of each colour. */
    List<Place> all(Node node) {
        return made.getOrDefault(node, List.of());
    }

    Place of(Node node, String colour) {
        return all(node).get(colours.indexOf(colour));
    }

    Expression tokens(Node node) {
        return Expression.sum(all(node).stream().map(Place::tokens).toList());
    }

    Expression tokens(Node node, String colour) {
        if (colours.contains(colour)) {
            return of(node, colour).tokens();
        }
        if (!declared.contains(colour)) {
            throw Mistakes.unknown("The net", "token colour", colour, colours);
        }
        return Expression.constant(0);
    }

    /** The limit on all colours together, or 0 if there is none. */
    int capacity(Node node) {
        return capacities.getOrDefault(node, 0);
    }

    /** Whether guards must keep its capacity, since a place's own limit knows neither colours nor formulas. */
    boolean needsCapacityGuards(Node node) {
        return coloured() || withFormulaArcs.contains(node);
    }

    private boolean coloured() {
        return colours.size() > 1;
    }

    Node withId(String id) {
        Node node = byId.get(id);
        if (node == null) {
            throw Mistakes.unknown("The net", "place with the id", id, byId.keySet());
        }
        return node;
    }

    private List<String> coloursInUse(PnmlGraph graph) {
        Set<String> disabled = new LinkedHashSet<>();
        for (XmlElement container : graph.containers) {
            for (XmlElement token : container.all("token")) {
                token.settle();
                declared.add(token.attribute("id"));
                if (token.attribute("enabled").equals("false")) {
                    disabled.add(token.attribute("id"));
                }
            }
        }
        Set<String> used = new LinkedHashSet<>();
        for (Node node : graph.places) {
            used.addAll(node.element.reading(
                    "place '" + node.name + "'", () -> marking(node).keySet()));
        }
        for (Node node : graph.transitions) {
            for (PnmlGraph.Arc arc : node.arcs) {
                String label = arc.element().label("inscription").orElse("0");
                Map<String, String> weights = arc.element().reading("arc '" + arc + "'", () -> amounts(label));
                used.addAll(weights.keySet());
                if (!weights.values().stream().allMatch(FileNumbers::isNumber)) {
                    withFormulaArcs.add(arc.place());
                }
            }
        }
        disabled.retainAll(used);
        disabled.forEach(colour -> warnings.add("Token colour", colour, "switched off in the file, but kept."));
        return List.copyOf(used.isEmpty() ? amounts("1").keySet() : used);
    }

    private Map<String, String> marking(Node node) {
        return amounts(node.element.label("initialMarking").orElse("0"));
    }

    /** The colour of an arc that names none. */
    String onlyColour() {
        if (coloured()) {
            throw new PatinaException("It has no weight, in a net of several colours. Write one like Red,1.");
        }
        return colours.get(0);
    }

    private List<Place> add(Node node, NetBuilder builder) {
        node.element.tool("PIPE").ifPresent(block -> block.attribute("markingDefinition")); // The label repeats it.
        Map<String, String> marking = marking(node);
        int capacity = readCapacity(node);
        capacities.put(node, capacity);
        List<Place> places = new ArrayList<>();
        long total = 0;
        for (String colour : colours) {
            int tokens = FileNumbers.whole("initial marking", marking.getOrDefault(colour, "0"));
            total += tokens;
            Place place = builder.place(coloured() ? node.name + "[" + colour + "]" : node.name, tokens);
            if (capacity > 0 && !needsCapacityGuards(node)) {
                builder.capacity(place, capacity);
            }
            places.add(place);
        }
        if (capacity > 0 && total > capacity) {
            throw new PatinaException("It starts with " + total + " tokens. Raise its capacity of " + capacity + ".");
        }
        return places;
    }

    private int readCapacity(Node node) {
        String label = PatinaBlock.of(node.element)
                .flatMap(block -> block.label("capacity"))
                .or(() -> node.element.label("capacity"))
                .orElse("0");
        String number = label.replaceFirst("^" + PLAIN + "\\s*,", "");
        double value = FileNumbers.real("capacity", number);
        if (value == 0 && !number.equals(label)) {
            warnings.add("Place", node.name, "a capacity of 0 is read as no limit.");
        }
        // Storm's "no limit" is -1, which it may print as an unsigned number.
        if (value == -1 || value > Integer.MAX_VALUE) {
            return 0;
        }
        if (value < 0) {
            throw new PatinaException("The capacity " + number + " is negative. Write 0 for no limit.");
        }
        return FileNumbers.whole("capacity", number);
    }
}
