package dev.patina.internal.distribution;

import java.util.Collections;
import java.util.List;

/** Each of the values, which are in rising order, is equally likely. */
public record Empirical(List<Double> values) implements Law {

    @Override
    public Signature signature() {
        return new Signature("empirical", "");
    }

    @Override
    public double density(double x) {
        return Collections.binarySearch(values, x) >= 0 ? Double.POSITIVE_INFINITY : 0;
    }

    @Override
    public double cdf(double x) {
        int low = 0;
        int high = values.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (values.get(middle) <= x) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return (double) low / values.size();
    }

    @Override
    public double quantile(double p) {
        // The margin keeps p = k / n on the k-th value when the product rounds up.
        return values.get(Math.max(0, (int) Math.ceil(p * values.size() * (1 - 1e-15)) - 1));
    }

    @Override
    public double mean() {
        return values.stream().mapToDouble(x -> x).sum() / values.size();
    }

    @Override
    public double variance() {
        double mean = mean();
        return values.stream().mapToDouble(x -> (x - mean) * (x - mean)).sum() / values.size();
    }

    @Override
    public Law scaledBy(double factor) {
        return new Empirical(values.stream().map(x -> x * factor).toList());
    }

    @Override
    public boolean mayHaveAtoms() {
        return true;
    }
}
