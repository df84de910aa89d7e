package dev.patina.optimization.search;

import java.util.random.RandomGenerator;

/**
 * Simulated binary crossover and polynomial mutation, in their bounded forms, on genes from 0 to 1. The settings are
 * those of Deb, Pratap, Agarwal and Meyarivan (2002). StrictMath keeps a seed's result the same on every platform.
 */
final class Variation {
    private static final double CROSSOVER_PROBABILITY = 0.9;
    /** The distribution index of both operators, plus one. A larger index keeps children nearer their parents. */
    private static final double POWER = 21;

    private static final double LEAST_GAP = 1e-14;

    private final RandomGenerator random;

    Variation(RandomGenerator random) {
        this.random = random;
    }

    /** Turns two parents into two children, in place. Each gene is crossed with probability one half. */
    void cross(double[] first, double[] second) {
        if (random.nextDouble() >= CROSSOVER_PROBABILITY) {
            return;
        }
        for (int i = 0; i < first.length; i++) {
            double low = Math.min(first[i], second[i]);
            double high = Math.max(first[i], second[i]);
            if (random.nextBoolean() && high - low > LEAST_GAP) {
                double u = random.nextDouble();
                double middle = (low + high) / 2;
                double half = (high - low) / 2;
                double below = clamp(middle - half * spread(u, middle / half));
                double above = clamp(middle + half * spread(u, (1 - middle) / half));
                boolean swap = random.nextBoolean();
                first[i] = swap ? above : below;
                second[i] = swap ? below : above;
            }
        }
    }

    /** The u-quantile of the ratio of the children's gap to the parents', given that it is at most {@code most}. */
    private static double spread(double u, double most) {
        double p = u * (2 - StrictMath.pow(most, -POWER));
        return StrictMath.pow(p <= 1 ? p : 1 / (2 - p), 1 / POWER);
    }

    /** Moves one gene on average, in place. */
    void mutate(double[] genes) {
        for (int i = 0; i < genes.length; i++) {
            if (random.nextDouble() * genes.length < 1) {
                double u = random.nextDouble();
                double gene = genes[i];
                genes[i] = clamp(u < 0.5 ? gene - shift(2 * u, gene) : gene + shift(2 * (1 - u), 1 - gene));
            }
        }
    }

    /** A distance that falls from {@code room} to 0 as u goes from 0 to 1. */
    private static double shift(double u, double room) {
        return 1 - StrictMath.pow(u + (1 - u) * StrictMath.pow(1 - room, POWER), 1 / POWER);
    }

    private static double clamp(double gene) {
        return Math.max(0, Math.min(1, gene));
    }
}
