package dev.patina.optimization.search;

import java.util.random.RandomGenerator;

/**
 * Simulated binary crossover and polynomial mutation, in their bounded forms, on genes from 0 to 1. The settings are
 * those of Deb, Pratap, Agarwal and Meyarivan (2002). StrictMath keeps a seed's result the same on every platform.
 *
 * <p>Options have no order, so a choice is swapped between parents and mutates to any other option. A variable with
 * steps mutates by at least one, and sometimes to any other, since such problems are often rugged.
 */
record Variation(DecisionSpace space, RandomGenerator random) {
    private static final double CROSSOVER_PROBABILITY = 0.9;
    /** The distribution index of both operators, plus one. A larger index keeps children nearer their parents. */
    private static final double POWER = 21;

    private static final double JUMP_PROBABILITY = 0.2;
    private static final double LEAST_GAP = 1e-14;

    /** Turns two parents into two children, in place. Each gene is crossed with probability one half. */
    void cross(double[] first, double[] second) {
        if (random.nextDouble() >= CROSSOVER_PROBABILITY) {
            return;
        }
        for (int i = 0; i < first.length; i++) {
            double low = Math.min(first[i], second[i]);
            double high = Math.max(first[i], second[i]);
            if (!random.nextBoolean()) {
                continue;
            }
            if (space.variable(i).isChoice()) {
                double kept = first[i];
                first[i] = second[i];
                second[i] = kept;
            } else if (high - low > LEAST_GAP) {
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
                genes[i] = mutated(genes[i], space.variable(i));
            }
        }
    }

    private double mutated(double gene, Variable variable) {
        double u = random.nextDouble();
        double values = variable.values();
        double index = Math.min(values - 1, Math.floor(gene * values));
        if (variable.isChoice() || (Double.isFinite(values) && random.nextDouble() < JUMP_PROBABILITY)) {
            return ((index + 1 + Math.floor(u * (values - 1))) % values + 0.5) / values;
        }
        double moved = clamp(u < 0.5 ? gene - shift(2 * u, gene) : gene + shift(2 * (1 - u), 1 - gene));
        if (Double.isInfinite(values) || Math.min(values - 1, Math.floor(moved * values)) != index) {
            return moved;
        }
        boolean down = index == values - 1 || (index > 0 && u < 0.5);
        return clamp((index + (down ? -0.5 : 1.5)) / values);
    }

    /** A distance that falls from {@code room} to 0 as u goes from 0 to 1. */
    private static double shift(double u, double room) {
        return 1 - StrictMath.pow(u + (1 - u) * StrictMath.pow(1 - room, POWER), 1 / POWER);
    }

    private static double clamp(double gene) {
        return Math.max(0, Math.min(1, gene));
    }
}
