package dev.patina.internal.engine.interpreter;

import dev.patina.internal.engine.Instants;
import java.util.Arrays;

/**
 * The times at which numbered clocks run out.
 *
 * <p>It is a tournament tree in one array: node i holds the smaller of nodes 2i and 2i + 1. Times of 0 or more are
 * ordered as their bits are, and a key is those bits with the lowest few replaced by the clock's number. So an update
 * is a fixed chain of integer minima without a branch to mispredict. The exact times are kept beside the tree.
 */
final class EventQueue {
    private static final long NEVER = Double.doubleToRawLongBits(Instants.NEVER);

    private final int leaves;
    private final long[] tree;
    private final double[] times;

    EventQueue(int clocks) {
        leaves = Integer.highestOneBit(Math.max(1, 2 * clocks - 1));
        tree = new long[2 * leaves];
        times = new double[leaves];
    }

    void clear() {
        Arrays.fill(tree, NEVER);
        Arrays.fill(times, Instants.NEVER);
    }

    void set(int clock, double time) {
        times[clock] = time;
        long[] nodes = tree;
        long key = Double.doubleToRawLongBits(time) & -leaves | clock;
        int node = leaves + clock;
        nodes[node] = key;
        while (node > 1) {
            long gap = nodes[node ^ 1] - key;
            key += gap & (gap >> 63);
            node >>= 1;
            nodes[node] = key;
        }
    }

    int first() {
        return (int) tree[1] & (leaves - 1);
    }

    double time(int clock) {
        return times[clock];
    }

    int ignoredBits() {
        return Integer.numberOfTrailingZeros(leaves);
    }

    /**
     * Lists the first transition whose clock runs out by this time, and the others of its rank that do; returns how
     * many. A transition's number is its clock's plus {@code offset}. Lower ranks are not visited, however many tie.
     */
    int dueBy(double time, int offset, int[] rankEnd, int[] found) {
        long limit = Double.doubleToRawLongBits(time) | (leaves - 1);
        int count = 0;
        int node = 1;
        while (true) {
            if (tree[node] <= limit) {
                if (node < leaves) {
                    node *= 2;
                    continue;
                }
                if (times[node - leaves] <= time && (count == 0 || node - leaves + offset < rankEnd[found[0]])) {
                    found[count++] = node - leaves + offset;
                }
            }
            node++;
            node >>= Integer.numberOfTrailingZeros(node); // Climbs to the next subtree on the right.
            int leftmost = (node << Integer.numberOfLeadingZeros(node) - Integer.numberOfLeadingZeros(leaves)) - leaves;
            if (node == 1 || (count > 0 && leftmost + offset >= rankEnd[found[0]])) {
                return count;
            }
        }
    }
}
