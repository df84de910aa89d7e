package dev.patina.internal.engine.interpreter;

import java.util.Arrays;

/** The enabled immediate transitions: a bit set, and a second one that says which of its words are in use. */
final class ReadySet {
    private final long[] words;
    private final long[] used;
    private int size;

    ReadySet(int capacity) {
        words = new long[(capacity >> 6) + 1];
        used = new long[(words.length >> 6) + 1];
    }

    void clear() {
        if (size > 0) {
            Arrays.fill(words, 0);
            Arrays.fill(used, 0);
            size = 0;
        }
    }

    int size() {
        return size;
    }

    void set(int member, boolean present) {
        int word = member >> 6;
        long old = words[word];
        long bits = present ? old | 1L << member : old & ~(1L << member);
        words[word] = bits;
        size += Long.bitCount(bits) - Long.bitCount(old);
        if (words.length > 1) {
            used[word >> 6] = bits != 0 ? used[word >> 6] | 1L << word : used[word >> 6] & ~(1L << word);
        }
    }

    /** The lowest member. The set must not be empty. */
    int first() {
        if (words[0] != 0) {
            return Long.numberOfTrailingZeros(words[0]);
        }
        int group = 0;
        while (used[group] == 0) {
            group++;
        }
        int word = group << 6 | Long.numberOfTrailingZeros(used[group]);
        return word << 6 | Long.numberOfTrailingZeros(words[word]);
    }

    /** Lists the members from the lowest one, {@code first}, up to but not {@code end}; returns how many. */
    int list(int first, int end, int[] found) {
        int count = 0;
        for (int word = first >> 6; word << 6 < end && count < size; word++) {
            for (long bits = words[word]; bits != 0; bits &= bits - 1) {
                int member = word << 6 | Long.numberOfTrailingZeros(bits);
                if (member >= end) {
                    return count;
                }
                found[count++] = member;
            }
        }
        return count;
    }
}
