package dev.patina.internal.engine.uniformised;

import dev.patina.internal.engine.CompiledNet;
import dev.patina.internal.engine.CompiledTransition;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A net of exponential transitions whose marking is two or four longs.
 *
 * <p>Each place that a bound reads has a field of bits under a guard bit. One with an upper bound has a second field
 * for the room that is left, so that every bound is a lower one. Subtracting what a transition needs clears a guard
 * exactly if a bound fails, and a field that overflows clears its guard too.
 */
final class PackedNet {
    private static final int WORDS = 4;
    /** The sign bit stays free, so that one subtraction tells whether any bit is set. */
    private static final int BITS = 63;

    private static final int LEAST_WIDTH = 4;
    private static final int MOST_TRANSITIONS = 128;
    /** The longs for each transition: what it needs in each word, its change of each word, and its firings. */
    private static final int STRIDE = 16;

    private static final int COUNT = 2 * WORDS;
    /** Room for so many times the tokens in sight makes two words enough. */
    private static final int HEADROOM = 4;

    private final CompiledTransition[] transitions;
    /** The place of each field, complemented for a field of room. */
    private final int[] fields;

    private final boolean narrow;
    private final int width;
    private final int perWord;
    private final long guards;
    private final long[] table = new long[MOST_TRANSITIONS * STRIDE];

    private final long[] words = new long[WORDS];
    private final long[] after;

    PackedNet(CompiledNet net) {
        transitions = net.transitions;
        fields = fields(net);
        narrow = fields.length <= 2 * (BITS / LEAST_WIDTH) && HEADROOM * largest(net) <= room(width(fields.length, 2));
        width = width(fields.length, narrow ? 2 : WORDS);
        perWord = BITS / width;
        guards = IntStream.range(0, perWord)
                .mapToLong(i -> 1L << (i * width + width - 1))
                .sum();
        after = new long[net.initialMarking.length];
        for (int t = 0; t < transitions.length; t++) {
            for (int f = 0; f < fields.length; f++) {
                int place = fields[f] < 0 ? ~fields[f] : fields[f];
                long need = fields[f] < 0
                        ? room(width) + 1 - find(transitions[t].below, place, room(width) + 1)
                        : find(transitions[t].atLeast, place, 0);
                long change = find(transitions[t].deltas, place, 0) * (fields[f] < 0 ? -1 : 1);
                table[t * STRIDE + f / perWord] += need << (f % perWord * width);
                table[t * STRIDE + WORDS + f / perWord] += change << (f % perWord * width);
            }
        }
    }

    static boolean holds(CompiledNet net) {
        int fields = fields(net).length;
        return net.transitions.length < MOST_TRANSITIONS
                && fields <= WORDS * (BITS / LEAST_WIDTH)
                && largest(net) <= room(width(fields, WORDS))
                && Arrays.stream(net.transitions)
                        .noneMatch(compiled -> IntStream.range(0, compiled.below.length / 2)
                                .anyMatch(i -> compiled.below[2 * i + 1] == 0));
    }

    private static int[] fields(CompiledNet net) {
        IntStream.Builder fields = IntStream.builder();
        for (int place = 0; place < net.watchers.length; place++) {
            int[] bounds = net.watchers[place];
            if (bounds.length > 0) {
                fields.add(place);
            }
            if (IntStream.range(0, bounds.length / 3).anyMatch(i -> bounds[3 * i + 2] < 0)) {
                fields.add(~place);
            }
        }
        return fields.build().toArray();
    }

    /** The largest count of tokens, bound or change at a place that has a field. */
    private static long largest(CompiledNet net) {
        long largest = 1;
        for (int field : fields(net)) {
            int place = Math.max(field, ~field);
            largest = Math.max(largest, net.initialMarking[place]);
            for (CompiledTransition compiled : net.transitions) {
                for (int[] pairs : new int[][] {compiled.atLeast, compiled.below, compiled.deltas}) {
                    largest = Math.max(largest, Math.abs(find(pairs, place, 0)));
                }
            }
        }
        return largest;
    }

    private static int width(int fields, int words) {
        return BITS / Math.max(2, (fields + words - 1) / words);
    }

    private static long room(int width) {
        return (1L << (width - 1)) - 1;
    }

    private static long find(int[] pairs, int place, long otherwise) {
        for (int i = 0; i < pairs.length; i += 2) {
            if (pairs[i] == place) {
                return pairs[i + 1];
            }
        }
        return otherwise;
    }

    /** Attempts the first picks. Returns false, and changes nothing, if the marking does not fit. */
    boolean attempt(int[] marking, long[] firings, byte[] picks, int count) {
        Arrays.fill(words, guards);
        for (int f = 0; f < fields.length; f++) {
            long value = fields[f] < 0 ? room(width) - marking[~fields[f]] : marking[fields[f]];
            if (value < 0 || value > room(width)) {
                return false;
            }
            words[f / perWord] += value << (f % perWord * width);
        }
        for (int t = 0; t < transitions.length; t++) {
            table[t * STRIDE + COUNT] = 0;
        }
        if (!(narrow ? attemptInTwo(picks, count) : attemptInFour(picks, count))) {
            return false;
        }
        for (int place = 0; place < marking.length; place++) {
            after[place] = marking[place];
        }
        for (int t = 0; t < transitions.length; t++) {
            int[] deltas = transitions[t].deltas;
            for (int i = 0; i < deltas.length; i += 2) {
                after[deltas[i]] += deltas[i + 1] * table[t * STRIDE + COUNT];
            }
        }
        for (long tokens : after) {
            if (tokens > Integer.MAX_VALUE) {
                return false;
            }
        }
        for (int place = 0; place < marking.length; place++) {
            marking[place] = (int) after[place];
        }
        for (int t = 0; t < transitions.length; t++) {
            firings[t] += table[t * STRIDE + COUNT];
        }
        return true;
    }

    private boolean attemptInTwo(byte[] picks, int count) {
        long[] entries = table;
        int mask = entries.length - 1; // Masking with it spares the checks of the index.
        long all = guards;
        long a = words[0];
        long b = words[1];
        long kept = all;
        for (int i = 0; i < count; i++) {
            int at = picks[i] * STRIDE;
            long failed = ~((a - entries[at & mask]) & (b - entries[at + 1 & mask])) & all;
            long enabled = (failed - 1) >> 63;
            a += entries[at + WORDS & mask] & enabled;
            b += entries[at + WORDS + 1 & mask] & enabled;
            kept &= a & b;
            entries[at + COUNT & mask] -= enabled;
        }
        return kept == all;
    }

    private boolean attemptInFour(byte[] picks, int count) {
        long[] entries = table;
        long all = guards;
        long a = words[0];
        long b = words[1];
        long c = words[2];
        long d = words[3];
        long kept = all;
        for (int i = 0; i < count; i++) {
            int at = picks[i] * STRIDE;
            long failed =
                    ~((a - entries[at]) & (b - entries[at + 1]) & (c - entries[at + 2]) & (d - entries[at + 3])) & all;
            long enabled = (failed - 1) >> 63;
            a += entries[at + WORDS] & enabled;
            b += entries[at + WORDS + 1] & enabled;
            c += entries[at + WORDS + 2] & enabled;
            d += entries[at + WORDS + 3] & enabled;
            kept &= a & b & c & d;
            entries[at + COUNT] -= enabled;
        }
        return kept == all;
    }
}
