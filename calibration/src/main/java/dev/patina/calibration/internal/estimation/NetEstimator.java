package dev.patina.calibration.internal.estimation;

import dev.patina.Execution;
import dev.patina.calibration.internal.estimation.ParameterEstimate.Status;
import dev.patina.calibration.internal.likelihood.LogLikelihood.Derivatives;
import dev.patina.calibration.internal.likelihood.SimulatedLogLikelihood;
import dev.patina.calibration.internal.likelihood.SimulatedLogLikelihood.Range;
import dev.patina.calibration.internal.likelihood.SimulatedLogLikelihood.Runs;
import dev.patina.calibration.internal.optimizer.GeneticSearch;
import dev.patina.calibration.internal.panel.PanelData;
import dev.patina.internal.CopyOnWrite;
import dev.patina.internal.Seeds;
import dev.patina.net.PetriNet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** Searches for the parameters of a net, and judges the point at which the search ends on fresh random numbers. */
public final class NetEstimator {
    private static final int MORE_RUNS = 8;
    /** A parameter whose standard error is half its range is not pinned down. */
    private static final double WIDEST = 0.5;

    private static final double EDGE = 0.005;

    public final List<ParameterEstimate> parameters = new ArrayList<>();
    public final List<String> warnings = new ArrayList<>();
    public final Map<String, Double> values;
    public final double[][] covariance;
    public final double logLikelihood;
    public final boolean converged;

    /** What a user has said about the search. */
    public static final class Settings extends CopyOnWrite {
        private static final long serialVersionUID = 1;

        public List<Range> ranges = List.of();
        public int replications = 10_000;
        public int population = 50;
        public int generations = 200;
        public long seed;
        public Execution execution = Execution.allCores();
    }

    public NetEstimator(PanelData data, BiFunction<Map<String, Double>, String, PetriNet> model, Settings s) {
        List<Range> ranges = s.ranges;
        var searched =
                new SimulatedLogLikelihood(data, model, ranges, new Runs(s.replications, s.seed, Execution.threads(1)));
        var search = new GeneticSearch(searched, ranges.size(), s.population, s.generations, s.seed, s.execution);
        double[] point = search.best();
        int replications = (int) Math.min(Integer.MAX_VALUE, (long) MORE_RUNS * s.replications);
        var fresh = new Runs(replications, Seeds.derive(s.seed, "fresh"), s.execution.onProgress((done, total) -> {}));
        var likelihood = new SimulatedLogLikelihood(data, model, ranges, fresh);
        Derivatives derivatives = likelihood.derivatives(point);
        RealMatrix inverse = new LUDecomposition(MatrixUtils.createRealMatrix(derivatives.information()))
                .getSolver()
                .getInverse();
        // The search's runs are a sample as the records are, and add their own share of error.
        double[] starts = new double[data.records.scale().size()];
        data.pairs.forEach(pair -> starts[pair.sequence.from()] += pair.weight);
        double most = Arrays.stream(starts).max().orElseThrow();
        double inflation = 1 + most / s.replications;
        covariance = new double[point.length][point.length];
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
            parameters.add(new ParameterEstimate(
                    "net", range.name(), status, range.at(point[i]), Math.sqrt(covariance[i][i]), range.least() <= 0));
            if (status == Status.ESTIMATED) {
                gradient[i] = derivatives.gradient()[i];
            } else {
                warnings.add(
                        status == Status.AT_LIMIT
                                ? "'" + range.name() + "' is at the end of its range. Widen the range."
                                : "The records do not pin down '" + range.name()
                                        + "' within its range. Fix it in the net.");
            }
        }
        // The squared distance to the maximum, in standard errors. Noise alone makes it about 1 a parameter.
        double distance = MatrixUtils.createRealVector(inverse.operate(gradient))
                        .dotProduct(MatrixUtils.createRealVector(gradient))
                / inflation;
        converged = search.stalled() && distance < 4 + 2 * point.length;
        if (!converged) {
            warnings.add("The search did not converge. Give it more generations, candidates or replications.");
        }
        if (!data.seenOnceSinceNew() && likelihood.hasMemory(point)) {
            warnings.add(
                    "The net restarts at every inspection, but some of its delays are not exponential and these"
                            + " assets were inspected repeatedly, so the estimates may be biased. Calibration has no such bias.");
        }
        likelihood
                .unseen(point)
                .ifPresent(pair -> warnings.add("No run of the net gave the pair of " + pair.example.get()
                        + ", so its chance was taken as a tenth of one run. Check the record and the net."));
        values = likelihood.values(point);
        logLikelihood = likelihood.value(point);
    }
}
