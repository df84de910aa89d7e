package dev.patina.spark;

import dev.patina.Cluster;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.util.CollectionAccumulator;

/**
 * Runs life cycles, portfolios and the evaluations of searches on Apache Spark.
 *
 * <pre>{@code
 * Execution spark = Execution.on(SparkCluster.of(context));
 * LifeCycleTotals totals = lifeCycle.execution(spark).totals(10_000_000);
 * }</pre>
 *
 * <p>The same seed gives the result that local threads give. Each part of the work is one Spark task, and only a
 * task's returned value counts, so one that is retried or run speculatively counts once. The context is never closed.
 * It uses only Spark's Java API, so one jar serves Spark 3.5 and 4.0, with Scala 2.12 or 2.13. Instances are
 * thread-safe.
 */
public final class SparkCluster implements Cluster {
    private static final long MILLIS_BETWEEN_LOOKS = 50;
    private static final String INTERRUPT_ON_CANCEL = "spark.job.interruptOnCancel";

    private final JavaSparkContext context;

    private SparkCluster(JavaSparkContext context) {
        this.context = context;
    }

    /** The cluster of this context. */
    public static SparkCluster of(JavaSparkContext context) {
        return new SparkCluster(Objects.requireNonNull(context, "context"));
    }

    /** The cluster of this context, such as a session's {@code sparkContext()}. */
    public static SparkCluster of(SparkContext context) {
        return of(JavaSparkContext.fromSparkContext(context));
    }

    /** Spark's {@code spark.default.parallelism}, which by default is the number of its cores. */
    @Override
    public int parallelism() {
        return context.defaultParallelism();
    }

    @Override
    @SuppressWarnings("unchecked") // The bytes are those of the job's results.
    public <R extends Serializable> List<R> run(Job<R> job, int parts, IntConsumer finished) {
        CollectionAccumulator<Integer> done = context.sc().collectionAccumulator();
        Future<List<byte[]>> running = submit(new Part(job, done), parts);
        try {
            return await(running, done, finished).stream()
                    .map(bytes -> (R) read(bytes))
                    .toList();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("Stopped because the thread was interrupted.");
        } catch (ExecutionException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            throw new IllegalStateException("The Spark job failed: " + cause.getMessage(), cause);
        } finally {
            running.cancel(true); // Does nothing to a job that has ended.
        }
    }

    /** Cancelling the job is to interrupt its tasks, since that is how Patina's work is stopped. */
    private Future<List<byte[]>> submit(Part task, int parts) {
        List<Integer> numbers = IntStream.range(0, parts).boxed().toList();
        String before = context.getLocalProperty(INTERRUPT_ON_CANCEL);
        context.setLocalProperty(INTERRUPT_ON_CANCEL, "true");
        try {
            return context.parallelize(numbers, parts).map(task).collectAsync();
        } finally {
            context.setLocalProperty(INTERRUPT_ON_CANCEL, before);
        }
    }

    /** Reports each part once, on the calling thread, so that a listener never holds up Spark's scheduler. */
    private static List<byte[]> await(
            Future<List<byte[]>> running, CollectionAccumulator<Integer> done, IntConsumer finished)
            throws InterruptedException, ExecutionException {
        BitSet reported = new BitSet();
        IntConsumer once = part -> {
            if (!reported.get(part)) {
                reported.set(part);
                finished.accept(part);
            }
        };
        while (true) {
            try {
                List<byte[]> results = running.get(MILLIS_BETWEEN_LOOKS, TimeUnit.MILLISECONDS);
                IntStream.range(0, results.size()).forEach(once);
                return results;
            } catch (TimeoutException stillRunning) {
                done.value().forEach(once::accept);
            }
        }
    }

    private static Object read(byte[] bytes) {
        try (var in = new ObjectInputStream(new ByteArrayInputStream(bytes)) {
            @Override
            protected Class<?> resolveClass(ObjectStreamClass type) throws IOException, ClassNotFoundException {
                try {
                    // A notebook keeps its own classes in the thread's loader.
                    return Class.forName(
                            type.getName(), false, Thread.currentThread().getContextClassLoader());
                } catch (ClassNotFoundException notThere) {
                    return super.resolveClass(type);
                }
            }
        }) {
            return in.readObject();
        } catch (IOException | ClassNotFoundException e) {
            throw new IllegalStateException(
                    "A result from Spark cannot be read. Give the driver and the executors" + " the same jars.", e);
        }
    }

    @Override
    public String toString() {
        return "Spark at " + context.master();
    }

    /** Returns bytes, since results are written for Java's serialization and the context may be set to use Kryo. */
    private static final class Part implements Function<Integer, byte[]> {
        private static final long serialVersionUID = 1;

        private final Job<?> job;
        private final CollectionAccumulator<Integer> done;

        Part(Job<?> job, CollectionAccumulator<Integer> done) {
            this.job = job;
            this.done = done;
        }

        @Override
        public byte[] call(Integer number) throws IOException {
            var bytes = new ByteArrayOutputStream();
            try (var out = new ObjectOutputStream(bytes)) {
                out.writeObject(job.run(number));
            }
            done.add(number);
            return bytes.toByteArray();
        }
    }
}
