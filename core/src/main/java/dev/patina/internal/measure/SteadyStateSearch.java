package dev.patina.internal.measure;

import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.internal.Parallel;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.internal.engine.CompiledNet;
import dev.patina.internal.engine.Instants;
import dev.patina.internal.measure.BatchedRun.Cells;
import dev.patina.internal.model.MeasureModel;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Doubles the length of some independent runs until their batch means are precise enough and pass the tests of a steady
 * state. One run would do for a net that is known to have one; only several can show that it has not.
 *
 * <p>Runs that happen to look calm pass soonest, so stopping there would give intervals that are too narrow. They are
 * doubled once more, with the warm-up that they had, and only an evident failure then counts.
 */
public final class SteadyStateSearch {
    private static final int RUNS = 16;
    private static final int PILOT_FIRINGS = 256;
    private static final int LEAST_FIRINGS = 100_000;

    /** Runs that have come to rest cost no firings, so this stops them before their totals overflow. */
    private static final double LONGEST_RUN = 1e100;

    /** So many cells are always dropped, since the rule cannot see a bias that is below the noise of one cell. */
    private static final int LEAST_DROPPED = 8;

    /** A test that fails at the first level makes the runs longer. Once they cannot be, the second gives a warning. */
    private static final double SUSPICIOUS = 0.1;

    private static final double EVIDENT = 0.001;

    /** Batch means that are more skewed rest on too few events for Student's interval. */
    private static final double MOST_SKEWNESS = 1;

    private final Experiment experiment;
    private final StoppingRule goal;
    private final boolean findsWarmUp;
    private final BatchedRun[] runs = new BatchedRun[RUNS];

    /** @param tallies of each measure's batch means */
    public record Outcome(List<Tally> tallies, double warmUp, double runLength, long firings, List<String> warnings)
            implements Serializable {}

    private SteadyStateSearch(Experiment experiment, StoppingRule goal, boolean findsWarmUp, long seed) {
        this.experiment = experiment;
        this.goal = goal;
        this.findsWarmUp = findsWarmUp;
        Arrays.setAll(runs, i -> new BatchedRun(experiment, seed, i, goal.mostReplications() / RUNS));
    }

    public static Outcome run(
            Experiment experiment, StoppingRule goal, OptionalDouble warmUp, long seed, Execution execution) {
        check(experiment, goal);
        double room = (experiment.horizon() == 0 ? Instants.NEVER : experiment.horizon()) - warmUp.orElse(0);
        if (room <= 0) {
            throw new PatinaException("The warm-up must end before the horizon. Shorten it, or leave the horizon out.");
        }
        double pilot = new BatchedRun(experiment, seed, RUNS, Long.MAX_VALUE).timeOf(PILOT_FIRINGS);
        double span = Math.max(pilot, warmUp.orElse(0));
        span = span > 0 ? span : 1;
        if (room < Instants.NEVER) {
            span = Math.scalb(room, -Math.max(0, Math.getExponent(room / span))); // So doubling ends at the horizon.
        }
        double width = span / (BatchedRun.CELLS + LEAST_DROPPED);
        return new SteadyStateSearch(experiment, goal, warmUp.isEmpty(), seed)
                .search(new Cells(warmUp.orElse(0), LEAST_DROPPED * width, width), execution);
    }

    private static void check(Experiment experiment, StoppingRule goal) {
        Require.atLeast("The cap on the firings of a steady state", LEAST_FIRINGS, goal.mostReplications());
        if (experiment.quasiRandom()) {
            throw new PatinaException(
                    "A steady state takes long runs, which quasi-random sampling cannot spread. Leave it out.");
        }
        for (MeasureModel measure : experiment.measures()) {
            if (!(measure.quantity() instanceof MeasureModel.Total total && total.perTime() && measure.plainTotal())
                    || measure.distribution()) {
                throw new PatinaException(
                        "'" + measure
                                + "' has no steady state to estimate. Ask for a timeAverage(), a timeShare() or a perTime(), without discounting or a distribution.");
            }
        }
    }

    private Outcome search(Cells first, Execution execution) {
        Outcome last = null;
        Round passed = null;
        for (Cells cells = first; ; cells = cells.doubled()) {
            double[][][] averages = extend(cells, last == null, execution);
            if (averages == null) {
                if (last == null) {
                    throw new PatinaException("The first runs of '"
                            + experiment.net().model.name() + "' pass the cap of " + goal.mostReplications()
                            + " firings. Shorten the warm-up, or raise Precision.atMost().");
                }
                return last;
            }
            var round = new Round(cells, averages, passed);
            last = round.outcome();
            double next = cells.doubled().time(BatchedRun.CELLS, 1);
            boolean capped = 2 * last.firings() > goal.mostReplications()
                    || next > (experiment.horizon() == 0 ? LONGEST_RUN : Instants.latest(experiment.horizon()));
            boolean ends = capped || round.atRest || (passed != null && round.warnings.isEmpty());
            execution.listener().advanced(last.firings(), ends ? last.firings() : goal.mostReplications());
            if (ends) {
                return last;
            }
            passed = round.passes ? round : null;
        }
    }

    /** By measure, run and cell; null if a run has used up its firings. */
    private double @Nullable [][][] extend(Cells cells, boolean first, Execution execution) {
        double[][][] averages = new double[experiment.measures().size()][RUNS][];
        Parallel.run(execution, RUNS, checkpoint -> index -> {
            double[][] own = runs[(int) index].extend(cells, first, checkpoint);
            for (int m = 0; own != null && m < own.length; m++) {
                averages[m][(int) index] = own[m];
            }
        });
        return Arrays.asList(averages[0]).contains(null) ? null : averages;
    }

    /** What the runs show at one length. */
    private final class Round {
        private final Cells cells;
        private final int dropped;
        private final boolean atRest;
        private final List<Tally> tallies = new ArrayList<>();
        private final List<String> warnings = new ArrayList<>();
        private boolean passes = true;

        /** @param passed the round before, if it passed every test */
        Round(Cells cells, double[][][] averages, @Nullable Round passed) {
            this.cells = cells;
            if (passed != null) {
                dropped = (passed.dropped + 2 * BatchMeans.PER_RUN - 1) / (2 * BatchMeans.PER_RUN) * BatchMeans.PER_RUN;
            } else {
                dropped = findsWarmUp
                        ? Arrays.stream(averages).mapToInt(BatchMeans::warmUp).reduce(LEAST_DROPPED, Math::max)
                        : 0;
            }
            // Cells are stretched by no less than 7/8.
            atRest = Arrays.stream(runs)
                    .allMatch(run -> run.resting() && run.lastFiring() <= cells.time(dropped, 0.875));
            for (int m = 0; m < averages.length; m++) {
                judge(experiment.measures().get(m), new BatchMeans(averages[m], dropped));
            }
            findSlowClocks();
            findRisingCounts();
            if (Arrays.stream(runs).anyMatch(BatchedRun::resting)) {
                warnings.add((atRest ? "Every" : "A")
                        + " run came to rest in a dead marking, whose values then hold for ever, and so few runs may miss a rare end."
                        + " Ask for the time to a passage, or the chance of one end before another.");
                passes = false;
            }
        }

        private void judge(MeasureModel measure, BatchMeans means) {
            int tests = experiment.measures().size();
            boolean dependent = means.runsDiffer(SUSPICIOUS / tests);
            Tally tally = means.tally(dependent);
            tallies.add(tally);
            Support support = Support.of(measure);
            double shortfall =
                    goal.shortfall(tally.mean(0), support.ends(tally, 0.95, -1)[0], support.ends(tally, 0.95, 1)[0]);
            boolean precise = shortfall <= 1;
            boolean skewed = Math.abs(means.skewness()) > MOST_SKEWNESS;
            passes &= precise && means.varies() && !dependent && !skewed && !means.drifts(SUSPICIOUS / tests);
            String name = "'" + measure + "' ";
            if (means.drifts(EVIDENT / tests)) {
                warnings.add(
                        name
                                + "shows no steady state: it still drifts, so its estimate and interval mean little. Look for a place that grows without bound, or allow a longer warm-up and longer runs.");
            } else if (means.runsDiffer(EVIDENT / tests)) {
                warnings.add(name
                        + "shows no single steady state: independent runs settle at different values. The estimate is the mean of "
                        + RUNS + " runs.");
            } else if (!means.varies() && !atRest) {
                warnings.add(name + "never varied. It is constant, or what moves it is too rare for these runs.");
            } else if (skewed && !precise || Math.abs(means.skewness()) > 2 * MOST_SKEWNESS) {
                warnings.add(name + "rests on few events, so its interval is too narrow. Allow longer runs.");
            }
            if (!precise && means.varies()) {
                warnings.add(
                        name
                                + "is less precise than was asked. Allow more firings with Precision.atMost(), or a longer horizon.");
            }
        }

        /** Fast transitions can make an estimate look settled before a slow one has had its say. */
        private void findSlowClocks() {
            double end = cells.time(BatchedRun.CELLS, 1);
            List<String> slow = Arrays.stream(runs)
                    .flatMapToInt(run -> run.waitingPast(end + end / BatchMeans.PER_RUN))
                    .sorted()
                    .distinct()
                    .mapToObj(t -> experiment.net().transitions[t].model.name())
                    .toList();
            if (!slow.isEmpty()) {
                passes = false;
                warnings.add("The delays of " + Text.quoted(slow) + " are long beside runs of " + Text.rounded(end, 3)
                        + ", so the steady state may not have been reached. Allow longer runs.");
            }
        }

        /** A place that fills or drains in every run may yet enable a transition that none has seen, as a count of cycles does. */
        private void findRisingCounts() {
            CompiledNet net = experiment.net();
            List<String> unseen = IntStream.range(0, net.watchers.length)
                    .flatMap(this::approached)
                    .filter(t -> !atRest && !hasFired(t) && !isSwitchedOff(t))
                    .distinct()
                    .mapToObj(t -> net.transitions[t].model.name())
                    .toList();
            if (!unseen.isEmpty()) {
                passes = false;
                warnings.add("No run has fired " + Text.quoted(unseen)
                        + ", but a place that it depends on is still filling or"
                        + " draining, so the steady state may not have been reached. Allow longer runs.");
            }
        }

        /** The transitions that a place may come to enable, if it moves the same way in every run. */
        private IntStream approached(int place) {
            int trend = Arrays.stream(runs).mapToInt(run -> run.trend(place)).sum() / RUNS;
            int[] bounds = experiment.net().watchers[place];
            return trend == 0
                    ? IntStream.empty()
                    : IntStream.concat(
                            IntStream.range(0, bounds.length / 3)
                                    .filter(i -> bounds[3 * i + 2] == trend)
                                    .map(i -> bounds[3 * i]),
                            Arrays.stream(experiment.net().readers[place]));
        }

        private boolean hasFired(int transition) {
            return Arrays.stream(runs).anyMatch(run -> run.hasFired(transition));
        }

        /** Whether it lacks tokens in a place that no firing has changed. */
        private boolean isSwitchedOff(int transition) {
            CompiledNet net = experiment.net();
            return Stream.concat(
                            net.transitions[transition].model.inputs().stream(),
                            net.transitions[transition].model.reads().stream())
                    .filter(arc -> net.initialMarking[net.place(arc.place())] < arc.weight())
                    .anyMatch(arc -> IntStream.range(0, net.transitions.length)
                            .noneMatch(t -> net.transitions[t].model.changes().contains(arc.place()) && hasFired(t)));
        }

        Outcome outcome() {
            return new Outcome(
                    List.copyOf(tallies),
                    findsWarmUp ? cells.time(dropped, 1) : cells.warmUp(),
                    cells.time(BatchedRun.CELLS, 1),
                    Arrays.stream(runs).mapToLong(BatchedRun::firings).sum(),
                    List.copyOf(warnings));
        }
    }
}
