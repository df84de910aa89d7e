package dev.patina.internal.markov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Entries of exp(Q t) for one generator Q and many times t, by uniformisation (Jensen 1953).
 *
 * <p>With L the greatest rate of leaving a state and U = I + Q / L, exp(Q t) is the mean of U^n over a Poisson count n
 * with the mean L t. All terms are positive, so even a tiny chance keeps its digits, and equal rates need no special
 * case. The powers of U are shared by all times. A long time is cut into a short rest and spans that double. {@link
 * Transient} suits one time of a large, sparse chain instead. Not thread safe.
 */
public final class MatrixExponential {
    /** The mean count in the shortest span. */
    private static final double SPAN = 16;

    private final int size;
    private final double[] leaving;
    private final boolean[] mayReturn;
    private final double fastest;
    private final double[][] jump;
    /** Row i of U^n is at [i][n]. */
    private final double[][][] powers;

    private final List<double[][]> spans = new ArrayList<>();

    /** {@code reaches} tells whether each state may lead to each other. */
    public MatrixExponential(double[][] rates, boolean[][] reaches) {
        size = rates.length;
        leaving = Arrays.stream(rates)
                .mapToDouble(row -> Arrays.stream(row).sum())
                .toArray();
        fastest = Math.max(Arrays.stream(leaving).max().orElseThrow(), Double.MIN_NORMAL);
        jump = new double[size][size];
        mayReturn = new boolean[size];
        powers = new double[size][1][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                jump[i][j] = (i == j ? fastest - leaving[i] : rates[i][j]) / fastest;
                mayReturn[i] |= i != j && reaches[i][j] && reaches[j][i];
            }
            powers[i][0][i] = 1;
        }
    }

    /** The log of the probability of being in one state so many years after being in another. */
    public double log(int from, int to, double years) {
        if (from == to && !mayReturn[from]) {
            return -leaving[from] * years;
        }
        double count = Math.min(fastest * years, 1e18);
        if (count <= SPAN) {
            return Math.log(series(from, to, count));
        }
        double[] row = row(from, count % SPAN);
        long whole = (long) (count / SPAN);
        for (int bit = 0; whole >> bit > 0; bit++) {
            if ((whole >> bit & 1) == 1) {
                row = Transient.times(row, span(bit));
            }
        }
        return Math.log(row[to]);
    }

    private double series(int from, int to, double count) {
        double sum = 0;
        double weight = 1;
        for (int n = 0; n <= count || (sum == 0 ? n < size : weight > 1e-17 * sum); n++) {
            sum += weight * power(from, n)[to];
            weight *= count / (n + 1);
        }
        return sum * Math.exp(-count);
    }

    private double[] row(int from, double count) {
        double[] row = new double[size];
        Arrays.setAll(row, to -> series(from, to, count));
        return row;
    }

    private double[] power(int from, int n) {
        if (n >= powers[from].length) {
            double[][] more = Arrays.copyOf(powers[from], n + 8);
            for (int m = powers[from].length; m < more.length; m++) {
                more[m] = Transient.times(more[m - 1], jump);
            }
            powers[from] = more; // Only now, since an interrupt may end the loop.
        }
        return powers[from][n];
    }

    private double[][] span(int bit) {
        while (spans.size() <= bit) {
            spans.add(
                    spans.isEmpty()
                            ? IntStream.range(0, size)
                                    .mapToObj(i -> Stationary.normalised(row(i, SPAN)))
                                    .toArray(double[][]::new)
                            : Transient.squared(spans.get(spans.size() - 1)));
        }
        return spans.get(bit);
    }
}
