package dev.patina.traffic.internal.model;

import dev.patina.internal.Mistakes;
import dev.patina.internal.Text;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A checked road network. Nodes and links are numbered in the order of their lists. Nothing in it may be changed. */
public final class RoadGraph implements Serializable {
    private static final long serialVersionUID = 1;

    /** A forward or reverse star. The links of node n are {@code link[start[n]]} up to {@code link[start[n + 1]]}. */
    public record Star(int[] start, int[] link) implements Serializable {
        static Star of(int nodes, int[] end) {
            int[] start = new int[nodes + 1];
            for (int node : end) {
                start[node + 1]++;
            }
            for (int n = 0; n < nodes; n++) {
                start[n + 1] += start[n];
            }
            int[] next = start.clone();
            int[] link = new int[end.length];
            for (int l = 0; l < end.length; l++) {
                link[next[end[l]]++] = l;
            }
            return new Star(start, link);
        }
    }

    /** An origin and a destination. */
    public record OdPair(int origin, int destination) implements Serializable {}

    public final List<Node> nodes;
    public final List<Road> roads;
    public final Map<String, List<Stretch>> bridges;
    public final Map<OdPair, List<Integer>> pins;
    public final int[] tail;
    public final int[] head;
    public final Star leaving;
    public final Star entering;
    private final Map<String, Integer> nodeNumbers = new LinkedHashMap<>();
    private final Map<String, Integer> linkNumbers = new LinkedHashMap<>();

    public RoadGraph(
            List<Node> nodes, List<Road> roads, Map<String, List<Stretch>> bridges, Map<OdPair, List<Integer>> pins) {
        this.nodes = List.copyOf(nodes);
        this.roads = List.copyOf(roads);
        this.bridges = bridges;
        this.pins = pins;
        nodes.forEach(node -> nodeNumbers.put(node.name(), nodeNumbers.size()));
        roads.forEach(road -> linkNumbers.put(road.name(), linkNumbers.size()));
        tail = roads.stream().mapToInt(road -> node(road.from())).toArray();
        head = roads.stream().mapToInt(road -> node(road.to())).toArray();
        leaving = Star.of(nodes.size(), tail);
        entering = Star.of(nodes.size(), head);
    }

    public int node(String name) {
        return Mistakes.find("The network", "node", name, nodeNumbers);
    }

    public int link(String name) {
        return Mistakes.find("The network", "link", name, linkNumbers);
    }

    public String nodeName(int node) {
        return nodes.get(node).name();
    }

    /** What a link or a bridge of this name covers. */
    public List<Stretch> site(String name) {
        List<Stretch> bridge = bridges.get(name);
        if (bridge != null) {
            return bridge;
        }
        if (!bridges.isEmpty() && !linkNumbers.containsKey(name)) {
            List<String> known = new ArrayList<>(bridges.keySet());
            known.addAll(linkNumbers.keySet());
            throw Mistakes.unknown("The network", "link or bridge", name, known);
        }
        return List.of(new Stretch(link(name), 0, 1));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RoadGraph that
                && nodes.equals(that.nodes)
                && roads.equals(that.roads)
                && bridges.equals(that.bridges)
                && pins.equals(that.pins);
    }

    @Override
    public int hashCode() {
        return Objects.hash(nodes, roads);
    }

    @Override
    public String toString() {
        return "Road network of " + Text.count(nodes.size(), "node") + ", " + Text.count(roads.size(), "link") + " and "
                + Text.count(bridges.size(), "bridge");
    }
}
