package dev.patina.maintenance;

import dev.patina.PatinaException;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Probabilities given by state. */
final class StateProbabilities {
    static final double ROUNDING = 1e-9;

    private StateProbabilities() {}

    /** A checked copy in a fixed order. Unless it must be {@code whole}, the sum may be below 1. */
    static Map<String, Double> checked(String what, Map<String, Double> shares, boolean whole) {
        Map<String, Double> copy = new TreeMap<>(shares);
        copy.forEach((state, share) -> Require.probability(what + ": the probability of '" + state + "'", share));
        double sum = copy.values().stream().mapToDouble(share -> share).sum();
        if (sum > 1 + ROUNDING || sum == 0 || (whole && sum < 1 - ROUNDING)) {
            throw new PatinaException(what + ": the probabilities add up to " + Text.rounded(sum, 10)
                    + ", but must add up to " + (whole ? "1." : "more than 0 and at most 1."));
        }
        return Collections.unmodifiableMap(copy);
    }

    /** The probabilities by condition index. */
    static List<Double> on(ConditionScale scale, Map<String, Double> shares) {
        double[] byIndex = new double[scale.size()];
        shares.forEach((state, share) -> byIndex[scale.indexOf(state)] += share);
        return Arrays.stream(byIndex).boxed().toList();
    }
}
