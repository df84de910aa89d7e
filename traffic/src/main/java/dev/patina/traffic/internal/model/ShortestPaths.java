package dev.patina.traffic.internal.model;

import java.util.Arrays;

/** Dijkstra's tree from or to one node, on a binary heap. It reuses its arrays, so each thread needs its own. */
public final class ShortestPaths {
    /** The cost between the root and each node; infinite if there is no route. */
    public final double[] cost;
    /** The link at each node that leads towards the root, or -1. */
    public final int[] via;

    private final RoadGraph.Star star;
    private final int[] near;
    private final int[] far;
    private final boolean[] through;
    private final int[] heap;
    private final int[] position;
    private int size;

    private ShortestPaths(RoadGraph graph, RoadGraph.Star star, int[] near, int[] far) {
        this.star = star;
        this.near = near;
        this.far = far;
        int n = graph.nodes.size();
        cost = new double[n];
        via = new int[n];
        heap = new int[n];
        position = new int[n];
        through = new boolean[n];
        for (int node = 0; node < n; node++) {
            through[node] = graph.nodes.get(node).through();
        }
    }

    public static ShortestPaths fromOrigin(RoadGraph graph) {
        return new ShortestPaths(graph, graph.leaving, graph.tail, graph.head);
    }

    public static ShortestPaths toDestination(RoadGraph graph) {
        return new ShortestPaths(graph, graph.entering, graph.head, graph.tail);
    }

    /** Grows the tree. A link of infinite cost is closed. */
    public ShortestPaths search(int root, double[] linkCost) {
        Arrays.fill(cost, Double.POSITIVE_INFINITY);
        Arrays.fill(via, -1);
        int[] start = star.start();
        int[] links = star.link();
        cost[root] = 0;
        size = 0;
        siftUp(root, size++);
        while (size > 0) {
            int node = pop();
            for (int k = start[node]; k < start[node + 1]; k++) {
                int link = links[k];
                int next = far[link];
                double reached = cost[node] + linkCost[link];
                if (reached < cost[next]) {
                    boolean unseen = via[next] < 0;
                    cost[next] = reached;
                    via[next] = link;
                    if (through[next]) {
                        siftUp(next, unseen ? size++ : position[next]);
                    }
                }
            }
        }
        return this;
    }

    public boolean reaches(int node) {
        return cost[node] < Double.POSITIVE_INFINITY;
    }

    /** The links between a node and the root, starting at the node. */
    public int[] links(int node) {
        int length = 0;
        for (int at = node; via[at] >= 0; at = near[via[at]]) {
            length++;
        }
        int[] links = new int[length];
        for (int i = 0, at = node; i < length; at = near[links[i++]]) {
            links[i] = via[at];
        }
        return links;
    }

    private void siftUp(int node, int from) {
        int at = from;
        while (at > 0 && cost[heap[(at - 1) / 2]] > cost[node]) {
            put(heap[(at - 1) / 2], at);
            at = (at - 1) / 2;
        }
        put(node, at);
    }

    private int pop() {
        int top = heap[0];
        int node = heap[--size];
        int at = 0;
        for (int child = 1; child < size; child = 2 * at + 1) {
            if (child + 1 < size && cost[heap[child + 1]] < cost[heap[child]]) {
                child++;
            }
            if (cost[heap[child]] >= cost[node]) {
                break;
            }
            put(heap[child], at);
            at = child;
        }
        put(node, at);
        return top;
    }

    private void put(int node, int at) {
        heap[at] = node;
        position[node] = at;
    }
}
