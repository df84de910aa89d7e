package dev.patina.internal.statespace;

import java.util.Arrays;

/** Adds up sparse rows. It is as wide as all columns, and clearing it costs only those in use. */
final class SparseSum {
    private final double[] values;
    private final boolean[] used;
    private final int[] columns;
    private int size;
    private double reward;

    SparseSum(int width) {
        values = new double[width];
        used = new boolean[width];
        columns = new int[width];
    }

    /** Returns whether the column is new. */
    boolean add(int column, double value) {
        values[column] += value;
        if (used[column]) {
            return false;
        }
        used[column] = true;
        columns[size++] = column;
        return true;
    }

    /** Adds to a column below {@code tangible}. Any other stands for one of the {@code resolved} rows, which is added. */
    void addThrough(int column, double value, Row[] resolved, int tangible) {
        if (column < tangible) {
            add(column, value);
            return;
        }
        Row row = resolved[column - tangible];
        for (int i = 0; i < row.columns.length; i++) {
            add(row.columns[i], value * row.values[i]);
        }
        earn(value * row.reward);
    }

    void earn(double amount) {
        reward += amount;
    }

    /** Sets a column to 0, and returns what it held. */
    double take(int column) {
        double value = values[column];
        values[column] = 0;
        return value;
    }

    /** Hands over the columns that are not 0, and starts again. */
    Row drain() {
        int kept = 0;
        for (int i = 0; i < size; i++) {
            used[columns[i]] = false;
            if (values[columns[i]] != 0) {
                columns[kept++] = columns[i];
            }
        }
        var row = new Row(Arrays.copyOf(columns, kept), new double[kept], reward);
        for (int i = 0; i < kept; i++) {
            row.values[i] = take(columns[i]);
        }
        size = 0;
        reward = 0;
        return row;
    }

    /** Where a marking leads, with what probability or rate, and the mean reward on the way. */
    record Row(int[] columns, double[] values, double reward) {
        /** The row whose values sum to 1. */
        Row normalised() {
            double total = Arrays.stream(values).sum();
            return new Row(
                    columns, Arrays.stream(values).map(value -> value / total).toArray(), reward / total);
        }
    }
}
