package dev.patina.internal.measure;

import dev.patina.PatinaException;
import dev.patina.internal.Seeds;
import dev.patina.internal.engine.CompiledNet;
import dev.patina.internal.engine.Engine;
import dev.patina.internal.engine.Instants;
import dev.patina.internal.engine.Observer;
import dev.patina.internal.engine.QuasiPoints;
import dev.patina.internal.engine.Snapshots;
import dev.patina.internal.model.Formula;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Fixed-effort multilevel splitting on one thread (Garvels, 2000).
 *
 * <p>Each stage runs the same number of paths until the level reaches the stage's threshold or time runs out. The paths
 * that get there are stored, and the next stage starts evenly from them. The product of the stages' shares is an
 * unbiased estimate. A copy draws anew every clock that tells nothing about its past, or all copies would share their
 * next event. Under quasi-random sampling, the paths of each stage spread their first draws evenly.
 */
public final class Splitter implements Observer {
    /** So many firings at one instant go to the engine's own loop, which reports an endless one. */
    private static final int MOST_STALLED = 20_000_000;

    private final CompiledNet net;
    private final Engine engine;
    private final Snapshots snapshots;
    private final DoubleSupplier level;
    private final Set<String> read;
    private final double horizon;
    private final int effort;
    private final Runnable checkpoint;
    /** A stored path is its time, the engine's state, and the engine's marks of the clocks that just started. */
    private final int size;

    private final int stateSize;
    private final long[] positions;
    private final @Nullable QuasiPoints points;
    private long[] starts;
    private long[] arrivals;
    private boolean moved;

    public Splitter(
            CompiledNet net, Formula level, double horizon, int effort, boolean quasiRandom, Runnable checkpoint) {
        this.net = net;
        this.horizon = horizon;
        this.effort = effort;
        this.checkpoint = checkpoint;
        engine = new Engine(net, checkpoint);
        snapshots = new Snapshots(engine);
        points = quasiRandom ? new QuasiPoints(net, QuasiPoints.drawing(net)) : null;
        if (points != null) {
            engine.drawFirstFrom(points);
        }
        this.level = net.evaluators(engine.marking).bind(level);
        read = level.reads();
        engine.observe(this);
        stateSize = snapshots.size();
        positions = new long[net.rules.length];
        size = 1 + stateSize + positions.length;
        starts = new long[effort * size];
        arrivals = new long[effort * size];
    }

    /** The cells that one stored path takes. */
    public static int pathSize(CompiledNet net) {
        return 1 + Snapshots.sizeOf(net) + net.rules.length;
    }

    /** The share of paths that pass each threshold; 0 from the first that none passes. */
    public double[] run(long seed, double[] thresholds) {
        double[] shares = new double[thresholds.length];
        int stored = 0;
        for (int stage = 0; stage < thresholds.length && (stage == 0 || stored > 0); stage++) {
            long stageSeed = Seeds.derive(seed, stage);
            // Systematic sampling: each stored path gets its fair number of copies, give or take one.
            double offset = (Seeds.derive(stageSeed, -1) >>> 11) * 0x1p-53;
            int arrived = 0;
            for (int path = 0; path < effort; path++) {
                checkpoint.run();
                if (points != null) {
                    points.moveTo(stageSeed, path, path % (1 << QuasiPoints.BITS));
                }
                int from = stage == 0 ? -1 : size * Math.min(stored - 1, (int) ((path + offset) * stored / effort));
                arrived += climb(stageSeed, path, from, thresholds[stage], arrived * size) ? 1 : 0;
            }
            long[] free = starts;
            starts = arrivals;
            arrivals = free;
            stored = arrived;
            shares[stage] = (double) arrived / effort;
        }
        return shares;
    }

    private boolean climb(long seed, int path, int from, double threshold, int to) {
        double now = 0;
        if (from < 0) {
            engine.restart(seed, path);
        } else {
            now = Double.longBitsToDouble(starts[from]);
            snapshots.load(starts, from + 1);
            if (currentLevel() >= threshold) {
                System.arraycopy(starts, from, arrivals, to, size); // Its firing leapt past this threshold too.
                return true;
            }
            System.arraycopy(starts, from + 1 + stateSize, positions, 0, positions.length);
            snapshots.branch(seed, path, now, positions);
        }
        int stalled = 0;
        for (long steps = 1; ; steps++) {
            moved = false;
            double next = engine.step(now, horizon);
            if (next == Instants.NEVER) {
                return false;
            }
            stalled = next > now ? 0 : stalled + 1;
            now = next;
            if (moved && currentLevel() >= threshold) {
                arrivals[to] = Double.doubleToRawLongBits(now);
                snapshots.save(arrivals, to + 1);
                snapshots.drawnSince(positions);
                System.arraycopy(positions, 0, arrivals, to + 1 + stateSize, positions.length);
                return true;
            }
            if (stalled == MOST_STALLED) {
                engine.run(now, horizon);
                throw new PatinaException("The net '" + net.model.name()
                        + "' fires millions of times at one instant. Give its loop a delay.");
            }
            if (steps % (1 << 16) == 0) {
                checkpoint.run();
            }
        }
    }

    private double currentLevel() {
        double value = level.getAsDouble();
        if (Double.isNaN(value)) {
            throw new PatinaException("The level of a rare event became NaN. Look for a division by 0 in it.");
        }
        return value;
    }

    @Override
    public boolean follows(int transition) {
        return net.rules[transition].model.changes().stream().anyMatch(read::contains);
    }

    @Override
    public void firing(int transition, double now) {
        snapshots.markStreams(positions);
    }

    @Override
    public void fired(int transition, double now, int[] changes, int length) {
        moved = true;
    }
}
