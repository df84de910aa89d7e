package dev.patina.calibration.internal;

import java.util.Arrays;

/**
 * Transition probabilities of a chain with exponential sojourns.
 *
 * <p>With y(k) = rate(k) t, the chance to be n states further on after a time t is y(0) ... y(n-1) / n! times M(y(0),
 * ..., y(n)), where M is the mean of exp(-u . y) over all ways u to share the time among the states. The textbook
 * formula for M divides by differences of rates, and fails when two are close. Here close values go through a series
 * of positive terms, and only values far apart through the recurrence of divided differences. So the result has a
 * small relative error for any rates, however improbable the move.
 */
public final class ExponentialChain {
    /** Beyond this many states the series could overflow. */
    public static final int MOST_STATES = 101;

    private ExponentialChain() {}

    /** The log of the chance to go from one state to the same or a worse one. The worst state's rate is 0. */
    public static double logProbability(double[] rates, int from, int to, double years) {
        double[] y = exposures(rates, from, to, years);
        return logFactor(y) + logMean(y);
    }

    /** Rate times time, for each state on the way. */
    public static double[] exposures(double[] rates, int from, int to, double years) {
        double[] y = new double[to - from + 1];
        for (int k = 0; k < y.length; k++) {
            y[k] = rates[from + k] * years;
        }
        return y;
    }

    /** The log of y(0) ... y(n-1) / n!. */
    public static double logFactor(double[] y) {
        double sum = 0;
        for (int k = 0; k < y.length - 1; k++) {
            sum += Math.log(y[k] / (k + 1));
        }
        return sum;
    }

    /** The log of M(y). */
    public static double logMean(double[] y) {
        double[] sorted = y.clone();
        Arrays.sort(sorted);
        int last = sorted.length - 1;
        return isNarrow(sorted, 0, last)
                ? logSeries(sorted, 0, last)
                : logRecurrence(sorted, 0, last, new Double[last + 1][last + 1]);
    }

    /** Past this spread, the recurrence subtracts at most a quarter of what it has. */
    private static boolean isNarrow(double[] y, int a, int b) {
        return y[b] - y[a] <= 20 + 4 * (b - a);
    }

    /** M(a..b) = n (M(a..b-1) - M(a+1..b)) / (y(b) - y(a)). */
    private static double logRecurrence(double[] y, int a, int b, Double[][] known) {
        if (known[a][b] == null) {
            if (isNarrow(y, a, b)) {
                known[a][b] = logSeries(y, a, b);
            } else {
                double slow = logRecurrence(y, a, b - 1, known);
                double fast = logRecurrence(y, a + 1, b, known);
                known[a][b] = slow + Math.log(-Math.expm1(fast - slow) * (b - a) / (y[b] - y[a]));
            }
        }
        return known[a][b];
    }

    /** M = exp(-y(b)) sum over m of h(m) n! / (m + n)!, with h the complete symmetric polynomials of y(b) - y. */
    private static double logSeries(double[] y, int a, int b) {
        int n = b - a;
        double spread = y[b] - y[a];
        double[] terms = new double[n];
        Arrays.fill(terms, 1);
        double sum = 1;
        double term = 1;
        for (int m = 1; m <= spread || term > 1e-17 * sum; m++) {
            term = 0;
            for (int k = 0; k < n; k++) {
                term += (y[b] - y[a + k]) * terms[k] / (m + n);
                terms[k] = term;
            }
            sum += term;
        }
        return Math.log(sum) - y[b];
    }
}
