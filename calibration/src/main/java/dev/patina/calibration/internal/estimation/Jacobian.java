package dev.patina.calibration.internal.estimation;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/** The Jacobian matrix of a cheap, smooth change of coordinates. */
final class Jacobian {
    private static final double STEP = 1e-5;

    private Jacobian() {}

    /** Entry [a][i] is the derivative of result i by argument a, from a central difference. */
    static double[][] of(UnaryOperator<double[]> function, double[] point) {
        double[][] slopes = new double[point.length][];
        for (int a = 0; a < point.length; a++) {
            double[] moved = point.clone();
            moved[a] = point[a] + STEP;
            double[] up = function.apply(moved);
            moved[a] = point[a] - STEP;
            double[] down = function.apply(moved);
            slopes[a] = new double[up.length];
            Arrays.setAll(slopes[a], i -> (up[i] - down[i]) / (2 * STEP));
        }
        return slopes;
    }
}
