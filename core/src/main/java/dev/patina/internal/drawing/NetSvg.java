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
import java.util.Set;
import java.util.function.Function;

/** Draws a net from the top down. Resets are written under their transitions: as arcs they would hide the rest. */
public final class NetSvg {
    private static final int MOST_NODES = 500;
    private static final int MOST_ARCS = 2_000;
    private static final int MOST_DOTS = 3;
    private static final double RADIUS = 15;
    private static final double GAP = 5;
    private static final double BRANCH_RADIUS = 3;
    private static final double PAGE_WIDTH = 1200;
    private static final double PANEL_GAP = 10;
    private static final double HEADING = 30;

    private final Map<Box, String> symbols = new LinkedHashMap<>();
    private final Map<String, Arc.End> places = new HashMap<>();
    private final List<Arc> arcs = new ArrayList<>();

    private final Function<TransitionModel, List<String>> notes;

    /**
     * A part of a net that is drawn by itself, under a heading.
     *
     * @param borrowed its places that belong to another panel, which are drawn dashed
     * @param notes what is written under a transition
     */
    public record Panel(NetModel part, Set<String> borrowed, Function<TransitionModel, List<String>> notes) {}

    private record Drawn(String markup, double width, double height) {}

    private NetSvg(Function<TransitionModel, List<String>> notes) {
        this.notes = notes;
    }

    public static String of(NetModel net) {
        Drawn drawn = draw(new Panel(net, Set.of(), NetSvg::notes));
        return SvgCanvas.document(net.name(), drawn.width, drawn.height, drawn.markup);
    }

    /** Each list of panels starts a new row. */
    public static String of(String title, List<List<Panel>> rows) {
        var canvas = new SvgCanvas();
        double width = 0;
        double bottom = 0;
        for (List<Panel> row : rows) {
            double x = 0;
            double y = bottom;
            for (Panel panel : row) {
                Drawn drawn = draw(panel);
                double wide = Math.max(drawn.width, 1.3 * SvgCanvas.width(panel.part.name()) + 2 * PANEL_GAP);
                if (x > 0 && x + wide > PAGE_WIDTH) {
                    x = 0;
                    y = bottom;
                }
                canvas.box(x + PANEL_GAP, y + PANEL_GAP, wide, HEADING + drawn.height, "#f3f6f8", "")
                        .heading(x + 2 * PANEL_GAP, y + PANEL_GAP + HEADING * 0.6, panel.part.name())
                        .group(x + PANEL_GAP, y + PANEL_GAP + HEADING, drawn.markup);
                x += PANEL_GAP + wide;
                width = Math.max(width, x);
                bottom = Math.max(bottom, y + PANEL_GAP + HEADING + drawn.height);
            }
        }
        return canvas.finish(title, width + PANEL_GAP, bottom + PANEL_GAP);
    }

    private static Drawn draw(Panel panel) {
        NetModel net = panel.part;
        refuseOver(net, MOST_NODES, net.places().size() + net.transitions().size(), "places and transitions");
        var drawing = new NetSvg(panel.notes);
        // Marked places come first, so that each cycle starts from where its tokens do.
        net.places().stream()
                .sorted(Comparator.comparing(place -> place.tokens() == 0))
                .forEach(place -> drawing.place(place, panel.borrowed.contains(place.name())));
        net.transitions().forEach(drawing::transition);
        refuseOver(net, MOST_ARCS, drawing.arcs.size(), "arcs");
        return drawing.layOut();
    }

    private static void refuseOver(NetModel net, int most, int count, String what) {
        if (count > most) {
            throw new PatinaException("Net '" + net.name() + "' has " + count + " " + what + ", and a picture holds "
                    + most + ". Draw a part of it, or use Dot.write and Graphviz.");
        }
    }

    private Drawn layOut() {
        var layout = new LayeredLayout(LayerAssignment.assign(List.copyOf(symbols.keySet()), arcs));
        List<List<Box>> routes = arcs.stream()
                .map(arc -> layout.route(arc.from().box(), arc.to().box()))
                .toList();
        layout.arrange();

        var out = new StringBuilder();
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
        return new Drawn(out.toString(), layout.width, layout.height);
    }

    private void place(PlaceModel place, boolean borrowed) {
        boolean bounded = place.capacity() != PlaceModel.UNBOUNDED;
        var label = new NodeLabel(place.name(), bounded ? List.of("at most " + place.capacity()) : List.of());
        var symbol = new StringBuilder("<circle class=\"place\" r=\"15\" fill=\"#fff\" stroke=\"#1d272e\""
                + (borrowed ? " stroke-dasharray=\"3 3\"/>" : "/>"));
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

    private static List<String> notes(TransitionModel t) {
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
        return notes;
    }

    private void transition(TransitionModel t) {
        int half = t.immediate() ? 2 : 6;
        String fill = Captions.fixed(t) ? "#1d272e" : t.exponential() ? "#fff" : "#b3b3b3";
        String symbol = "<rect class=\"transition\" x=\"-15\" y=\"-" + half + "\" width=\"30\" height=\"" + 2 * half
                + "\" fill=\"" + fill + "\" stroke=\"#1d272e\"/>";
        Arc.End bar = node(new NodeLabel(t.name(), notes.apply(t)), symbol, half, false);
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
