package dev.patina.internal.drawing;

import dev.patina.internal.Parallel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Gives each node of a directed graph a row, so that most edges lead down and are short. */
final class LayerAssignment {
    private final Map<Box, List<Arc>> leaving;
    private final Set<Box> met = new LinkedHashSet<>();
    private final List<Box> finished = new ArrayList<>();

    private LayerAssignment(List<Arc> arcs) {
        leaving = arcs.stream().collect(Collectors.groupingBy(arc -> arc.from().box()));
    }

    /**
     * Sets the rows, and gives the nodes in an order that keeps connected ones together. Cycles are cut where they
     * return to the earliest of the given nodes.
     */
    static List<Box> assign(List<Box> nodes, List<Arc> arcs) {
        var search = new LayerAssignment(arcs);
        nodes.forEach(search::visit);
        List<Box> order = search.finished;
        Collections.reverse(order);
        for (int i = 0; i < order.size(); i++) {
            order.get(i).position = i;
        }
        Map<Box, List<Box>> lower = new IdentityHashMap<>();
        Map<Box, Integer> upper = new IdentityHashMap<>();
        for (Arc arc : arcs) {
            Box from = arc.from().box();
            Box to = arc.to().box();
            boolean down = from.position < to.position;
            lower.computeIfAbsent(down ? from : to, any -> new ArrayList<>()).add(down ? to : from);
            upper.merge(down ? to : from, 1, Integer::sum);
        }
        for (Box node : order) {
            lower.getOrDefault(node, List.of()).forEach(end -> end.row = Math.max(end.row, node.row + 1));
        }
        // A node with more edges below than above shortens them by sinking as far as it can.
        Collections.reverse(order);
        for (Box node : order) {
            List<Box> ends = lower.getOrDefault(node, List.of());
            if (ends.size() > upper.getOrDefault(node, 0)) {
                node.row = ends.stream().mapToInt(end -> end.row).min().orElseThrow() - 1;
            }
        }
        return List.copyOf(search.met);
    }

    /** A depth-first search. Reversed, its finishing order is topological for all edges but those that close cycles. */
    private void visit(Box node) {
        Parallel.checkInterrupt();
        if (met.add(node)) {
            for (Arc arc : leaving.getOrDefault(node, List.of())) {
                visit(arc.to().box());
            }
            finished.add(node);
        }
    }
}
