package dev.patina.calibration.internal.optimizer;

import dev.patina.calibration.internal.likelihood.LogLikelihood;
import dev.patina.calibration.internal.likelihood.LogLikelihood.Derivatives;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** The maximum of a log-likelihood within a box, found by Newton's method with a line search, and its curvature there. */
public final class NewtonMaximizer {
    /** A coordinate with this standard error is unknown: on a log scale its interval spans eight powers of ten. */
    private static final double WIDEST = 5;

    private static final int MOST_STEPS = 150;
    private static final int MOST_REFINEMENTS = 6;
    private static final double LONGEST_STEP = 1.5;
    /** Less curvature than this is taken for none. */
    private static final double FLAT = 1e-3;
    /** The squared distance to the maximum, in standard errors, at which the climb ends. */
    private static final double TOLERANCE = 1e-7;
    /** The same distance, if rounding errors end the climb first. */
    private static final double LOOSE_TOLERANCE = 1e-2;

    private final LogLikelihood likelihood;
    private final double[] lower;
    private final double[] upper;
    private final boolean[] held;
    /** These count a direction without curvature as one with very little. */
    private final double[] variances;

    private double[] point;
    private double value;
    private Derivatives derivatives;
    private double[][] covariance;
    private boolean converged;

    public NewtonMaximizer(LogLikelihood likelihood, double[] start, double[] lower, double[] upper) {
        this.likelihood = likelihood;
        this.lower = lower;
        this.upper = upper;
        held = new boolean[start.length];
        variances = new double[start.length];
        derivatives = new Derivatives(start.length);
        covariance = new double[start.length][start.length];
        point = moved(start, new double[start.length], 0);
        // The first climb, on the likelihood's cheapest approximations, only has to come near.
        climb(1e-2);
        if (likelihood.hasCostlyCurvature()) {
            holdAtBounds();
        }
        likelihood.refine(point);
        int rounds = 0;
        do {
            climb(TOLERANCE);
        } while (++rounds < MOST_REFINEMENTS && (likelihood.refine(point) | holdAtBounds()));
    }

    public double[] point() {
        return point.clone();
    }

    public boolean converged() {
        return converged;
    }

    public boolean isAtLower(int coordinate) {
        return point[coordinate] <= lower[coordinate];
    }

    public boolean isAtUpper(int coordinate) {
        return point[coordinate] >= upper[coordinate];
    }

    /** Whether very different values of a coordinate fit equally well, alone or with others. */
    public boolean isFlat(int coordinate) {
        return variances[coordinate] > WIDEST * WIDEST;
    }

    /**
     * The inverse of the observed information, without its flat directions and with the coordinates at a bound held.
     *
     * @param sandwich whether to use Huber's robust estimate, which is right for weights that are not counts
     */
    public double[][] covariance(boolean sandwich) {
        if (!sandwich || point.length == 0) {
            return covariance;
        }
        RealMatrix bread = MatrixUtils.createRealMatrix(covariance);
        return bread.multiply(MatrixUtils.createRealMatrix(derivatives.scatter()))
                .multiply(bread)
                .getData();
    }

    private void climb(double tolerance) {
        value = likelihood.value(point);
        converged = false;
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            derivatives = likelihood.derivatives(point);
            double[] direction = new double[point.length];
            double distance = newton(direction);
            converged = distance <= LOOSE_TOLERANCE;
            if (!(distance > tolerance) || !advance(direction, tolerance)) {
                return;
            }
        }
    }

    /** Fills in the step, the covariance and the variances, and returns the squared distance to the maximum. */
    private double newton(double[] direction) {
        double[] gradient = derivatives.gradient();
        int[] moving = IntStream.range(0, point.length)
                .filter(k -> !held[k] && !(isAtUpper(k) && gradient[k] >= 0) && !(isAtLower(k) && gradient[k] <= 0))
                .toArray();
        covariance = new double[point.length][point.length];
        Arrays.fill(variances, 0);
        if (moving.length == 0) {
            return 0;
        }
        if (!Arrays.stream(derivatives.information())
                .flatMapToDouble(Arrays::stream)
                .allMatch(Double::isFinite)) {
            return Double.NaN;
        }
        EigenDecomposition eigen = new EigenDecomposition(
                MatrixUtils.createRealMatrix(derivatives.information()).getSubMatrix(moving, moving));
        double distance = 0;
        for (int a = 0; a < moving.length; a++) {
            double curvature = eigen.getRealEigenvalue(a);
            double[] axis = eigen.getEigenvector(a).toArray();
            double along = 0;
            for (int i = 0; i < moving.length; i++) {
                along += axis[i] * gradient[moving[i]];
            }
            // The absolute curvature keeps the step uphill where the likelihood is not concave.
            double length = along / Math.max(Math.abs(curvature), FLAT);
            distance += along * length;
            for (int i = 0; i < moving.length; i++) {
                direction[moving[i]] += Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, length)) * axis[i];
                variances[moving[i]] += axis[i] * axis[i] / (curvature > FLAT ? curvature : FLAT / 10);
                for (int j = 0; j < moving.length && curvature > FLAT; j++) {
                    covariance[moving[i]][moving[j]] += axis[i] * axis[j] / curvature;
                }
            }
        }
        return distance;
    }

    /** Moves uphill, and returns whether that gained enough to go on. */
    private boolean advance(double[] direction, double tolerance) {
        for (double length = 1; length > (converged ? 0.1 : 1e-6); length /= 2) {
            double[] next = moved(point, direction, length);
            double there = likelihood.value(next);
            if (there > value) {
                boolean gained = !converged || there - value > tolerance / 10;
                point = next;
                value = there;
                return gained;
            }
        }
        return false;
    }

    /** Newton's method only creeps towards a maximum that lies at infinity, so the bounds are tried directly. */
    private boolean holdAtBounds() {
        boolean changed = false;
        for (int k = 0; k < point.length; k++) {
            if (held[k] || (!isFlat(k) && covariance[k][k] < 4)) {
                continue;
            }
            double[] low = point.clone();
            double[] high = point.clone();
            low[k] = lower[k];
            high[k] = upper[k];
            double least = likelihood.value(point) - 1e-3;
            boolean lowFits = likelihood.value(low) > least;
            if (lowFits != likelihood.value(high) > least) {
                point = lowFits ? low : high;
                held[k] = true;
                changed = true;
            }
        }
        return changed;
    }

    private double[] moved(double[] from, double[] direction, double length) {
        double[] to = new double[from.length];
        Arrays.setAll(to, k -> Math.max(lower[k], Math.min(upper[k], from[k] + length * direction[k])));
        return to;
    }
}
