package dev.patina.internal.drawing;

import static dev.patina.internal.drawing.Captions.weight;

import dev.patina.PatinaException;
import dev.patina.internal.Parallel;
import dev.patina.internal.model.Formula;
import dev.patina.internal.model.NetModel;
import dev.patina.internal.model.PlaceModel;
import dev.patina.internal.model.TransitionModel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Draws a net from the top down. Resets are written under their transitions: as arcs they would hide the rest. */
public final class NetSvg {
    private static final int MOST_NODES = 500;
    private static final int MOST_ARCS = 2_000;
    private static final int MOST_DOTS = 3;
    private static final double RADIUS = 15;
    private static final double GAP = 5;
    private static final double BRANCH_RADIUS = 3;

    private final Map<Box, String> symbols = new LinkedHashMap<>();
    private final Map<String, Arc.End> places = new HashMap<>();
    private final List<Arc> arcs = new ArrayList<>();

    private NetSvg() {}

    /** An SVG document that needs no script, style sheet or id, so that a page can hold many. */
    public static String of(NetModel net) {
        refuseOver(net, MOST_NODES, net.places().size() + net.transitions().size(), "places and transitions");
        var drawing = new NetSvg();
        // Marked places come first, so that each cycle starts from where its tokens do.
        net.places().stream()
                .sorted(Comparator.comparing(place -> place.tokens() == 0))
                .forEach(drawing::place);
        net.transitions().forEach(drawing::transition);
        refuseOver(net, MOST_ARCS, drawing.arcs.size(), "arcs");
        return drawing.draw(net.name());
    }

    private static void refuseOver(NetModel net, int most, int count, String what) {
        if (count > most) {
            throw new PatinaException("Net '" + net.name() + "' has " + count + " " + what + ", and a picture holds "
                    + most + ". Draw a part of it, or use Dot.write and Graphviz.");
        }
    }

    private String draw(String name) {
        var layout = new LayeredLayout(LayerAssignment.assign(List.copyOf(symbols.keySet()), arcs));
        List<List<Box>> routes = arcs.stream()
                .map(arc -> layout.route(arc.from().box(), arc.to().box()))
                .toList();
        layout.arrange();

        long width = Math.round(layout.width);
        long height = Math.round(layout.height);
        var out = new StringBuilder("<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" aria-label=\"");
        out.append(NodeLabel.escape(name) + "\" width=\"" + width + "\" height=\"" + height + "\" viewBox=\"0 0 ");
        out.append(width + " " + height + "\" font-family=\"Helvetica,Arial,sans-serif\" font-size=\"12\"");
        out.append(" fill=\"#1d272e\">\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n");
        for (int i = 0; i < arcs.size(); i++) {
            List<Box> route = routes.get(i);
            Arc arc = arcs.get(i);
            arc.from().meet(i, route.get(1));
            arc.to().meet(i, route.get(route.size() - 2));
        }
        for (int i = 0; i < arcs.size(); i++) {
            Parallel.checkInterrupt();
            Arc arc = arcs.get(i);
            out.append(arc.svg(routes.get(i), arc.from().point(i), arc.to().point(i)));
        }
        symbols.forEach((box, symbol) ->
                out.append("<g transform=\"translate(" + Arc.at(box.x, box.y) + ")\">" + symbol + "</g>\n"));
        return out.append("</svg>\n").toString();
    }

    private void place(PlaceModel place) {
        boolean bounded = place.capacity() != PlaceModel.UNBOUNDED;
        var label = new NodeLabel(place.name(), bounded ? List.of("at most " + place.capacity()) : List.of());
        var symbol = new StringBuilder("<circle class=\"place\" r=\"15\" fill=\"#fff\" stroke=\"#1d272e\"/>");
        int tokens = place.tokens();
        if (tokens > MOST_DOTS) {
            int size = Math.min(12, 48 / String.valueOf(tokens).length());
            symbol.append("<text y=\"4\" text-anchor=\"middle\" font-size=\"" + size + "\">" + tokens + "</text>");
        } else {
            for (int i = 0; i < tokens; i++) {
                symbol.append("<circle class=\"token\" r=\"3\" cx=\"" + 4 * (2 * i + 1 - tokens) + "\"/>");
            }
        }
        places.put(place.name(), node(label, symbol.toString(), RADIUS, true));
    }

    private void transition(TransitionModel t) {
        List<String> notes = Captions.notes(t);
        List<String> emptied = new ArrayList<>();
        for (TransitionModel.Reset reset : t.resets()) {
            if (reset.tokens().equals(Formula.ZERO)) {
                emptied.add(reset.place());
            } else {
                notes.add("sets " + reset.place() + " to " + reset.tokens());
            }
        }
        if (!emptied.isEmpty()) {
            notes.add("empties " + String.join(", ", emptied));
        }
        int half = t.immediate() ? 2 : 6;
        String fill = Captions.fixed(t) ? "#1d272e" : t.exponential() ? "#fff" : "#b3b3b3";
        String symbol = "<rect class=\"transition\" x=\"-15\" y=\"-" + half + "\" width=\"30\" height=\"" + 2 * half
                + "\" fill=\"" + fill + "\" stroke=\"#1d272e\"/>";
        Arc.End bar = node(new NodeLabel(t.name(), notes), symbol, half, false);
        t.inputs().forEach(arc -> arcs.add(new Arc(end(arc.place()), bar, Arc.Kind.FLOW, weight(arc))));
        t.reads().forEach(arc -> arcs.add(new Arc(end(arc.place()), bar, Arc.Kind.READ, weight(arc))));
        t.inhibitors().forEach(arc -> arcs.add(new Arc(end(arc.place()), bar, Arc.Kind.INHIBITOR, weight(arc))));
        for (TransitionModel.VaryingArc arc : t.varyingArcs()) {
            String weight = arc.weight().toString();
            arcs.add(
                    switch (arc.kind()) {
                        case INPUT -> new Arc(end(arc.place()), bar, Arc.Kind.FLOW, weight);
                        case OUTPUT -> new Arc(bar, end(arc.place()), Arc.Kind.FLOW, weight);
                        case READ -> new Arc(end(arc.place()), bar, Arc.Kind.READ, weight);
                        case INHIBITOR -> new Arc(end(arc.place()), bar, Arc.Kind.INHIBITOR, weight);
                    });
        }
        outputs(bar, t.outputs());
        t.randomOutputs()
                .forEach(arc -> arcs.add(new Arc(
                        bar, end(arc.place()), Arc.Kind.FLOW, arc.tokens().toString())));
        for (TransitionModel.Outcome outcome : t.outcomes()) {
            var weight = new NodeLabel("", List.of(Captions.number(outcome.weight())));
            Arc.End branch = node(weight, "<circle r=\"3\"/>", BRANCH_RADIUS, true);
            arcs.add(new Arc(bar, branch, Arc.Kind.BRANCH, ""));
            outputs(branch, outcome.outputs());
        }
    }

    private void outputs(Arc.End from, List<TransitionModel.Arc> outputs) {
        outputs.forEach(arc -> arcs.add(new Arc(from, end(arc.place()), Arc.Kind.FLOW, weight(arc))));
    }

    private Arc.End node(NodeLabel label, String symbol, double halfHeight, boolean round) {
        double halfWidth = round ? halfHeight : RADIUS;
        var box =
                new Box(halfWidth + GAP, halfWidth + 2 * GAP + label.width(), Math.max(2 * halfHeight, label.height()));
        symbols.put(box, label.svg(halfWidth + GAP) + symbol);
        return new Arc.End(box, halfWidth, halfHeight, round, new ArrayList<>());
    }

    private Arc.End end(String place) {
        return Objects.requireNonNull(places.get(place));
    }
}
