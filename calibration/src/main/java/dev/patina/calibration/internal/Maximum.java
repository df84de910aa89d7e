package dev.patina.calibration.internal;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** The top of a likelihood, found by Newton's method with a line search. */
public final class Maximum {
    private static final int MOST_STEPS = 200;
    private static final double LONGEST_STEP = 2;
    /** A direction with less curvature than this is flat: its variance comes out huge, and not negative or NaN. */
    private static final double FLAT = 1e-10;
    /** The squared distance to the top, in standard errors, at which the climb ends. */
    private static final double TOLERANCE = 1e-12;
    /** The same distance, if rounding errors in the likelihood end the climb first. */
    private static final double LOOSE_TOLERANCE = 1e-6;

    private final Likelihood likelihood;
    private final double ceiling;
    private double[] point;
    private double value;
    private double[] variances;
    private boolean converged;

    /** Climbs from a start, moving only the free parameters and keeping them at or below a ceiling. */
    public Maximum(Likelihood likelihood, double[] start, boolean[] free, double ceiling) {
        this.likelihood = likelihood;
        this.ceiling = ceiling;
        point = start.clone();
        value = likelihood.value(point);
        variances = new double[start.length];
        int steps = 0;
        while (steps < MOST_STEPS && step(free)) {
            steps++;
        }
    }

    public double[] point() {
        return point.clone();
    }

    public double value() {
        return value;
    }

    /** From the observed information; 0 for a parameter that is not free or is held by the ceiling. */
    public double standardError(int parameter) {
        return Math.sqrt(variances[parameter]);
    }

    public boolean converged() {
        return converged;
    }

    /** Takes one step, or returns false at the end. */
    private boolean step(boolean[] free) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("The fit was interrupted.");
        }
        int size = point.length;
        double[] gradient = new double[size];
        double[][] information = new double[size][size];
        likelihood.derivatives(point, gradient, information);
        int[] moving = IntStream.range(0, size)
                .filter(k -> free[k] && (point[k] < ceiling || gradient[k] < 0))
                .toArray();
        variances = new double[size];
        if (moving.length == 0) {
            converged = true;
            return false;
        }
        EigenDecomposition eigen =
                new EigenDecomposition(MatrixUtils.createRealMatrix(information).getSubMatrix(moving, moving));
        RealVector slope = MatrixUtils.createRealVector(
                Arrays.stream(moving).mapToDouble(k -> gradient[k]).toArray());
        RealMatrix axes = eigen.getV();
        double[] direction = new double[size];
        double distance = 0;
        for (int axis = 0; axis < moving.length; axis++) {
            double curvature = eigen.getRealEigenvalue(axis);
            double along = axes.getColumnVector(axis).dotProduct(slope);
            // The absolute curvature keeps the step uphill where the surface is not concave.
            double length = along / Math.max(Math.abs(curvature), FLAT);
            distance += along * length;
            length = Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, length));
            for (int i = 0; i < moving.length; i++) {
                double share = axes.getEntry(i, axis);
                direction[moving[i]] += length * share;
                variances[moving[i]] += share * share / Math.max(curvature, FLAT);
            }
        }
        if (distance > TOLERANCE && climb(direction)) {
            return true;
        }
        converged = distance <= LOOSE_TOLERANCE;
        return false;
    }

    private boolean climb(double[] direction) {
        for (double length = 1; length > 1e-6; length /= 2) {
            double[] next = point.clone();
            for (int k = 0; k < next.length; k++) {
                if (direction[k] != 0) {
                    next[k] = Math.min(ceiling, next[k] + length * direction[k]);
                }
            }
            double there = likelihood.value(next);
            if (there > value) {
                point = next;
                value = there;
                return true;
            }
        }
        return false;
    }
}
