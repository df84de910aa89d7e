package dev.patina.internal.measure;

import java.util.Arrays;

/** Collects one block's rows of values. Sums are taken about the first row, which keeps the variance's digits. */
final class BlockMoments {
    private final double[] origins;
    private final double[] sums;
    private final double[] squares;
    private final double[][] kept;
    private int count;

    BlockMoments(int width, int mostRows, boolean sketched) {
        origins = new double[width];
        sums = new double[width];
        squares = new double[width];
        kept = new double[sketched ? width : 0][mostRows];
    }

    /** Adds a row of width 1. */
    void add(double value) {
        put(0, value);
        count++;
    }

    void add(double[] row) {
        for (int i = 0; i < row.length; i++) {
            put(i, row[i]);
        }
        count++;
    }

    private void put(int column, double value) {
        if (count == 0) {
            origins[column] = value;
        }
        double offset = value - origins[column];
        sums[column] += offset;
        squares[column] += offset * offset;
        if (kept.length > 0) {
            kept[column][count] = value;
        }
    }

    /** Hands over what was added, and starts again. */
    Tally drain() {
        double[] means = new double[sums.length];
        double[] deviations = new double[sums.length];
        for (int i = 0; count > 0 && i < sums.length; i++) {
            means[i] = origins[i] + sums[i] / count;
            deviations[i] = Math.max(0, squares[i] - sums[i] * sums[i] / count);
        }
        Sketch[] sketches = new Sketch[kept.length];
        Arrays.setAll(sketches, i -> Sketch.of(kept[i], count));
        var tally = new Tally(count, means, deviations, sketches);
        Arrays.fill(sums, 0);
        Arrays.fill(squares, 0);
        count = 0;
        return tally;
    }
}
