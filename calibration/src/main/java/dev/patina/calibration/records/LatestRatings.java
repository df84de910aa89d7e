package dev.patina.calibration.records;

import dev.patina.PatinaException;
import dev.patina.internal.Internals;
import dev.patina.internal.Text;
import dev.patina.maintenance.Inventory;
import dev.patina.maintenance.RatedAsset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rules by which records become an inventory.
 *
 * @param latest later ratings are likely to be misdated
 * @param size the attribute that gives it, or empty; likewise {@code importance}
 * @param notes warnings that concern an inventory alone
 */
record LatestRatings(double latest, String size, String importance, List<String> notes) {
    private static final int MOST_NAMED = 3;

    static Optional<String> ofRetired(List<Asset> assets) {
        List<Asset> retired = assets.stream().filter(Asset::retired).toList();
        if (retired.isEmpty()) {
            return Optional.empty();
        }
        boolean failed = retired.get(0).hasExactTimes();
        return Optional.of((failed ? "Assets that have failed" : "Assets that the latest records show to be gone")
                + " count as retired: " + retired.size() + " of " + assets.size() + ", such as " + some(retired)
                + ". Their ratings are fitted, but they are not forecast.");
    }

    /** A test may have chosen among the assets by values that no longer hold. */
    static List<String> ofChoice(List<Attribute> attributes, List<Asset> assets) {
        List<String> changing = IntStream.range(0, attributes.size())
                .filter(a -> assets.stream()
                        .anyMatch(asset -> asset.facts.attributes().changes(a)))
                .mapToObj(a -> attributes.get(a).name())
                .toList();
        String note = "The assets were chosen by a test, and " + Text.quoted(changing) + " can change over time. If it"
                + " asked for one of those without a time, it saw the earliest value and not today's.";
        return changing.isEmpty() ? List.of() : List.of(note);
    }

    LatestRatings noting(List<String> more) {
        return new LatestRatings(
                latest,
                size,
                importance,
                Stream.concat(notes.stream(), more.stream()).distinct().toList());
    }

    Inventory inventory(
            Asset.Context context,
            List<Asset> all,
            Map<String, Inspections> components,
            BiFunction<Asset, RatedAsset, RatedAsset> details) {
        List<String> warnings = new ArrayList<>(ofRetired(all).stream().toList());
        if (context.origin() != TimeOrigin.CALENDAR) {
            warnings.add("The records have no dates, so each asset's last rating is taken to be its state today."
                    + (context.origin() == TimeOrigin.INTERVALS ? " Each pair counts as an asset." : ""));
        }
        warnings.addAll(notes);
        List<Asset> assets = all.stream().filter(asset -> !asset.retired()).toList();
        if (assets.isEmpty() && !all.isEmpty()) {
            throw new PatinaException("No asset is left to forecast. " + warnings.get(0));
        }
        double[] sizes = numbers(assets, size, "size", number -> number > 0, warnings);
        double[] weights = numbers(assets, importance, "importance", number -> number >= 0, warnings);
        Map<String, Map<String, Asset>> parts = new HashMap<>();
        components.forEach((name, records) -> records.assets().stream()
                .filter(part -> !part.retired())
                .forEach(part -> parts.computeIfAbsent(part.id(), id -> new LinkedHashMap<>())
                        .put(name, part)));
        List<RatedAsset> rated = new ArrayList<>();
        for (int i = 0; i < assets.size(); i++) {
            Asset asset = assets.get(i).during(assets.get(i).facts.attributes().size() - 1);
            rated.add(details.apply(
                    asset,
                    rated(asset, parts.getOrDefault(asset.id(), Map.of()))
                            .size(sizes[i])
                            .importance(weights[i])));
        }
        return Inventory.of(context.scale(), rated).warnedBy(warnings);
    }

    /** Each asset's latest valid number, or else the median of the others'. */
    private static double[] numbers(
            List<Asset> assets, String name, String role, DoublePredicate valid, List<String> warnings) {
        double[] numbers = assets.stream()
                .mapToDouble(asset -> name.isEmpty() ? 1 : asset.latestNumber(name, valid))
                .toArray();
        double[] known = Arrays.stream(numbers).filter(valid).sorted().toArray();
        if (known.length < numbers.length) {
            if (known.length == 0) {
                throw new PatinaException(
                        "No asset has a number for '" + name + "' that can be its " + role + ". Name another column.");
            }
            double median = known[(known.length - 1) / 2] / 2 + known[known.length / 2] / 2;
            List<Asset> lacking = IntStream.range(0, numbers.length)
                    .filter(i -> Double.isNaN(numbers[i]))
                    .mapToObj(assets::get)
                    .toList();
            warnings.add("Assets with no valid " + role + " in '" + name + "' were given the median of the others, "
                    + Text.rounded(median, 6) + ": " + lacking.size() + " of " + assets.size() + ", such as "
                    + some(lacking) + ".");
            Arrays.setAll(numbers, i -> Double.isNaN(numbers[i]) ? median : numbers[i]);
        }
        return numbers;
    }

    private static String some(List<Asset> assets) {
        return String.join(
                ", ",
                assets.stream()
                        .limit(MOST_NAMED)
                        .map(asset -> "'" + asset.id() + "' (" + asset.location(asset.size() - 1) + ")")
                        .toList());
    }

    /** The asset as it was rated up to the latest sound time. If all its ratings are later, the last counts then. */
    private RatedAsset soundlyRated(String name, Asset asset) {
        Optional<Asset> sound = asset.until(latest);
        Asset known = sound.orElse(asset);
        int last = known.size() - 1;
        RatedAsset rated = sound.isPresent()
                ? lastRated(name, known)
                : RatedAsset.of(name, asset.context.scale().state(known.state(last)), latest);
        return known.hasQuantities()
                ? rated.quantities(Arrays.stream(known.quantities(last)).boxed().toList())
                : rated;
    }

    private boolean ratedSinceBuilt(Asset asset) {
        Asset known = asset.until(latest).orElse(asset);
        return asset.context.origin() == TimeOrigin.CALENDAR && known.isSinceBuilt(known.size() - 1);
    }

    private RatedAsset rated(Asset asset, Map<String, Asset> parts) {
        RatedAsset rated = soundlyRated(asset.id(), asset);
        if (!parts.isEmpty()) {
            List<RatedAsset> components = new ArrayList<>();
            // A component that was not rated since the asset was built anew counts as new then.
            parts.forEach((name, part) -> components.add(
                    ratedSinceBuilt(asset) && !ratedSinceBuilt(part)
                            ? RatedAsset.of(name, asset.context.scale().state(0), Math.min(asset.facts.built(), latest))
                                    .yearsInState(0)
                            : soundlyRated(name, part)));
            RatedAsset whole = RatedAsset.of(asset.id(), asset.context.scale(), components);
            // Another component may have held it in this state before the worst of today did.
            rated = !whole.rating().equals(rated.rating())
                    ? whole
                    : rated.entryKnown()
                            ? whole.yearsInState(rated.yearsInState())
                            : whole.yearsInStateAtLeast(rated.yearsInState());
        }
        List<Attribute> attributes = asset.context.attributes();
        for (int a = 0; a < attributes.size(); a++) {
            String value = asset.facts.attributes().value(0, a);
            rated = value.isEmpty() ? rated : attributes.get(a).describe(rated, value);
        }
        return Internals.of(rated).fromRecords();
    }

    private static RatedAsset lastRated(String name, Asset asset) {
        int last = asset.size() - 1;
        int state = asset.state(last);
        double now = asset.time(last);
        double built = asset.hasExactTimes() ? 0 : asset.facts.built();
        int first = last;
        while (first > 0 && asset.state(first - 1) == state && !asset.isFirstSinceBuilt(first)) {
            first--;
        }
        RatedAsset rated = RatedAsset.of(
                name, asset.context.scale().state(state), asset.context.origin() == TimeOrigin.CALENDAR ? now : 0);
        if (asset.hasExactTimes() || (asset.isFirstSinceBuilt(first) && state == 0)) {
            return rated.yearsInState(now - built);
        }
        if (first == 0) {
            return rated.yearsInStateAtLeast(now - asset.time(0));
        }
        double before = asset.isFirstSinceBuilt(first) ? built : asset.time(first - 1);
        return rated.yearsInState(now - (before + asset.time(first)) / 2);
    }
}
