package dev.patina.internal.measure;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.FDistribution;

/** The means of one measure in {@link #PER_RUN} equal batches of each of several independent runs. */
final class BatchMeans {
    static final int PER_RUN = 4;

    /** Means that differ by a smaller share than this differ by rounding. */
    private static final double ROUNDING = 1e-11;

    private final double[][] batches;
    private final Tally ofBatches;
    private final Tally ofRuns;

    /** @param cells for each run, its averages over equal spans, of which the first {@code dropped} are warm-up */
    BatchMeans(double[][] cells, int dropped) {
        int size = (cells[0].length - dropped) / PER_RUN;
        batches = new double[cells.length][PER_RUN];
        for (int run = 0; run < cells.length; run++) {
            double[] row = cells[run];
            Arrays.setAll(batches[run], b -> mean(row, dropped + b * size, dropped + (b + 1) * size));
        }
        ofBatches = Tally.of(all().toArray(), false);
        ofRuns = byRun(row -> mean(row, 0, PER_RUN));
    }

    /**
     * The cells to drop by the marginal standard error rule (MSER; White, 1997), on the mean of the runs: the number, up
     * to half of them, that leaves the smallest standard error. It is a multiple of {@link #PER_RUN}.
     */
    static int warmUp(double[][] cells) {
        int count = cells[0].length;
        double[] means = new double[count];
        Arrays.setAll(
                means, k -> Arrays.stream(cells).mapToDouble(row -> row[k]).sum() / cells.length);
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int dropped = 0; dropped <= count / 2; dropped += PER_RUN) {
            double error =
                    Tally.of(Arrays.copyOfRange(means, dropped, count), false).standardError(0);
            if (error < least) {
                least = error;
                best = dropped;
            }
        }
        return best;
    }

    /** The batch means, or if they depend on each other the means of the runs, which never do. */
    Tally tally(boolean dependent) {
        return dependent ? ofRuns : ofBatches;
    }

    boolean varies() {
        return Math.sqrt(ofBatches.variance(0)) > ROUNDING * Math.abs(ofBatches.mean(0));
    }

    /** Whether the runs' second halves differ from their first, by a paired t test at this level. */
    boolean drifts(double level) {
        Tally change = byRun(row -> mean(row, PER_RUN / 2, PER_RUN) - mean(row, 0, PER_RUN / 2));
        return varies()
                && Math.abs(change.mean(0)) > Support.student(change.count(), 1 - level) * change.standardError(0);
    }

    /** Whether the runs differ more than the batches of one run do, by an analysis of variance at this level. */
    @SuppressWarnings("NullAway") // A distribution that is never sampled needs no generator.
    boolean runsDiffer(double level) {
        double within = byRun(row -> Tally.of(row, false).variance(0)).mean(0);
        var ratio = new FDistribution(null, batches.length - 1, batches.length * (PER_RUN - 1), 1e-9);
        return varies() && PER_RUN * ofRuns.variance(0) > within * ratio.inverseCumulativeProbability(1 - level);
    }

    double skewness() {
        double deviation = Math.sqrt(ofBatches.variance(0));
        return varies()
                ? all().map(x -> Math.pow((x - ofBatches.mean(0)) / deviation, 3))
                                .sum()
                        / ofBatches.count()
                : 0;
    }

    private DoubleStream all() {
        return Arrays.stream(batches).flatMapToDouble(Arrays::stream);
    }

    private Tally byRun(ToDoubleFunction<double[]> figure) {
        return Tally.of(Arrays.stream(batches).mapToDouble(figure).toArray(), false);
    }

    private static double mean(double[] values, int from, int to) {
        return Arrays.stream(values, from, to).sum() / (to - from);
    }
}
