package dev.patina.internal.markov;

import dev.patina.PatinaException;
import dev.patina.internal.Parallel;
import dev.patina.internal.Text;
import java.util.Arrays;

/**
 * A chain at one time: the probability of each state, and the mean time spent in each so far.
 *
 * <p>Uniformisation: with Λ the largest exit rate and P = I + Q / Λ, the distribution at t is the mean of p Pᴺ over a
 * Poisson count N of mean Λt. That takes about Λt sparse products. A small chain over a long time is instead solved for
 * a short time and squared. Neither way subtracts, and neither guesses that a steady state has been reached.
 *
 * @param probabilities the distribution at the time
 * @param occupancy the integral of the distribution up to the time
 */
public record Transient(double[] probabilities, double[] occupancy) {
    private static final double MOST_OPERATIONS = 1e12;
    private static final int MOST_DENSE_STATES = 1500;

    public static Transient of(Generator chain, double[] initial, double time) {
        return discounted(chain, initial, time, 0);
    }

    /** As {@link #of}, but the occupancy weighs time s by exp(-force × s). The probabilities are not discounted. */
    public static Transient discounted(Generator chain, double[] initial, double time, double force) {
        return solve(chain, initial, time, force, false);
    }

    /** As {@link #of}, whose error is 1e-20, but smaller probabilities keep their digits too. It takes more steps. */
    public static Transient withFarTails(Generator chain, double[] initial, double time) {
        return solve(chain, initial, time, 0, true);
    }

    private static Transient solve(Generator chain, double[] initial, double time, double force, boolean farTails) {
        double pace = Math.max(force, Arrays.stream(chain.exit).max().orElse(0));
        if (pace * time == 0) {
            return new Transient(
                    initial.clone(), Arrays.stream(initial).map(p -> p * time).toArray());
        }
        int halvings = Math.max(0, Math.getExponent(pace * time) + 1);
        if (Double.isFinite(pace * time) && squaringPays(chain, pace * time, 2 * halvings + 20)) {
            return bySquaring(chain, initial, time, force, pace, halvings, farTails);
        }
        requireAffordable(chain, pace * time, "The time " + Text.exact(time));
        return uniformised(chain, initial, time, force, pace, farTails);
    }

    /** The distribution of the discrete chain I + Q after so many steps. */
    public static double[] afterSteps(Generator chain, double[] initial, long steps) {
        double[] now = initial.clone();
        if (squaringPays(chain, steps, 64 - Long.numberOfLeadingZeros(steps))) {
            double[][] power = new double[now.length][now.length];
            for (int i = 0; i < now.length; i++) {
                step(chain, 1, unit(now.length, i), power[i]);
            }
            for (long left = steps; left > 0; left >>= 1) {
                now = left % 2 == 1 ? times(now, power) : now;
                power = squared(power);
            }
            return now;
        }
        requireAffordable(chain, steps, "The count of " + steps + " steps");
        double[] next = new double[now.length];
        for (long i = 0; i < steps; i++) {
            step(chain, 1, now, next);
            System.arraycopy(next, 0, now, 0, now.length);
        }
        return now;
    }

    /** The distribution that is certain of one state. */
    public static double[] unit(int states, int state) {
        double[] vector = new double[states];
        vector[state] = 1;
        return vector;
    }

    private static boolean squaringPays(Generator chain, double steps, int products) {
        double n = chain.states();
        return n <= MOST_DENSE_STATES && products * n * n * n < steps * (n + chain.rates());
    }

    private static void requireAffordable(Generator chain, double steps, String what) {
        if (steps * ((double) chain.states() + chain.rates()) > MOST_OPERATIONS) {
            throw new PatinaException(what + " is too long for a chain of " + chain.states() + " states: it needs "
                    + Text.rounded(steps, 3) + " matrix products. Ask for an earlier time, or for the steady state.");
        }
    }

    /**
     * Step k is occupied for a discounted time of ∫ exp(-force s) Poisson(k; Λs) ds, which is (Λ / Λ')^k / Λ' times the
     * chance that a Poisson count of mean Λ't exceeds k, where Λ' = Λ + force.
     */
    static Transient uniformised(
            Generator chain, double[] initial, double time, double force, double pace, boolean farTails) {
        Poisson steps = new Poisson(pace * time, farTails);
        Poisson faster = force == 0 ? steps : new Poisson((pace + force) * time, farTails);
        double[] now = initial.clone();
        double[] next = new double[now.length];
        double[] probabilities = new double[now.length];
        double[] occupancy = new double[now.length];
        double scale = 1 / (pace + force);
        for (long k = 0; k <= steps.last(); k++) {
            addTo(probabilities, steps.at(k), now);
            addTo(occupancy, scale * faster.above(k), now);
            scale *= pace / (pace + force);
            step(chain, pace, now, next);
            double[] spare = now;
            now = next;
            next = spare;
        }
        return new Transient(probabilities, occupancy);
    }

    private static Transient bySquaring(
            Generator chain, double[] initial, double time, double force, double pace, int halvings, boolean farTails) {
        int n = initial.length;
        double span = Math.scalb(time, -halvings);
        double[][] power = new double[n][];
        double[][] integral = new double[n][];
        for (int i = 0; i < n; i++) {
            Transient row = uniformised(chain, unit(n, i), span, force, pace, farTails);
            power[i] = row.probabilities;
            integral[i] = row.occupancy;
        }
        for (int h = 0; h < halvings; h++, span *= 2) {
            for (double[] row : integral) {
                addTo(row, Math.exp(-force * span), times(row, power));
            }
            power = squared(power);
        }
        return new Transient(times(initial, power), times(initial, integral));
    }

    private static void step(Generator chain, double pace, double[] from, double[] to) {
        Parallel.checkInterrupt();
        Arrays.fill(to, 0);
        for (int state = 0; state < from.length; state++) {
            if (from[state] > 1e-290) { // Subnormal numbers would slow the loop a hundredfold.
                double share = from[state] / pace;
                to[state] += share * Math.max(0, pace - chain.exit[state]);
                for (int k = chain.rowStart[state], end = chain.rowStart[state + 1]; k < end; k++) {
                    to[chain.target[k]] += share * chain.rate[k];
                }
            }
        }
    }

    /** Rows are scaled back to a sum of 1, since each squaring would double their rounding error. */
    static double[][] squared(double[][] matrix) {
        return Arrays.stream(matrix)
                .map(row -> Stationary.normalised(times(row, matrix)))
                .toArray(double[][]::new);
    }

    static double[] times(double[] vector, double[][] matrix) {
        Parallel.checkInterrupt();
        double[] product = new double[vector.length];
        for (int i = 0; i < vector.length; i++) {
            addTo(product, vector[i], matrix[i]);
        }
        return product;
    }

    private static void addTo(double[] sum, double factor, double[] vector) {
        if (factor != 0) {
            for (int i = 0; i < sum.length; i++) {
                sum[i] += factor * vector[i];
            }
        }
    }
}
