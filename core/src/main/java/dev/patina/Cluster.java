package dev.patina;

import java.io.Serializable;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * Runs the parts of a job in other processes. The artifact {@code patina-spark} has one for Apache Spark.
 *
 * <pre>{@code
 * Cluster oneByOne = new Cluster() {
 *     public int parallelism() {
 *         return 1;
 *     }
 *
 *     public <R extends Serializable> List<R> run(Job<R> job, int parts, IntConsumer finished) {
 *         List<R> results = new ArrayList<>();
 *         for (int part = 0; part < parts; part++) {
 *             results.add(job.run(part));
 *             finished.accept(part);
 *         }
 *         return results;
 *     }
 * };
 * var result = lifeCycle.execution(Execution.on(oneByOne)).run(10_000);
 * }</pre>
 *
 * <p>Patina checks that a job can be serialized, cuts it into parts and merges their results, so that the outcome is
 * the one that local threads give. An implementation only carries parts out and results back.
 */
public interface Cluster {
    /** About how many parts can run at once. It decides how finely work is cut, and never changes a result. */
    int parallelism();

    /**
     * Runs parts 0 to {@code parts - 1}, and returns one result for each, in that order. A part may be run again after
     * a failure. If the calling thread is interrupted, this throws a {@link java.util.concurrent.CancellationException}.
     *
     * @param finished is told the number of each part that has its result, once, and by one thread at a time
     */
    <R extends Serializable> List<R> run(Job<R> job, int parts, IntConsumer finished);

    /** Work in numbered parts. A part's result depends on its number alone. */
    @FunctionalInterface
    interface Job<R extends Serializable> extends Serializable {
        /** Does one part on the calling thread. */
        R run(int part);
    }
}
