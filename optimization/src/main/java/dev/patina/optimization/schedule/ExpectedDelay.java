package dev.patina.optimization.schedule;

import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * The users' expected cost over a span in which each bridge is narrowed, independently of the others, with known chances.
 *
 * <p>The shortcut's expectation is exact and cheap: each of its terms has the product of its members' chances. Every
 * larger set that can occur is then solved whole, and its difference from the shortcut is added. If the outcomes are too
 * many, a Latin hypercube sample of them is solved, with the shortcut as a control variate.
 */
final class ExpectedDelay {
    static final int MOST_OUTCOMES = 4096;
    static final int SAMPLES = 512;
    /** Outcomes less likely than this keep the shortcut. */
    private static final double LEAST_CHANCE = 1e-10;

    /** A bridge, its chance of each level of narrowing and of none, and a uniform number for each sample. */
    record Exposure(int bridge, double[] chances, double open, double[] uniforms) {}

    double mean;
    double standardError;
    boolean sampled;

    private final List<Exposure> exposures;
    private final int order;
    private final Set<String> warnings;

    /** With {@code whole} false, it is the shortcut of this order alone. Warnings of larger sets are added to the set. */
    ExpectedDelay(NarrowedSet none, List<Exposure> exposures, int order, boolean whole, Set<String> warnings) {
        this.exposures = exposures;
        this.order = order;
        this.warnings = warnings;
        mean = shortcut(none, 0);
        if (whole && exposures.size() > order) {
            if (outcomes(0, 1, MOST_OUTCOMES) <= MOST_OUTCOMES) {
                mean += correction(none, 0, 1);
            } else {
                sample(none);
            }
        }
    }

    /** One number from each of as many equal strata as there are samples, in random order. */
    static double[] uniforms(long seed) {
        var random = new SplittableRandom(seed);
        double[] uniforms = new double[SAMPLES];
        for (int i = 0; i < SAMPLES; i++) {
            int other = random.nextInt(i + 1);
            uniforms[i] = uniforms[other];
            uniforms[other] = (i + random.nextDouble()) / SAMPLES;
        }
        return uniforms;
    }

    private double shortcut(NarrowedSet set, int from) {
        double sum = 0;
        for (int i = from; set.size < order && i < exposures.size(); i++) {
            Exposure next = exposures.get(i);
            for (int level = 0; level < next.chances.length; level++) {
                if (next.chances[level] > 0) {
                    NarrowedSet larger = set.plus(next.bridge, level);
                    sum += next.chances[level] * (larger.term() + shortcut(larger, i + 1));
                }
            }
        }
        return sum;
    }

    /** Counts no further than just past the limit. */
    private int outcomes(int from, double chance, int limit) {
        if (chance == 0 || limit < 0) {
            return 0;
        }
        if (from == exposures.size() || chance < LEAST_CHANCE) {
            return 1;
        }
        Exposure next = exposures.get(from);
        int count = 0;
        for (double one : next.chances) {
            count += outcomes(from + 1, chance * one, limit - count);
        }
        return count + outcomes(from + 1, chance * next.open, limit - count);
    }

    private double correction(NarrowedSet set, int from, double chance) {
        if (chance < LEAST_CHANCE || set.size + exposures.size() - from <= order) {
            return 0;
        }
        if (from == exposures.size()) {
            return chance * (whole(set) - set.shortcut());
        }
        Exposure next = exposures.get(from);
        double sum = correction(set, from + 1, chance * next.open);
        for (int level = 0; level < next.chances.length; level++) {
            if (next.chances[level] > 0) {
                sum += correction(set.plus(next.bridge, level), from + 1, chance * next.chances[level]);
            }
        }
        return sum;
    }

    private void sample(NarrowedSet none) {
        double[] wholes = new double[SAMPLES];
        double[] shortcuts = new double[SAMPLES];
        for (int i = 0; i < SAMPLES; i++) {
            NarrowedSet set = drawn(none, i);
            shortcuts[i] = set.shortcut();
            wholes[i] = set.size > order ? whole(set) : shortcuts[i];
        }
        double meanWhole = EventTree.sum(wholes) / SAMPLES;
        double meanShortcut = EventTree.sum(shortcuts) / SAMPLES;
        double covariance = 0;
        double variance = 0;
        for (int i = 0; i < SAMPLES; i++) {
            covariance += (wholes[i] - meanWhole) * (shortcuts[i] - meanShortcut);
            variance += (shortcuts[i] - meanShortcut) * (shortcuts[i] - meanShortcut);
        }
        // A sample without spread gives no slope, and the ratio of the means stands in for it.
        double slope = variance > 1e-18 * meanShortcut * meanShortcut
                ? covariance / variance
                : meanShortcut == 0 ? 1 : meanWhole / meanShortcut;
        double squares = 0;
        for (int i = 0; i < SAMPLES; i++) {
            double residual = wholes[i] - meanWhole - slope * (shortcuts[i] - meanShortcut);
            squares += residual * residual;
        }
        mean = meanWhole + slope * (mean - meanShortcut);
        standardError = Math.sqrt(squares / (SAMPLES - 2) / SAMPLES);
        sampled = true;
    }

    private NarrowedSet drawn(NarrowedSet none, int sample) {
        NarrowedSet set = none;
        for (Exposure exposure : exposures) {
            double left = exposure.uniforms[sample];
            for (int level = 0; level < exposure.chances.length && left >= 0; level++) {
                left -= exposure.chances[level];
                set = left < 0 ? set.plus(exposure.bridge, level) : set;
            }
        }
        return set;
    }

    private double whole(NarrowedSet set) {
        NarrowedSet.Solution solution = set.solution();
        if (!solution.warnings().isEmpty()) {
            warnings.addAll(solution.warnings());
        }
        return solution.cost();
    }
}
