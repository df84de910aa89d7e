package dev.patina.maintenance;

import dev.patina.Limits;
import dev.patina.PatinaException;
import dev.patina.internal.AtomicFile;
import dev.patina.internal.Lists;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.internal.json.Json;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The assets that an owner has, each in its last known condition.
 *
 * <pre>{@code
 * Inventory bridges = Inventory.of(scale, List.of(
 *         RatedAsset.of("Mill Road", "6", 2023).yearsInState(8).size(130),
 *         RatedAsset.of("High Street", "4", 2024).size(410).importance(3)));
 * }</pre>
 *
 * <p>Inspection records give one too. Instances are immutable.
 */
public final class Inventory implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int MOST_YEARS_UNSEEN = 1000;
    /** A rating that is older than this many years at the start is warned about. */
    private static final int STALE_YEARS = 5;

    private final ConditionScale scale;
    private final List<RatedAsset> assets;
    private final double start;
    final List<String> notes;

    private Inventory(ConditionScale scale, List<RatedAsset> assets, double start, List<String> notes) {
        this.notes = notes;
        this.scale = scale;
        this.assets = assets;
        this.start = start;
        Require.atLeast("The number of assets in an inventory", 1, assets.size());
        for (RatedAsset asset : assets) {
            check(asset.id(), asset);
            for (RatedAsset component : asset.components()) {
                check(asset.id(), component);
                if (scale.indexOf(component.rating()) > scale.indexOf(asset.rating())) {
                    throw new PatinaException("Asset '" + asset.id() + "' was put together on another scale than the"
                            + " inventory's, " + scale + ". Use that one for both.");
                }
            }
        }
    }

    private void check(String id, RatedAsset rated) {
        if (rated.time() > start || rated.time() < start - MOST_YEARS_UNSEEN) {
            throw new PatinaException("Asset '" + id + "' was rated in " + Text.exact(rated.time())
                    + ", but the inventory starts in " + Text.exact(start) + ". A rating must lie in the "
                    + MOST_YEARS_UNSEEN + " years up to the start. Correct the one or the other.");
        }
        if (!rated.quantities().isEmpty() && rated.quantities().size() != scale.size()) {
            throw new PatinaException(
                    "Asset '" + id + "' has " + rated.quantities().size() + " quantities. Give one for"
                            + " each state of the scale " + scale + ".");
        }
    }

    /** These assets, as of the latest of their ratings. Ids must differ, and ratings must be on the scale. */
    public static Inventory of(ConditionScale scale, List<RatedAsset> assets) {
        List<RatedAsset> all = List.copyOf(assets);
        Set<String> ids = new HashSet<>();
        List<RatedAsset> unknown = new ArrayList<>();
        for (RatedAsset asset : all) {
            if (!ids.add(asset.id())) {
                throw new PatinaException("Asset '" + asset.id() + "' is in the inventory twice. Give it once.");
            }
            if (scale.find(asset.rating()).isEmpty()) {
                unknown.add(asset);
            }
        }
        if (!unknown.isEmpty()) {
            List<String> others = unknown.stream().skip(1).map(RatedAsset::id).toList();
            throw new PatinaException("Asset '" + unknown.get(0).id() + "' has the rating '"
                    + unknown.get(0).rating() + "', which the scale " + scale + " lacks."
                    + (others.isEmpty() ? "" : " Ratings off the scale are also given to " + Text.quoted(others) + ".")
                    + " Correct the rating, or add it to the scale.");
        }
        return new Inventory(
                scale, all, all.stream().mapToDouble(RatedAsset::time).max().orElse(0), List.of());
    }

    /** The same assets as of a later time in years. From its last rating to the start, an asset deteriorates unseen. */
    public Inventory start(double time) {
        return new Inventory(scale, assets, Require.finite("The start of an inventory", time), notes);
    }

    /** The time in years at which a forecast starts. */
    public double start() {
        return start;
    }

    /**
     * What reports call year 1 of a forecast: the calendar year after the latest rating's, or the year of the start if
     * that is later.
     */
    public int firstYear() {
        double latest = assets.stream().mapToDouble(RatedAsset::time).max().orElseThrow();
        return (int) Math.max(Math.floor(latest) + 1, Math.floor(start));
    }

    /** The assets that pass a test, with the same start. */
    public Inventory where(Predicate<RatedAsset> test) {
        return new Inventory(scale, assets.stream().filter(test).toList(), start, notes);
    }

    /** The same assets with more {@link #warnings()}, such as what was assumed in making them. Forecasts pass them on. */
    public Inventory warnedBy(List<String> warnings) {
        return new Inventory(scale, assets, start, Lists.plusAll(notes, warnings));
    }

    /** The states. */
    public ConditionScale scale() {
        return scale;
    }

    /** The assets, in the order given. */
    public List<RatedAsset> assets() {
        return assets;
    }

    /** Dates that lie long after the rest, ratings that are old at the start, and what was assumed in making it. */
    public List<String> warnings() {
        List<RatedAsset> byTime = assets.stream()
                .sorted(Comparator.comparingDouble(RatedAsset::time))
                .toList();
        List<String> warnings = new ArrayList<>();
        for (int i = (byTime.size() + 1) / 2; i < byTime.size() && warnings.isEmpty(); i++) {
            double before = byTime.get(i - 1).time();
            if (byTime.get(i).time() > before + STALE_YEARS) {
                warnings.add("The forecast starts in " + Text.rounded(start, 7) + ", yet all ratings date from "
                        + Text.rounded(before, 7) + " or earlier, except for " + ids(byTime.subList(i, byTime.size()))
                        + ". If a year is mistyped, correct it.");
            }
        }
        List<RatedAsset> stale =
                byTime.stream().filter(a -> a.time() < start - STALE_YEARS).toList();
        if (!stale.isEmpty()) {
            warnings.add("Assets last rated more than " + STALE_YEARS + " years before the start: " + stale.size()
                    + ". They are " + ids(stale) + ", the first rated in "
                    + Text.rounded(stale.get(0).time(), 7)
                    + ". They are taken to have deteriorated unseen until " + Text.rounded(start, 7)
                    + ". Check the dates, and remove the assets that no longer exist.");
        }
        return Lists.plusAll(notes, warnings);
    }

    /** Versioned JSON, which loads back equal. */
    public String toJson() {
        return Json.write(InventoryJson.FORMAT.document(InventoryJson.write(this)));
    }

    /** Writes {@link #toJson()} in UTF-8, replacing the file atomically. */
    public void writeJson(Path file) {
        AtomicFile.write(file, toJson());
    }

    /** The inventory that {@link #toJson()} wrote. An unknown key or a later version is refused. */
    public static Inventory fromJson(String json) {
        return fromJson(json, Limits.standard());
    }

    /** The same under other limits. */
    public static Inventory fromJson(String json, Limits limits) {
        return InventoryJson.FORMAT.parse(json, limits, InventoryJson::read);
    }

    /** The inventory that {@link #writeJson} wrote. */
    public static Inventory readJson(Path file) {
        return readJson(file, Limits.standard());
    }

    /** The same under other limits. */
    public static Inventory readJson(Path file, Limits limits) {
        return InventoryJson.FORMAT.read(file, limits, InventoryJson::read);
    }

    private static String ids(List<RatedAsset> some) {
        return Text.quoted(some.stream().limit(5).map(RatedAsset::id).toList())
                + (some.size() > 5 ? " and others" : "");
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Inventory that
                && scale.equals(that.scale)
                && assets.equals(that.assets)
                && start == that.start
                && notes.equals(that.notes);
    }

    @Override
    public int hashCode() {
        return Objects.hash(scale, assets, start, notes);
    }

    @Override
    public String toString() {
        return "Inventory of " + Text.count(assets.size(), "asset") + " on the scale " + scale + ", as of "
                + Text.rounded(start, 7);
    }
}
