package dev.patina.internal.markov;

/**
 * Poisson probabilities near the mean. As in Fox and Glynn (1988) they are built outwards from the mode and then
 * scaled, so a large mean does not underflow.
 */
final class Poisson {
    private final long first;
    private final double[] mass;
    private final double[] tail;

    /** Less than 1e-20 lies outside its counts or, with {@code farTails}, less than 1e-300. */
    Poisson(double mean, boolean farTails) {
        long mode = (long) mean;
        long reach = farTails ? (long) (40 * Math.sqrt(mean)) + 300 : (long) (10 * Math.sqrt(mean)) + 30;
        first = Math.max(0, mode - reach);
        mass = new double[(int) (mode + reach - first + 1)];
        int peak = (int) (mode - first);
        mass[peak] = 1;
        for (int i = peak + 1; i < mass.length; i++) {
            mass[i] = mass[i - 1] * mean / (first + i);
        }
        for (int i = peak - 1; i >= 0; i--) {
            mass[i] = mass[i + 1] * (first + i + 1) / mean;
        }
        Stationary.normalised(mass);
        tail = new double[mass.length];
        for (int i = mass.length - 2; i >= 0; i--) {
            tail[i] = tail[i + 1] + mass[i + 1];
        }
    }

    long last() {
        return first + mass.length - 1;
    }

    double at(long count) {
        return count < first || count > last() ? 0 : mass[(int) (count - first)];
    }

    double above(long count) {
        return count < first ? 1 : count > last() ? 0 : tail[(int) (count - first)];
    }
}
