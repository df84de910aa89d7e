package dev.patina.optimization.portfolio;

import dev.patina.Cluster;
import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.internal.Parallel;
import dev.patina.internal.Remote;
import java.io.Serializable;
import java.util.List;
import java.util.function.LongFunction;

/**
 * A range of a portfolio's replications. Each keeps its own row, so that ranges join without any arithmetic, and the
 * result is the same however the work was shared.
 */
final class PortfolioReplications implements Serializable {
    private static final long serialVersionUID = 1;
    private static final long MOST_FIGURES = 50_000_000;
    private static final long MOST_CELLS = Integer.MAX_VALUE - 8;
    /** The most that a cluster's parts may send back, beside their rows. */
    private static final long MOST_BYTES_BACK = 512L << 20;

    private static final String SMALLER = "use fewer replications, years, programmeYears(), models or assets";
    private static final double SHARE_OF_HEAP = 0.5;

    final double[][] rows;
    final AssetCounts counts;
    private long done;

    private PortfolioReplications(PortfolioSettings settings, int replications) {
        rows = new double[replications][];
        counts = new AssetCounts(settings);
    }

    static PortfolioReplications of(PortfolioSettings settings, int replications, Execution execution) {
        return HeapLimit.within(
                "The portfolio",
                SMALLER,
                () -> execution
                        .cluster()
                        .map(cluster -> remote(settings, replications, cluster, execution))
                        .orElseGet(() -> local(settings, 0, replications, execution)));
    }

    /** Refuses so many results, held at once, if they are past a limit. */
    static void check(PortfolioSettings settings, int replications, int results) {
        long most = MOST_FIGURES / (YearlyFigures.column(settings.states(), settings.years + 1, 0) - 1);
        if (replications > most) {
            throw new PatinaException("A portfolio of " + settings.years + " years and " + settings.states()
                    + " states takes at most " + most + " replications, not " + replications + ".");
        }
        if ((long) settings.stock.size() * Math.max(settings.programme(), settings.stock.mostActions())
                > MOST_CELLS / 8) {
            throw new PatinaException("A work programme of " + settings.programme() + " years for "
                    + settings.stock.size() + " assets is too large. Shorten it with programmeYears().");
        }
        HeapLimit.require(
                results * resultBytes(settings, replications),
                "The figures of " + (long) results * replications + " replications",
                SMALLER);
    }

    private static double resultBytes(PortfolioSettings settings, int replications) {
        return replications * (24.0 + 8.0 * YearlyFigures.width(settings)) + AssetCounts.bytes(settings);
    }

    private static PortfolioReplications remote(
            PortfolioSettings settings, int replications, Cluster cluster, Execution execution) {
        int parts = Remote.parts(
                cluster, Math.min(replications, Math.max(1, MOST_BYTES_BACK / (1 + AssetCounts.bytes(settings)))));
        var all = new PortfolioReplications(settings, replications);
        List<PortfolioReplications> ranges = Remote.run(
                cluster,
                "The portfolio",
                part -> local(
                        settings,
                        first(part, parts, replications),
                        first(part + 1, parts, replications),
                        Execution.threads(1)),
                parts,
                part -> all.report(execution, first(part + 1, parts, replications) - first(part, parts, replications)));
        for (int part = 0; part < parts; part++) {
            PortfolioReplications range = ranges.get(part);
            System.arraycopy(range.rows, 0, all.rows, first(part, parts, replications), range.rows.length);
            all.counts.addAll(range.counts);
        }
        return all;
    }

    private static int first(int part, int parts, int replications) {
        return (int) ((long) replications * part / parts);
    }

    private static PortfolioReplications local(PortfolioSettings settings, int from, int to, Execution execution) {
        Execution fitting = withinHeap(settings, to - from, execution);
        var runs = new PortfolioReplications(settings, to - from);
        var simulators = settings.stock.simulators(settings, runs.counts);
        Parallel.run(fitting, to - from, checkpoint -> {
            LongFunction<double[]> replication = simulators.apply(checkpoint);
            return i -> {
                runs.rows[(int) i] = replication.apply(from + i);
                runs.report(execution, 1);
            };
        });
        return runs;
    }

    /** Each thread holds the whole inventory, so a large one runs on fewer threads. */
    private static Execution withinHeap(PortfolioSettings settings, int replications, Execution execution) {
        double result = resultBytes(settings, replications);
        HeapLimit.require(
                settings.stock.leastBytes() + result, "The portfolio's " + settings.stock.size() + " assets", SMALLER);
        double room = SHARE_OF_HEAP * (HeapLimit.bytes() - result);
        int threads = (int) Math.max(1, Math.min(execution.parallelism(), room / settings.stock.bytesAThread()));
        return execution.executor().map(e -> Execution.on(e, threads)).orElseGet(() -> Execution.threads(threads));
    }

    private synchronized void report(Execution execution, int finished) {
        done += finished;
        execution.listener().advanced(done, rows.length);
    }
}
