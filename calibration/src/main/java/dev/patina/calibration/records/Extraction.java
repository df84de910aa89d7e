package dev.patina.calibration.records;

import dev.patina.PatinaException;
import dev.patina.calibration.internal.fhwa.FhwaSheet;
import dev.patina.calibration.internal.fhwa.Nbi;
import dev.patina.calibration.internal.source.NamedSheet;
import dev.patina.calibration.internal.source.RecordsInput;
import dev.patina.calibration.internal.xlsx.XlsxSheet;
import dev.patina.calibration.records.ReaderSettings.Layout;
import dev.patina.internal.Text;
import dev.patina.internal.table.Cells;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the tables of one reading share, and what can be settled only when all have been read. Used once. */
final class Extraction {
    final ReaderSettings settings;
    final Ratings ratings;
    final RatingTable table;
    final TimeColumn times;
    final TimeColumn built;
    final YearlyFiles yearly = new YearlyFiles();
    final FederalIds federalIds = new FederalIds();
    /** An unknown rating is an error only in a row with a time: rows of units and totals have none. */
    final Map<Integer, PatinaException> unknownAtTime = new LinkedHashMap<>();
    /** In a layout without ids of its own, those taken so far. */
    final Set<String> rowIds = new HashSet<>();

    final List<String> files = new ArrayList<>();
    int lastPosition;
    boolean doubtfulNames;
    /** The rated rows of pairs or lifetimes that have a time, and those whose time is unreadable or impossible. */
    int spans;

    int unsoundSpans;
    String firstUnsoundSpan = "";

    private final List<Integer> offsets = new ArrayList<>();
    private final Map<String, List<String>> filesByLackedColumn = new LinkedHashMap<>();
    private final Map<List<String>, String> usStates = new HashMap<>();
    private final Set<String> elements = new HashSet<>();
    private @Nullable String undated;
    private String firstColumns = "";
    private boolean anyWorkbook;
    private boolean anyFederal;
    private boolean anyWanted;
    private boolean statesMerged;

    private Extraction(ReaderSettings settings, boolean fhwaBridges) {
        this.settings = settings;
        ratings = new Ratings(Objects.requireNonNull(settings.scale), settings.bands, settings.missing);
        List<String> named = settings.attributes.stream().map(Cells::key).toList();
        Stream<String> standard = fhwaBridges ? Nbi.ATTRIBUTES.stream() : Stream.of();
        List<String> attributes = Stream.concat(
                        settings.attributes.stream(), standard.filter(name -> !named.contains(Cells.key(name))))
                .toList();
        table = new RatingTable(ratings, settings.components(), attributes);
        times = new TimeColumn(settings.time == null ? Nbi.INSPECTED : settings.time, settings.dateOrder);
        built = new TimeColumn(String.valueOf(settings.built), settings.dateOrder);
    }

    static Inspections read(List<? extends RecordsInput> inputs, ReaderSettings settings) {
        settings.check();
        List<Extraction> begun = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        for (RecordsInput input : inputs) {
            input.forEachTable(
                    (begun.isEmpty() ? settings : begun.get(0).settings).query(),
                    named -> {
                        FhwaSheet fhwa = FhwaSheet.describes(named.sheet().header())
                                ? new FhwaSheet(named.sheet(), settings.valueColumns())
                                : null;
                        if (begun.isEmpty()) {
                            begun.add(new Extraction(
                                    settings.completed(named.sheet().header(), fhwa),
                                    fhwa != null && !fhwa.holdsElements()));
                        }
                        begun.get(0).read(named, fhwa);
                    },
                    warnings::add);
        }
        warnings.forEach(begun.get(0).table::warn);
        begun.get(0).warnOfLackedColumns(settings.valueColumns());
        return begun.get(0).close();
    }

    private void read(NamedSheet named, @Nullable FhwaSheet fhwa) {
        String name = named.sheet().name();
        firstColumns = files.isEmpty() ? named.sheet().header().listing() : firstColumns;
        files.add(name);
        offsets.add(lastPosition);
        anyFederal |= fhwa != null;
        SheetReading reading = new SheetReading(this, named, fhwa);
        reading.read();
        anyWorkbook |= named.sheet() instanceof XlsxSheet;
        anyWanted |= reading.anyWanted;
        undated = reading.undated ? name : undated;
        elements.addAll(reading.elements);
        for (String column : fhwa == null ? List.<String>of() : fhwa.lacked()) {
            filesByLackedColumn.computeIfAbsent(column, c -> new ArrayList<>()).add(name);
        }
        if (undated != null && files.size() > 1) {
            throw new PatinaException(undated + " has no dates. Put its year in its name, as in 2024-elements.xml.");
        }
    }

    /** Structure numbers repeat from state to state. */
    void noteUsState(String id, String column, String state) {
        String other = usStates.putIfAbsent(List.of(Cells.key(id), Cells.key(column)), state);
        if (other != null && !statesMerged && !Ratings.key(other).equals(Ratings.key(state))) {
            statesMerged = true;
            table.warn("The id '" + Cells.shown(id) + "' has both '" + Cells.shown(other) + "' and '"
                    + Cells.shown(state)
                    + "' in '" + column + "', and was read as one asset. If these are two bridges, name that column too"
                    + " as part of the id.");
        }
    }

    /** A column that no file has matters only if it was named. */
    private void warnOfLackedColumns(List<String> named) {
        List<String> read = Stream.concat(settings.valueColumns().stream(), table.attributes.stream())
                .map(Cells::key)
                .toList();
        filesByLackedColumn.forEach((column, lacking) -> {
            if (lacking.size() < files.size() && read.contains(Cells.key(column))) {
                table.warn("The column '" + column + "' is missing from " + Text.quoted(lacking)
                        + ", and counts as blank there.");
            } else if (named.stream().map(Cells::key).anyMatch(Cells.key(column)::equals)) {
                throw new PatinaException(files.get(0) + " has no column '" + column + "'"
                        + (files.size() > 1 ? ", nor has any other file. " : ". ") + firstColumns
                        + " Name one of them, or one of "
                        + Text.quoted(Nbi.COMPONENTS) + ", " + Text.quoted(Nbi.ATTRIBUTES)
                        + " whose items the file has.");
            }
        });
    }

    private Inspections close() {
        if (TimeColumn.areTooMany(unsoundSpans, spans)) {
            throw new PatinaException(
                    firstUnsoundSpan + ". In all, " + unsoundSpans + " of " + spans + " times cannot be"
                            + " used. Give years that rise from 0 or more to less than " + ParsedTime.OLDEST
                            + ", or declare a placeholder missing.");
        }
        if (!anyWanted && !settings.where.isEmpty()) {
            throw new PatinaException("No row has the values " + settings.where + ". Check their spelling.");
        }
        double[] settled = times.settle(table::warn);
        unknownAtTime.forEach((timeId, error) -> {
            if (!Double.isNaN(settled[timeId])) {
                throw error;
            }
        });
        warnOfFiles();
        double[] builtTimes = built.settleBeside(times, table::warn);
        yearly.settle(settled);
        federalIds.respell(table.ids, id -> usStates.getOrDefault(List.of(Cells.key(id), Cells.key(Nbi.STATE)), ""));
        RatingCollector collector = new RatingCollector(
                table,
                new RowLocator(files, offsets, "line", anyFederal),
                settled,
                id -> id == RatingTable.NOT_BUILT ? Double.NaN : builtTimes[id],
                yearly,
                // Under a wrong code page, two unrelated letters may look like the two cases of one.
                id -> doubtfulNames && !SheetReading.isAscii(id) ? id : Cells.key(id));
        TimeOrigin origin = origin();
        boolean newAtZero = settings.newAtZero;
        if (origin == TimeOrigin.AGES && undated == null && !newAtZero && settings.built == null) {
            newAtZero = collector.isCrossSection();
            table.warn("The times are small numbers, so they were read as ages in years. "
                    + (newAtZero
                            ? "No asset is seen to get worse, so each is taken to have been new at 0 and never repaired. "
                            : "If each asset was new at 0, say so: newAtZero() in Java, --new-at-zero in a command. ")
                    + "If they are calendar years, write them with four digits.");
        }
        return collector.close(origin, newAtZero, !settings.keepAbsent, settings.layout == Layout.WIDE);
    }

    private TimeOrigin origin() {
        if (settings.newAtZero && (undated != null || !times.holdsAges())) {
            throw new PatinaException(
                    "The assets are said to be new at the age 0, but the times are not ages below 200."
                            + " Name the column of ages, or give the time of building in its place.");
        }
        return switch (settings.layout) {
            case PAIRS -> TimeOrigin.INTERVALS;
            case LIFETIMES -> TimeOrigin.LIFETIMES;
            default -> times.holdsAges() ? TimeOrigin.AGES : TimeOrigin.CALENDAR;
        };
    }

    private void warnOfFiles() {
        if (doubtfulNames) {
            table.warn("The file is not all Unicode, so some names were read as windows-1252. If their letters look"
                    + " wrong, name the file's encoding.");
        }
        if (!settings.sheets.isEmpty() && !anyWorkbook) {
            table.warn("The sheets " + Text.quoted(settings.sheets)
                    + " were asked for, but only a workbook has sheets. All rows were read.");
        }
        if (undated != null) {
            table.warn(undated + " has no dates, and no year in its name. Its time counts as 0.");
        }
        if (elements.size() > 1) {
            String[] numbers = elements.toArray(String[]::new);
            Arrays.sort(numbers);
            table.warn(
                    "The records mix the elements " + Text.quoted(List.of(numbers)) + ", which deteriorate differently."
                            + " Choose one: where(\"EN\", number) in Java, --where EN=NUMBER in a command.");
        }
    }
}
