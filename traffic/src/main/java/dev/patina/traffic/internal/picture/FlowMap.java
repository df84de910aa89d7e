package dev.patina.traffic.internal.picture;

import dev.patina.PatinaException;
import dev.patina.internal.Text;
import dev.patina.traffic.internal.model.Node;
import dev.patina.traffic.internal.model.RoadGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** Each link as a band on its right-hand side, whose width and colour grow with its flow. */
public final class FlowMap {
    private static final double MARGIN = 50;
    private static final int MOST_LABELS = 60;

    private final RoadGraph graph;
    private final double[] flows;
    private final List<Node> placed;
    private final DoubleSummaryStatistics xs;
    private final DoubleSummaryStatistics ys;
    private final double scale;
    private final Svg svg;

    public FlowMap(RoadGraph graph, double[] flows) {
        this.graph = graph;
        this.flows = flows;
        placed = graph.nodes.stream().filter(FlowMap::isPlaced).toList();
        xs = placed.stream().mapToDouble(Node::x).summaryStatistics();
        ys = placed.stream().mapToDouble(Node::y).summaryStatistics();
        scale = Math.min(
                (Svg.RIGHT - 2 * MARGIN) / (xs.getMax() - xs.getMin()),
                (Svg.HEIGHT - 2 * MARGIN) / (ys.getMax() - ys.getMin()));
        svg = new Svg("Vehicles", Arrays.stream(flows).max().orElse(0));
    }

    public String draw() {
        List<Integer> drawn = IntStream.range(0, flows.length)
                .filter(l -> isPlaced(graph.nodes.get(graph.tail[l])) && isPlaced(graph.nodes.get(graph.head[l])))
                .boxed()
                .sorted(Comparator.comparingDouble(link -> flows[link]))
                .toList();
        if (drawn.isEmpty() || !Double.isFinite(scale)) {
            throw new PatinaException("A map needs links whose nodes have different coordinates. Give them with"
                    + " node(name, x, y), or read a node file.");
        }
        drawn.forEach(this::link);
        if (placed.size() <= MOST_LABELS) {
            label();
        }
        int missing = flows.length - drawn.size();
        String omitted = missing == 0 ? "" : " " + missing + " links lack coordinates and are not shown.";
        svg.text(4, Svg.HEIGHT - 6, "start", "Traffic keeps right. Dashed links carry none." + omitted);
        return svg.finish("Map of flows");
    }

    private void link(int link) {
        Node from = graph.nodes.get(graph.tail[link]);
        Node to = graph.nodes.get(graph.head[link]);
        double length = Math.hypot(x(to) - x(from), y(to) - y(from));
        if (length == 0) {
            return;
        }
        boolean used = flows[link] > 1e-9 * svg.top;
        double widest = Math.max(3, Math.min(12, 120 / Math.sqrt(flows.length)));
        double width = used ? widest * (0.15 + 0.85 * flows[link] / svg.top) : 1;
        double right = (width / 2 + widest / 12) / length;
        double dx = -(y(to) - y(from)) * right;
        double dy = (x(to) - x(from)) * right;
        svg.add(
                "<line x1=\"%.1f\" y1=\"%.1f\" x2=\"%.1f\" y2=\"%.1f\" stroke=\"%s\" stroke-width=\"%.1f\"%s>"
                        + "<title>%s</title></line>",
                x(from) + dx,
                y(from) + dy,
                x(to) + dx,
                y(to) + dy,
                used ? svg.colour(flows[link]) : "#7b8a93",
                width,
                used ? "" : " stroke-dasharray=\"4 4\"",
                Svg.escape(graph.roads.get(link).name() + ": " + Text.rounded(flows[link], 6) + " vehicles"));
    }

    /** A node that would cover an earlier one's label goes without. */
    private void label() {
        List<Node> labelled = new ArrayList<>();
        for (Node node : placed) {
            svg.add(
                    "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"4\" fill=\"#fff\" stroke=\"#1d272e\"><title>%s</title></circle>",
                    x(node), y(node), Svg.escape(node.name()));
            if (labelled.stream().noneMatch(other -> overlap(node, other))) {
                labelled.add(node);
            }
        }
        labelled.forEach(node -> svg.text(x(node) + 12, y(node) + 20, "start", node.name()));
    }

    private boolean overlap(Node one, Node other) {
        int letters = Math.max(one.name().length(), other.name().length());
        return Math.abs(y(other) - y(one)) < 14 && Math.abs(x(other) - x(one)) < 8 * letters;
    }

    private static boolean isPlaced(Node node) {
        return !Double.isNaN(node.x());
    }

    private double x(Node node) {
        return Svg.RIGHT / 2 + scale * (node.x() - (xs.getMin() + xs.getMax()) / 2);
    }

    private double y(Node node) {
        return Svg.HEIGHT / 2 - scale * (node.y() - (ys.getMin() + ys.getMax()) / 2);
    }
}
