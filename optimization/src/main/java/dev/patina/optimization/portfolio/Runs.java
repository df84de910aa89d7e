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

    /** What an engine takes for each cell of its saved state. */
    static final long ENGINE_BYTES_A_CELL = 400;

    private static final String SMALLER = "use fewer replications, years, programmeYears(), models or assets";
    private static final double SHARE_OF_HEAP = 0.5;

    final double[][] rows;
    final AssetCounts counts;
    private long done;

    private Runs(Plan plan, int replications) {
        rows = new double[replications][];
        counts = new AssetCounts(plan);
    }

    static Runs of(Plan plan, int replications, Execution execution) {
        check(plan, replications, 1);
        return HeapLimit.within(
                "The portfolio",
                SMALLER,
                () -> execution
                        .cluster()
                        .map(cluster -> remote(plan, replications, cluster, execution))
                        .orElseGet(() -> local(plan, 0, replications, execution)));
    }

    /** Refuses so many results, held at once, if they are past a limit. */
    static void check(Plan plan, int replications, int results) {
        long most = MOST_FIGURES / Accounts.width(plan);
        if (replications > most) {
            throw new PatinaException("A portfolio of " + plan.years + " years and " + plan.states()
                    + " states takes at most " + most + " replications, not " + replications + ".");
        }
        if ((long) plan.fleet.size() * Math.max(plan.programme(), plan.fleet.mostActions) > MOST_CELLS / 8) {
            throw new PatinaException("A work programme of " + plan.programme() + " years for " + plan.fleet.size()
                    + " assets is too large. Shorten it with programmeYears().");
        }
        HeapLimit.require(
                results * resultBytes(plan, replications),
                "The figures of " + (long) results * replications + " replications",
                SMALLER);
    }

    private static double resultBytes(Plan plan, int replications) {
        return replications * (24.0 + 8.0 * Accounts.width(plan)) + AssetCounts.bytes(plan);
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
        Execution fitting = withinHeap(plan, to - from, execution);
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
    private static Execution withinHeap(Plan plan, int replications, Execution execution) {
        List<Outlook> kinds = plan.fleet.compiled().outlooks();
        long cells = Arrays.stream(plan.fleet.kindOf)
                .mapToLong(kind -> kinds.get(kind).kind.stateSize())
                .sum();
        if (cells > MOST_CELLS) {
            throw new PatinaException("The portfolio's " + plan.fleet.size() + " assets need " + (cells >> 17)
                    + " MB of the heap for each thread, which may hold 16 GB at most. Split the inventory.");
        }
        long engineCells =
                kinds.stream().mapToLong(outlook -> outlook.kind.stateSize()).sum();
        long bytes =
                8 * cells + (long) Replication.BYTES_AN_ASSET * plan.fleet.size() + ENGINE_BYTES_A_CELL * engineCells;
        double result = resultBytes(plan, replications);
        HeapLimit.require(8 * cells + result, "The portfolio's " + plan.fleet.size() + " assets", SMALLER);
        double room = SHARE_OF_HEAP * (HeapLimit.bytes() - result);
        int threads = (int) Math.max(1, Math.min(execution.parallelism(), room / bytes));
        return execution.executor().map(e -> Execution.on(e, threads)).orElseGet(() -> Execution.threads(threads));
    }

    private synchronized void report(Execution execution, int finished) {
        done += finished;
        execution.listener().advanced(done, rows.length);
    }
}
