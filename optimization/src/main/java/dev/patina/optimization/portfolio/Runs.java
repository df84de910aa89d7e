package dev.patina.optimization.portfolio;

import dev.patina.Cluster;
import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.internal.Parallel;
import dev.patina.internal.Remote;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * A range of a portfolio's replications. Each keeps its own row, so that ranges join without any arithmetic, and the
 * result is the same however the work was shared.
 */
final class Runs implements Serializable {
    private static final long serialVersionUID = 1;
    private static final long MOST_FIGURES = 50_000_000;
    private static final long MOST_CELLS = Integer.MAX_VALUE - 8;
    /** The most that a cluster's parts may send back, beside their rows. */
    private static final long MOST_BYTES_BACK = 512L << 20;

    private static final long BYTES_AN_ENGINE = 24_000;
    private static final double SHARE_OF_HEAP = 0.5;

    final double[][] rows;
    final AssetCounts counts;
    private long done;

    private Runs(Plan plan, int replications) {
        rows = new double[replications][];
        counts = new AssetCounts(plan);
    }

    static Runs of(Plan plan, int replications, Execution execution) {
        check(plan, replications);
        return execution
                .cluster()
                .map(cluster -> remote(plan, replications, cluster, execution))
                .orElseGet(() -> local(plan, 0, replications, execution));
    }

    static void check(Plan plan, int replications) {
        long most = MOST_FIGURES / Accounts.width(plan);
        if (replications > most) {
            throw new PatinaException("A portfolio of " + plan.years + " years and " + plan.states()
                    + " states takes at most " + most + " replications, not " + replications + ".");
        }
        if ((long) plan.fleet.size() * Math.max(plan.programme(), plan.fleet.mostActions) > MOST_CELLS / 8) {
            throw new PatinaException("A work programme of " + plan.programme() + " years for " + plan.fleet.size()
                    + " assets is too large. Shorten it with programmeYears().");
        }
    }

    private static Runs remote(Plan plan, int replications, Cluster cluster, Execution execution) {
        int parts = Remote.parts(
                cluster, Math.min(replications, Math.max(1, MOST_BYTES_BACK / (1 + AssetCounts.bytes(plan)))));
        var all = new Runs(plan, replications);
        List<Runs> ranges = Remote.run(
                cluster,
                "The portfolio",
                part -> local(
                        plan,
                        first(part, parts, replications),
                        first(part + 1, parts, replications),
                        Execution.threads(1)),
                parts,
                part -> all.report(execution, first(part + 1, parts, replications) - first(part, parts, replications)));
        for (int part = 0; part < parts; part++) {
            Runs range = ranges.get(part);
            System.arraycopy(range.rows, 0, all.rows, first(part, parts, replications), range.rows.length);
            all.counts.addAll(range.counts);
        }
        return all;
    }

    private static int first(int part, int parts, int replications) {
        return (int) ((long) replications * part / parts);
    }

    private static Runs local(Plan plan, int from, int to, Execution execution) {
        Execution fitting = withinHeap(plan, execution);
        var runs = new Runs(plan, to - from);
        Parallel.run(fitting, to - from, checkpoint -> {
            var replication = new Replication(plan, runs.counts, checkpoint);
            return i -> {
                runs.rows[(int) i] = replication.run(from + i);
                runs.report(execution, 1);
            };
        });
        return runs;
    }

    /** Each thread holds the whole inventory, so a large one runs on fewer threads. */
    private static Execution withinHeap(Plan plan, Execution execution) {
        List<Outlook> kinds = plan.fleet.compiled().outlooks();
        long cells = Arrays.stream(plan.fleet.kindOf)
                .mapToLong(kind -> kinds.get(kind).kind.stateSize())
                .sum();
        long bytes = 8 * cells + (long) Replication.BYTES_AN_ASSET * plan.fleet.size() + BYTES_AN_ENGINE * kinds.size();
        long heap = Runtime.getRuntime().maxMemory();
        if (cells > MOST_CELLS || bytes + AssetCounts.bytes(plan) > heap) {
            throw new PatinaException("The portfolio's " + plan.fleet.size() + " assets need " + (bytes >> 20)
                    + " MB for each thread, which may hold 16 GB at most, and the heap has " + (heap >> 20)
                    + " MB. Raise it with -Xmx, or split the inventory.");
        }
        int threads = (int) Math.max(1, Math.min(execution.parallelism(), SHARE_OF_HEAP * heap / bytes));
        return execution.executor().map(e -> Execution.on(e, threads)).orElseGet(() -> Execution.threads(threads));
    }

    private synchronized void report(Execution execution, int finished) {
        done += finished;
        execution.listener().advanced(done, rows.length);
    }
}
