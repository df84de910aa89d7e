package dev.patina.calibration.diagnostics;

import dev.patina.PatinaException;
import dev.patina.calibration.internal.panel.Weighting;
import dev.patina.calibration.records.Asset;
import dev.patina.calibration.records.History;
import dev.patina.calibration.records.Inspections;
import dev.patina.internal.Parallel;
import dev.patina.internal.Require;
import dev.patina.internal.Seeds;
import dev.patina.internal.Text;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/** A random split of the assets that have a history into those that are fitted and those that are held out. */
final class HoldOut {
    private static final long MOST_ASSETS = 1_000_000_000;

    private final Inspections records;
    private final Weighting weighting;
    /** Whether the assets behind one frequency may fall on different sides. */
    private final boolean divided;
    /** How many of the assets that each stands for are held out. */
    private final Map<Asset, Double> held = new HashMap<>();

    HoldOut(Inspections records, Weighting weighting, double share, long seed) {
        this.records = records;
        this.weighting = weighting;
        List<Asset> assets = records.histories().stream()
                .map(History::asset)
                .distinct()
                .filter(asset -> weighting.of(asset) > 0)
                .sorted(Comparator.comparingLong(asset -> Seeds.derive(seed, asset.id())))
                .toList();
        divided = assets.stream().allMatch(asset -> weighting.count(asset) % 1 == 0)
                && assets.stream().anyMatch(asset -> weighting.count(asset) > 1);
        long all = (long) assets.stream().mapToDouble(this::size).sum();
        long count = Math.round(Require.probability("The share of assets held out", share) * all);
        if (all > MOST_ASSETS) {
            throw new PatinaException("The frequencies count more than the limit of " + MOST_ASSETS
                    + " assets to hold out from. Use Validation.of with records of your own choice.");
        }
        if (count == 0 || count == all) {
            throw new PatinaException("A share of " + Text.exact(share) + " holds out " + count + " of " + all
                    + " assets. Leave some on each side, as a share of 0.25 does.");
        }
        if (divided) {
            draw(assets, all, count, new SplittableRandom(seed));
        } else {
            assets.stream().limit(count).forEach(asset -> held.put(asset, 1.0));
        }
    }

    Inspections fitted() {
        return part(asset -> size(asset) - held.getOrDefault(asset, 0.0));
    }

    Inspections held() {
        return part(asset -> held.getOrDefault(asset, 0.0));
    }

    /** Selection sampling (Knuth, Algorithm 3.4.2 S): each set of so many assets is equally likely. */
    private void draw(List<Asset> assets, long all, long count, SplittableRandom random) {
        long left = all;
        long wanted = count;
        for (Asset asset : assets) {
            long before = wanted;
            for (long end = left - (long) size(asset); left > end; left--) {
                wanted -= random.nextDouble() * left < wanted ? 1 : 0;
                if (left % 65_536 == 0) {
                    Parallel.checkInterrupt();
                }
            }
            held.put(asset, (double) (before - wanted));
        }
    }

    private double size(Asset asset) {
        return divided ? weighting.count(asset) : 1;
    }

    private Inspections part(ToDoubleFunction<Asset> count) {
        Inspections part = records.where(asset -> count.applyAsDouble(asset) > 0);
        return divided ? part.attribute(weighting.attribute(), count) : part;
    }
}
