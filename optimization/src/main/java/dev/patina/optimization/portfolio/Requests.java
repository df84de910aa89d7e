package dev.patina.optimization.portfolio;

import java.util.function.IntPredicate;

/** The assets that ask for money, as a binary heap: by score, then by the longest wait, then by lot. */
final class Requests {
    private final int[] assets;
    private final double[] scores;
    private final double[] since;
    private final long[] lots;
    private int size;
    /** So many entries at the front are in heap order. Later ones are sorted in when one is next taken. */
    private int ordered;

    /** It reads {@code since} and {@code lots} by asset. They must not change while the asset is in it. */
    Requests(double[] since, long[] lots) {
        this.since = since;
        this.lots = lots;
        assets = new int[since.length];
        scores = new double[since.length];
    }

    boolean isEmpty() {
        return size == 0;
    }

    void add(int asset, double score) {
        assets[size] = asset;
        scores[size++] = score;
    }

    int takeFirst() {
        if (ordered == 0) {
            for (int i = size / 2 - 1; i >= 0; i--) {
                sink(i, assets[i], scores[i]);
            }
        } else {
            for (int i = ordered; i < size; i++) {
                rise(i, assets[i], scores[i]);
            }
        }
        int first = assets[0];
        ordered = --size;
        sink(0, assets[size], scores[size]);
        return first;
    }

    /** Moves the assets that pass the test to an array, and returns how many they are. */
    int takeAll(IntPredicate test, int[] taken) {
        int count = 0;
        for (int i = 0; i < size; i++) {
            if (test.test(assets[i])) {
                taken[count++] = assets[i];
            } else {
                put(i - count, assets[i], scores[i]);
            }
        }
        size -= count;
        ordered = 0;
        return count;
    }

    private void rise(int from, int asset, double score) {
        int at = from;
        for (int parent = (at - 1) / 2; at > 0 && before(asset, score, parent); parent = (at - 1) / 2) {
            put(at, assets[parent], scores[parent]);
            at = parent;
        }
        put(at, asset, score);
    }

    private void sink(int from, int asset, double score) {
        int at = from;
        for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
            if (child + 1 < size && before(assets[child + 1], scores[child + 1], child)) {
                child++;
            }
            if (before(asset, score, child)) {
                break;
            }
            put(at, assets[child], scores[child]);
            at = child;
        }
        put(at, asset, score);
    }

    private boolean before(int asset, double score, int position) {
        if (score != scores[position]) {
            return score > scores[position];
        }
        int other = assets[position];
        return since[asset] != since[other] ? since[asset] < since[other] : lots[asset] < lots[other];
    }

    private void put(int position, int asset, double score) {
        assets[position] = asset;
        scores[position] = score;
    }
}
