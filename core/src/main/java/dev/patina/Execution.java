package dev.patina;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Where long work runs, and who hears of its progress. It never changes a result.
 *
 * <pre>{@code
 * var execution = Execution.threads(2).onProgress((done, total) -> System.out.println(done + " of " + total));
 * var result = lifeCycle.execution(execution).run(10_000);
 * }</pre>
 *
 * <p>The calling thread always takes part in the work. Interrupting it ends the call with a {@link
 * java.util.concurrent.CancellationException} and leaves its interrupt flag set. No thread outlives the call.
 * Instances are immutable.
 */
public final class Execution {
    private static final int MOST_THREADS = 4096;
    private static final ProgressListener SILENT = (done, total) -> {};

    private final int parallelism;
    private final @Nullable Executor executor;
    private final @Nullable Cluster cluster;
    private final ProgressListener listener;

    private Execution(
            int parallelism, @Nullable Executor executor, @Nullable Cluster cluster, ProgressListener listener) {
        if (parallelism < 1 || parallelism > MOST_THREADS) {
            throw new PatinaException(
                    "The number of threads must be from 1 to " + MOST_THREADS + ", but is " + parallelism + ".");
        }
        this.parallelism = parallelism;
        this.executor = executor;
        this.cluster = cluster;
        this.listener = listener;
    }

    /** One thread for each processor. This is the default everywhere. */
    public static Execution allCores() {
        return threads(Runtime.getRuntime().availableProcessors());
    }

    /** At most this many threads, the calling one included. */
    public static Execution threads(int threads) {
        return new Execution(threads, null, null, SILENT);
    }

    /** The calling thread and up to {@code threads - 1} tasks on your executor, which is not shut down. */
    public static Execution on(Executor executor, int threads) {
        return new Execution(threads, Objects.requireNonNull(executor, "executor"), null, SILENT);
    }

    /**
     * Simulations, life cycles, portfolios and the evaluations of searches run on this cluster. Other work, such as a
     * fit, runs on all cores of this machine.
     */
    public static Execution on(Cluster cluster) {
        return new Execution(allCores().parallelism, null, Objects.requireNonNull(cluster, "cluster"), SILENT);
    }

    /** A copy that reports to this listener. */
    public Execution onProgress(ProgressListener listener) {
        return new Execution(parallelism, executor, cluster, Objects.requireNonNull(listener, "listener"));
    }

    /** The most threads that work at once. */
    public int parallelism() {
        return parallelism;
    }

    /** The user's executor, if one was given. */
    public Optional<Executor> executor() {
        return Optional.ofNullable(executor);
    }

    /** The cluster, if one was given. */
    public Optional<Cluster> cluster() {
        return Optional.ofNullable(cluster);
    }

    /** The listener; by default one that does nothing. */
    public ProgressListener listener() {
        return listener;
    }

    @Override
    public String toString() {
        if (cluster != null) {
            return cluster.toString();
        }
        return parallelism + (parallelism == 1 ? " thread" : " threads") + (executor == null ? "" : " on " + executor);
    }
}
