package dev.patina.internal.measure;

import dev.patina.internal.Seeds;
import dev.patina.internal.engine.Instants;
import dev.patina.internal.engine.Simulator;
import dev.patina.internal.engine.chooser.Simulators;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One long replication, and what each measure has earned at {@link #CELLS} + 1 evenly spaced times. When it is made twice
 * as long every other time is dropped, so its memory stays the same.
 *
 * <p>Each run stretches its times by a factor of its own. Otherwise all runs of a periodic net would cut its cycle at
 * the same phase, and the error of that cut would not show in their spread.
 */
final class BatchedRun {
    static final int CELLS = 64;

    private final Simulator simulator;
    private final Recorder recorder;
    private final int firstTimed;
    private final long mostFirings;
    private final double stretch;
    private final double[][] earned;
    private Runnable checkpoint = () -> {};
    /** The marking when the run was half as long. */
    private int[] halfway = {};

    BatchedRun(Experiment experiment, long seed, int index, long mostFirings) {
        this.mostFirings = mostFirings;
        firstTimed = experiment.net().immediates;
        simulator = Simulators.choose(experiment.net(), Double.MAX_VALUE, Simulators.Use.STEPS, 1)
                .create(this::check);
        recorder = new Recorder(experiment, simulator, 1);
        stretch = 1 - (Seeds.derive(Seeds.derive(seed, "stretch"), index) >>> 11) * 0x1p-56;
        earned = new double[experiment.measures().size()][CELLS + 1];
        recorder.startProbes();
        simulator.start(seed, index);
    }

    private void check() {
        checkpoint.run();
        if (firings() > mostFirings) {
            simulator.pause();
        }
    }

    long firings() {
        return Arrays.stream(simulator.firings()).sum();
    }

    /** Runs on for about so many firings, and returns the time reached. It spoils the run for anything else. */
    double timeOf(int firings) {
        for (int i = 0; i < firings && !resting(); i++) {
            simulator.advance(Math.nextUp(Instants.latest(Instants.latest(simulator.nextTime()))));
        }
        return simulator.now();
    }

    /**
     * Runs to the end of these cells, which are the first or twice as wide as the last. Returns the average of each
     * measure in each cell, or null if the run has used up its firings.
     */
    double @Nullable [][] extend(Cells cells, boolean first, Runnable checkpoint) {
        this.checkpoint = checkpoint;
        halfway = simulator.marking().clone();
        for (int k = 0; k <= CELLS; k++) {
            double time = cells.time(k, stretch);
            boolean known = !first && k <= CELLS / 2;
            if (!known && simulator.advance(time)) {
                return null;
            }
            for (int m = 0; m < earned.length; m++) {
                earned[m][k] = known ? earned[m][2 * k] : recorder.earned(m, time);
            }
        }
        double[][] averages = new double[earned.length][CELLS];
        for (int m = 0; m < earned.length; m++) {
            double[] totals = earned[m];
            Arrays.setAll(averages[m], k -> (totals[k + 1] - totals[k]) / (stretch * cells.width()));
        }
        return averages;
    }

    /** Whether a place has gained (1) or lost (-1) tokens since the run was half as long. */
    int trend(int place) {
        return Integer.compare(simulator.marking()[place], halfway[place]);
    }

    boolean hasFired(int transition) {
        return simulator.firings()[transition] > 0;
    }

    boolean resting() {
        return simulator.nextTime() == Instants.NEVER;
    }

    /** The time of its last firing. */
    double lastFiring() {
        return simulator.now();
    }

    /** The transitions whose clocks are running, and will not run out before this time. */
    IntStream waitingPast(double time) {
        return IntStream.range(firstTimed, simulator.firings().length)
                .filter(t -> simulator.timeOf(t) > time && simulator.timeOf(t) < Instants.NEVER);
    }

    /** Equal spans of time, which follow a fixed warm-up and a lead that is stretched as they are. */
    record Cells(double warmUp, double lead, double width) {
        double time(int cell, double stretch) {
            return warmUp + stretch * (lead + cell * width);
        }

        Cells doubled() {
            return new Cells(warmUp, lead, 2 * width);
        }
    }
}
