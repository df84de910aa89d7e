package dev.patina.calibration.records;

import dev.patina.PatinaException;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.internal.table.Cells;
import dev.patina.internal.table.DecimalMark;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Inventory;
import dev.patina.maintenance.RatedAsset;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Inspection records, sorted into histories of deterioration.
 *
 * <pre>{@code
 * var scale = ConditionScale.bestFirst("9", "8", "7", "6", "5", "4", "3|2|1|0");
 * var records = Inspections.csv(path).asset("bridgeID").time("data_year").state("deck", scale).read();
 * }</pre>
 *
 * <p>An asset's ratings are split where they improve, since that is repair and not deterioration. A piece with one
 * rating is dropped. Instances are immutable and thread safe.
 */
public final class Inspections {
    private final ConditionScale scale;
    private final @Nullable Bands bands;
    private final List<Asset> assets;
    private final List<History> histories;
    private final int splits;
    private final Account account;
    /** Later ratings are likely to be misdated. */
    private final double latest;

    Inspections(
            ConditionScale scale,
            @Nullable Bands bands,
            List<Asset> assets,
            double latest,
            Account read,
            Ints excluded) {
        this.latest = latest;
        this.scale = scale;
        this.bands = bands;
        this.assets = List.copyOf(assets);
        List<History> kept = new ArrayList<>();
        Ints used = new Ints();
        Ints alone = new Ints();
        int pieces = 0;
        for (Asset asset : assets) {
            for (History piece : asset.pieces()) {
                pieces++;
                for (int i = piece.start; i < piece.end; i++) {
                    (piece.size() > 1 ? used : alone).add(asset.positions[i]);
                }
                if (piece.size() > 1) {
                    kept.add(piece);
                }
            }
        }
        this.histories = List.copyOf(kept);
        this.splits = pieces - assets.size();
        this.account = read.using(used, alone, excluded);
    }

    /** Starts to describe a file. Its content shows whether it is CSV, TSV, gzip, xlsx or an FHWA inventory. */
    public static InspectionReader csv(Path file) {
        return files(List.of(file));
    }

    /** Starts to describe several files that have the same columns, such as one a year. */
    public static InspectionReader files(List<Path> files) {
        Require.atLeast("The number of files", 1, files.size());
        return new InspectionReader(List.copyOf(files), new ReaderSettings());
    }

    /**
     * Starts to describe delimited files of the US National Bridge Inventory, one a year. The asset is the state code
     * with the structure number, and the time is the month of inspection. It remains to name the rating, as in {@code
     * state("DECK_COND_058", scale)}.
     */
    public static InspectionReader fhwa(List<Path> files) {
        return files(files).asset(Fhwa.STATE, Fhwa.STRUCTURE).time(Fhwa.INSPECTED);
    }

    /** Starts records that are given in code. */
    public static Builder builder(ConditionScale scale) {
        return new Builder(scale);
    }

    /** The states. */
    public ConditionScale scale() {
        return scale;
    }

    /** The bands that made the states, if the ratings were a continuous index. */
    public Optional<Bands> bands() {
        return Optional.ofNullable(bands);
    }

    /** The histories, by asset and then by time. */
    public List<History> histories() {
        return histories;
    }

    /** The assets that have a rating, by id. */
    public List<Asset> assets() {
        return assets;
    }

    /** The number of distinct ratings, whether or not they are part of a history. */
    public int ratings() {
        return assets.stream().mapToInt(Asset::size).sum();
    }

    /** The number of times that a rating improved, or that a rated asset was built anew. */
    public int splits() {
        return splits;
    }

    /** The number of pairs of successive ratings within histories, those in the worst state included. */
    public int pairs() {
        return histories.stream().mapToInt(history -> history.size() - 1).sum();
    }

    /** What became of every row. */
    public Account account() {
        return account;
    }

    /**
     * Each asset as it was last rated. An asset whose rating changed is taken to have entered its state midway between
     * the two ratings. For one that never changed, the time in its state is at least that since its first rating. Its
     * attributes are its covariates. A rating that the {@link #account()} warns of as dated long after all others is left
     * out or, if the asset has no other, counts at the time of the latest of those others.
     */
    public Inventory inventory() {
        return inventory((asset, rated) -> rated);
    }

    /** The same, with more said of each asset, as in {@code (asset, rated) -> rated.size(asset.number("area"))}. */
    public Inventory inventory(BiFunction<Asset, RatedAsset, RatedAsset> details) {
        return Inventory.of(
                scale(),
                assets.stream()
                        .map(asset -> details.apply(asset, asset.rated(latest)))
                        .toList());
    }

    /** These records with a numeric attribute added or replaced, as in {@code a -> Math.log(a.number("traffic"))}. */
    public Inspections attribute(String name, ToDoubleFunction<Asset> value) {
        Require.name("An attribute's name", name);
        if (assets.isEmpty()) {
            return this;
        }
        Asset.Context old = assets.get(0).context;
        List<Attribute> columns = new ArrayList<>(old.attributes());
        int found = Attribute.find(columns, name);
        int index = found < 0 ? columns.size() : found;
        columns.add(
                index, new Attribute(found < 0 ? name : columns.remove(found).name(), DecimalMark.POINT));
        Asset.Context context = new Asset.Context(old.locator(), scale, List.copyOf(columns));
        return part(asset -> {
            double number = Require.finite(asset + ": the attribute '" + name + "'", value.applyAsDouble(asset));
            return Optional.of(asset.with(context, index, Text.exact(number)));
        });
    }

    /** The records of the assets that pass a test. */
    public Inspections where(Predicate<Asset> test) {
        return part(asset -> Optional.of(asset).filter(test));
    }

    /** The ratings up to and including a time in years. To keep all dates of 2008, give 2008.999. */
    public Inspections until(double time) {
        Require.finite("The last time", time);
        return part(asset -> asset.until(time));
    }

    private Inspections part(Function<Asset, Optional<Asset>> cut) {
        List<Asset> kept = new ArrayList<>();
        Ints excluded = new Ints();
        for (Asset asset : assets) {
            Optional<Asset> part = cut.apply(asset);
            part.ifPresent(kept::add);
            for (int i = part.map(Asset::size).orElse(0); i < asset.size(); i++) {
                excluded.add(asset.positions[i]);
            }
        }
        return new Inspections(scale, bands, kept, latest, account, excluded);
    }

    @Override
    public String toString() {
        return Text.count(ratings(), "rating") + " of " + Text.count(assets.size(), "asset") + ", split at "
                + Text.count(splits, "improvement") + ": " + histories.size()
                + (histories.size() == 1 ? " history with " : " histories with ") + Text.count(pairs(), "pair");
    }

    /** Collects ratings in any order, under the same rules as a file's. Not thread safe. */
    public static final class Builder {
        private final Ratings ratings;
        private final List<Given> given = new ArrayList<>();
        private final Map<String, Double> built = new HashMap<>();
        private final Map<String, Map<String, String>> attributes = new TreeMap<>();

        private record Given(String asset, double year, int state) {}

        private Builder(ConditionScale scale) {
            this.ratings = new Ratings(scale, null, List.of());
        }

        /** Adds a rating at a time in years, from any origin. A rating that is null or blank makes an unrated row. */
        public Builder add(String asset, double year, @Nullable String rating) {
            int state = rating == null ? Ratings.UNRATED : ratings.indexOf(Cells.clean(rating));
            String id = id(asset, "Row " + (given.size() + 1));
            if (state == Ratings.UNKNOWN) {
                throw new PatinaException(row(id) + "the rating '" + rating + "' is not in the scale " + ratings.scale
                        + ". Correct it, or add it to the scale.");
            }
            if (state != Ratings.UNRATED && !Double.isFinite(year)) {
                throw new PatinaException(row(id) + "the time of a rating must be a finite number or a date, but is "
                        + (Double.isNaN(year) ? "missing" : year) + ". Give it one, or leave the row out.");
            }
            given.add(new Given(id, year + 0.0, state));
            return this;
        }

        /** Adds a rating on a date. Only an unrated row may have none. */
        public Builder add(String asset, @Nullable LocalDate date, @Nullable String rating) {
            return add(asset, date == null ? Double.NaN : ParsedTime.years(date), rating);
        }

        /** Says when an asset was new, as {@link InspectionReader#built} does. */
        public Builder built(String asset, double year) {
            String id = id(asset, "A date of building");
            built.put(Cells.key(id), Require.finite("The time of building of asset '" + id + "'", year));
            return this;
        }

        /** Describes an asset by a text, such as its material. Null or blank means that it is unknown. */
        public Builder attribute(String asset, String name, @Nullable String value) {
            String id = id(asset, "The attribute '" + name + "'");
            attributes
                    .computeIfAbsent(Require.name("An attribute's name", name), n -> new HashMap<>())
                    .put(Cells.key(id), value == null ? "" : Cells.clean(value));
            return this;
        }

        /** Describes an asset by a number, such as its area. */
        public Builder attribute(String asset, String name, double value) {
            String what = "The attribute '" + name + "' of asset '" + asset + "'";
            return attribute(asset, name, Text.exact(Require.finite(what, value)));
        }

        private String row(String id) {
            return "Row " + (given.size() + 1) + ", asset '" + id + "': ";
        }

        private static String id(@Nullable String asset, String whose) {
            String id = asset == null ? "" : Cells.clean(asset);
            if (id.isEmpty()) {
                throw new PatinaException(whose + " has no asset's id. Give it one, or leave it out.");
            }
            return id;
        }

        /** The records so far. */
        public Inspections build() {
            RatingCollector collector = new RatingCollector(ratings, List.copyOf(attributes.keySet()));
            Set<String> strangers = new TreeSet<>(built.keySet());
            attributes.values().forEach(values -> strangers.addAll(values.keySet()));
            given.stream().map(Given::asset).distinct().map(Cells::key).forEach(strangers::remove);
            if (!strangers.isEmpty()) {
                collector.warn("An attribute or a date of building, but no row, was given for " + Text.quoted(strangers)
                        + ". Check the spelling of the ids.");
            }
            Map<String, RatingCollector.Details> details = new HashMap<>();
            double[] builtTimes = new double[given.size()];
            for (int i = 0; i < given.size(); i++) {
                Given row = given.get(i);
                if (row.state == Ratings.UNRATED) {
                    collector.book(Account.Outcome.UNRATED, i + 1);
                } else {
                    int first = i;
                    collector.add(row.asset, i, row.state, i + 1, details.computeIfAbsent(row.asset, id -> {
                        String key = Cells.key(id);
                        builtTimes[first] = built.getOrDefault(key, Double.NaN);
                        return new RatingCollector.Details(
                                first,
                                attributes.values().stream()
                                        .map(values -> values.getOrDefault(key, ""))
                                        .toList());
                    }));
                }
            }
            double[] times = given.stream().mapToDouble(Given::year).toArray();
            return collector.close(RowLocator.CODE, times, builtTimes, Cells::key, false);
        }
    }
}
