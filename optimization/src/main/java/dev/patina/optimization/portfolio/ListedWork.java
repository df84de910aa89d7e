package dev.patina.optimization.portfolio;

import dev.patina.maintenance.RatedAsset;

/**
 * A line of the first year's programme.
 *
 * @param component empty for the whole asset
 * @param state the condition index by which it was chosen
 * @param score NaN for committed work
 * @param robustness the share of the drawn models under which it is chosen too; NaN if that is not known
 */
record ListedWork(
        RatedAsset asset, String component, int state, String treatment, double cost, double score, double robustness) {
    /** The time of the rating by which it was chosen. */
    double ratedAt() {
        return asset.components().stream()
                .filter(part -> part.id().equals(component))
                .findFirst()
                .orElse(asset)
                .time();
    }
}
