package dev.patina.calibration.records;

import dev.patina.calibration.records.Account.Outcome;
import dev.patina.internal.table.Cells;
import dev.patina.internal.table.DecimalMark;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Takes ratings in any order, sorts them by asset and time, and books the rows that are left out. */
final class RatingCollector {
    static final int NOT_BUILT = -1;

    private static final int NONE = -1;

    private final Ratings ratings;
    private final List<String> attributes;
    /** The entries of an asset are a list that runs back from its last, through {@link #previous}. */
    private final Map<String, Integer> lastOfAsset = new HashMap<>();

    private final Ints previous = new Ints();
    private final Ints timeIds = new Ints();
    private final Ints states = new Ints();
    private final Ints positions = new Ints();

    private final List<Details> details = new ArrayList<>();
    private final Map<Outcome, Ints> booked = new EnumMap<>(Outcome.class);
    private final List<String> warnings = new ArrayList<>();
    private final int[] varying;

    /** What a row says of its asset. Most rows repeat it, and then share one copy. */
    record Details(int builtId, List<String> values) {}

    private record Name(String key, String id) {}

    private record Entry(double time, int state, int position, Details details) {}

    RatingCollector(Ratings ratings, List<String> attributes) {
        this.ratings = ratings;
        this.attributes = attributes;
        this.varying = new int[attributes.size()];
    }

    /** Adds a rating whose time will be {@code times[timeId]}. */
    void add(String asset, int timeId, int state, int position, Details more) {
        Integer last = lastOfAsset.put(asset, positions.size());
        previous.add(last == null ? NONE : last);
        timeIds.add(timeId);
        states.add(state);
        positions.add(position);
        details.add(last != null && details.get(last).equals(more) ? details.get(last) : more);
    }

    void book(Outcome outcome, int position) {
        booked.computeIfAbsent(outcome, o -> new Ints()).add(position);
    }

    void warn(String warning) {
        warnings.add(warning);
    }

    /** Ends the collection. Ids with the same {@code key} are one asset. A time that is NaN was unreadable. */
    Inspections close(RowLocator locator, double[] times, double[] built, UnaryOperator<String> key, boolean wide) {
        List<Name> names = lastOfAsset.keySet().stream()
                .map(id -> new Name(key.apply(id), id))
                .sorted(Comparator.comparing(Name::key, String.CASE_INSENSITIVE_ORDER)
                        .thenComparing(Name::key)
                        .thenComparing(Name::id))
                .toList();
        Asset.Context context = new Asset.Context(
                locator,
                ratings.scale,
                IntStream.range(0, attributes.size()).mapToObj(this::attribute).toList());
        List<Asset> assets = new ArrayList<>();
        boolean merged = false;
        for (int next = 0; next < names.size(); ) {
            List<String> ids = new ArrayList<>();
            String shared = names.get(next).key;
            while (next < names.size() && names.get(next).key.equals(shared)) {
                ids.add(names.get(next++).id);
            }
            List<Entry> entries = distinct(entries(ids, times));
            if (!entries.isEmpty()) {
                assets.add(asset(context, ids.get(0), entries, built));
            }
            if (ids.size() > 1 && !merged) {
                merged = true;
                warn("Ids that differ only in letter case, such as '" + ids.get(0) + "' and '" + ids.get(1)
                        + "', were read as one asset.");
            }
        }
        for (int a = 0; a < varying.length; a++) {
            if (varying[a] > 0) {
                warn("'" + attributes.get(a) + "' changes over time for " + varying[a]
                        + " of the assets. The earliest value is used.");
            }
        }
        DoubtfulTimes doubtful = new DoubtfulTimes(assets);
        warnings.addAll(doubtful.warnings);
        Account account = new Account(locator, booked, wide, warnings);
        return new Inspections(ratings.scale, ratings.bands, assets, doubtful.latest, account, new Ints());
    }

    private Attribute attribute(int index) {
        return new Attribute(
                attributes.get(index),
                DecimalMark.of(details.stream().map(d -> d.values.get(index)).toList()));
    }

    private List<Entry> entries(List<String> ids, double[] times) {
        List<Entry> entries = new ArrayList<>();
        for (String id : ids) {
            for (int i = lastOfAsset.getOrDefault(id, NONE); i != NONE; i = previous.get(i)) {
                double time = times[timeIds.get(i)];
                if (Double.isNaN(time)) {
                    book(Outcome.UNREADABLE_TIME, positions.get(i));
                } else {
                    entries.add(new Entry(time, states.get(i), positions.get(i), details.get(i)));
                }
            }
        }
        return entries;
    }

    /** One rating a time. The worst is kept, a rule that does not depend on the order of the rows. */
    private List<Entry> distinct(List<Entry> entries) {
        entries.sort(Comparator.comparingDouble(Entry::time)
                .thenComparingInt(e -> -e.state)
                .thenComparingInt(Entry::position));
        List<Entry> kept = new ArrayList<>();
        for (Entry entry : entries) {
            Entry last = kept.isEmpty() ? entry : kept.get(kept.size() - 1);
            if (kept.isEmpty() || last.time != entry.time) {
                kept.add(entry);
            } else {
                book(last.state == entry.state ? Outcome.DUPLICATE : Outcome.CONFLICT, entry.position);
            }
        }
        return kept;
    }

    private Asset asset(Asset.Context context, String id, List<Entry> entries, double[] builtTimes) {
        String[] values = new String[attributes.size()];
        Arrays.fill(values, "");
        boolean[] varies = new boolean[values.length];
        double built = Double.NaN;
        for (Entry entry : entries) {
            if (entry.details.builtId != NOT_BUILT && !Double.isNaN(builtTimes[entry.details.builtId])) {
                built = builtTimes[entry.details.builtId];
            }
            for (int a = 0; a < values.length; a++) {
                String value = entry.details.values.get(a);
                if (values[a].isEmpty()) {
                    values[a] = value;
                } else if (!varies[a] && !value.isEmpty() && !value.equals(values[a])) {
                    varies[a] = !Cells.key(value).equals(Cells.key(values[a]));
                    varying[a] += varies[a] ? 1 : 0;
                }
            }
        }
        return new Asset(
                context,
                id,
                entries.stream().mapToDouble(Entry::time).toArray(),
                entries.stream().mapToInt(Entry::state).toArray(),
                entries.stream().mapToInt(Entry::position).toArray(),
                built,
                values);
    }
}
