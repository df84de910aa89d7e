package dev.patina.internal.markov;

import dev.patina.internal.Parallel;
import java.util.Arrays;

/**
 * The strongly connected components of a chain, by Tarjan's algorithm without recursion. Every rate leads to the same
 * component or to one with a lower number.
 */
public final class Components {
    final int count;
    /** The component of each state. */
    final int[] of;
    /** The states of component c, ascending, are {@code members[start[c]]} up to {@code members[start[c + 1]]}. */
    final int[] members;

    final int[] start;

    Components(Generator chain) {
        of = new int[chain.states()];
        count = label(chain.rowStart, chain.target, of);
        start = new int[count + 1];
        for (int component : of) {
            start[component + 1]++;
        }
        for (int c = 0; c < count; c++) {
            start[c + 1] += start[c];
        }
        members = new int[of.length];
        int[] next = start.clone();
        for (int state = 0; state < of.length; state++) {
            members[next[of[state]]++] = state;
        }
    }

    /** Whether no rate leaves the component. */
    boolean closed(Generator chain, int component) {
        for (int i = start[component]; i < start[component + 1]; i++) {
            for (int k = chain.rowStart[members[i]]; k < chain.rowStart[members[i] + 1]; k++) {
                if (of[chain.target[k]] != component) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Fills in the component of each node of any graph in compressed rows, and returns the number of components. */
    public static int label(int[] rowStart, int[] target, int[] component) {
        int n = component.length;
        Arrays.fill(component, -1);
        int[] order = new int[n];
        int[] low = new int[n];
        int[] cursor = rowStart.clone();
        int[] path = new int[n];
        int[] open = new int[n];
        int opened = 0;
        int visited = 0;
        int count = 0;
        for (int root = 0; root < n; root++) {
            int depth = order[root] == 0 ? 0 : -1;
            path[0] = root;
            while (depth >= 0) {
                int state = path[depth];
                if (order[state] == 0) {
                    order[state] = ++visited;
                    low[state] = visited;
                    open[opened++] = state;
                    if (visited % 65_536 == 0) {
                        Parallel.checkInterrupt();
                    }
                }
                if (cursor[state] < rowStart[state + 1]) {
                    int to = target[cursor[state]++];
                    if (order[to] == 0) {
                        path[++depth] = to;
                    } else if (component[to] < 0) {
                        low[state] = Math.min(low[state], order[to]);
                    }
                    continue;
                }
                if (low[state] == order[state]) {
                    do {
                        component[open[--opened]] = count;
                    } while (open[opened] != state);
                    count++;
                }
                if (--depth >= 0) {
                    low[path[depth]] = Math.min(low[path[depth]], low[state]);
                }
            }
        }
        return count;
    }
}
