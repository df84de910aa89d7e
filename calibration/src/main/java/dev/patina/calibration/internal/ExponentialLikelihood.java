package dev.patina.calibration.internal;

import java.util.Arrays;
import java.util.List;

/**
 * The exact likelihood of pairs under exponential sojourns, over the logs of the rates. Such sojourns have no memory,
 * so it is also the likelihood of the whole histories.
 *
 * <p>The derivatives are exact too. The derivative of {@link ExponentialChain}'s M by one of its arguments is M with
 * that argument repeated, times a constant. Divided by M, these are the moments of the share of the interval that was
 * spent in each state.
 */
public final class ExponentialLikelihood implements Likelihood {
    private final List<Pairs> groups;

    public ExponentialLikelihood(List<Pairs> groups) {
        this.groups = groups;
    }

    @Override
    public double value(double[] logRates) {
        double[] rates = rates(logRates);
        double sum = 0;
        double lost = 0;
        for (Pairs pairs : groups) {
            // Kahan's summation: the line search compares sums that differ in their last digits.
            double term =
                    pairs.weight() * ExponentialChain.logProbability(rates, pairs.from(), pairs.to(), pairs.years())
                            - lost;
            double next = sum + term;
            lost = (next - sum) - term;
            sum = next;
        }
        return sum;
    }

    @Override
    public void derivatives(double[] logRates, double[] gradient, double[][] information) {
        double[] rates = rates(logRates);
        for (Pairs pairs : groups) {
            int from = pairs.from();
            double[] y = ExponentialChain.exposures(rates, from, pairs.to(), pairs.years());
            int count = y.length;
            double base = ExponentialChain.logMean(y);
            double[] once = Arrays.copyOf(y, count + 1);
            double[] twice = Arrays.copyOf(y, count + 2);
            double[] share = new double[count];
            for (int k = 0; k < count && from + k < logRates.length; k++) {
                once[count] = y[k];
                twice[count] = y[k];
                share[k] = Math.exp(ExponentialChain.logMean(once) - base) / count;
                gradient[from + k] += pairs.weight() * ((k < count - 1 ? 1 : 0) - y[k] * share[k]);
                information[from + k][from + k] += pairs.weight() * y[k] * share[k];
                for (int l = 0; l <= k && count > 1; l++) {
                    twice[count + 1] = y[l];
                    double product =
                            (l == k ? 2 : 1) * Math.exp(ExponentialChain.logMean(twice) - base) / (count * (count + 1));
                    information[from + k][from + l] -= pairs.weight() * y[k] * y[l] * (product - share[k] * share[l]);
                    information[from + l][from + k] = information[from + k][from + l];
                }
            }
        }
    }

    private static double[] rates(double[] logRates) {
        return Arrays.copyOf(Arrays.stream(logRates).map(Math::exp).toArray(), logRates.length + 1);
    }
}
