package dev.patina.internal;

import dev.patina.Cluster;
import dev.patina.Execution;
import dev.patina.PatinaException;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs a job on a cluster so that it fails as it would on local threads. */
public final class Remote {
    /** Several parts for each core even out their differences, and bound what a lost process takes with it. */
    private static final int PARTS_A_CORE = 4;

    private Remote() {}

    /** Into how many parts so many units of work are best cut. */
    public static int parts(Cluster cluster, long units) {
        return (int) Math.min(units, PARTS_A_CORE * (long) Math.max(1, cluster.parallelism()));
    }

    /**
     * The parts' results in order. Bad input comes back as a result, so that the cluster does not try it again, and
     * that of the lowest part is thrown.
     *
     * @param what opens a message, as in "The portfolio"
     */
    public static <R extends Serializable> List<R> run(
            Cluster cluster, String what, Cluster.Job<R> job, int parts, IntConsumer finished) {
        Parallel.checkInterrupt();
        if (parts == 0) {
            return List.of();
        }
        SerializationCheck.require(what, job);
        List<Answer<R>> answers = cluster.run(part -> answer(job, part), parts, finished);
        if (answers.size() != parts) {
            throw new IllegalStateException(cluster + " gave " + answers.size() + " results for " + parts + " parts.");
        }
        return answers.stream().map(Answer::get).toList();
    }

    /** The parts' results in order, from the execution's cluster or else from its threads. */
    public static <R extends Serializable> List<R> map(
            Execution execution, String what, Cluster.Job<R> job, int parts) {
        if (execution.cluster().isPresent()) {
            return run(execution.cluster().get(), what, job, parts, part -> {});
        }
        var results = new AtomicReferenceArray<R>(parts);
        Parallel.run(execution, parts, checkpoint -> part -> results.set((int) part, job.run((int) part)));
        return IntStream.range(0, parts).mapToObj(results::get).toList();
    }

    private static <R extends Serializable> Answer<R> answer(Cluster.Job<R> job, int part) {
        try {
            return new Answer<>(job.run(part), null);
        } catch (PatinaException mistake) {
            return new Answer<>(null, String.valueOf(mistake.getMessage()));
        }
    }

    private record Answer<R extends Serializable>(
            @Nullable R result, @Nullable String mistake) implements Serializable {
        R get() {
            if (mistake != null) {
                throw new PatinaException(mistake);
            }
            return Objects.requireNonNull(result);
        }
    }
}
