package dev.patina.internal.markov;

import dev.patina.PatinaException;
import dev.patina.internal.Parallel;
import dev.patina.internal.Text;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The stationary distribution of an irreducible chain: directly where that is affordable, else by iteration. */
final class Stationary {
    private static final double MOST_CELLS = 1.6e7;
    private static final double MOST_OPERATIONS = 8e9;
    private static final double MOST_VISITS = 1e11;
    private static final int MOST_SWEEPS = 200_000;
    private static final int WINDOW = 10;
    private static final double TOLERANCE = 1e-10;
    /** A part of the chain that is left this much more rarely than it is visited keeps the share that it began with. */
    private static final double WEAKEST_COUPLING = 1e-9;
    /** Smaller shares take no part in the test of convergence. */
    private static final double NEGLIGIBLE = 1e-200;
    /** Below 1, which makes the sweep converge on every irreducible chain, cyclic ones included. */
    private static final double RELAXATION = 0.95;

    private Stationary() {}

    static double[] of(Generator chain) {
        double band = bandwidth(chain);
        double n = chain.states();
        boolean affordable = n * Math.min(n, 2 * band + 1) <= MOST_CELLS && n * band * band <= MOST_OPERATIONS;
        return affordable ? new BandedElimination(chain, (int) band).solve() : iterate(chain);
    }

    /** The furthest that a rate jumps, apart from those into and out of state 0. */
    static int bandwidth(Generator chain) {
        int band = 0;
        for (int state = 1; state < chain.states(); state++) {
            for (int k = chain.rowStart[state]; k < chain.rowStart[state + 1]; k++) {
                if (chain.target[k] != 0) {
                    band = Math.max(band, Math.abs(chain.target[k] - state));
                }
            }
        }
        return band;
    }

    /**
     * Gauss-Seidel sweeps. A small change alone proves nothing when convergence is slow, so the remaining error is
     * estimated as change / (1 - ratio), from the ratio by which the change shrinks each sweep.
     */
    static double[] iterate(Generator chain) {
        double[] shares = new double[chain.states()];
        Arrays.fill(shares, 1.0 / shares.length);
        double[] inflow = new double[shares.length];
        for (int state = 0; state < shares.length; state++) {
            for (int k = chain.rowStart[state]; k < chain.rowStart[state + 1]; k++) {
                if (chain.target[k] < state) {
                    inflow[chain.target[k]] += shares[state] * chain.rate[k];
                }
            }
        }
        long sweeps = (long) Math.min(MOST_SWEEPS, MOST_VISITS / chain.rates());
        double earlier = Double.NaN;
        for (long sweep = 0; sweep < sweeps; sweep++) {
            Parallel.checkInterrupt();
            double change = sweep(chain, shares, inflow);
            if (sweep % WINDOW == 0) {
                double ratio = Math.pow(change / earlier, 1.0 / WINDOW);
                if (change < 1e-14 || change < TOLERANCE / 100 && change < TOLERANCE * (1 - ratio)) {
                    requireCoupled(chain, shares);
                    return normalised(shares);
                }
                earlier = change;
            }
        }
        throw new PatinaException("The long-run solution of " + shares.length + " connected states did not converge in "
                + sweeps + " sweeps. This happens when rates differ by many orders of magnitude. Make the fastest"
                + " transitions immediate, use a smaller model, or simulate it.");
    }

    /**
     * Updates each state from its inflow, and returns the largest relative change. Each state pushes its new value
     * along its row, to later states for this sweep and to earlier ones for the next, so no transpose is stored.
     */
    private static double sweep(Generator chain, double[] shares, double[] inflow) {
        double change = 0;
        for (int state = 0; state < shares.length; state++) {
            double step = RELAXATION * (inflow[state] / chain.exit[state] - shares[state]);
            double share = shares[state] + step;
            if (Math.abs(step) > change * share && share > NEGLIGIBLE) {
                change = Math.abs(step) / share;
            }
            shares[state] = share;
            inflow[state] = 0;
            for (int k = chain.rowStart[state], end = chain.rowStart[state + 1]; k < end; k++) {
                inflow[chain.target[k]] += share * chain.rate[k];
            }
        }
        return change;
    }

    /**
     * Sweeps also come to rest on a nearly decomposable chain, with each part balanced in itself and the parts' shares
     * wrong. No single rate need be small for that: a run of unlikely steps parts them as well. So each state must
     * have a path to the most visited one whose least probability flow is not negligible beside its own. These widest
     * paths are found by relaxation, as in Bellman and Ford's algorithm.
     */
    private static void requireCoupled(Generator chain, double[] shares) {
        int n = shares.length;
        int busiest = 0;
        for (int state = 1; state < n; state++) {
            busiest = shares[state] * chain.exit[state] > shares[busiest] * chain.exit[busiest] ? state : busiest;
        }
        double[] widest = new double[n];
        widest[busiest] = Double.POSITIVE_INFINITY;
        IntPredicate cutOff = s -> shares[s] > NEGLIGIBLE && widest[s] < WEAKEST_COUPLING * shares[s] * chain.exit[s];
        for (int pass = 0; IntStream.range(0, n).anyMatch(cutOff); pass++) {
            if (!widen(chain, shares, widest, pass % 2 == 1)) {
                throw new PatinaException("The long-run solution of " + n + " connected states cannot be found, because"
                        + " they fall into parts between which the chain moves less than once in "
                        + Text.exact(Math.rint(1 / WEAKEST_COUPLING)) + " visits. Use a model of at most 2000 states,"
                        + " or ask for a finite horizon.");
            }
        }
    }

    /** One pass over the states. Returns whether it found a wider path for any. */
    private static boolean widen(Generator chain, double[] shares, double[] widest, boolean backwards) {
        Parallel.checkInterrupt();
        boolean widened = false;
        for (int i = 0; i < shares.length; i++) {
            int state = backwards ? shares.length - 1 - i : i;
            for (int k = chain.rowStart[state]; k < chain.rowStart[state + 1]; k++) {
                double flow = shares[state] * chain.rate[k];
                if (flow > widest[state] && widest[chain.target[k]] > widest[state]) {
                    widest[state] = Math.min(flow, widest[chain.target[k]]);
                    widened = true;
                }
            }
        }
        return widened;
    }

    static double[] normalised(double[] weights) {
        double total = Arrays.stream(weights).sum();
        Arrays.setAll(weights, i -> weights[i] / total);
        return weights;
    }
}
