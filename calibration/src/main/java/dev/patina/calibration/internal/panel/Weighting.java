package dev.patina.calibration.internal.panel;

import dev.patina.PatinaException;
import dev.patina.calibration.records.Asset;
import dev.patina.calibration.records.Inspections;
import dev.patina.internal.Require;
import java.util.Arrays;

/**
 * How much each asset counts.
 *
 * @param attribute empty if all count alike
 * @param relative whether the weights say how important assets are, and not how many there are
 * @param factor what the attribute is multiplied by
 */
public record Weighting(String attribute, boolean relative, double factor) {
    public static final Weighting NONE = new Weighting("", false, 1);

    /** It stands here so that public types do not inherit the method. */
    public static Weighting in(Weighted owner) {
        return owner.weighting;
    }

    public boolean isFrequency() {
        return !relative && !attribute.isEmpty();
    }

    public double of(Asset asset) {
        if (attribute.isEmpty()) {
            return 1;
        }
        double weight = asset.number(attribute);
        return factor
                * (weight >= 0 ? weight : Require.nonNegative(asset + ": the weight '" + attribute + "'", weight));
    }

    /** How many assets this one stands for: its frequency, or else 1. An asset of weight 0 stands for none. */
    public double count(Asset asset) {
        try {
            return relative ? Math.signum(of(asset)) : of(asset);
        } catch (PatinaException e) {
            return 1; // A fit refuses a bad weight in any asset that it uses, so this one has no part in it.
        }
    }

    /** Relative weights are scaled to sum to Kish's effective sample size, so that their unit does not matter. */
    public Weighting scaledTo(Inspections records) {
        Weighting raw = new Weighting(attribute, relative, 1);
        double[] weights =
                records.histories().stream().mapToDouble(h -> raw.of(h.asset())).toArray();
        double greatest = Arrays.stream(weights).max().orElse(0);
        if (greatest == 0) {
            throw new PatinaException("Every history has the weight 0. Check the column '" + attribute + "'.");
        }
        double sum = Arrays.stream(weights).map(w -> w / greatest).sum();
        double squares =
                Arrays.stream(weights).map(w -> Math.pow(w / greatest, 2)).sum();
        return relative ? new Weighting(attribute, true, sum / squares / greatest) : raw;
    }
}
