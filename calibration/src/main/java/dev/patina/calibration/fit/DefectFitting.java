package dev.patina.calibration.fit;

import dev.patina.Execution;
import dev.patina.calibration.fit.JointLikelihood.Slope;
import dev.patina.calibration.fit.Parameter.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Climbs a joint likelihood in the logs of the rates. It comes near the top by scoring with the outer products of the
 * gradients, and ends by Newton's method, whose curvature gives the standard errors.
 */
final class DefectFitting {
    private static final int MOST_SCORING_STEPS = 60;
    private static final int MOST_NEWTON_STEPS = 25;
    private static final double LONGEST_STEP = 1.5;
    private static final double DIFFERENCE = 1e-5;
    /** Less curvature than this is taken for none. */
    private static final double FLAT = 1e-3;
    /** A log rate with this standard error is unknown. */
    private static final double WIDEST = 5;

    private final DefectRates rates;
    private final JointPairs pairs;
    private final JointLikelihood likelihood;
    private final double lowest;
    private final double highest;
    /** Only the rates that are still estimated move. */
    private final Status[] held;

    private final double[] variances;
    private double[] point;
    private double value;

    DefectFitting(DefectRates rates, JointPairs pairs, Execution execution) {
        this.rates = rates;
        this.pairs = pairs;
        likelihood = new JointLikelihood(rates, pairs, execution);
        double meanYears = pairs.counts.entrySet().stream()
                        .mapToDouble(pair -> pair.getKey().years() * pair.getValue())
                        .sum()
                / pairs.size();
        lowest = Math.log(1e-6 / meanYears / pairs.size());
        highest = Math.log(30 / meanYears);
        held = new Status[rates.all.size()];
        Arrays.fill(held, Status.ESTIMATED);
        variances = new double[held.length];
        point = IntStream.range(0, held.length).mapToDouble(this::firstGuess).toArray();
        value = likelihood.value(point);
    }

    DefectFit fit() {
        climb(false, MOST_SCORING_STEPS, 1e-2);
        holdAtBounds();
        boolean converged = climb(true, MOST_NEWTON_STEPS, 1e-7);
        if (holdAtBounds()) {
            converged = climb(true, MOST_NEWTON_STEPS, 1e-7);
        }
        List<Parameter> parameters = new ArrayList<>();
        for (int k = 0; k < point.length; k++) {
            boolean loose = held[k] == Status.ESTIMATED && variances[k] > WIDEST * WIDEST;
            double rate = Math.exp(point[k]);
            parameters.add(new Parameter(
                    rates.all.get(k).subject(),
                    "rate",
                    loose ? Status.UNIDENTIFIED : held[k],
                    rate,
                    rate * Math.sqrt(variances[k])));
        }
        double squares =
                Arrays.stream(likelihood.residuals(point)).map(r -> r * r).sum();
        return new DefectFit(rates, pairs, parameters, value, squares / rates.states, converged);
    }

    /** The departures from a state over the time in it, whatever the parents. It also finds states that nobody left. */
    private double firstGuess(int k) {
        DefectRates.Rate rate = rates.all.get(k);
        double departures = 0;
        double years = 0;
        for (var pair : pairs.counts.entrySet()) {
            int from = rates.digit(pair.getKey().from(), rate.defect());
            int to = rates.digit(pair.getKey().to(), rate.defect());
            if (from <= rate.state() && rate.state() <= to) {
                departures += rate.state() < to ? pair.getValue() : 0;
                years += pair.getValue() * pair.getKey().years() / (to - from + 1);
            }
        }
        if (departures == 0) {
            held[k] = years == 0 ? Status.NEVER_VISITED : Status.NEVER_LEFT;
            return lowest;
        }
        return Math.min(highest, Math.log(departures / years));
    }

    /** Returns whether the squared distance to the top, in standard errors, fell below the tolerance or nearly so. */
    private boolean climb(boolean newton, int mostSteps, double tolerance) {
        for (int steps = 0; steps < mostSteps; steps++) {
            Slope slope = likelihood.slope(point);
            int[] moving = IntStream.range(0, point.length)
                    .filter(k -> held[k] == Status.ESTIMATED)
                    .toArray();
            if (moving.length == 0) {
                return true;
            }
            RealMatrix curvature = MatrixUtils.createRealMatrix(newton ? information(slope, moving) : slope.scatter)
                    .getSubMatrix(moving, moving);
            double[] direction = new double[point.length];
            double distance =
                    direct(curvature.add(curvature.transpose()).scalarMultiply(0.5), slope.gradient, moving, direction);
            if (distance <= tolerance || !advance(direction)) {
                return distance <= 1e-2;
            }
        }
        return false;
    }

    /** Minus the second derivatives, by differences of the exact gradient. */
    private double[][] information(Slope slope, int[] moving) {
        double[][] information = new double[point.length][point.length];
        for (int k : moving) {
            double[] near = point.clone();
            near[k] += DIFFERENCE;
            double[] there = likelihood.slope(near).gradient;
            Arrays.setAll(information[k], j -> (slope.gradient[j] - there[j]) / DIFFERENCE);
        }
        return information;
    }

    /** Fills in the step and the variances, and returns the squared distance to the top. */
    private double direct(RealMatrix curvature, double[] gradient, int[] moving, double[] direction) {
        var eigen = new EigenDecomposition(curvature);
        Arrays.fill(variances, 0);
        double distance = 0;
        for (int a = 0; a < moving.length; a++) {
            double[] axis = eigen.getEigenvector(a).toArray();
            double bend = eigen.getRealEigenvalue(a);
            double along = IntStream.range(0, moving.length)
                    .mapToDouble(i -> axis[i] * gradient[moving[i]])
                    .sum();
            double length = along / Math.max(Math.abs(bend), FLAT);
            distance += along * length;
            for (int i = 0; i < moving.length; i++) {
                direction[moving[i]] += Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, length)) * axis[i];
                variances[moving[i]] += axis[i] * axis[i] / (bend > FLAT ? bend : FLAT / 10);
            }
        }
        return distance;
    }

    private boolean advance(double[] direction) {
        for (double length = 1; length > 1e-6; length /= 2) {
            double[] next = new double[point.length];
            for (int k = 0; k < next.length; k++) {
                next[k] = Math.max(lowest, Math.min(highest, point[k] + length * direction[k]));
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

    /** A top at 0 or at infinity is only crept towards, so the bounds are tried for each rate that is ill known. */
    private boolean holdAtBounds() {
        boolean changed = false;
        for (int k = 0; k < point.length; k++) {
            if (held[k] != Status.ESTIMATED || (variances[k] < 0.25 && point[k] < highest)) {
                continue;
            }
            double[] low = point.clone();
            double[] high = point.clone();
            low[k] = lowest;
            high[k] = highest;
            boolean lowFits = likelihood.value(low) > value - 1e-3;
            boolean highFits = likelihood.value(high) > value - 1e-3;
            if (lowFits || highFits) {
                held[k] = lowFits && highFits ? Status.UNIDENTIFIED : lowFits ? Status.NEVER_MADE : Status.TOO_BRIEF;
                point = lowFits && highFits ? point : lowFits ? low : high;
                value = likelihood.value(point);
                changed = true;
            }
        }
        return changed;
    }
}
