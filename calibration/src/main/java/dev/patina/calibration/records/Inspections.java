package dev.patina.calibration.records;

import dev.patina.PatinaException;
import dev.patina.calibration.internal.fhwa.Nbi;
import dev.patina.calibration.internal.source.FileInput;
import dev.patina.calibration.internal.source.ResultSetInput;
import dev.patina.calibration.internal.source.StreamInput;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.internal.table.Cells;
import dev.patina.internal.table.DecimalMark;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Inventory;
import dev.patina.maintenance.RatedAsset;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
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
    private final Asset.Context context;
    private final @Nullable Bands bands;
    private final List<Asset> assets;
    private final List<History> histories;
    private final int splits;
    private final Account account;
    private final LatestRatings latest;
    private final Map<String, Inspections> components;

    Inspections(
            Asset.Context context,
            @Nullable Bands bands,
            List<Asset> assets,
            LatestRatings latest,
            Account read,
            Ints excluded,
            Map<String, Inspections> components) {
        this.context = context;
        this.latest = latest;
        this.bands = bands;
        this.components = components;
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

    /** Starts to describe a file. Its content shows whether it is CSV, TSV, gzip, zip, xlsx or an FHWA inventory. */
    public static InspectionReader csv(Path file) {
        return files(List.of(file));
    }

    /** Starts to describe several files that have the same columns, such as one a year. */
    public static InspectionReader files(List<Path> files) {
        Require.atLeast("The number of files", 1, files.size());
        return new InspectionReader(
                files.stream().map(file -> new FileInput(file, file.toString())).toList());
    }

    /**
     * Starts to describe files of the US National Bridge Inventory, in any of FHWA's formats. Nothing more need be said:
     * {@code read()} gives each bridge by its lowest rating, with the {@link #components()} deck, superstructure,
     * substructure and culvert. {@link #files} knows such files too.
     */
    public static InspectionReader fhwa(List<Path> files) {
        return files(files).asset(Nbi.STATE, Nbi.STRUCTURE);
    }

    /** Starts to describe bytes in any format that a file may have. They are read once, to the end, and not closed. */
    public static InspectionReader from(InputStream bytes) {
        return new InspectionReader(List.of(new StreamInput(Objects.requireNonNull(bytes, "bytes"), "The stream")));
    }

    /** Starts to describe text. It is read once, to the end, and not closed. */
    public static InspectionReader from(Reader text) {
        return new InspectionReader(List.of(new StreamInput(Objects.requireNonNull(text, "text"), "The text")));
    }

    /** Starts to describe the result of a query. NULL is a missing value. It is read once, to the end, and not closed. */
    public static InspectionReader from(ResultSet rows) {
        return new InspectionReader(List.of(new ResultSetInput(Objects.requireNonNull(rows, "rows"))));
    }

    /** Starts records that are given in code. */
    public static Builder builder(ConditionScale scale) {
        return new Builder(scale);
    }

    /** The states. */
    public ConditionScale scale() {
        return context.scale();
    }

    /** The bands that made the states, if the ratings were a continuous index. */
    public Optional<Bands> bands() {
        return Optional.ofNullable(bands);
    }

    /** Whether any of the records came in one of FHWA's formats, and so describe bridges under US federal rules. */
    public boolean federal() {
        return context.locator().federal();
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
     * The records of each component, by the name of its column, if several were read. These records then rate an asset
     * by the worst of them. A component that no asset has is left out.
     */
    public Map<String, Inspections> components() {
        return components;
    }

    /** The records of one of the {@link #components()}. */
    public Inspections component(String name) {
        return components.keySet().stream()
                .filter(own -> Cells.key(own).equals(Cells.key(name)))
                .findFirst()
                .map(components::get)
                .orElseThrow(() -> new PatinaException("The records rate no component '" + name + "'"
                        + (components.isEmpty()
                                ? ". Read several with components(...)."
                                : ", only " + Text.quoted(components.keySet()) + ".")));
    }

    /**
     * Each asset that is not {@linkplain Asset#retired() retired}, as it was last rated. An asset whose rating changed is
     * taken to have entered its state midway between the two ratings. For one that never changed, the time in its state is
     * at least that since its first rating. The latest values of its attributes are its covariates. A rating that the
     * {@link #account()} warns of as dated long after all others is left out or, if the asset has no other, counts at the
     * time of the latest of those others. Where times are ages, every last rating counts as made at the start, time 0.
     * An asset has its {@link #components()} and its quantities by the same rules.
     */
    public Inventory inventory() {
        return inventory((asset, rated) -> rated);
    }

    /**
     * The same, with more said of each asset, as in {@code (asset, rated) -> rated.group(asset.attribute("owner").get())}.
     * The asset that is passed has the latest values of its attributes.
     */
    public Inventory inventory(BiFunction<Asset, RatedAsset, RatedAsset> details) {
        return latest.inventory(context, assets, components, details);
    }

    /**
     * These records, whose {@link #inventory()} takes each asset's size from an attribute: its latest number above 0.
     * An asset that has none gets the median of the others, with a warning.
     */
    public Inspections sizeFrom(String attribute) {
        Attribute.indexOf(context.attributes(), attribute);
        return listing(old -> new LatestRatings(old.latest(), attribute, old.importance(), old.notes()));
    }

    /** The same for each asset's importance, which may be 0. */
    public Inspections importanceFrom(String attribute) {
        Attribute.indexOf(context.attributes(), attribute);
        return listing(old -> new LatestRatings(old.latest(), old.size(), attribute, old.notes()));
    }

    /**
     * These records with a numeric attribute added or replaced, as in {@code a -> Math.log(a.number("traffic"))}. It is
     * worked out again for each later change of the asset's attributes, and keeps its value if that gives no number.
     */
    public Inspections attribute(String name, ToDoubleFunction<Asset> value) {
        Require.name("An attribute's name", name);
        List<Attribute> columns = new ArrayList<>(context.attributes());
        int found = Attribute.find(columns, name);
        int index = found < 0 ? columns.size() : found;
        columns.add(
                index, new Attribute(found < 0 ? name : columns.remove(found).name(), DecimalMark.POINT));
        var wider = new Asset.Context(context.locator(), scale(), List.copyOf(columns), context.origin());
        return part(
                wider,
                latest,
                asset -> Optional.of(
                        asset.with(wider, asset.facts.attributes().with(index, Attribute.derived(asset, name, value)))),
                eachComponent(part -> part.attribute(name, value)));
    }

    /**
     * The same ratings on a scale that joins neighbouring states, such as {@code "9|8|7", "6|5", "4|3|2|1|0"} for the
     * federal good, fair and poor. The result has no {@link #bands()}.
     */
    public Inspections join(ConditionScale coarser) {
        int[] position = new int[scale().size()];
        for (int state = 0; state < position.length; state++) {
            int[] found = scale().ratings(state).stream()
                    .mapToInt(coarser::indexOf)
                    .distinct()
                    .toArray();
            position[state] = found[0];
            if (found.length > 1 || (state > 0 && found[0] < position[state - 1])) {
                throw new PatinaException("The scale " + coarser + " splits or reorders the states of " + scale()
                        + ". It may only join neighbours. Read the records again for any other.");
            }
        }
        var joined = new Asset.Context(context.locator(), coarser, context.attributes(), context.origin());
        return part(
                joined,
                latest,
                asset -> Optional.of(asset.joined(joined, position)),
                eachComponent(part -> part.join(coarser)));
    }

    /**
     * The records of the assets that pass a test. The components keep the same assets. To choose by an attribute's value
     * today, and not by its earliest, ask for it at a time.
     */
    public Inspections where(Predicate<Asset> test) {
        Set<String> ids = assets.stream().filter(test).map(Asset::id).collect(Collectors.toSet());
        return only(ids, LatestRatings.ofChoice(context.attributes(), assets));
    }

    private Inspections only(Set<String> ids, List<String> notes) {
        return part(
                context,
                latest.noting(notes),
                asset -> Optional.of(asset).filter(own -> ids.contains(own.id())),
                eachComponent(part -> part.only(ids, notes)));
    }

    /** The ratings up to and including a time in years. To keep all dates of 2008, give 2008.999. */
    public Inspections until(double time) {
        Require.finite("The last time", time);
        if (context.origin() == TimeOrigin.LIFETIMES || context.origin() == TimeOrigin.INTERVALS) {
            throw new PatinaException(
                    "Lifetimes and pairs cannot be cut at a time, since that would drop the long ones."
                            + " Choose assets with where(...).");
        }
        return part(context, latest, asset -> asset.until(time), eachComponent(part -> part.until(time)));
    }

    private Inspections listing(UnaryOperator<LatestRatings> change) {
        return new Inspections(
                context,
                bands,
                assets,
                change.apply(latest),
                account,
                new Ints(),
                eachComponent(part -> part.listing(change)));
    }

    private Map<String, Inspections> eachComponent(UnaryOperator<Inspections> change) {
        Map<String, Inspections> changed = new LinkedHashMap<>(components);
        changed.replaceAll((name, part) -> change.apply(part));
        return Collections.unmodifiableMap(changed);
    }

    private Inspections part(
            Asset.Context next,
            LatestRatings rules,
            Function<Asset, Optional<Asset>> cut,
            Map<String, Inspections> parts) {
        List<Asset> kept = new ArrayList<>();
        Ints excluded = new Ints();
        for (Asset asset : assets) {
            Optional<Asset> part = cut.apply(asset);
            part.ifPresent(kept::add);
            for (int i = part.map(Asset::size).orElse(0); i < asset.size(); i++) {
                excluded.add(asset.positions[i]);
            }
        }
        return new Inspections(
                next, next.scale().equals(scale()) ? bands : null, kept, rules, account, excluded, parts);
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

        private record Given(String asset, double year, double state) {}

        private Builder(ConditionScale scale) {
            this.ratings = new Ratings(scale, null, List.of());
        }

        /** Adds a rating at a time in years, from any origin. A rating that is null or blank makes an unrated row. */
        public Builder add(String asset, double year, @Nullable String rating) {
            double state = rating == null ? Ratings.UNRATED : ratings.valueOf(Cells.clean(rating));
            String id = id(asset, "Row " + (given.size() + 1));
            if (state == Ratings.UNKNOWN) {
                throw new PatinaException(row(id) + "the rating '" + rating + "' is not in the scale " + ratings.scale
                        + ". Correct it, or add it to the scale.");
            }
            if (!Double.isNaN(state) && !Double.isFinite(year)) {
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
            RatingTable table = new RatingTable(ratings, List.of(""), List.copyOf(attributes.keySet()));
            Set<String> strangers = new TreeSet<>(built.keySet());
            attributes.values().forEach(values -> strangers.addAll(values.keySet()));
            given.stream().map(Given::asset).distinct().map(Cells::key).forEach(strangers::remove);
            if (!strangers.isEmpty()) {
                table.warn("An attribute or a date of building, but no row, was given for " + Text.quoted(strangers)
                        + ". Check the spelling of the ids.");
            }
            Map<String, RatingTable.Details> details = new HashMap<>();
            double[] builtTimes = new double[given.size()];
            for (int i = 0; i < given.size(); i++) {
                Given row = given.get(i);
                if (Double.isNaN(row.state)) {
                    table.book(Account.Outcome.UNRATED, i + 1);
                } else {
                    int first = i;
                    table.add(
                            table.asset(row.asset),
                            i,
                            new double[] {row.state},
                            i + 1,
                            details.computeIfAbsent(row.asset, id -> {
                                String key = Cells.key(id);
                                builtTimes[first] = built.getOrDefault(key, Double.NaN);
                                return new RatingTable.Details(
                                        first,
                                        attributes.values().stream()
                                                .map(values -> values.getOrDefault(key, ""))
                                                .toArray(String[]::new));
                            }));
                }
            }
            double[] times = given.stream().mapToDouble(Given::year).toArray();
            return new RatingCollector(
                            table, RowLocator.CODE, times, id -> builtTimes[id], new YearlyFiles(), Cells::key)
                    .close(TimeOrigin.CALENDAR, false, false, false);
        }
    }
}
