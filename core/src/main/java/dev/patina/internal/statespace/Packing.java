package dev.patina.internal.statespace;

import java.util.Arrays;

/** Where each place's tokens lie in a row of longs. No field crosses from one long to the next. */
final class Packing {
    final int words;

    private final int[] bits;
    private final int[] word;
    private final int[] shift;

    Packing(int[] bits) {
        this.bits = bits;
        word = new int[bits.length];
        shift = new int[bits.length];
        int last = 0;
        int used = 0;
        for (int place = 0; place < bits.length; place++) {
            if (used + bits[place] > Long.SIZE) {
                last++;
                used = 0;
            }
            word[place] = last;
            shift[place] = used;
            used += bits[place];
        }
        words = last + 1;
    }

    static int bitsFor(int tokens) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(tokens | 1);
    }

    boolean fits(int place, int tokens) {
        return tokens >>> bits[place] == 0;
    }

    /** A packing with room for these tokens. With {@code alike}, all places that are as narrow grow too. */
    Packing widened(int place, int tokens, boolean alike) {
        int wanted = Math.min(Integer.SIZE - 1, Math.max(bitsFor(tokens), 2 * bits[place]));
        int[] wider = bits.clone();
        Arrays.setAll(wider, p -> p == place || alike && bits[p] == bits[place] ? wanted : bits[p]);
        return new Packing(wider);
    }

    void set(long[] row, int start, int place, int tokens) {
        int at = start + word[place];
        row[at] = row[at] & ~(mask(place) << shift[place]) | (long) tokens << shift[place];
    }

    void pack(int[] marking, long[] row, int start) {
        for (int place = 0; place < bits.length; place++) {
            set(row, start, place, marking[place]);
        }
    }

    void unpack(long[] row, int start, int[] marking) {
        for (int place = 0; place < bits.length; place++) {
            marking[place] = (int) (row[start + word[place]] >>> shift[place] & mask(place));
        }
    }

    private long mask(int place) {
        return (1L << bits[place]) - 1;
    }
}
