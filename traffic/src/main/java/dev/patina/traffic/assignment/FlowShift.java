package dev.patina.traffic.assignment;

/**
 * Moves flow from a dearer route to a cheaper one, towards equal cost.
 *
 * <p>Only the links that the two do not share matter. Newton's step is tried first. It is useless where the slope is
 * infinite (a power below 1 on an empty link) and overshoots where it is near 0 (a high power on an empty link), so a
 * step that does not halve the difference is followed by bisection.
 */
final class FlowShift {
    private static final double ROUNDING = 1e-15;

    private final LinkCosts links;
    private final long[] mark;
    private final int[] losing;
    private final int[] gaining;
    private long stamp;
    private int losers;
    private int gainers;

    FlowShift(LinkCosts links) {
        this.links = links;
        mark = new long[links.flow.length];
        losing = new int[mark.length];
        gaining = new int[mark.length];
    }

    /** Returns the excess cost that the dearer route's flow bore before the shift. */
    double shift(RouteFlow dear, RouteFlow cheap) {
        separate(dear.links, cheap.links);
        double gap = 0;
        double size = 0;
        double slope = 0;
        for (int i = 0; i < losers; i++) {
            size += links.cost[losing[i]];
            slope += links.slope[losing[i]];
        }
        for (int i = 0; i < gainers; i++) {
            gap -= links.cost[gaining[i]];
            slope += links.slope[gaining[i]];
        }
        gap += size;
        if (gap <= ROUNDING * size) {
            return 0;
        }
        double excess = gap * dear.flow;
        double low = 0;
        double high = dear.flow;
        double moved = slope < Double.POSITIVE_INFINITY ? Math.min(high, gap / slope) : high;
        double left = move(moved);
        for (int i = 0; i < 100 && Math.abs(left) > gap / 2 + 4 * ROUNDING * size; i++) {
            if (left > 0 && moved == dear.flow) {
                break;
            }
            low = left > 0 ? moved : low;
            high = left > 0 ? high : moved;
            double next = left > 0 ? Math.min(4 * moved, (low + high) / 2) : (low + high) / 2;
            left = move(next - moved);
            moved = next;
        }
        dear.flow -= moved;
        cheap.flow += moved;
        return excess;
    }

    private void separate(int[] dear, int[] cheap) {
        long inCheap = ++stamp;
        long inBoth = ++stamp;
        for (int link : cheap) {
            mark[link] = inCheap;
        }
        losers = 0;
        for (int link : dear) {
            if (mark[link] == inCheap) {
                mark[link] = inBoth;
            } else {
                losing[losers++] = link;
            }
        }
        gainers = 0;
        for (int link : cheap) {
            if (mark[link] == inCheap) {
                gaining[gainers++] = link;
            }
        }
    }

    /** Moves flow on the links, and returns by how much the dearer route is still dearer. */
    private double move(double amount) {
        double gap = 0;
        for (int i = 0; i < losers; i++) {
            links.set(losing[i], links.flow[losing[i]] - amount);
            gap += links.cost[losing[i]];
        }
        for (int i = 0; i < gainers; i++) {
            links.set(gaining[i], links.flow[gaining[i]] + amount);
            gap -= links.cost[gaining[i]];
        }
        return gap;
    }
}
