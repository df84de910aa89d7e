package dev.patina.continuous;

import dev.patina.PatinaException;
import dev.patina.continuous.FluidModel.Flow;
import dev.patina.internal.Parallel;
import dev.patina.internal.Text;
import java.util.Arrays;

/**
 * Integrates the net's state equation over one run.
 *
 * <p>A step is Euler's, or the third-order method of Shu and Osher (1988). That one is a weighted mean of Euler steps,
 * so it keeps markings from going negative under the same bound on the step; its difference from Heun's method, which
 * it contains, estimates the error. A step ends early where an input changes or a place runs dry. With constant speeds
 * alone Euler's step is exact. Such a net's speeds are found at those events only, so a record cannot change them.
 */
final class Integrator {
    private static final double TOLERANCE = 1e-8;
    /** A place is empty below this share of the most that it has held. */
    private static final double DRY = 1e-13;

    private static final double SLACK = 1e-12;

    final FluidState state;
    final double[] emptiedAt;
    long steps;

    private final FluidModel model;
    private final FiringSpeeds speeds;
    private final Conflicts conflicts;
    private final double longest;
    private final boolean constant;
    private final boolean firstOrder;
    private final boolean adaptive;
    private final double[] first;
    private final double[] second;
    private final double[] third;
    private final double[] last;
    private final double[] carried;
    private final double[] mean;
    private final double[] stage;
    private final double[] end;
    private final double[] bulge;
    private final double[] overdraft;
    private final double[] peak;
    private final boolean[] marked;
    private double time;
    private double nextChange = Double.NaN;
    private boolean atEvent;
    private double proposal = Double.POSITIVE_INFINITY;
    private int stalled;

    Integrator(FluidModel model, double longest, boolean firstOrder, boolean adaptive) {
        this.model = model;
        this.longest = longest;
        constant = model.flows().stream().noneMatch(Flow::variable);
        this.firstOrder = firstOrder || constant;
        this.adaptive = adaptive && !this.firstOrder;
        state = new FluidState(model);
        speeds = new FiringSpeeds(model);
        conflicts = new Conflicts(model);
        first = new double[model.flows().size()];
        second = first.clone();
        third = first.clone();
        last = first.clone();
        carried = first.clone();
        mean = this.firstOrder ? first : first.clone();
        stage = state.marking.clone();
        end = stage.clone();
        peak = model.initial().clone();
        marked = new boolean[peak.length];
        bulge = new double[peak.length];
        overdraft = bulge.clone();
        emptiedAt = new double[peak.length];
        Arrays.fill(emptiedAt, Double.NaN);
    }

    void advanceTo(double record) {
        while (time < record) {
            // A change within rounding of a record is taken at the record, and makes no sliver of a step.
            double change = speeds.advanceTo(time + 4 * Math.ulp(time));
            atEvent |= change != nextChange;
            nextChange = change;
            double stop = change < record - 4 * Math.ulp(record) ? change : record;
            // Time is counted from the last stop, where doubles are finer than on the run's clock.
            double span = stop - time;
            for (double done = 0; done < span; ) {
                Parallel.checkInterrupt();
                double left = span - done;
                double count = Math.max(1, Math.ceil(left / Math.min(longest, proposal) * (1 - SLACK) - 1e-9));
                if (atEvent || !constant) {
                    findSpeeds(time + done);
                    atEvent = false;
                }
                double taken = step(left / count, SLACK * span / 2);
                done = taken == left ? span : done + taken;
                noteEmptied(time + done, taken);
                requireProgress(taken > SLACK * span, time + done);
            }
            time = stop;
        }
    }

    /**
     * Finds the first speeds. An empty place that starts to fill is marked an instant later, so constant speeds, which
     * hold until the next event, are found again with it marked.
     */
    private void findSpeeds(double now) {
        conflicts.observe(place -> state.marking[place] == 0, now);
        evaluate(state.marking, first);
        while (constant && conflicts.anyFills()) {
            conflicts.observe(conflicts::staysEmpty, now);
            evaluate(state.marking, first);
        }
        for (int p : conflicts.places) {
            boolean justMarked = constant && state.marking[p] == 0 && !conflicts.staysEmpty(p);
            if (justMarked && state.slope(p, first) < -1e-9 * state.turnover(p, first)) {
                throw conflicts.undefined(
                        "place '" + model.placeName(p) + "' fills while it is empty, and drains as soon"
                                + " as it is marked. Give the transitions that draw on it rates.");
            }
        }
    }

    /**
     * Takes a step of at most the wanted length, and returns its length.
     *
     * @param shortest a step that is taken whatever its error, since none is accurate where a speed jumps
     */
    private double step(double wanted, double shortest) {
        double step = wanted;
        while (true) {
            if (!firstOrder) {
                stages(step);
            }
            double kept = untilDry(step);
            if (kept == 1 && adaptive) {
                double error = error(step);
                double factor = Math.max(0.1, Math.min(5, 0.9 / Math.cbrt(error)));
                proposal = Math.max(factor < 5 ? shortest : proposal, step * factor);
                kept = error > 1 && step > shortest ? factor : 1;
            }
            if (!(kept < 1)) {
                break;
            }
            step *= kept;
        }
        state.flow(mean, step);
        for (int p = 0; !firstOrder && p < peak.length; p++) {
            state.area[p] += bulge[p];
            peak[p] = Math.max(peak[p], state.marking[p]);
        }
        for (int t = 0; adaptive && t < mean.length; t++) {
            carried[t] += step * mean[t];
        }
        steps++;
        return step;
    }

    private void evaluate(double[] marking, double[] speed) {
        speeds.compute(marking, speed);
        conflicts.resolve(speed);
    }

    /** Fills {@code mean}, and {@code bulge}: the area between the marking's curve and its chord. */
    private void stages(double step) {
        for (int p = 0; p < peak.length; p++) {
            bulge[p] = state.slope(p, first);
            stage[p] = staged(p, step * bulge[p]);
            overdraft[p] = Math.max(0, -state.marking[p] - step * bulge[p]);
        }
        evaluate(stage, second);
        for (int p = 0; p < peak.length; p++) {
            double later = state.slope(p, second);
            stage[p] = staged(p, step * (bulge[p] + later) / 4);
            bulge[p] = step * step * (bulge[p] - later) / 12;
        }
        evaluate(stage, third);
        for (int t = 0; t < mean.length; t++) {
            mean[t] = (first[t] + second[t] + 4 * third[t]) / 6;
            third[t] = mean[t] - (first[t] + second[t]) / 2;
        }
    }

    private double staged(int place, double change) {
        return conflicts.staysEmpty(place) ? 0 : Math.max(0, state.marking[place] + change);
    }

    /**
     * The largest error over the tolerance. Each place is measured against the most that it has held.
     *
     * <p>Heun's method misses two kinks, which have estimates of their own: a stage that is cut off at 0, and a change of
     * the least term of a speed that the step's end passes and Euler's stage does not.
     */
    private double error(double step) {
        double largest = Double.MIN_NORMAL;
        for (int p = 0; p < peak.length; p++) {
            largest = Math.max(largest, Math.max(peak[p], stage[p]));
            end[p] = staged(p, step * state.slope(p, mean));
        }
        evaluate(end, last);
        double error = 0;
        for (int p = 0; p < peak.length; p++) {
            double kink = Math.abs(state.slope(p, last) - state.slope(p, second)) / 6 + overdraft[p] / longest;
            double scale = Math.max(Math.max(peak[p], stage[p]), 1e-9 * largest);
            double amount = step * Math.max(Math.abs(state.slope(p, third)), kink);
            error = conflicts.staysEmpty(p) ? error : Math.max(error, amount / scale);
        }
        if (Double.isNaN(error)) {
            requireFinite(stage);
        }
        return Math.max(error, flowError(step)) / TOLERANCE;
    }

    /** Flows that change no marking need their own estimate. Each is measured against all that it has carried. */
    private double flowError(double step) {
        double largest = Double.MIN_NORMAL;
        for (int t = 0; t < mean.length; t++) {
            largest = Math.max(largest, carried[t] + step * mean[t]);
        }
        double error = 0;
        for (int t = 0; t < mean.length; t++) {
            double amount = step * Math.max(Math.abs(third[t]), Math.abs(last[t] - second[t]) / 6);
            error = Math.max(error, amount / Math.max(carried[t] + step * mean[t], 1e-3 * largest));
        }
        return error;
    }

    /** The share of the step after which the first place runs dry, or 1. Notes which places start it marked. */
    private double untilDry(double step) {
        double kept = 1;
        for (int place : conflicts.places) {
            double held = state.marking[place];
            marked[place] = held > 0;
            double loss = -step * state.slope(place, mean);
            if (held > 0 && loss - held > DRY * peak[place]) {
                kept = Math.min(kept, held / loss);
            }
        }
        return kept;
    }

    private void noteEmptied(double now, double step) {
        for (int place : conflicts.places) {
            double held = state.marking[place];
            peak[place] = Math.max(peak[place], conflicts.staysEmpty(place) ? 0 : held);
            if (conflicts.staysEmpty(place)
                    || held <= DRY * Math.max(peak[place], step * state.turnover(place, mean))) {
                state.roundToEmpty(place);
                atEvent |= marked[place];
                if (marked[place] && Double.isNaN(emptiedAt[place])) {
                    emptiedAt[place] = now;
                }
            }
        }
    }

    private void requireProgress(boolean moved, double now) {
        stalled = moved ? 0 : stalled + 1;
        if (stalled > 10_000 + 10 * peak.length) {
            throw new PatinaException("Net '" + model.name() + "' makes no progress at time " + Text.rounded(now, 6)
                    + ": its places fill and run dry without end. Give the transitions in conflict rates.");
        }
    }

    void requireFinite(double[] marking) {
        for (int p = 0; p < peak.length; p++) {
            if (!Double.isFinite(marking[p])) {
                throw new PatinaException("The marking of place '" + model.placeName(p) + "' grows without bound after"
                        + " time " + Text.rounded(time, 6) + ". Limit what feeds it, or shorten the horizon.");
            }
        }
    }
}
