package dev.patina.calibration.internal.likelihood;

import dev.patina.Execution;
import dev.patina.calibration.internal.likelihood.Stencil.Shift;
import dev.patina.calibration.internal.panel.LikelihoodTerm;
import dev.patina.calibration.internal.panel.RatingSequence;
import dev.patina.internal.Parallel;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The log-likelihood of panel data under any {@link SequenceProbability}. A point holds the coordinates of the model's
 * blocks, and then the effects of the covariates, which accelerate time.
 *
 * <p>A term depends only on the few blocks along its sequence and on one time factor, so its derivatives are central
 * differences in those alone. Terms are summed in a fixed number of slices, and the result does not depend on the number
 * of threads.
 */
public final class PanelLogLikelihood implements LogLikelihood {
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

    public final List<LikelihoodTerm> terms;
    private final int[] offsets;
    private final Function<Stencil, SequenceProbability> model;
    private final Execution execution;
    private final int[] cells;

    /** One term at one point, as a thread comes to it in a slice. */
    private record Visit(SequenceProbability probability, int slice, int t, RatingSequence sequence, double speed) {
        double log(int cells, Shift shift) {
            return probability.log(sequence, speed, cells, shift);
        }
    }

    /** {@code offsets} are those of the {@link Stencil}. */
    public PanelLogLikelihood(
            int[] offsets,
            Function<Stencil, SequenceProbability> model,
            List<LikelihoodTerm> terms,
            Execution execution) {
        this.offsets = offsets;
        this.model = model;
        this.terms = terms;
        this.execution = execution;
        this.cells = new int[terms.size()];
        Arrays.fill(cells, FEWEST_CELLS);
    }

    /** The rate at which time passes for an asset whose delays are longer by the factor exp(effect). */
    public static double speed(double effect) {
        return Math.exp(-Math.max(-GREATEST_EFFECT, Math.min(GREATEST_EFFECT, effect)));
    }

    /** The log of the chance of one record of each term. */
    public double[] logProbabilities(double[] point) {
        double[] logs = new double[terms.size()];
        visit(point, v -> logs[v.t] = v.log(cells[v.t], Shift.ZERO));
        return logs;
    }

    @Override
    public double value(double[] point) {
        return weighted(logProbabilities(point));
    }

    /** Refines each history's grid as this point needs, and returns whether any changed. */
    @Override
    public boolean refine(double[] point) {
        int[] before = cells.clone();
        double changing = terms.stream()
                .filter(term -> term.sequence.changes() > 0)
                .mapToDouble(term -> term.weight)
                .sum();
        double tolerance = Math.max(TOLERANCE, Math.min(100 * TOLERANCE, SEARCH_ERROR / changing));
        visit(point, v -> cells[v.t] = enoughCells(v, tolerance, MOST_SEARCH_CELLS));
        return !Arrays.equals(before, cells);
    }

    private int enoughCells(Visit v, double tolerance, int most) {
        int enough = cells[v.t];
        while (enough < most
                && !v.probability.isExact(v.sequence)
                && !(Math.abs(v.log(2 * enough, Shift.ZERO) - v.log(enough, Shift.ZERO)) < tolerance)) {
            enough *= 2;
        }
        return enough;
    }

    /** The log-likelihood on grids that are finer than a search's: at least twice, and until they meet the tolerance. */
    public double finerValue(double[] point) {
        double[] logs = new double[terms.size()];
        visit(point, v -> logs[v.t] = v.log(2 * enoughCells(v, TOLERANCE, MOST_CELLS / 2), Shift.ZERO));
        return weighted(logs);
    }

    @Override
    public Derivatives derivatives(double[] point) {
        Derivatives[] slices = new Derivatives[SLICES];
        Arrays.setAll(slices, s -> new Derivatives(point.length));
        visit(point, v -> addDerivatives(v, slices[v.slice]));
        return Derivatives.sum(point.length, slices);
    }

    /** Adds to the lower triangles. */
    private void addDerivatives(Visit v, Derivatives sum) {
        int time = offsets[offsets.length - 1];
        LikelihoodTerm term = terms.get(v.t);
        // Entry i says that coordinate global[i] moves the stencil's coordinate local[i] at the rate factor[i].
        int[] global = new int[sum.gradient().length];
        int[] local = new int[global.length];
        double[] factor = new double[global.length];
        int count = 0;
        for (int b = 0; b < offsets.length - 1; b++) {
            for (int c = offsets[b]; c < offsets[b + 1] && v.probability.involves(v.sequence, b); c++) {
                global[count] = c;
                local[count] = count;
                factor[count++] = 1;
            }
        }
        int own = count;
        for (int c = 0; c < term.covariates.length; c++) {
            if (term.covariates[c] != 0) {
                global[count] = time + c;
                local[count] = own;
                factor[count++] = term.covariates[c];
            }
        }
        int size = Math.min(count, own + 1);
        double[] gradient = new double[size];
        double[][] second = new double[size][size];
        double centre = v.log(cells[v.t], Shift.ZERO);
        for (int i = 0; i < size; i++) {
            int a = Math.min(global[i], time);
            double up = v.log(cells[v.t], new Shift(a, Stencil.NONE, 1)) - centre;
            double down = v.log(cells[v.t], new Shift(a, Stencil.NONE, -1)) - centre;
            gradient[i] = (up - down) / (2 * Stencil.STEP);
            second[i][i] = up + down;
            for (int j = 0; j < i; j++) {
                double both = (v.log(cells[v.t], new Shift(a, global[j], 1)) - centre)
                        + (v.log(cells[v.t], new Shift(a, global[j], -1)) - centre);
                second[i][j] = (both - second[i][i] - second[j][j]) / 2;
            }
        }
        double curvature = term.weight / (Stencil.STEP * Stencil.STEP);
        for (int i = 0; i < count; i++) {
            sum.gradient()[global[i]] += term.weight * factor[i] * gradient[local[i]];
            for (int j = 0; j <= i; j++) {
                double both = factor[i] * factor[j];
                sum.information()[global[i]][global[j]] -= curvature * both * second[local[i]][local[j]];
                sum.scatter()[global[i]][global[j]] +=
                        term.squaredWeight * both * gradient[local[i]] * gradient[local[j]];
            }
        }
    }

    private void visit(double[] point, Consumer<Visit> action) {
        Stencil stencil = new Stencil(offsets, point);
        Parallel.run(execution, SLICES, checkpoint -> {
            SequenceProbability probability = model.apply(stencil);
            return slice -> {
                int end = (int) ((slice + 1) * terms.size() / SLICES);
                for (int t = (int) (slice * terms.size() / SLICES); t < end; t++) {
                    checkpoint.run();
                    double[] covariates = terms.get(t).covariates;
                    double effect = 0;
                    for (int c = 0; c < covariates.length; c++) {
                        effect += covariates[c] * point[stencil.time() + c];
                    }
                    action.accept(new Visit(
                            probability, (int) slice, t, terms.get(t).sequence, effect == 0 ? 1 : speed(effect)));
                }
            };
        });
    }

    /** Streams sum with compensation, and the line search compares sums that differ in their last digits. */
    private double weighted(double[] logs) {
        Arrays.setAll(logs, t -> logs[t] * terms.get(t).weight);
        return Arrays.stream(logs).sum();
    }
}
