package dev.patina.calibration.fit;

import dev.patina.Execution;
import dev.patina.calibration.fit.NetCalibration.Effort;
import dev.patina.calibration.fit.NetCalibration.Range;
import dev.patina.calibration.fit.Parameter.Status;
import dev.patina.calibration.internal.Term;
import dev.patina.internal.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Judges the point at which a genetic search ended, on fresh random numbers.
 *
 * <p>The covariance is the inverse of Fisher's information, the sum over pairs and second states of p' p'' / p with the
 * derivatives of each chance p taken over a wide step on common random numbers. Unlike the curvature of a simulated
 * likelihood, that cannot come out negative.
 */
final class NetFitting {
    private static final int MORE_RUNS = 8;
    /** A parameter whose standard error is half its range is not pinned down. */
    private static final double WIDEST = 0.5;

    private static final double EDGE = 0.005;

    private final SimulatedLikelihood likelihood;
    private final List<Range> ranges;
    private final int searched;
    private final int replications;
    private final long seed;
    private final Execution execution;

    NetFitting(SimulatedLikelihood likelihood, List<Range> ranges, Effort effort, Execution execution) {
        this.likelihood = likelihood;
        this.ranges = ranges;
        this.searched = effort.replications();
        this.replications = (int) Math.min(Integer.MAX_VALUE, (long) MORE_RUNS * searched);
        this.seed = Seeds.derive(effort.seed(), "fresh");
        this.execution = execution.onProgress((done, total) -> {});
    }

    NetFit result(double[] point, boolean stalled, boolean seenOnceSinceNew) {
        double[][] chances = chances(point);
        double[][][] slopes =
                IntStream.range(0, point.length).mapToObj(i -> slopes(point, i)).toArray(double[][][]::new);
        RealMatrix inverse =
                new LUDecomposition(information(chances, slopes)).getSolver().getInverse();
        // The search's runs are a sample as the records are, and add their own share of error.
        double most = likelihood.pairs.stream()
                .collect(Collectors.groupingBy(p -> p.track().from(), Collectors.summingDouble(Term::weight)))
                .values()
                .stream()
                .reduce(0.0, Math::max);
        double inflation = 1 + most / searched;
        List<Parameter> parameters = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        double[][] covariance = new double[point.length][point.length];
        double[] gradient = new double[point.length];
        for (int i = 0; i < point.length; i++) {
            Range range = ranges.get(i);
            for (int j = 0; j < point.length; j++) {
                covariance[i][j] = inflation
                        * inverse.getEntry(i, j)
                        * range.slope(point[i])
                        * ranges.get(j).slope(point[j]);
            }
            Status status = inverse.getEntry(i, i) > WIDEST * WIDEST
                    ? Status.UNIDENTIFIED
                    : Math.min(point[i], 1 - point[i]) < EDGE ? Status.AT_LIMIT : Status.ESTIMATED;
            parameters.add(new Parameter(
                    "net", range.name(), status, range.at(point[i]), Math.sqrt(covariance[i][i]), range.least() <= 0));
            if (status == Status.ESTIMATED) {
                gradient[i] = gradient(chances, slopes[i]);
            } else {
                warnings.add(
                        status == Status.AT_LIMIT
                                ? "'" + range.name() + "' is at the end of its range. Widen the range."
                                : "The records do not pin down '" + range.name()
                                        + "' within its range. Fix it in the net.");
            }
        }
        // The squared distance to the top, in standard errors. The noise of the runs alone makes it about 1 a
        // parameter.
        double distance = MatrixUtils.createRealVector(inverse.operate(gradient))
                        .dotProduct(MatrixUtils.createRealVector(gradient))
                / inflation;
        boolean converged = stalled && distance < 4 + 2 * point.length;
        if (!converged) {
            warnings.add("The search did not converge. Give it more generations, candidates or replications.");
        }
        if (!seenOnceSinceNew && likelihood.hasMemory(point)) {
            warnings.add(
                    "The net restarts at every inspection, but some of its delays are not exponential and these"
                            + " assets were inspected repeatedly, so the estimates may be biased. Calibration has no such bias.");
        }
        IntStream.range(0, chances.length)
                .filter(p ->
                        chances[p][likelihood.pairs.get(p).track().to()] <= SimulatedLikelihood.rarest(replications))
                .findFirst()
                .ifPresent(p -> warnings.add("No run of the net gave the pair of "
                        + likelihood.pairs.get(p).example()
                        + ", so its chance was taken as a tenth of one run. Check the record and the net."));
        return new NetFit(
                parameters, likelihood.values(point), covariance, likelihood.value(chances), converged, warnings);
    }

    private double[][] chances(double[] point) {
        return likelihood.chances(point, replications, seed, execution);
    }

    /** The step changes a positive parameter by a tenth, and another by a fiftieth of its range. */
    private double[][] slopes(double[] point, int i) {
        Range range = ranges.get(i);
        double step = range.least() > 0 ? Math.min(0.1, 0.1 / Math.log(range.greatest() / range.least())) : 0.02;
        double[] low = point.clone();
        double[] high = point.clone();
        low[i] = Math.max(0, point[i] - step);
        high[i] = Math.min(1, point[i] + step);
        double[][] below = chances(low);
        double[][] slopes = chances(high);
        for (int p = 0; p < slopes.length; p++) {
            int pair = p;
            Arrays.setAll(slopes[p], to -> (slopes[pair][to] - below[pair][to]) / (high[i] - low[i]));
        }
        return slopes;
    }

    /** A little is added to the diagonal, so that a parameter without influence gets a huge variance. */
    private RealMatrix information(double[][] chances, double[][][] slopes) {
        RealMatrix information =
                MatrixUtils.createRealIdentityMatrix(slopes.length).scalarMultiply(1e-3);
        for (int p = 0; p < chances.length; p++) {
            for (int to = 0; to < chances[p].length; to++) {
                // The difference of two counts of a few runs is mostly noise.
                double weight = likelihood.pairs.get(p).weight() / Math.max(chances[p][to], 20.0 / replications);
                for (int i = 0; i < slopes.length; i++) {
                    for (int j = 0; j < slopes.length; j++) {
                        information.addToEntry(i, j, weight * slopes[i][p][to] * slopes[j][p][to]);
                    }
                }
            }
        }
        return information;
    }

    private double gradient(double[][] chances, double[][] slopes) {
        double sum = 0;
        for (int p = 0; p < chances.length; p++) {
            Term pair = likelihood.pairs.get(p);
            sum += pair.weight()
                    * slopes[p][pair.track().to()]
                    / chances[p][pair.track().to()];
        }
        return sum;
    }
}
