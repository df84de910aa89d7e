package dev.patina.calibration.internal;

import dev.patina.Execution;
import dev.patina.calibration.internal.Stencil.Shift;
import dev.patina.internal.Parallel;
import java.util.Arrays;
import java.util.List;

/**
 * A log-likelihood over the coordinates of the blocks and then the effects of the covariates.
 *
 * <p>A term depends only on the few blocks along its track and on one time factor, so its derivatives are central
 * differences in those alone. Terms are summed in a fixed number of slices, and the result does not depend on the number
 * of threads.
 */
public final class Surface {
    /** The grid of a history is refined until doubling it changes the log of its chance by less than this. */
    static final double TOLERANCE = 1e-4;

    static final int FEWEST_CELLS = 4;
    static final int MOST_CELLS = 256;

    /** A search needs its grids many times, so they are coarser: enough for about this error in the sum. */
    private static final double SEARCH_ERROR = 0.2;

    private static final int MOST_SEARCH_CELLS = 64;
    private static final int SLICES = 16;
    /** Keeps a time factor finite, however wild a covariate or a trial step is. */
    private static final double GREATEST_EFFECT = 40;

    private final List<? extends Block> blocks;
    private final List<Term> terms;
    private final int states;
    private final boolean markov;
    private final Execution execution;
    private final int[] cells;

    /**
     * The derivatives at a point.
     *
     * @param information minus the second derivatives
     * @param scatter the sum of the outer products of the records' weighted gradients
     */
    public record Slope(double[] gradient, double[][] information, double[][] scatter) {
        Slope(int size) {
            this(new double[size], new double[size][size], new double[size][size]);
        }
    }

    private interface Visit {
        void accept(Chances chances, int slice, int term, double speed);
    }

    /** If {@code markov}, the terms are pairs and the delays exponential. Otherwise the blocks are a chain. */
    public Surface(List<? extends Block> blocks, List<Term> terms, int states, boolean markov, Execution execution) {
        this.blocks = blocks;
        this.terms = terms;
        this.states = states;
        this.markov = markov;
        this.execution = execution;
        this.cells = new int[terms.size()];
        Arrays.fill(cells, FEWEST_CELLS);
    }

    /** The rate at which time passes for an asset whose delays are longer by the factor exp(effect). */
    public static double speed(double effect) {
        return Math.exp(-Math.max(-GREATEST_EFFECT, Math.min(GREATEST_EFFECT, effect)));
    }

    /** Whether a result of {@link #logChances} stands for a chance of 0. */
    public static boolean isImpossible(double logChance) {
        return logChance <= Chances.IMPOSSIBLE + 1;
    }

    public List<Term> terms() {
        return terms;
    }

    /** The log of the chance of one record of each term. */
    public double[] logChances(double[] point) {
        double[] logs = new double[terms.size()];
        visit(
                point,
                (chances, slice, t, speed) -> logs[t] = chances.log(terms.get(t).track(), speed, cells[t], Shift.ZERO));
        return logs;
    }

    public double value(double[] point) {
        return weighted(logChances(point));
    }

    /** Refines each history's grid as this point needs, and returns whether any changed. */
    public boolean refine(double[] point) {
        int[] before = cells.clone();
        double changing = terms.stream()
                .filter(term -> term.track().changes() > 0)
                .mapToDouble(Term::weight)
                .sum();
        double tolerance = Math.max(TOLERANCE, Math.min(100 * TOLERANCE, SEARCH_ERROR / changing));
        visit(
                point,
                (chances, slice, t, speed) -> cells[t] = enoughCells(chances, t, speed, tolerance, MOST_SEARCH_CELLS));
        return !Arrays.equals(before, cells);
    }

    private int enoughCells(Chances chances, int t, double speed, double tolerance, int most) {
        Track track = terms.get(t).track();
        int enough = cells[t];
        for (; enough < most && !chances.isExact(track); enough *= 2) {
            double change =
                    chances.log(track, speed, 2 * enough, Shift.ZERO) - chances.log(track, speed, enough, Shift.ZERO);
            if (Math.abs(change) < tolerance) {
                break;
            }
        }
        return enough;
    }

    /** The log-likelihood on grids that are finer than a search's: at least twice, and until they meet the tolerance. */
    public double finerValue(double[] point) {
        double[] logs = new double[terms.size()];
        visit(point, (chances, slice, t, speed) -> {
            int finer = 2 * enoughCells(chances, t, speed, TOLERANCE, MOST_CELLS / 2);
            logs[t] = chances.log(terms.get(t).track(), speed, finer, Shift.ZERO);
        });
        return weighted(logs);
    }

    public Slope slope(double[] point) {
        Stencil stencil = new Stencil(blocks, point);
        Slope[] slices = new Slope[SLICES];
        Arrays.setAll(slices, s -> new Slope(point.length));
        visit(point, (chances, slice, t, speed) -> addSlope(chances, stencil, t, speed, slices[slice]));
        Slope total = new Slope(point.length);
        for (Slope slice : slices) {
            for (int i = 0; i < point.length; i++) {
                total.gradient[i] += slice.gradient[i];
                for (int j = 0; j < point.length; j++) {
                    total.information[i][j] += slice.information[Math.max(i, j)][Math.min(i, j)];
                    total.scatter[i][j] += slice.scatter[Math.max(i, j)][Math.min(i, j)];
                }
            }
        }
        return total;
    }

    /** Adds to the lower triangles. */
    private void addSlope(Chances chances, Stencil stencil, int t, double speed, Slope sum) {
        Term term = terms.get(t);
        Track track = term.track();
        // Entry i says that coordinate global[i] moves the stencil's coordinate local[i] at the rate factor[i].
        int[] global = new int[sum.gradient.length];
        int[] local = new int[global.length];
        double[] factor = new double[global.length];
        int count = 0;
        for (int b = 0; b < blocks.size(); b++) {
            for (int c = stencil.offset(b); c < stencil.offset(b + 1) && chances.involves(track, b); c++) {
                global[count] = c;
                local[count] = count;
                factor[count++] = 1;
            }
        }
        int own = count;
        for (int c = 0; c < term.covariates.length; c++) {
            if (term.covariates[c] != 0) {
                global[count] = stencil.time() + c;
                local[count] = own;
                factor[count++] = term.covariates[c];
            }
        }
        int size = Math.min(count, own + 1);
        double[] gradient = new double[size];
        double[][] second = new double[size][size];
        double centre = chances.log(track, speed, cells[t], Shift.ZERO);
        for (int i = 0; i < size; i++) {
            int a = Math.min(global[i], stencil.time());
            double up = chances.log(track, speed, cells[t], new Shift(a, Stencil.NONE, 1)) - centre;
            double down = chances.log(track, speed, cells[t], new Shift(a, Stencil.NONE, -1)) - centre;
            gradient[i] = (up - down) / (2 * Stencil.STEP);
            second[i][i] = up + down;
            for (int j = 0; j < i; j++) {
                double both = (chances.log(track, speed, cells[t], new Shift(a, global[j], 1)) - centre)
                        + (chances.log(track, speed, cells[t], new Shift(a, global[j], -1)) - centre);
                second[i][j] = (both - second[i][i] - second[j][j]) / 2;
            }
        }
        double curvature = term.weight() / (Stencil.STEP * Stencil.STEP);
        for (int i = 0; i < count; i++) {
            sum.gradient[global[i]] += term.weight() * factor[i] * gradient[local[i]];
            for (int j = 0; j <= i; j++) {
                double both = factor[i] * factor[j];
                sum.information[global[i]][global[j]] -= curvature * both * second[local[i]][local[j]];
                sum.scatter[global[i]][global[j]] +=
                        term.squaredWeight * both * gradient[local[i]] * gradient[local[j]];
            }
        }
    }

    private void visit(double[] point, Visit visit) {
        Stencil stencil = new Stencil(blocks, point);
        // Starting a thread costs more than a few hundred pairs do.
        Execution threads = markov && terms.size() < 500 ? Execution.threads(1) : execution;
        Parallel.run(threads, SLICES, checkpoint -> {
            Chances chances = markov ? new MarkovChances(stencil, states) : new ChainChances(stencil);
            return slice -> {
                int end = (int) ((slice + 1) * terms.size() / SLICES);
                for (int t = (int) (slice * terms.size() / SLICES); t < end; t++) {
                    checkpoint.run();
                    double[] covariates = terms.get(t).covariates;
                    double effect = 0;
                    for (int c = 0; c < covariates.length; c++) {
                        effect += covariates[c] * point[stencil.time() + c];
                    }
                    visit.accept(chances, (int) slice, t, effect == 0 ? 1 : speed(effect));
                }
            };
        });
    }

    /** Streams sum with compensation, and the line search compares sums that differ in their last digits. */
    private double weighted(double[] logs) {
        Arrays.setAll(logs, t -> logs[t] * terms.get(t).weight());
        return Arrays.stream(logs).sum();
    }
}
