package dev.patina.internal.markov;

import dev.patina.internal.Parallel;
import java.util.Arrays;

/**
 * The elimination of Grassmann, Taksar and Heyman (1985). It never subtracts, so even tiny probabilities keep their
 * relative accuracy, however stiff the chain.
 *
 * <p>States are removed from the last to the first, and their rates rerouted. Fill stays within the band, so row i
 * stores only columns {@code first(i)} to {@code i + band}. State 0 may touch every state, and has its own row and
 * column. The cost is states × band².
 */
final class BandedElimination {
    private final int band;
    private final double[][] rows;
    private final double[] fromZero;
    private final double[] toZero;
    private final double[] exit;

    BandedElimination(Generator chain, int band) {
        int n = chain.states();
        this.band = band;
        rows = new double[n][];
        fromZero = chain.row(0);
        toZero = new double[n];
        exit = new double[n];
        for (int i = 1; i < n; i++) {
            rows[i] = new double[Math.min(n - 1, i + band) - first(i) + 1];
            for (int k = chain.rowStart[i]; k < chain.rowStart[i + 1]; k++) {
                if (chain.target[k] == 0) {
                    toZero[i] += chain.rate[k];
                } else {
                    rows[i][chain.target[k] - first(i)] += chain.rate[k];
                }
            }
        }
    }

    double[] solve() {
        for (int state = rows.length - 1; state > 0; state--) {
            Parallel.checkInterrupt();
            eliminate(state);
        }
        return substitute();
    }

    private int first(int row) {
        return Math.max(1, row - band);
    }

    private void eliminate(int state) {
        double[] row = rows[state];
        int first = first(state);
        int width = state - first;
        double total = toZero[state];
        for (int j = 0; j < width; j++) {
            total += row[j];
        }
        exit[state] = Math.max(total, Double.MIN_NORMAL); // A way out can be too rare for a double.
        for (int j = 0; j < width; j++) {
            row[j] /= exit[state];
            fromZero[first + j] += fromZero[state] * row[j];
        }
        double home = toZero[state] / exit[state];
        for (int i = first; i < state; i++) {
            double[] other = rows[i];
            double rate = other[state - first(i)];
            if (rate > 0) {
                int shift = first - first(i);
                for (int j = 0; j < width; j++) {
                    other[shift + j] += rate * row[j];
                }
                toZero[i] += rate * home;
            }
        }
    }

    /** Weights along a long chain can span more than a double's range, so each carries its own binary exponent. */
    private double[] substitute() {
        double[] weight = new double[rows.length];
        int[] exponent = new int[rows.length];
        weight[0] = 1;
        for (int state = 1; state < rows.length; state++) {
            int top = fromZero[state] > 0 ? 0 : Integer.MIN_VALUE / 2;
            for (int i = first(state); i < state; i++) {
                if (rows[i][state - first(i)] > 0) {
                    top = Math.max(top, exponent[i]);
                }
            }
            double inflow = Math.scalb(fromZero[state], -top);
            for (int i = first(state); i < state; i++) {
                inflow += Math.scalb(weight[i] * rows[i][state - first(i)], exponent[i] - top);
            }
            int up = Math.getExponent(inflow);
            int down = Math.getExponent(exit[state]);
            weight[state] = Math.scalb(inflow, -up) / Math.scalb(exit[state], -down);
            exponent[state] = Math.max(Integer.MIN_VALUE / 2, top + up - down);
        }
        int top = Arrays.stream(exponent).max().orElse(0);
        Arrays.setAll(weight, i -> Math.scalb(weight[i], exponent[i] - top));
        return Stationary.normalised(weight);
    }
}
