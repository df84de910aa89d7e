package dev.patina.internal.statespace;

import dev.patina.internal.Parallel;
import dev.patina.internal.Seeds;
import java.util.Arrays;

/**
 * Numbers markings in the order in which they are first seen.
 *
 * <p>A place gets only the bits that it has needed so far; when one overflows, all markings are packed again. They lie
 * in pages, so growth copies nothing. The index is a hash table with linear probing, whose slots hold half of the hash
 * above the number plus one, so that a probe seldom has to fetch a marking in vain.
 */
final class MarkingSet {
    static final int FULL = -1;

    /** The room for packed markings. */
    static final int MOST_MEGABYTES = 256;

    private static final long MOST_WORDS = MOST_MEGABYTES * (1L << 20) / Long.BYTES;
    private static final int PAGE = 256;
    private static final int SINGLE_WIDENINGS = 24;

    private final int limit;
    private final int places;
    private long[][] pages = new long[1][];
    private long[] slots = new long[64];
    private Packing packing;
    private long[] key;
    private int size;
    private int widenings;

    MarkingSet(int[] first, int limit) {
        this.limit = limit;
        places = first.length;
        packing = new Packing(Arrays.stream(first).map(Packing::bitsFor).toArray());
        key = new long[packing.words];
        packing.pack(first, key, 0);
        numberOfKey();
    }

    int size() {
        return size;
    }

    void read(int number, int[] marking) {
        packing.unpack(pages[number / PAGE], number % PAGE * packing.words, marking);
    }

    /**
     * The number of the marking that has these tokens in the {@code changed} places, and is like the source elsewhere.
     * A new one is added, or else the answer is {@link #FULL}.
     */
    int number(int source, int[] changed, int[] tokens) {
        for (int place : changed) {
            if (!packing.fits(place, tokens[place]) && !widen(place, tokens[place])) {
                return FULL;
            }
        }
        System.arraycopy(pages[source / PAGE], source % PAGE * key.length, key, 0, key.length);
        for (int place : changed) {
            packing.set(key, 0, place, tokens[place]);
        }
        return numberOfKey();
    }

    private int numberOfKey() {
        int words = key.length;
        int hash = hash(key, 0, words);
        int mask = slots.length - 1;
        for (int slot = hash & mask; slots[slot] != 0; slot = (slot + 1) & mask) {
            if ((int) (slots[slot] >>> 32) == hash && matches((int) slots[slot] - 1)) {
                return (int) slots[slot] - 1;
            }
        }
        if (size == limit || (size + 1L) * words > MOST_WORDS) {
            return FULL;
        }
        if (size % PAGE == 0) {
            pages = size / PAGE < pages.length ? pages : Arrays.copyOf(pages, 2 * pages.length);
            pages[size / PAGE] = new long[PAGE * words];
        }
        System.arraycopy(key, 0, pages[size / PAGE], size % PAGE * words, words);
        insert((long) hash << 32 | ++size);
        if (size > slots.length / 3 * 2) {
            long[] old = slots;
            slots = new long[2 * old.length];
            Arrays.stream(old).filter(entry -> entry != 0).forEach(this::insert);
        }
        return size - 1;
    }

    private boolean matches(int number) {
        long[] page = pages[number / PAGE];
        int start = number % PAGE * key.length;
        for (int i = 0; i < key.length; i++) {
            if (page[start + i] != key[i]) {
                return false;
            }
        }
        return true;
    }

    private void insert(long entry) {
        int mask = slots.length - 1;
        int slot = (int) (entry >>> 32) & mask;
        while (slots[slot] != 0) {
            slot = (slot + 1) & mask;
        }
        slots[slot] = entry;
    }

    private static int hash(long[] row, int start, int words) {
        long hash = 0;
        for (int i = start; i < start + words; i++) {
            hash = Seeds.mix(hash + Seeds.STEP + row[i]);
        }
        return (int) hash;
    }

    /** After a few widenings, places grow in groups, so that a net of thousands is not packed thousands of times. */
    private boolean widen(int place, int tokens) {
        Packing wider = packing.widened(place, tokens, widenings++ >= SINGLE_WIDENINGS);
        if (size == limit || (size + 1L) * wider.words > MOST_WORDS) {
            return false;
        }
        Arrays.fill(slots, 0);
        int[] marking = new int[places];
        for (int first = 0; first < size; first += PAGE) {
            long[] page = new long[PAGE * wider.words];
            for (int number = first; number < Math.min(size, first + PAGE); number++) {
                Parallel.checkInterrupt(number); // Only a search widens, and an interrupted one is thrown away.
                int start = (number - first) * wider.words;
                read(number, marking);
                wider.pack(marking, page, start);
                insert((long) hash(page, start, wider.words) << 32 | (number + 1));
            }
            pages[first / PAGE] = page;
        }
        packing = wider;
        key = new long[wider.words];
        return true;
    }
}
