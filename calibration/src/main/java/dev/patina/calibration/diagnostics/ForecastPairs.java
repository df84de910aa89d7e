package dev.patina.calibration.diagnostics;

import dev.patina.calibration.diagnostics.GoodnessOfFit.NullDistribution;
import dev.patina.calibration.fit.Fit;
import dev.patina.calibration.internal.estimation.FitData;
import dev.patina.calibration.internal.estimation.HistoryForecasts;
import dev.patina.calibration.internal.estimation.ParametricDraws;
import dev.patina.calibration.records.History;
import dev.patina.calibration.records.Inspections;
import dev.patina.internal.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * The observed and expected pairs of records under a fit, and how Pearson's statistic of them is distributed.
 *
 * <p>A fit also learns from intervals, ages and covariates, which these counts do not show, so a parameter takes less
 * than a whole degree of freedom from them. The residuals have the covariance V − D Σ D', where V is that of the
 * counts, Σ that of the estimates, and D holds the derivatives of the expected counts. The statistic is then a weighted
 * sum of chi-squared variables, which Satterthwaite's approximation turns into one.
 */
final class ForecastPairs {
    /** A cell that expects fewer pairs is nearly always empty, and is no degree of freedom. */
    private static final double LEAST_EXPECTED = 0.01;
    /** If the statistic's mean is smaller, the fit all but reproduces the counts. */
    private static final double LEAST_MEAN = 0.3;
    /** The derivatives come from so many pairs of each first state. */
    private static final int MOST_SAMPLED = 1000;

    final double[][] observed;
    final double[][] expected;

    private final FitData fit;
    private final int states;
    private final boolean fitted;
    /** By first state. Counts with different first states are uncorrelated. */
    private final double[][][] covariance;

    private final List<List<Pair>> pairs = new ArrayList<>();

    private record Pair(History history, int second, double weight) {}

    private record Cell(int from, int to) {}

    /** @param own whether the records are known to be those that were fitted */
    ForecastPairs(Fit model, Inspections records, boolean own) {
        fit = FitData.in(model);
        states = records.scale().size();
        observed = new double[states][states];
        expected = new double[states][states];
        covariance = new double[states][states][states];
        records.scale().states().forEach(state -> pairs.add(new ArrayList<>()));
        double size = 0;
        double logLikelihood = 0;
        for (History history : records.histories()) {
            Parallel.checkInterrupt();
            double weight = model.weight(history.asset());
            for (int i = 1; i < history.size() && weight > 0; i++) {
                double[] chances = model.forecast(history, i, history.time(i));
                add(new Pair(history, i, weight), chances);
                size += weight;
                logLikelihood += weight * Math.log(chances[history.state(i)]);
            }
        }
        // A stored fit has no records, so they are known by their size and their likelihood.
        fitted = own
                || (Math.abs(size - fit.size()) <= 1e-9 * size
                        && Math.abs(logLikelihood - fit.logLikelihood()) <= 0.01 + 1e-4 * size);
    }

    private void add(Pair pair, double[] chances) {
        int from = pair.history.state(pair.second - 1);
        double square = fit.weighting().relative() ? pair.weight * pair.weight : pair.weight;
        pairs.get(from).add(pair);
        observed[from][pair.history.state(pair.second)] += pair.weight;
        for (int to = from; to < states; to++) {
            expected[from][to] += pair.weight * chances[to];
            for (int other = from; other < states; other++) {
                covariance[from][to][other] += square * chances[to] * ((to == other ? 1 : 0) - chances[other]);
            }
        }
    }

    NullDistribution nullDistribution() {
        List<Cell> cells = new ArrayList<>();
        for (int from = 0; from < states - 1; from++) {
            for (int to = from; to < states; to++) {
                if (expected[from][to] >= LEAST_EXPECTED) {
                    cells.add(new Cell(from, to));
                }
            }
        }
        double[] weights = cells.isEmpty() ? new double[0] : eigenvalues(cells);
        double mean = Arrays.stream(weights).filter(w -> w > 0).sum();
        double squares =
                Arrays.stream(weights).filter(w -> w > 0).map(w -> w * w).sum();
        return mean < LEAST_MEAN
                ? new NullDistribution(0, 1)
                : new NullDistribution(mean * mean / squares, squares / mean);
    }

    /** Those of the covariance of the Pearson residuals. */
    private double[] eigenvalues(List<Cell> cells) {
        List<double[][]> slopes =
                fitted && fit.parameters().stream().anyMatch(p -> p.standardError() > 0) ? slopes() : List.of();
        double[][] matrix = new double[cells.size()][cells.size()];
        for (int i = 0; i < matrix.length; i++) {
            Parallel.checkInterrupt();
            for (int j = 0; j <= i; j++) {
                Cell a = cells.get(i);
                Cell b = cells.get(j);
                double shared = a.from == b.from ? covariance[a.from][a.to][b.to] : 0;
                for (double[][] slope : slopes) {
                    shared -= slope[a.from][a.to] * slope[b.from][b.to];
                }
                matrix[i][j] = shared / Math.sqrt(expected[a.from][a.to] * expected[b.from][b.to]);
                matrix[j][i] = matrix[i][j];
            }
        }
        return new EigenDecomposition(MatrixUtils.createRealMatrix(matrix)).getRealEigenvalues();
    }

    /** For each principal axis of the estimates' errors, what one standard deviation adds to the expected counts. */
    private List<double[][]> slopes() {
        var draws = new ParametricDraws(fit);
        List<Pair> sample = pairs.subList(0, states - 1).stream()
                .flatMap(all -> sample(all).stream())
                .toList();
        List<double[][]> slopes = new ArrayList<>();
        for (int axis = 0; axis < fit.covariance().size(); axis++) {
            double[][] slope = new double[states][states];
            for (int side = -1; side <= 1; side += 2) {
                var forecasts = new HistoryForecasts(fit, draws.along(axis, side / 2.0));
                for (Pair pair : sample) {
                    Parallel.checkInterrupt();
                    double[] chances = forecasts.forecast(pair.history, pair.second, pair.history.time(pair.second));
                    for (int to = 0; to < states; to++) {
                        slope[pair.history.state(pair.second - 1)][to] += side * pair.weight * chances[to];
                    }
                }
            }
            slopes.add(slope);
        }
        return slopes;
    }

    /** A systematic sample, in proportion to weight and with the same total weight. */
    private static List<Pair> sample(List<Pair> all) {
        if (all.size() <= MOST_SAMPLED) {
            return all;
        }
        List<Pair> shuffled = new ArrayList<>(all);
        Collections.shuffle(shuffled, new Random(1));
        double step = all.stream().mapToDouble(Pair::weight).sum() / MOST_SAMPLED;
        List<Pair> sample = new ArrayList<>();
        double passed = step / 2;
        for (Pair pair : shuffled) {
            passed += pair.weight;
            double taken = step * Math.floor(passed / step);
            if (taken > 0) {
                sample.add(new Pair(pair.history, pair.second, taken));
                passed -= taken;
            }
        }
        return sample;
    }
}
