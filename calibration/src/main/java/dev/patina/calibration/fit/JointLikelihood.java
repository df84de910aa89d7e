package dev.patina.calibration.fit;

import dev.patina.Execution;
import dev.patina.calibration.fit.JointPairs.Pair;
import dev.patina.internal.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * The log-likelihood of pairs of joint ratings, and its exact gradient in the logs of the rates.
 *
 * <p>By uniformisation (Jensen 1953), exp(Q t) is the mean of U^n over a Poisson count n with the mean L t, where U = I
 * + Q / L. For each first state, its row of U^n and that row's derivatives are stepped forward once, and every pair
 * that starts there adds its term. So irregular intervals cost little.
 */
final class JointLikelihood {
    private static final double NEGLIGIBLE = 1e-280;

    private final DefectRates rates;
    private final Execution execution;
    private final List<Group> groups = new ArrayList<>();
    private final int mostMoves;

    JointLikelihood(DefectRates rates, JointPairs pairs, Execution execution) {
        this.rates = rates;
        // Starting a thread costs more than a few hundred pairs do.
        this.execution = pairs.counts.size() < 500 ? Execution.threads(1) : execution;
        mostMoves = rates.scales.stream().mapToInt(scale -> scale.size() - 1).sum();
        Map<Integer, Group> byFirst = new TreeMap<>();
        pairs.counts.forEach((pair, count) -> {
            Group group = byFirst.computeIfAbsent(pair.from(), from -> new Group(new ArrayList<>(), new ArrayList<>()));
            group.pairs.add(pair);
            group.counts.add(count);
        });
        groups.addAll(byFirst.values());
    }

    double value(double[] logRates) {
        return sum(logRates, 0).value;
    }

    Slope slope(double[] logRates) {
        return sum(logRates, logRates.length);
    }

    /** The expected minus the observed number of pairs that end in each joint state. */
    double[] residuals(double[] logRates) {
        var chain = new Uniformised(logRates);
        double[] residuals = new double[rates.states];
        for (Group group : groups) {
            double[] row = start(group);
            double[] means = means(group, chain);
            double[] logs = Arrays.stream(means).map(Math::log).toArray();
            int last = lastTerm(Arrays.stream(means).max().orElseThrow());
            for (int n = 0; n <= last; n++, row = chain.step(row, 0)) {
                Parallel.checkInterrupt();
                double factorial = LogGamma.value(n + 1.0);
                double weight = 0;
                for (int p = 0; p < means.length; p++) {
                    weight += group.counts.get(p) * Math.exp(n * logs[p] - means[p] - factorial);
                }
                for (int s = 0; s < row.length; s++) {
                    residuals[s] += weight * row[s];
                }
            }
            for (int p = 0; p < means.length; p++) {
                residuals[group.pairs.get(p).to()] -= group.counts.get(p);
            }
        }
        return residuals;
    }

    private Slope sum(double[] logRates, int size) {
        var chain = new Uniformised(logRates);
        Slope[] parts = new Slope[groups.size()];
        Parallel.run(
                execution,
                parts.length,
                checkpoint -> g -> parts[(int) g] = slope(groups.get((int) g), chain, size, checkpoint));
        Slope total = new Slope(size);
        for (Slope part : parts) {
            total.value += part.value;
            for (int i = 0; i < size; i++) {
                total.gradient[i] += part.gradient[i];
                for (int j = 0; j < size; j++) {
                    total.scatter[i][j] += part.scatter[i][j];
                }
            }
        }
        return total;
    }

    /** Each state and each pair has {@code size + 1} numbers: a probability, and then its derivatives. */
    private Slope slope(Group group, Uniformised chain, int size, Runnable checkpoint) {
        int width = size + 1;
        double[] means = means(group, chain);
        int[] ends = group.pairs.stream().mapToInt(pair -> pair.to() * width).toArray();
        int[] lasts = Arrays.stream(means).mapToInt(this::lastTerm).toArray();
        double[] weights = new double[means.length];
        double[][] sums = new double[means.length][width];
        double[] row = new double[rates.states * width];
        row[group.pairs.get(0).from() * width] = 1;
        int last = Arrays.stream(lasts).max().orElseThrow();
        for (int n = 0; n <= last; n++, row = chain.step(row, size)) {
            checkpoint.run();
            for (int p = 0; p < means.length; p++) {
                if (n <= lasts[p]) {
                    weights[p] = weights[p] > NEGLIGIBLE
                            ? weights[p] * means[p] / n
                            : Math.exp(n * Math.log(means[p]) - means[p] - LogGamma.value(n + 1.0));
                    for (int k = 0; k < width; k++) {
                        sums[p][k] += weights[p] * row[ends[p] + k];
                    }
                }
            }
        }
        Slope slope = new Slope(size);
        for (int p = 0; p < means.length; p++) {
            slope.add(sums[p], group.counts.get(p));
        }
        return slope;
    }

    private double[] start(Group group) {
        double[] row = new double[rates.states];
        row[group.pairs.get(0).from()] = 1;
        return row;
    }

    private static double[] means(Group group, Uniformised chain) {
        return group.pairs.stream()
                .mapToDouble(pair -> pair.years() * chain.fastest)
                .toArray();
    }

    /** Far enough into the Poisson tail for 13 digits, also where a pair needs many moves. */
    private int lastTerm(double mean) {
        return (int) (mean + 8 * Math.sqrt(mean)) + 10 + mostMoves;
    }

    private record Group(List<Pair> pairs, List<Integer> counts) {}

    /** A log-likelihood, its gradient, and the sum of the outer products of the pairs' gradients. */
    static final class Slope {
        double value;
        final double[] gradient;
        final double[][] scatter;

        Slope(int size) {
            gradient = new double[size];
            scatter = new double[size][size];
        }

        private void add(double[] sums, int count) {
            double chance = Math.max(sums[0], NEGLIGIBLE);
            value += count * Math.log(chance);
            for (int k = 1; k < sums.length; k++) {
                sums[k] /= chance;
            }
            for (int i = 0; i < gradient.length; i++) {
                double weighted = count * sums[i + 1];
                gradient[i] += weighted;
                for (int j = 0; j < gradient.length && weighted != 0; j++) {
                    scatter[i][j] += weighted * sums[j + 1];
                }
            }
        }
    }

    private final class Uniformised {
        final double fastest;
        private final double[] chances;

        Uniformised(double[] logRates) {
            double[] values = Arrays.stream(logRates).map(Math::exp).toArray();
            fastest = Arrays.stream(rates.driving)
                    .mapToDouble(state -> Arrays.stream(state)
                            .mapToDouble(k -> k < 0 ? 0 : values[k])
                            .sum())
                    .max()
                    .orElseThrow();
            chances = Arrays.stream(values).map(rate -> rate / fastest).toArray();
        }

        /** The row times U. The derivative of a move's chance in the log of its own rate is that chance. */
        double[] step(double[] row, int size) {
            int width = size + 1;
            double[] next = row.clone();
            for (int s = 0; s < rates.states; s++) {
                int from = s * width;
                for (int d = 0; d < rates.strides.length; d++) {
                    int rate = rates.driving[s][d];
                    if (rate >= 0) {
                        int to = from + rates.strides[d] * width;
                        for (int k = 0; k < width; k++) {
                            double flow = chances[rate] * (row[from + k] + (k == rate + 1 ? row[from] : 0));
                            next[from + k] -= flow;
                            next[to + k] += flow;
                        }
                    }
                }
            }
            return next;
        }
    }
}
