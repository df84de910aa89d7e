package dev.patina.calibration.records;

import dev.patina.calibration.records.Account.Outcome;
import dev.patina.internal.Parallel;
import dev.patina.internal.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Sorts the rows of a table by asset and time, and makes the records of each component and of the whole. Used once. */
final class RatingCollector {
    private final RatingTable table;
    private final RowLocator locator;
    private final double[] times;
    /** The time of building by its id, or NaN. */
    private final IntToDoubleFunction builtTimes;

    private final YearlyFiles yearly;
    private final List<String> ids = new ArrayList<>();
    /** The asset of each spelling of an id. */
    private final int[] assetOfSpelling;
    /** Each asset's rows that have a time, in order of it. */
    private final int[][] rows;

    private final List<RatingColumn> components = new ArrayList<>();
    private final RatingColumn whole;
    /** The warnings that an inventory may hold assets that are gone. */
    private final List<String> membership = new ArrayList<>();

    private record Name(String key, String id, int spelling) {}

    /** Ids with the same {@code key} are one asset. A time that is NaN was unreadable. */
    RatingCollector(
            RatingTable table,
            RowLocator locator,
            double[] times,
            IntToDoubleFunction builtTimes,
            YearlyFiles yearly,
            UnaryOperator<String> key) {
        this.builtTimes = builtTimes;
        this.yearly = yearly;
        this.table = table;
        this.locator = locator;
        this.times = times;
        assetOfSpelling = new int[table.ids.size()];
        mergeIds(key);
        Ints[] lists = new Ints[ids.size()];
        Arrays.setAll(lists, asset -> new Ints());
        for (int row = 0; row < table.size(); row++) {
            if (Double.isNaN(time(row))) {
                table.book(table.isRated(row) ? Outcome.UNREADABLE_TIME : Outcome.UNRATED, table.positions.get(row));
            } else {
                lists[assetOfSpelling[table.assets.get(row)]].add(row);
            }
        }
        rows = Arrays.stream(lists)
                .map(list -> sorted(list.toArray(), Comparator.comparingDouble(this::time)))
                .toArray(int[][]::new);
        for (int c = 0; c < table.components.size(); c++) {
            components.add(RatingColumn.of(table, c, rows, locator, yearly));
        }
        whole = components.size() == 1 ? components.get(0) : worstComponent();
    }

    private RatingColumn worstComponent() {
        BitSet incomplete = new BitSet();
        RatingColumn worst = RatingColumn.worst(components, rows, this::time, this::built, incomplete::set);
        if (!incomplete.isEmpty()) {
            worst.warnings.add(
                    "A component that is rated at other times is blank in "
                            + Text.count(incomplete.cardinality(), "row")
                            + " ("
                            + locator.some(incomplete.stream()
                                    .map(table.positions::get)
                                    .toArray())
                            + "). For the asset as a whole, its last rating counts there, if it has had one since the asset was built.");
        }
        return worst;
    }

    private void mergeIds(UnaryOperator<String> key) {
        List<Name> names = IntStream.range(0, table.ids.size())
                .mapToObj(i -> new Name(key.apply(table.ids.get(i)), table.ids.get(i), i))
                .sorted(Comparator.comparing(Name::key, String.CASE_INSENSITIVE_ORDER)
                        .thenComparing(Name::key)
                        .thenComparing(Name::id))
                .toList();
        boolean warned = false;
        for (int i = 0; i < names.size(); i++) {
            Name name = names.get(i);
            if (i == 0 || !name.key.equals(names.get(i - 1).key)) {
                ids.add(name.id);
            } else if (!warned && !name.id.equals(names.get(i - 1).id)) {
                warned = true;
                table.warn("Ids that differ only in letter case, such as '" + names.get(i - 1).id + "' and '" + name.id
                        + "', were read as one asset.");
            }
            assetOfSpelling[name.spelling] = ids.size() - 1;
        }
    }

    /** Whether the records only set assets of different ages side by side: some are seen once, and none gets worse. */
    boolean isCrossSection() {
        return Arrays.stream(rows).anyMatch(own -> own.length == 1)
                && Arrays.stream(rows)
                        .map(own -> whole.distinct(own, this::time, (outcome, row) -> {}))
                        .allMatch(own -> IntStream.range(1, own.length)
                                .allMatch(i -> whole.state(own[i]) <= whole.state(own[i - 1])));
    }

    /** Only a yearly file shows that a later row which was not asked for ends an asset's membership. An undated one may be later. */
    private void warnOfLaterExcludedRows(Asset.Facts[] facts) {
        SortedSet<String> overtaken = new TreeSet<>();
        for (int i = 0; i < table.excludedAssets.size(); i++) {
            int asset = assetOfSpelling[table.excludedAssets.get(i)];
            int[] own = rows[asset];
            boolean stays = Arrays.stream(own).anyMatch(table::isRated)
                    && !whole.hasNoSuchPart(own[own.length - 1])
                    && Double.isNaN(facts[asset].retired());
            if (stays && !(times[table.excludedTimeIds.get(i)] <= time(own[own.length - 1]))) {
                overtaken.add(ids.get(asset));
            }
        }
        if (!overtaken.isEmpty()) {
            membership.add("Assets whose latest row does not have the values that were asked for: " + overtaken.size()
                    + ", such as " + Text.quoted(overtaken.stream().limit(3).toList())
                    + ". An inventory still holds them, in the state of their last row that does. If they are gone,"
                    + " leave out all their rows.");
        }
    }

    Inspections close(TimeOrigin origin, boolean newAtZero, boolean retire, boolean wide) {
        Asset.Context context = new Asset.Context(
                locator,
                table.ratings.scale,
                IntStream.range(0, table.attributes.size())
                        .mapToObj(table::attribute)
                        .toList(),
                origin);
        double[] retired =
                retire ? yearly.retirements(assetOfSpelling, ids.size(), table::warn, membership::add) : new double[0];
        Asset.Facts[] facts = new Asset.Facts[ids.size()];
        for (int asset = 0; asset < ids.size(); asset++) {
            Parallel.checkInterrupt();
            facts[asset] = facts(asset, newAtZero, retire ? retired[asset] : Double.NaN);
        }
        warnOfLaterExcludedRows(facts);
        membership.forEach(table::warn);
        Map<String, Inspections> parts = new LinkedHashMap<>();
        for (int c = 0; c < components.size() && components.size() > 1; c++) {
            Inspections part = records(components.get(c), context, facts, retire, wide, Map.of());
            if (!part.assets().isEmpty()) {
                parts.put(table.components.get(c), part);
            }
        }
        return records(whole, context, facts, retire, wide, Collections.unmodifiableMap(parts));
    }

    /** A later year's file may repeat an inspection with newer attributes. Within one year the kept row comes first. */
    private Asset.Facts facts(int asset, boolean newAtZero, double retired) {
        int[] own = sorted(
                rows[asset],
                Comparator.<Integer>comparingDouble(this::time)
                        .thenComparingInt(yearly::yearOf)
                        .thenComparing(whole::compare));
        var attributes = new AttributeHistory.Builder(table.attributes.size());
        double built = newAtZero ? 0 : Double.NaN;
        boolean builtSeen = false;
        for (int i = 0; i < own.length; i++) {
            boolean again =
                    i > 0 && time(own[i]) == time(own[i - 1]) && yearly.yearOf(own[i]) == yearly.yearOf(own[i - 1]);
            attributes.add(time(own[i]), table.details.get(own[i]).values, again);
            builtSeen &= again;
            double given = built(own[i]);
            if (!builtSeen && !Double.isNaN(given)) {
                built = given;
                builtSeen = true;
            }
        }
        // An owner's own table may rate a bridge after the yearly files have dropped it.
        boolean ratedSince = Arrays.stream(own)
                .anyMatch(row -> time(row) >= retired && yearly.yearOf(row) == 0 && table.isRated(row));
        return new Asset.Facts(ids.get(asset), built, ratedSince ? Double.NaN : retired, attributes.build());
    }

    private Inspections records(
            RatingColumn column,
            Asset.Context context,
            Asset.Facts[] facts,
            boolean retire,
            boolean wide,
            Map<String, Inspections> parts) {
        Map<Outcome, Ints> booked = new EnumMap<>(Outcome.class);
        table.booked.forEach((outcome, positions) -> booked.put(outcome, positions.copy()));
        List<Asset> assets = new ArrayList<>();
        for (int asset = 0; asset < rows.length; asset++) {
            Parallel.checkInterrupt();
            int[] kept = column.distinct(
                    rows[asset],
                    this::time,
                    (outcome, row) ->
                            booked.computeIfAbsent(outcome, o -> new Ints()).add(table.positions.get(row)));
            if (kept.length > 0) {
                int last = kept[kept.length - 1];
                double next = Arrays.stream(rows[asset])
                        .filter(row -> retire && column.hasNoSuchPart(row) && isLater(row, last))
                        .mapToDouble(row -> time(row) < time(last) ? yearly.yearOf(row) : time(row))
                        .min()
                        .orElse(facts[asset].retired());
                assets.add(new Asset(
                        context,
                        facts[asset].retiredAt(next),
                        Arrays.stream(kept).mapToDouble(this::time).toArray(),
                        Arrays.stream(kept).map(column::state).toArray(),
                        Arrays.stream(kept).map(table.positions::get).toArray(),
                        column.quantities(kept)));
            }
        }
        List<String> warnings = new ArrayList<>(table.warnings);
        warnings.addAll(column.warnings);
        DoubtfulTimes doubtful = new DoubtfulTimes(assets, context.origin());
        warnings.addAll(doubtful.warnings);
        if (column == whole) {
            LatestRatings.ofRetired(assets).ifPresent(warnings::add);
        }
        var account = new Account(
                locator,
                booked,
                wide,
                context.origin() == TimeOrigin.INTERVALS || context.origin() == TimeOrigin.LIFETIMES,
                warnings);
        var inventory = new LatestRatings(doubtful.latest, "", "", List.copyOf(membership));
        return new Inspections(context, table.ratings.bands, assets, inventory, account, new Ints(), parts);
    }

    /** A later year's file has the last word, whatever date it gives. */
    private boolean isLater(int row, int other) {
        int later =
                yearly.yearOf(row) == 0 || yearly.yearOf(other) == 0 ? 0 : yearly.yearOf(row) - yearly.yearOf(other);
        return later == 0 ? time(row) > time(other) : later > 0;
    }

    private double built(int row) {
        return builtTimes.applyAsDouble(table.details.get(row).builtId);
    }

    private double time(int row) {
        return times[table.timeIds.get(row)];
    }

    /** Equal rows stay in the order given. */
    private static int[] sorted(int[] rows, Comparator<Integer> order) {
        return Arrays.stream(rows)
                .boxed()
                .sorted(order)
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
