package dev.patina.calibration.fit;

import dev.patina.PatinaException;
import dev.patina.analysis.ContinuousMarkovChain;
import dev.patina.analysis.DiscreteMarkovChain;
import dev.patina.calibration.internal.panel.PanelData;
import dev.patina.calibration.internal.panel.Weighting;
import dev.patina.calibration.records.Asset;
import dev.patina.calibration.records.Inspections;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.maintenance.ConditionScale;
import dev.patina.report.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Estimates by counting the changes between successive ratings, improvements included.
 *
 * <pre>{@code
 * var counts = TransitionCounts.of(records).weight("area").every(1).withoutImprovements();
 * double share = counts.probability("7", "6");
 * System.out.println(counts.markovTable());
 * }</pre>
 *
 * <p>The rates are those of Yianni et al. (2017), Table 4, and the probabilities those of Orcesi and Cremona (2010),
 * section 2. Counting sees only where an asset was at each end of an interval, so its rates are too low unless changes
 * are rare; {@link Calibration} has no such bias. Instances are immutable and thread safe.
 */
public final class TransitionCounts {
    private static final int MOST_STATES = 1000;
    /** Inspections drift by months, so intervals this near to one another count as the same. */
    private static final double SLACK = 0.25;

    private final Inspections records;
    private final ConditionScale scale;
    private final Weighting weighting;
    private final double interval;
    private final boolean folded;
    private final double[][] counts;
    private final double[] years;
    /** By the present and the past state, the weight of each next state. */
    private final Map<Integer, double[]> sequences = new TreeMap<>();

    private double shortest = Double.POSITIVE_INFINITY;
    private double longest;

    /** An {@code interval} of 0 takes all pairs. */
    private TransitionCounts(Inspections records, Weighting weighting, double interval, boolean folded) {
        this.records = records;
        this.scale = records.scale();
        this.weighting = weighting;
        this.interval = interval;
        this.folded = folded;
        if (scale.size() > MOST_STATES) {
            throw new PatinaException("Counts take at most " + MOST_STATES + " states. Cut the index into bands.");
        }
        counts = new double[scale.size()][scale.size()];
        years = new double[scale.size()];
        records.assets().stream().filter(asset -> asset.size() > 1).forEach(this::add);
    }

    /** Counts every pair of successive ratings. */
    public static TransitionCounts of(Inspections records) {
        PanelData.requireInspected(records.assets(), "A count of transitions");
        return new TransitionCounts(records, Weighting.NONE, 0, false);
    }

    /** Counts each asset by an attribute such as its area, or the number of assets that it stands for. */
    public TransitionCounts weight(String attribute) {
        return new TransitionCounts(
                records, new Weighting(Require.name("The weight", attribute), false, 1), interval, folded);
    }

    /** Counts only the pairs that are this many years apart, give or take a quarter of that. */
    public TransitionCounts every(double years) {
        return new TransitionCounts(records, weighting, Require.positive("The interval", years), folded);
    }

    /** Counts an improvement as a stay: without work, the asset would at least have kept its rating. */
    public TransitionCounts withoutImprovements() {
        return new TransitionCounts(records, weighting, interval, true);
    }

    /** The weighted number of pairs from one state to another. */
    public double count(String from, String to) {
        return counts[scale.indexOf(from)][scale.indexOf(to)];
    }

    /** The moves from one state to another, over the years of all the pairs that begin in the first. */
    public double rate(String from, String to) {
        if (scale.indexOf(from) == scale.indexOf(to)) {
            throw new PatinaException("A rate needs two different states, but both are '" + from + "'.");
        }
        return count(from, to) / years[seen(scale.indexOf(from))];
    }

    /** The share of the pairs from one state that end in another. All pairs must have about the same interval. */
    public double probability(String from, String to) {
        requireOneInterval();
        return count(from, to) / sum(counts[seen(scale.indexOf(from))]);
    }

    /** The same share among the pairs whose asset was in a past state one inspection earlier. */
    public double probability(String past, String from, String to) {
        requireOneInterval();
        double[] next = sequences.get(scale.indexOf(from) * scale.size() + scale.indexOf(past));
        if (next == null) {
            throw new PatinaException("No asset was rated '" + past + "', then '" + from
                    + "', and then again. markovTable() lists the sequences that occur.");
        }
        return next[scale.indexOf(to)] / sum(next);
    }

    /** The chain of the probabilities, with one step an interval. */
    public DiscreteMarkovChain discreteChain() {
        requireOneInterval();
        double[][] matrix = new double[scale.size()][scale.size()];
        for (int i = 0; i < matrix.length; i++) {
            double[] row = counts[i];
            if (isUnseenWorst(i)) {
                matrix[i][i] = 1;
            } else {
                double total = sum(counts[seen(i)]);
                Arrays.setAll(matrix[i], j -> row[j] / total);
            }
        }
        return DiscreteMarkovChain.of(scale.states(), matrix);
    }

    /** The chain of the rates. */
    public ContinuousMarkovChain continuousChain() {
        double[][] generator = new double[scale.size()][scale.size()];
        for (int i = 0; i < generator.length && !isUnseenWorst(i); i++) {
            int from = seen(i);
            Arrays.setAll(generator[i], j -> j == from ? 0 : counts[from][j] / years[from]);
            generator[i][i] = -sum(generator[i]);
        }
        return ContinuousMarkovChain.of(scale.states(), generator);
    }

    /** One row for each two states that follow one another, with the count, the share and the rate. */
    public Table table() {
        Table.Builder table =
                Table.builder("Counted transitions", "From", "To", "Count", "Share", "Rate a year", "Years to move");
        for (int i = 0; i < counts.length; i++) {
            for (int j = 0; j < counts.length; j++) {
                double rate = i == j ? Double.NaN : counts[i][j] / years[i];
                if (counts[i][j] > 0) {
                    table.row(
                            scale.state(i),
                            scale.state(j),
                            counts[i][j],
                            counts[i][j] / sum(counts[i]),
                            rate,
                            1 / rate);
                }
            }
        }
        return table.build();
    }

    /**
     * The three-state check of the Markov property: the chance of each next state, given the present and the past one.
     * In a Markov chain it does not depend on the past.
     */
    public Table markovTable() {
        requireOneInterval();
        Table.Builder table = Table.builder(
                "Check of the Markov property",
                "Present",
                "Next",
                "Past",
                "Count",
                "Given this past",
                "Given any past");
        for (int present = 0; present < counts.length; present++) {
            int now = present;
            List<Integer> pasts = sequences.keySet().stream()
                    .filter(key -> key / scale.size() == now)
                    .toList();
            for (int next = 0; next < counts.length; next++) {
                double all = 0;
                double moved = 0;
                for (int key : pasts) {
                    all += sum(sequence(key));
                    moved += sequence(key)[next];
                }
                for (int i = 0; i < pasts.size() && moved > 0; i++) {
                    double[] row = sequence(pasts.get(i));
                    String past = scale.state(pasts.get(i) % scale.size());
                    table.row(scale.state(now), scale.state(next), past, row[next], row[next] / sum(row), moved / all);
                }
            }
        }
        return table.build();
    }

    private void add(Asset asset) {
        double weight = weighting.of(asset);
        boolean follows = false;
        for (int i = 1; i < asset.size() && weight > 0; i++) {
            double gap = asset.time(i) - asset.time(i - 1);
            boolean counted = interval == 0 || Math.abs(gap - interval) <= SLACK * interval;
            if (counted) {
                int from = asset.state(i - 1);
                int to = folded ? Math.max(from, asset.state(i)) : asset.state(i);
                counts[from][to] += weight;
                years[from] += weight * gap;
                shortest = Math.min(shortest, gap);
                longest = Math.max(longest, gap);
                if (follows) {
                    sequence(from * scale.size() + asset.state(i - 2))[to] += weight;
                }
            }
            follows = counted;
        }
    }

    private double[] sequence(int key) {
        return sequences.computeIfAbsent(key, k -> new double[scale.size()]);
    }

    private boolean isUnseenWorst(int state) {
        return state == scale.size() - 1 && years[state] == 0;
    }

    private int seen(int state) {
        if (years[state] == 0) {
            throw new PatinaException("No counted pair begins in state '" + scale.state(state)
                    + "'. Join it to another state" + (interval == 0 ? "." : ", or count another interval."));
        }
        return state;
    }

    private void requireOneInterval() {
        if (interval == 0 && longest * (1 - SLACK) > shortest * (1 + SLACK)) {
            throw new PatinaException("A probability is for one interval, but the pairs are from "
                    + Text.rounded(shortest, 3) + " to " + Text.rounded(longest, 3)
                    + " years apart. Choose one with every(years), or use rates.");
        }
    }

    private static double sum(double[] values) {
        return Arrays.stream(values).sum();
    }

    @Override
    public String toString() {
        return table().toString();
    }
}
