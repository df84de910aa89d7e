package dev.patina.calibration.records;

import java.util.Arrays;

/** A growing list of ints: a million rows should not cost a million objects. */
final class Ints {
    private int[] values = new int[4];
    private int size;

    void add(int value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, 2 * size);
        }
        values[size++] = value;
    }

    int get(int index) {
        return values[index];
    }

    int size() {
        return size;
    }

    Ints copy() {
        Ints copy = new Ints();
        copy.values = values.clone();
        copy.size = size;
        return copy;
    }

    int[] toArray() {
        return Arrays.copyOf(values, size);
    }
}
