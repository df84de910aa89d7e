package dev.patina.simulation;

import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.internal.Parallel;
import dev.patina.internal.Seeds;
import dev.patina.internal.Text;
import dev.patina.internal.engine.CompiledNet;
import dev.patina.internal.engine.chooser.Simulators;
import dev.patina.internal.engine.chooser.Simulators.Use;
import dev.patina.internal.measure.Experiment;
import dev.patina.internal.measure.Splitter;
import dev.patina.internal.measure.Support;
import dev.patina.internal.measure.Tally;
import dev.patina.internal.model.Formula;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Shares the paths of a rare event among independent repeats of the splitting, whose spread gives the error. */
final class Splitting {
    private static final int LEAST_REPEATS = 32;
    private static final int MOST_REPEATS = 100_000;
    private static final int MOST_STAGES = 1000;
    /** A thread keeps two stores of at most so many longs: 32 MB together. */
    private static final int MOST_CELLS = 2_000_000;

    private Splitting() {}

    static RareEvent run(
            Experiment experiment, Formula level, double target, long paths, long seed, Execution execution) {
        CompiledNet net = experiment.net();
        double[] thresholds = thresholds(net, level, target);
        var simulators = Simulators.choose(net, experiment.horizon(), Use.STEPS, paths);
        int room = Math.max(1, MOST_CELLS / Splitter.pathSize(simulators));
        int effort = (int) Math.max(1, Math.min(paths / LEAST_REPEATS, room));
        if (paths < 2 * LEAST_REPEATS || paths / effort > MOST_REPEATS) {
            throw new PatinaException("A rare event in this net takes from " + 2 * LEAST_REPEATS + " to "
                    + (long) MOST_REPEATS * room + " paths a stage, not "
                    + paths + ".");
        }
        int repeats = (int) (paths / effort);
        double[][] reached = new double[thresholds.length][repeats];
        long[] done = {0};
        Parallel.run(execution, repeats, checkpoint -> {
            var splitter = new Splitter(simulators, level, effort, experiment.quasiRandom(), checkpoint);
            return repeat -> {
                double[] shares = splitter.run(Seeds.derive(seed, repeat), thresholds);
                double product = 1;
                for (int stage = 0; stage < shares.length; stage++) {
                    product *= shares[stage];
                    reached[stage][(int) repeat] = product;
                }
                synchronized (done) {
                    execution.listener().advanced(++done[0], repeats);
                }
            };
        });
        return new RareEvent(
                thresholds,
                Arrays.stream(reached)
                        .map(all -> new Estimate("rare event", Tally.of(all), new Support(true, effort)))
                        .toArray(Estimate[]::new));
    }

    /** Each whole number above the first level and below the target, and then the target. */
    private static double[] thresholds(CompiledNet net, Formula level, double target) {
        double first = net.evaluators(net.initialMarking).bind(level).getAsDouble();
        if (!(first < target && target - first <= MOST_STAGES)) {
            throw new PatinaException("The level starts at " + Text.exact(first) + ", so the target of "
                    + Text.exact(target) + " must lie above that, by at most " + MOST_STAGES
                    + ". Each whole number on the way is a stage: scale the level to suit.");
        }
        DoubleStream whole = DoubleStream.iterate(Math.floor(first) + 1, next -> next < target, next -> next + 1)
                .limit(MOST_STAGES);
        return DoubleStream.concat(whole, DoubleStream.of(target)).toArray();
    }
}
