package dev.patina.internal.measure;

import dev.patina.Cluster;
import dev.patina.Execution;
import dev.patina.internal.Parallel;
import dev.patina.internal.Remote;
import dev.patina.internal.engine.chooser.Simulators;
import dev.patina.internal.random.SobolPoints;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/**
 * Runs a range of replications on many threads.
 *
 * <p>The range is cut into blocks whose size does not depend on the threads. Their tallies are the leaves of a fixed
 * binary tree, and two siblings merge as soon as both are there. So every sum is taken in one order whichever thread
 * did the work, and only a few tallies wait at any time. A cluster is given whole subtrees, which keeps that order.
 */
public final class Replications {
    private static final int LARGEST_BLOCK = 2048;
    private static final int LEAST_BLOCKS = 32;
    private static final int MOST_VALUES_KEPT = 4_000_000;

    private final Batch batch;
    private final Execution execution;
    private final List<Simulators> simulators;
    private final int block;
    private final long blocks;
    private final Map<Node, List<Tally>> waiting = new HashMap<>();
    private List<Tally> result = List.of();
    private long done;
    /** The level at which merging ends, short of the root when only a subtree is run. */
    private int top = Long.SIZE - 1;

    private Replications(Batch batch, Execution execution) {
        this.batch = batch;
        this.execution = execution;
        simulators = batch.experiments.stream()
                .map(e -> e.simulators(batch.count, batch.experiments.size() == 1))
                .toList();
        long kept = batch.experiments.stream().mapToLong(Experiment::valuesKept).sum();
        long largest = quasiRandom() ? SobolPoints.MOST_POINTS : LARGEST_BLOCK;
        long wanted = Math.min(batch.count / LEAST_BLOCKS, Math.min(largest, MOST_VALUES_KEPT / Math.max(1, kept)));
        block = (int) Math.max(1, Long.highestOneBit(wanted));
        blocks = (batch.count - 1) / block + 1;
    }

    /** Returns a tally for each measure. */
    public static List<Tally> run(Experiment experiment, long seed, long first, long count, Execution execution) {
        return new Replications(new Batch(List.of(experiment), List.of(), seed, first, count), execution).run();
    }

    /** Returns the tallies of the one, then those of the other, then those of each pair's difference. */
    public static List<Tally> compare(
            Experiment one, Experiment other, List<Pair> pairs, long seed, long count, Execution execution) {
        return new Replications(new Batch(List.of(one, other), pairs, seed, 0, count), execution).run();
    }

    public static List<Tally> merge(List<Tally> left, List<Tally> right) {
        return IntStream.range(0, left.size())
                .mapToObj(i -> left.get(i).merge(right.get(i)))
                .toList();
    }

    private boolean quasiRandom() {
        return batch.experiments.get(0).quasiRandom();
    }

    private List<Tally> run() {
        execution.cluster().ifPresentOrElse(this::runOn, () -> Parallel.run(execution, blocks, this::worker));
        // Blocks of one replication are independent replications, and too few to tell their own error.
        return block == 1 ? result : result.stream().map(Tally::asStratum).toList();
    }

    private void runOn(Cluster cluster) {
        int level = Long.SIZE - Long.numberOfLeadingZeros((blocks - 1) / Remote.parts(cluster, blocks));
        var job = new Subtrees(batch, level);
        long span = (long) block << level;
        int parts = (int) ((blocks - 1 >> level) + 1);
        String what = batch.experiments.get(0).net().title;
        List<ArrayList<Tally>> subtrees =
                Remote.run(cluster, what, job, parts, part -> report(Math.min(span, batch.count - part * span)));
        for (int part = 0; part < subtrees.size(); part++) {
            climb((long) part << level, level, subtrees.get(part));
        }
    }

    private List<Tally> runSubtree(int level, long index) {
        top = level;
        long from = index << level;
        Parallel.run(execution, Math.min(1L << level, blocks - from), checkpoint -> {
            LongConsumer worker = worker(checkpoint);
            return i -> worker.accept(from + i);
        });
        return result;
    }

    private LongConsumer worker(Runnable checkpoint) {
        Recorder[] recorders = new Recorder[batch.experiments.size()];
        Arrays.setAll(
                recorders,
                i -> new Recorder(batch.experiments.get(i), simulators.get(i).create(checkpoint), block));
        if (quasiRandom()) {
            List<String> drawing = batch.experiments.stream()
                    .flatMap(e -> SobolPoints.drawing(e.net().model).stream())
                    .distinct()
                    .toList();
            Arrays.stream(recorders).forEach(recorder -> recorder.spreadDraws(drawing));
        }
        BlockMoments[] differences = batch.pairs.stream()
                .map(pair -> new BlockMoments(1, block, pair.sketched))
                .toArray(BlockMoments[]::new);
        return index -> {
            long from = batch.first + index * block;
            long size = Math.min(block, batch.count - index * block);
            for (long replication = from; replication < from + size; replication++) {
                checkpoint.run();
                for (Recorder recorder : recorders) {
                    recorder.replicate(batch.seed, replication, (int) (replication - from));
                }
                for (int i = 0; i < differences.length; i++) {
                    Pair pair = batch.pairs.get(i);
                    differences[i].add(recorders[0].figure(pair.one) - recorders[1].figure(pair.other));
                }
            }
            List<Tally> tallies = new ArrayList<>();
            for (Recorder recorder : recorders) {
                recorder.drainTo(tallies);
            }
            for (BlockMoments difference : differences) {
                tallies.add(quasiRandom() ? difference.drain().asOneGroup() : difference.drain());
            }
            climb(index, 0, tallies);
            report(size);
        };
    }

    private void climb(long leaf, int from, List<Tally> tallies) {
        List<Tally> merged = tallies;
        for (int level = from; level < top && (blocks - 1) >> level > 0; level++) {
            long index = leaf >> level;
            if ((index ^ 1) <= (blocks - 1) >> level) {
                List<Tally> sibling;
                synchronized (waiting) {
                    sibling = waiting.remove(new Node(level, index ^ 1));
                    if (sibling == null) {
                        waiting.put(new Node(level, index), merged);
                        return;
                    }
                }
                merged = index % 2 == 0 ? merge(merged, sibling) : merge(sibling, merged);
            }
        }
        result = merged;
    }

    private synchronized void report(long finished) {
        done += finished;
        execution.listener().advanced(done, batch.count);
    }

    /** The positions of one measure in two experiments. */
    public record Pair(int one, int other, boolean sketched) implements Serializable {}

    /** The replications to run, from {@code first} on, of each experiment. */
    private record Batch(List<Experiment> experiments, List<Pair> pairs, long seed, long first, long count)
            implements Serializable {}

    private record Subtrees(Batch batch, int level) implements Cluster.Job<ArrayList<Tally>> {
        @Override
        public ArrayList<Tally> run(int part) {
            return new ArrayList<>(new Replications(batch, Execution.threads(1)).runSubtree(level, part));
        }
    }

    private record Node(int level, long index) {}
}
