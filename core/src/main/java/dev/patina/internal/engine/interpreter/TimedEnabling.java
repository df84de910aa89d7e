package dev.patina.internal.engine.interpreter;

import dev.patina.internal.engine.CompiledNet;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Counts each timed transition's unmet bounds. When a place changes, it updates the counts of the transitions that have
 * a bound on it, and lists those whose count reaches or leaves zero, or whose formulas read the place.
 */
final class TimedEnabling {
    /** For each place in turn, its timed watchers' triples and then its readers. {@link #offsets} has where each starts. */
    private final int[] dependants;

    private final int[] offsets;
    private final int[] unmet;

    TimedEnabling(CompiledNet net, int[] unmet) {
        this.unmet = unmet;
        offsets = new int[2 * net.watchers.length + 1];
        IntStream.Builder all = IntStream.builder();
        for (int place = 0; place < net.watchers.length; place++) {
            int[] triples = net.watchers[place];
            int timed = 0;
            while (timed < triples.length && triples[timed] < net.immediates) {
                timed += 3;
            }
            Arrays.stream(triples, timed, triples.length).forEach(all);
            Arrays.stream(net.readers[place]).forEach(all);
            offsets[2 * place + 1] = offsets[2 * place] + triples.length - timed;
            offsets[2 * place + 2] = offsets[2 * place + 1] + net.readers[place].length;
        }
        dependants = all.build().toArray();
    }

    /** Adds to the {@code listed} transitions, and counts all. Each is written down, and kept by a sign bit, not a branch. */
    int update(int place, int before, int after, int[] touched, int listed) {
        int count = listed;
        int[] bounds = dependants;
        int readers = offsets[2 * place + 1];
        for (int i = offsets[2 * place]; i < readers; i += 3) {
            // (tokens - bound) >>> 31 is 1 below the bound and 0 from it on.
            int step = ((after - bounds[i + 1]) >>> 31) - ((before - bounds[i + 1]) >>> 31);
            int t = bounds[i];
            int old = unmet[t];
            int left = old + step * bounds[i + 2];
            unmet[t] = left;
            touched[count] = t;
            count += ((old - 1) ^ (left - 1)) >>> 31; // 1 if exactly one of the two counts is 0.
        }
        for (int i = readers; i < offsets[2 * place + 2]; i++) {
            touched[count] = bounds[i];
            count += (unmet[bounds[i]] - 1) >>> 31; // 1 if all its bounds hold.
        }
        return count;
    }
}
