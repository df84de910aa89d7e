package dev.patina.spark;

import dev.patina.Cluster;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.apache.spark.SimpleFutureAction;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import scala.Function1;
import scala.collection.Iterator;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.BoxedUnit;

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
 * Instances are thread-safe.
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
    public <R extends Serializable> List<R> run(Job<R> job, int parts, IntConsumer finished) {
        BlockingQueue<Arrival> arrivals = new LinkedBlockingQueue<>();
        SimpleFutureAction<BoxedUnit> running = submit(job, parts, arrivals);
        try {
            return collect(running, arrivals, parts, finished);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("Stopped because the thread was interrupted.");
        } finally {
            if (!running.isCompleted()) {
                running.cancel(scala.Option.apply("Patina no longer needs it"));
            }
        }
    }

    /** Cancelling the job is to interrupt its tasks, since that is how Patina's work is stopped. */
    private SimpleFutureAction<BoxedUnit> submit(Job<?> job, int parts, BlockingQueue<Arrival> arrivals) {
        List<Integer> numbers = IntStream.range(0, parts).boxed().toList();
        String before = context.getLocalProperty(INTERRUPT_ON_CANCEL);
        context.setLocalProperty(INTERRUPT_ON_CANCEL, "true");
        try {
            return context.sc()
                    .submitJob(
                            context.parallelize(numbers, parts).rdd(),
                            new Part(job),
                            CollectionConverters.asScala(new ArrayList<Object>(numbers))
                                    .toList(),
                            (part, bytes) -> {
                                arrivals.add(new Arrival((Integer) part, bytes));
                                return BoxedUnit.UNIT;
                            },
                            () -> BoxedUnit.UNIT);
        } finally {
            context.setLocalProperty(INTERRUPT_ON_CANCEL, before);
        }
    }

    /** Waits on the calling thread, so that a listener never holds up Spark's scheduler. */
    @SuppressWarnings("unchecked") // The bytes are those of the job's results.
    private static <R> List<R> collect(
            SimpleFutureAction<BoxedUnit> running, BlockingQueue<Arrival> arrivals, int parts, IntConsumer finished)
            throws InterruptedException {
        List<@Nullable R> results = new ArrayList<>(Collections.nCopies(parts, null));
        for (int missing = parts; missing > 0; ) {
            Arrival next = arrivals.poll(MILLIS_BETWEEN_LOOKS, TimeUnit.MILLISECONDS);
            if (next != null) {
                results.set(next.part, (R) read(next.bytes));
                finished.accept(next.part);
                missing--;
            } else if (running.isCompleted() && running.value().get().isFailure()) {
                Throwable cause = running.value().get().failed().get();
                throw new IllegalStateException("The Spark job failed: " + cause.getMessage(), cause);
            }
        }
        return List.copyOf(results);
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

    @SuppressWarnings("ArrayRecordComponent")
    private record Arrival(int part, byte[] bytes) {}

    /** Returns bytes, since results are written for Java's serialization and the context may be set to use Kryo. */
    private static final class Part implements Function1<Iterator<Integer>, byte[]>, Serializable {
        private static final long serialVersionUID = 1;

        private final Job<?> job;

        Part(Job<?> job) {
            this.job = job;
        }

        @Override
        public byte[] apply(Iterator<Integer> number) {
            var bytes = new ByteArrayOutputStream();
            try (var out = new ObjectOutputStream(bytes)) {
                out.writeObject(job.run(number.next()));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return bytes.toByteArray();
        }
    }
}
