package dev.patina.internal.measure;

import dev.patina.PatinaException;
import dev.patina.internal.Seeds;
import dev.patina.internal.engine.CompiledNet;
import dev.patina.internal.engine.Observer;
import dev.patina.internal.engine.Simulator;
import dev.patina.internal.engine.chooser.Simulators;
import dev.patina.internal.model.Formula;
import dev.patina.internal.random.SobolPoints;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Fixed-effort multilevel splitting on one thread (Garvels, 2000).
 *
 * <p>Each stage runs the same number of paths until the level reaches the stage's threshold or time runs out. The paths
 * that get there are stored, and the next stage starts evenly from them. The product of the stages' shares is an
 * unbiased estimate. A copy draws anew every clock that is independent of its past, or all copies would share their
 * next event. Under quasi-random sampling, the paths of each stage spread their first draws evenly.
 */
public final class Splitter implements Observer {
    private final CompiledNet net;
    private final Simulator simulator;
    private final DoubleSupplier level;
    private final Set<String> read;
    private final double horizon;
    private final int effort;
    private final Runnable checkpoint;
    private final @Nullable SobolPoints points;
    /** A stored path is the simulator's state, and then how far each stream moved in the last firing. */
    private final int size;

    private final long[] positions;
    private long[] starts;
    private long[] arrivals;
    private double threshold;

    public Splitter(Simulators simulators, Formula level, int effort, boolean quasiRandom, Runnable checkpoint) {
        net = simulators.net();
        horizon = simulators.horizon();
        this.effort = effort;
        this.checkpoint = checkpoint;
        simulator = simulators.create(checkpoint);
        points = quasiRandom ? simulator.spreadDraws(SobolPoints.drawing(net.model)) : null;
        this.level = net.evaluators(simulator.marking()).bind(level);
        read = level.reads();
        simulator.observe(this);
        positions = new long[net.transitions.length];
        size = simulator.stateSize() + positions.length;
        starts = new long[effort * size];
        arrivals = new long[effort * size];
    }

    /** The cells that one stored path takes. */
    public static int pathSize(Simulators simulators) {
        return simulators.create(() -> {}).stateSize() + simulators.net().transitions.length;
    }

    /** The share of paths that pass each threshold; 0 from the first that none passes. */
    public double[] run(long seed, double[] thresholds) {
        double[] shares = new double[thresholds.length];
        int stored = 0;
        for (int stage = 0; stage < thresholds.length && (stage == 0 || stored > 0); stage++) {
            long stageSeed = Seeds.derive(seed, stage);
            // Systematic sampling: each stored path gets its fair number of copies, give or take one.
            double offset = (Seeds.derive(stageSeed, -1) >>> 11) * 0x1p-53;
            threshold = thresholds[stage];
            int arrived = 0;
            for (int path = 0; path < effort; path++) {
                checkpoint.run();
                if (points != null) {
                    points.moveTo(stageSeed, path, path % SobolPoints.MOST_POINTS);
                }
                int from = stage == 0 ? -1 : size * Math.min(stored - 1, (int) ((path + offset) * stored / effort));
                arrived += climb(stageSeed, path, from, arrived * size) ? 1 : 0;
            }
            long[] free = starts;
            starts = arrivals;
            arrivals = free;
            stored = arrived;
            shares[stage] = (double) arrived / effort;
        }
        return shares;
    }

    /** Runs a path from a stored one, or from the start. Stores it if it reaches the threshold, and returns whether. */
    private boolean climb(long seed, int path, int from, int to) {
        int tail = size - positions.length;
        if (from < 0) {
            simulator.start(seed, path);
        } else {
            simulator.load(starts, from);
            if (currentLevel() >= threshold) {
                System.arraycopy(starts, from, arrivals, to, size); // Its firing leapt past this threshold too.
                return true;
            }
            System.arraycopy(starts, from + tail, positions, 0, positions.length);
            simulator.branch(seed, path, positions);
        }
        if (!simulator.advance(horizon)) {
            return false;
        }
        simulator.save(arrivals, to);
        for (int t = net.immediates; t < positions.length; t++) {
            arrivals[to + tail + t] = simulator.streamPosition(t) - positions[t];
        }
        return true;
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
        return net.transitions[transition].model.changes().stream().anyMatch(read::contains);
    }

    @Override
    public void firing(int transition, double now) {
        for (int t = net.immediates; t < positions.length; t++) {
            positions[t] = simulator.streamPosition(t);
        }
    }

    @Override
    public void fired(int transition, double now, int[] changes, int length) {
        if (currentLevel() >= threshold) {
            simulator.pause();
        }
    }
}
