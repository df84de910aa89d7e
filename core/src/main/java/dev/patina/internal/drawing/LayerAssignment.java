package dev.patina.internal.drawing;

import dev.patina.internal.Parallel;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Gives each node of a directed graph a row, so that most edges lead down and are short. */
final class LayerAssignment {
    private final Map<Box, List<Box>> next = new IdentityHashMap<>();
    private final List<Box> nodes;

    /** Cycles are cut where they return to the earliest of these nodes. */
    LayerAssignment(List<Box> nodes) {
        this.nodes = nodes;
        nodes.forEach(node -> next.put(node, new ArrayList<>()));
    }

    void edge(Box from, Box to) {
        after(from).add(to);
    }

    /** Sets the rows, and gives the nodes in an order that keeps connected ones together. */
    List<Box> assign() {
        List<Box> met = new ArrayList<>();
        List<Box> order = finishingOrder(met);
        Collections.reverse(order);
        for (int i = 0; i < order.size(); i++) {
            order.get(i).position = i;
        }
        Map<Box, List<Box>> lower = new IdentityHashMap<>();
        Map<Box, Integer> upper = new IdentityHashMap<>();
        for (Box from : nodes) {
            for (Box to : after(from)) {
                boolean down = from.position < to.position;
                lower.computeIfAbsent(down ? from : to, any -> new ArrayList<>())
                        .add(down ? to : from);
                upper.merge(down ? to : from, 1, Integer::sum);
            }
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
        return met;
    }

    /** A depth-first search. Reversed, its result is a topological order of all edges but those that close cycles. */
    private List<Box> finishingOrder(List<Box> met) {
        List<Box> finished = new ArrayList<>();
        Map<Box, Integer> tried = new IdentityHashMap<>();
        Deque<Box> path = new ArrayDeque<>();
        for (Box root : nodes) {
            Parallel.checkInterrupt();
            if (tried.putIfAbsent(root, 0) == null) {
                path.push(root);
                met.add(root);
            }
            while (!path.isEmpty()) {
                List<Box> ends = after(path.element());
                int index = tried.merge(path.element(), 1, Integer::sum) - 1;
                if (index == ends.size()) {
                    finished.add(path.pop());
                } else if (tried.putIfAbsent(ends.get(index), 0) == null) {
                    path.push(ends.get(index));
                    met.add(ends.get(index));
                }
            }
        }
        return finished;
    }

    private List<Box> after(Box node) {
        return next.getOrDefault(node, List.of());
    }
}
