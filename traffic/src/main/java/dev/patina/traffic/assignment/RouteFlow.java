package dev.patina.traffic.assignment;

import org.jspecify.annotations.Nullable;

/** A route in use between a pair of nodes, and the next one of that pair. Its links, last first, are never changed. */
final class RouteFlow {
    final int[] links;
    double flow;

    @Nullable
    RouteFlow next;

    RouteFlow(int[] links, double flow, @Nullable RouteFlow next) {
        this.links = links;
        this.flow = flow;
        this.next = next;
    }
}
