package dev.patina.optimization.internal.pricing;

import dev.patina.internal.Parallel;
import java.util.Arrays;

/**
 * Shor's r-algorithm (Shor and Zhurbenko 1971) for a convex function with kinks: a subgradient method that dilates space
 * along the difference of successive subgradients. The adaptive step is that of Stetsyuk (2017).
 */
final class ShorMinimizer {
    private static final double DILATION = 3;
    private static final double SHRINK = 0.95;
    private static final double GROW = 1.5;
    private static final int STEPS_BEFORE_GROWING = 3;
    private static final int LONGEST_SEARCH = 500;

    /** Gives its value at a point, and fills in a subgradient there. */
    interface ConvexFunction {
        double value(double[] x, double[] subgradient);
    }

    record Minimum(double[] x, boolean converged) {}

    private ShorMinimizer() {}

    /**
     * It has converged once, for as many iterations in a row as there are variables, the subgradient promises less than
     * the tolerance over the step that is taken.
     *
     * @param tolerance a share of the function's value, or of 1 in 10,000 if that is less
     */
    static Minimum minimize(ConvexFunction function, double[] start, double tolerance, int mostIterations) {
        int n = start.length;
        double[][] basis = new double[n][n];
        for (int i = 0; i < n; i++) {
            basis[i][i] = 1;
        }
        double[] x = start.clone();
        double[] best = start.clone();
        double[] slope = new double[n];
        double least = function.value(x, slope);
        double step = 1;
        int calm = 0;
        for (int iteration = 0; iteration < mostIterations; iteration++) {
            Parallel.checkInterrupt();
            double[] scaled = unit(transposeTimes(basis, slope));
            if (scaled.length == 0 || calm > n) {
                return new Minimum(best, true);
            }
            double[] direction = times(basis, scaled);
            double[] next = new double[n];
            double length = 0;
            int steps = 0;
            do {
                for (int i = 0; i < n; i++) {
                    x[i] -= step * direction[i];
                }
                length += step;
                double value = function.value(x, next);
                if (value < least) {
                    least = value;
                    best = x.clone();
                }
                step *= ++steps % STEPS_BEFORE_GROWING == 0 ? GROW : 1;
            } while (dot(direction, next) > 0 && steps < LONGEST_SEARCH);
            step *= steps == 1 ? SHRINK : 1;
            calm = length * dot(direction, slope) < tolerance * Math.max(Math.abs(least), 1e-4) ? calm + 1 : 0;
            double[] change = next.clone();
            for (int i = 0; i < n; i++) {
                change[i] -= slope[i];
            }
            dilate(basis, unit(transposeTimes(basis, change)));
            slope = next;
        }
        return new Minimum(best, false);
    }

    private static void dilate(double[][] basis, double[] along) {
        for (double[] row : basis) {
            double pull = (1 / DILATION - 1) * dot(along, row);
            for (int j = 0; j < along.length; j++) {
                row[j] += pull * along[j];
            }
        }
    }

    /** Empty for a vector of no length. */
    private static double[] unit(double[] vector) {
        double norm = Math.sqrt(dot(vector, vector));
        return norm > 0 ? Arrays.stream(vector).map(v -> v / norm).toArray() : new double[0];
    }

    private static double[] times(double[][] matrix, double[] vector) {
        return Arrays.stream(matrix).mapToDouble(row -> dot(row, vector)).toArray();
    }

    private static double[] transposeTimes(double[][] matrix, double[] vector) {
        double[] result = new double[vector.length];
        for (int i = 0; i < vector.length; i++) {
            for (int j = 0; j < result.length; j++) {
                result[j] += matrix[i][j] * vector[i];
            }
        }
        return result;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
