package dev.patina.calibration.internal.likelihood;

import dev.patina.Execution;
import dev.patina.calibration.internal.panel.JointPairs;
import dev.patina.calibration.internal.panel.JointPairs.Pair;
import dev.patina.internal.Parallel;
import dev.patina.internal.markov.Generator;
import dev.patina.internal.markov.Transient;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * The log-likelihood of pairs of joint ratings, and its exact gradient in the logs of the rates.
 *
 * <p>By uniformisation (Jensen 1953), exp(Q t) is the mean of U^n over a Poisson count n with the mean L t, where U = I
 * + Q / L. For each first state, its row of U^n and that row's derivatives are stepped forward once, and every pair
 * that starts there adds its term. So irregular intervals cost little.
 *
 * <p>The information is at first the outer product of the scores, which comes with the gradient. Once {@link #refine
 * refined}, it is the observed information, by differences of the gradient.
 */
public final class JointLogLikelihood implements LogLikelihood {
    private static final double NEGLIGIBLE = 1e-280;
    private static final double DIFFERENCE = 1e-5;

    /** The least log rate that the records could tell from a rate of 0. */
    public final double lowest;
    /** The greatest that they could tell from an infinite one. */
    public final double highest;

    private final DefectRates rates;
    private final Execution execution;
    private final Map<Pair, Integer> counts;
    /** The pairs by their first state. */
    private final List<List<Pair>> groups;

    private final int[] strides;
    private final int mostMoves;
    private boolean refined;

    public JointLogLikelihood(DefectRates rates, JointPairs pairs, Execution execution) {
        this.rates = rates;
        counts = new LinkedHashMap<>(pairs.counts);
        // Starting a thread costs more than a few hundred pairs do.
        this.execution = counts.size() < 500 ? Execution.threads(1) : execution;
        groups = List.copyOf(counts.keySet().stream()
                .collect(Collectors.groupingBy(Pair::from, TreeMap::new, Collectors.toList()))
                .values());
        strides = pairs.strides;
        mostMoves = rates.scales.stream().mapToInt(scale -> scale.size() - 1).sum();
        double years = counts.entrySet().stream()
                .mapToDouble(pair -> pair.getKey().years() * pair.getValue())
                .sum();
        lowest = Math.log(1e-6 / years);
        highest = Math.log(30 * pairs.size() / years);
    }

    @Override
    public double value(double[] logRates) {
        double[] values = new double[groups.size()];
        visit(logRates, 0, (group, count, sums) -> values[group] += count * Math.log(sums[0]));
        return Arrays.stream(values).sum();
    }

    @Override
    public Derivatives derivatives(double[] logRates) {
        Derivatives here = scores(logRates);
        if (!refined) {
            return new Derivatives(here.gradient(), here.scatter(), here.scatter());
        }
        for (int k = 0; k < logRates.length; k++) {
            double[] near = logRates.clone();
            near[k] += DIFFERENCE;
            double[] there = logRates[k] > lowest ? scores(near).gradient() : here.gradient();
            for (int j = 0; j < there.length; j++) {
                double half = (here.gradient()[j] - there[j]) / DIFFERENCE / 2;
                here.information()[k][j] += half;
                here.information()[j][k] += half;
            }
        }
        return here;
    }

    @Override
    public boolean refine(double[] logRates) {
        boolean changed = !refined;
        refined = true;
        return changed;
    }

    @Override
    public boolean hasCostlyCurvature() {
        return true;
    }

    /** The expected minus the observed number of pairs that end in each joint state. */
    public double[] residuals(double[] logRates) {
        Generator.Builder rows = Generator.builder();
        for (int s = 0; s < rates.driving.length; s++, rows.endRow()) {
            for (int d = 0; d < strides.length; d++) {
                rows.add(s + strides[d], rates.driving[s][d] < 0 ? 0 : Math.exp(logRates[rates.driving[s][d]]));
            }
        }
        Generator chain = rows.build();
        double[] assets = new double[chain.states()];
        // One pass through the intervals, the longest first: each pair joins when its own interval is left to run.
        double left = counts.keySet().stream().mapToDouble(Pair::years).max().orElseThrow();
        for (Pair pair : counts.keySet().stream()
                .sorted(Comparator.comparingDouble(p -> -p.years()))
                .toList()) {
            assets = Transient.of(chain, assets, left - pair.years()).probabilities();
            assets[pair.from()] += counts.getOrDefault(pair, 0);
            left = pair.years();
        }
        double[] expected = Transient.of(chain, assets, left).probabilities();
        counts.forEach((pair, count) -> expected[pair.to()] -= count);
        return expected;
    }

    private Derivatives scores(double[] logRates) {
        int size = logRates.length;
        Derivatives[] parts = new Derivatives[groups.size()];
        Arrays.setAll(parts, group -> new Derivatives(size));
        visit(logRates, size, (group, count, sums) -> {
            for (int i = 0; i < size; i++) {
                double score = count * sums[i + 1] / sums[0];
                parts[group].gradient()[i] += score;
                for (int j = 0; j <= i && score != 0; j++) {
                    parts[group].scatter()[i][j] += score * sums[j + 1] / sums[0];
                }
            }
        });
        return Derivatives.sum(size, parts);
    }

    private interface Visit {
        void accept(int group, int count, double[] sums);
    }

    private void visit(double[] logRates, int size, Visit visit) {
        var chain = new Uniformised(logRates);
        Parallel.run(execution, groups.size(), checkpoint -> task -> {
            List<Pair> group = groups.get((int) task);
            double[][] sums = sums(group, chain, size, checkpoint);
            for (int p = 0; p < sums.length; p++) {
                sums[p][0] = Math.max(sums[p][0], NEGLIGIBLE);
                visit.accept((int) task, counts.getOrDefault(group.get(p), 0), sums[p]);
            }
        });
    }

    /** Each state and each pair has {@code size + 1} numbers: a probability, and then its derivatives. */
    private double[][] sums(List<Pair> group, Uniformised chain, int size, Runnable checkpoint) {
        int width = size + 1;
        double[] means =
                group.stream().mapToDouble(pair -> pair.years() * chain.fastest).toArray();
        int[] ends = group.stream().mapToInt(pair -> pair.to() * width).toArray();
        int[] lasts = Arrays.stream(means).mapToInt(this::lastTerm).toArray();
        double[] weights = new double[means.length];
        double[][] sums = new double[means.length][width];
        double[] row = new double[rates.driving.length * width];
        row[group.get(0).from() * width] = 1;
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
        return sums;
    }

    /** Far enough into the Poisson tail for 13 digits, also where a pair needs many moves. */
    private int lastTerm(double mean) {
        return (int) (mean + 8 * Math.sqrt(mean)) + 10 + mostMoves;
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
            for (int s = 0; s < rates.driving.length; s++) {
                int from = s * width;
                for (int d = 0; d < strides.length; d++) {
                    int rate = rates.driving[s][d];
                    if (rate >= 0) {
                        int to = from + strides[d] * width;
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
