package dev.patina.calibration.records;

import dev.patina.PatinaException;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.internal.table.Cells;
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
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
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

    Inspections(ConditionScale scale, @Nullable Bands bands, List<Asset> assets, Account read) {
        this(scale, bands, assets, read, new Ints());
    }

    private Inspections(ConditionScale scale, @Nullable Bands bands, List<Asset> assets, Account read, Ints excluded) {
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
        return new InspectionReader(List.copyOf(files));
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
     * the two ratings. For one that never changed, the time in its state is at least that since its first rating.
     */
    public Inventory inventory() {
        return inventory((asset, rated) -> rated);
    }

    /** The same, with more said of each asset, as in {@code (asset, rated) -> rated.size(asset.number("area"))}. */
    public Inventory inventory(BiFunction<Asset, RatedAsset, RatedAsset> details) {
        return Inventory.of(
                scale(),
                assets.stream()
                        .map(asset -> details.apply(asset, asset.lastRated(scale())))
                        .toList());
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
        return new Inspections(scale, bands, kept, account, excluded);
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

        /** Adds a rating at a time in years, from any origin. */
        public Builder add(String asset, double year, String rating) {
            String id = Require.name("An asset's id", Cells.clean(asset));
            int state = ratings.indexOf(Cells.clean(rating));
            if (state == Ratings.UNKNOWN) {
                throw new PatinaException("Row " + (given.size() + 1) + ", asset '" + id + "': the rating '" + rating
                        + "' is not in the scale " + ratings.scale + ". Correct it, or add it to the scale.");
            }
            given.add(new Given(id, Require.finite("The time of a rating", year), state));
            return this;
        }

        /** Adds a rating on a date. */
        public Builder add(String asset, LocalDate date, String rating) {
            return add(asset, Moment.years(date), rating);
        }

        /** Says when an asset was new, as {@link InspectionReader#built} does. */
        public Builder built(String asset, double year) {
            built.put(Cells.key(asset), Require.finite("The time of building", year));
            return this;
        }

        /** Describes an asset by a text, such as its material. */
        public Builder attribute(String asset, String name, String value) {
            attributes
                    .computeIfAbsent(Require.name("An attribute's name", name), n -> new HashMap<>())
                    .put(Cells.key(asset), Cells.clean(value));
            return this;
        }

        /** Describes an asset by a number, such as its area. */
        public Builder attribute(String asset, String name, double value) {
            return attribute(asset, name, Text.exact(Require.finite("The attribute '" + name + "'", value)));
        }

        /** The records so far. */
        public Inspections build() {
            Ledger ledger = new Ledger(ratings, List.copyOf(attributes.keySet()));
            Map<String, Ledger.Details> details = new HashMap<>();
            double[] builtTimes = new double[given.size()];
            for (int i = 0; i < given.size(); i++) {
                Given row = given.get(i);
                if (row.state == Ratings.UNRATED) {
                    ledger.book(Account.Outcome.UNRATED, i + 1);
                } else {
                    int first = i;
                    ledger.add(row.asset, i, row.state, i + 1, details.computeIfAbsent(row.asset, id -> {
                        String key = Cells.key(id);
                        builtTimes[first] = built.getOrDefault(key, Double.NaN);
                        return new Ledger.Details(
                                first,
                                attributes.values().stream()
                                        .map(values -> values.getOrDefault(key, ""))
                                        .toList());
                    }));
                }
            }
            double[] times = given.stream().mapToDouble(Given::year).toArray();
            return ledger.close(Origin.CODE, times, builtTimes, Cells::key, false);
        }
    }
}
