package dev.patina.internal.dot;

import static dev.patina.internal.drawing.Captions.weight;

import dev.patina.internal.Parallel;
import dev.patina.internal.Text;
import dev.patina.internal.drawing.Captions;
import dev.patina.internal.model.Formula;
import dev.patina.internal.model.NetModel;
import dev.patina.internal.model.PlaceModel;
import dev.patina.internal.model.TransitionModel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * A node is a small table with its symbol above its text, so that Graphviz keeps room for the text. It would let
 * external labels overlap. Arcs pass behind the text, and resets pull least on the layout.
 */
public final class DotWriter {
    private static final int LINE_LENGTH = 28;
    private static final int MOST_LINES = 6;
    private static final int MOST_DOTS = 3;
    private static final String READ = "dir=none";
    private static final String INHIBITOR = "arrowhead=odot, arrowsize=1, color=firebrick";

    private final StringBuilder out = new StringBuilder();
    private final Map<String, String> ids = new HashMap<>();

    private DotWriter() {}

    public static String write(NetModel net) {
        return new DotWriter().net(net);
    }

    private String net(NetModel net) {
        out.append("digraph {\n  graph [label=<").append(text(net.name(), 100));
        out.append(">, labelloc=t, rankdir=LR, fontname=Helvetica, nodesep=0.2, ranksep=0.2,");
        out.append(" outputorder=edgesfirst];\n");
        out.append("  node [fontname=Helvetica, fontsize=11];\n");
        out.append("  edge [fontname=Helvetica, fontsize=9, arrowsize=0.7, weight=8];\n");
        net.places().forEach(this::place);
        for (int i = 0; i < net.transitions().size(); i++) {
            Parallel.checkInterrupt(i);
            transition("t" + (i + 1), net.transitions().get(i));
        }
        return out.append("}\n").toString();
    }

    private void place(PlaceModel place) {
        Parallel.checkInterrupt(ids.size());
        String id = "p" + (ids.size() + 1);
        ids.put(place.name(), id);
        int tokens = place.tokens();
        String label = text(place.name(), Math.max(8, place.name().length() / 3));
        if (tokens > 0) {
            label += "<br/><b>" + (tokens <= MOST_DOTS ? "&#9679;".repeat(tokens) : tokens) + "</b>";
        }
        if (place.capacity() != PlaceModel.UNBOUNDED) {
            label += "<br/>" + small("at most " + place.capacity());
        }
        out.append("  " + id + " [shape=circle, margin=0, style=filled, fillcolor=white, label=<" + label + ">];\n");
    }

    private void transition(String id, TransitionModel t) {
        String fill = Captions.fixed(t) ? "black" : t.exponential() ? "white" : "gray70";
        out.append("  " + id + " [shape=plain, label=<<table border=\"0\" cellspacing=\"0\" cellpadding=\"1\">");
        out.append("<tr><td><table border=\"0\" cellspacing=\"0\" cellpadding=\"0\"><tr><td width=\"1\"></td>");
        out.append("<td port=\"bar\" border=\"1\" fixedsize=\"true\" height=\"30\" ");
        out.append("width=\"" + (t.immediate() ? 4 : 14) + "\" bgcolor=\"" + fill + "\"></td>");
        out.append("<td width=\"1\"></td></tr></table></td></tr><tr><td bgcolor=\"#ffffffc0\">");
        out.append(text(t.name(), LINE_LENGTH));
        Captions.notes(t).forEach(note -> out.append("<br/>").append(small(note)));
        out.append("</td></tr></table>>];\n");
        String bar = id + ":bar:c"; // Without the compass point, every arc would meet the bar at its top.
        t.inputs().forEach(arc -> edge(id(arc.place()), bar, weight(arc), ""));
        t.reads().forEach(arc -> edge(id(arc.place()), bar, weight(arc), READ));
        t.inhibitors().forEach(arc -> edge(id(arc.place()), bar, weight(arc), INHIBITOR));
        t.outputs().forEach(arc -> edge(bar, id(arc.place()), weight(arc), ""));
        t.randomOutputs().forEach(arc -> edge(bar, id(arc.place()), arc.tokens().toString(), ""));
        for (TransitionModel.VaryingArc arc : t.varyingArcs()) {
            String weight = arc.weight().toString();
            switch (arc.kind()) {
                case INPUT -> edge(id(arc.place()), bar, weight, "");
                case OUTPUT -> edge(bar, id(arc.place()), weight, "");
                case READ -> edge(id(arc.place()), bar, weight, READ);
                case INHIBITOR -> edge(id(arc.place()), bar, weight, INHIBITOR);
            }
        }
        for (TransitionModel.Reset reset : t.resets()) {
            String value = reset.tokens().equals(Formula.ZERO) ? "" : "= " + reset.tokens();
            edge(bar, id(reset.place()), value, "style=dashed, color=gray50, weight=1, arrowhead=normalnormal");
        }
        for (int i = 0; i < t.outcomes().size(); i++) {
            TransitionModel.Outcome outcome = t.outcomes().get(i);
            String branch = id + "_" + (i + 1);
            out.append("  " + branch + " [shape=point, width=0.07];\n");
            edge(bar, branch, Captions.number(outcome.weight()), "style=dotted, arrowhead=none");
            outcome.outputs().forEach(arc -> edge(branch, id(arc.place()), weight(arc), ""));
        }
    }

    private void edge(String from, String to, String label, String style) {
        String text = label.isEmpty() ? "" : "label=<" + text(label, LINE_LENGTH) + ">";
        String attributes = text + (text.isEmpty() || style.isEmpty() ? "" : ", ") + style;
        out.append("  " + from + " -> " + to + (attributes.isEmpty() ? "" : " [" + attributes + "]") + ";\n");
    }

    private String id(String place) {
        return Objects.requireNonNull(ids.get(place));
    }

    private static String small(String note) {
        return "<font point-size=\"9\" color=\"gray30\">" + text(note, LINE_LENGTH) + "</font>";
    }

    /** Wraps at blanks and after slashes, cuts what is far too long, and keeps it from being read as markup. */
    private static String text(String text, int width) {
        List<String> lines = Captions.wrap(Text.printable(text).strip(), width);
        String shown = lines.stream()
                .limit(MOST_LINES)
                .map(line -> escaped(line.strip().replaceFirst("(?<=^.{200}).+", "...")))
                .collect(Collectors.joining("<br/>"));
        return shown.isEmpty() ? "?" : shown + (lines.size() > MOST_LINES ? " ..." : "");
    }

    /** Graphviz expands \N and its kin even in an HTML label. */
    private static String escaped(String line) {
        return line.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("]", "&#93;")
                .replace("\\", "\\\\");
    }
}
