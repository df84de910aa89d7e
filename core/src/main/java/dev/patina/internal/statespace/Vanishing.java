package dev.patina.internal.statespace;

import dev.patina.PatinaException;
import dev.patina.internal.Parallel;
import dev.patina.internal.statespace.SparseSum.Row;
import java.util.PriorityQueue;

/**
 * Eliminates vanishing markings: finds the tangible ones that each leads to, and the mean impulse reward on the way.
 *
 * <p>Columns below {@code tangible} are states of the chain, and column {@code tangible + v} is vanishing marking v. This
 * is Gaussian elimination by rows, in depth-first postorder, so only loops leave anything to substitute back. A row's
 * chance of returning to itself is dropped and the rest scaled to 1, which never subtracts: a loop that is left once
 * in 1e15 rounds is still exact.
 */
final class Vanishing {
    /** The most entries in all rows, at 12 bytes each. */
    private static final long MOST_ENTRIES = 50_000_000;

    private final Row[] rows;
    private final int tangible;
    private final SparseSum sum;
    private final int[] order;
    private final int[] position;
    private long entries;

    private Vanishing(Row[] rows, int tangible) {
        this.rows = rows;
        this.tangible = tangible;
        sum = new SparseSum(tangible + rows.length);
        order = new int[rows.length];
        position = new int[rows.length];
    }

    /** Rewrites the rows to lead to tangible states only. Returns a marking that never comes to rest, or else -1. */
    static int resolve(Row[] rows, int tangible) {
        var vanishing = new Vanishing(rows, tangible);
        vanishing.sort();
        for (int v : vanishing.order) {
            if (!vanishing.eliminateEarlier(v)) {
                return v;
            }
        }
        for (int i = rows.length - 1; i >= 0; i--) {
            vanishing.substituteLater(vanishing.order[i]);
        }
        return -1;
    }

    private void sort() {
        int[] path = new int[rows.length];
        int[] cursor = new int[rows.length];
        boolean[] seen = new boolean[rows.length];
        int done = 0;
        for (int root = 0; root < rows.length; root++) {
            int depth = seen[root] ? -1 : 0;
            path[0] = root;
            seen[root] = true;
            while (depth >= 0) {
                int v = path[depth];
                if (cursor[v] == rows[v].columns().length) {
                    position[v] = done;
                    order[done++] = v;
                    depth--;
                    continue;
                }
                int next = rows[v].columns()[cursor[v]++] - tangible;
                if (next >= 0 && !seen[next]) {
                    seen[next] = true;
                    path[++depth] = next;
                }
            }
        }
    }

    private boolean eliminateEarlier(int v) {
        PriorityQueue<Integer> waiting = new PriorityQueue<>();
        add(rows[v], 1, position[v], waiting);
        while (!waiting.isEmpty()) {
            int earlier = order[waiting.remove()];
            add(rows[earlier], sum.take(tangible + earlier), position[v], waiting);
        }
        sum.take(tangible + v);
        store(v, sum.drain().normalised());
        return rows[v].columns().length > 0;
    }

    /** Adds a row to the sum, and queues the markings that it brings in from before this position. */
    private void add(Row row, double factor, int before, PriorityQueue<Integer> waiting) {
        sum.earn(factor * row.reward());
        for (int i = 0; i < row.columns().length; i++) {
            int column = row.columns()[i];
            if (sum.add(column, factor * row.values()[i])
                    && column >= tangible
                    && position[column - tangible] < before) {
                waiting.add(position[column - tangible]);
            }
        }
    }

    private void substituteLater(int v) {
        Row row = rows[v];
        sum.earn(row.reward());
        for (int i = 0; i < row.columns().length; i++) {
            sum.addThrough(row.columns()[i], row.values()[i], rows, tangible);
        }
        entries -= row.columns().length;
        store(v, sum.drain());
    }

    private void store(int v, Row row) {
        Parallel.checkInterrupt();
        rows[v] = row;
        entries += row.columns().length;
        if (entries > MOST_ENTRIES) {
            throw new PatinaException("Removing the " + rows.length + " vanishing markings needs more than "
                    + MOST_ENTRIES + " probabilities. Give immediate transitions different priorities where their order"
                    + " does not matter, or simulate the net.");
        }
    }
}
