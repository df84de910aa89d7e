package dev.patina.calibration.records;

import dev.patina.PatinaException;
import dev.patina.calibration.internal.fhwa.FhwaSheet;
import dev.patina.calibration.internal.fhwa.Nbi;
import dev.patina.calibration.internal.source.NamedSheet;
import dev.patina.calibration.internal.xlsx.XlsxSheet;
import dev.patina.calibration.records.Account.Outcome;
import dev.patina.calibration.records.ReaderSettings.Layout;
import dev.patina.internal.table.Cells;
import dev.patina.internal.table.Header;
import dev.patina.internal.table.Row;
import dev.patina.internal.table.Sheet;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashSet;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes the ratings out of one table, in any layout. Used once. */
final class SheetReading {
    private static final Set<String> TOTALS = Set.of("total", "totals", "grand total", "sum", "average", "mean");
    private static final int MOST_UNKNOWN = 1000;
    /** R and others put a letter before a name that is a number. */
    private static final Pattern YEAR_NAME = Pattern.compile("(?:x|y|fy|year)?[ _]?((?:1[89]|2[01])\\d\\d)(?:[.,]0+)?");

    final Set<String> elements = new HashSet<>();
    boolean anyWanted;
    boolean undated;

    private final Extraction all;
    private final ReaderSettings settings;
    private final RatingTable table;
    private final NamedSheet named;
    private final Sheet sheet;
    private final Header header;
    private final @Nullable FhwaSheet fhwa;
    private final RowSelection selection;
    private final int[] rated;
    private final int[] attributes;
    private final int built;
    private final int offset;
    private boolean foreignNames;
    private int shortRows;
    private int firstShortLine;

    SheetReading(Extraction all, NamedSheet named, @Nullable FhwaSheet fhwa) {
        this.all = all;
        this.named = named;
        this.fhwa = fhwa;
        settings = all.settings;
        table = all.table;
        offset = all.lastPosition;
        sheet = fhwa == null ? named.sheet() : fhwa;
        header = sheet.header();
        if (fhwa != null && fhwa.holdsElements() && settings.layout != Layout.QUANTITIES) {
            throw new PatinaException(sheet.name() + " holds quantities of elements, and no ratings. Read it apart from"
                    + " the ratings, and name no state column.");
        }
        selection = new RowSelection(settings, header, fhwa);
        rated = settings.rated.stream().mapToInt(header::column).toArray();
        built = settings.built == null ? -1 : header.column(settings.built);
        attributes = table.attributes.stream().mapToInt(this::attributeColumn).toArray();
    }

    /** Other tables that are read beside FHWA's need not have its attributes. Of one that was not named, the first counts. */
    private int attributeColumn(String name) {
        return settings.attributes.contains(name) ? header.column(name) : header.first(name, table::warn);
    }

    static boolean hasYears(Header header) {
        return yearColumns(header).length >= 2;
    }

    void read() {
        Consumer<Row> action = settings.isLong() ? inspections() : settings.isByRow() ? spans() : wide();
        sheet.forEachRow(row -> {
            if (row.line() > Integer.MAX_VALUE - offset) {
                throw new PatinaException("With " + sheet.name() + ", the files have more than " + Integer.MAX_VALUE
                        + " rows in all, a limit that cannot be raised. Read fewer at once.");
            }
            all.lastPosition = offset + row.line();
            action.accept(row);
        });
        if (all.lastPosition == offset) {
            throw new PatinaException(sheet.name()
                    + (header.line() == 0
                            ? " is empty of such records"
                            : " has no rows below its header on line " + header.line())
                    + ". Check that the export is complete.");
        }
        if (shortRows > 0) {
            table.warn("Rows with fewer fields than the header were read as if the last fields were empty (" + shortRows
                    + " in " + sheet.name() + ", the first on line " + firstShortLine
                    + "). Check that none is missing further left.");
        }
        sheet.warnings().forEach(table::warn);
        all.doubtfulNames |= foreignNames && sheet.encodingWasAssumed();
    }

    private Consumer<Row> inspections() {
        String name =
                settings.time == null && fhwa != null && header.has(Nbi.INSPECTED) ? Nbi.INSPECTED : settings.time;
        int timeColumn = name == null ? -1 : header.column(name);
        selection.requireApart(
                IntStream.concat(IntStream.of(timeColumn), IntStream.of(rated)).toArray());
        OptionalInt brief = fhwa == null ? OptionalInt.empty() : named.fhwaYear();
        OptionalInt year = named.year().isPresent() ? named.year() : brief;
        undated = name == null && year.isEmpty();
        if (undated && (fhwa == null || !fhwa.holdsElements())) {
            throw new PatinaException("The time column is not set, and the name of " + sheet.name() + " has no year or"
                    + " more than one. Name the column, with time(column) in Java or --time in a command, or give each"
                    + " year's file a name like bridges-2019.csv.");
        }
        boolean yearly = fhwa != null || name == null;
        all.yearly.begin(sheet.name(), yearly ? year.orElse(0) : 0, name == null ? 0 : brief.orElse(0), table.size());
        Function<Row, String> when =
                name == null ? row -> Integer.toString(year.orElse(0)) : row -> date(row, timeColumn);
        return row -> {
            String id = id(row);
            Outcome fault = fault(row, id);
            boolean listed = !id.isEmpty() && (fault == Outcome.MALFORMED || fhwa == null || !fhwa.isRouteBelow(row));
            double[] values = settings.layout == Layout.QUANTITIES ? quantified(row) : values(row);
            String time = when.apply(row);
            add(row, id, fault, time, values);
            if (listed && yearly) {
                all.yearly.list(
                        table.asset(id),
                        fhwa == null ? "" : fhwa.state(row),
                        all.times.position(time),
                        fault == Outcome.MALFORMED || hasAnyPart(row),
                        fault != Outcome.EXCLUDED);
            }
            if (listed && fault == Outcome.EXCLUDED && !(yearly && RowSelection.isBlank(time))) {
                table.excludedAssets.add(table.asset(id));
                table.excludedTimeIds.add(all.times.position(time));
            }
        };
    }

    private void add(Row row, String id, @Nullable Outcome fault, String when, double[] values) {
        Outcome outcome = outcome(fault, Arrays.stream(values).allMatch(Double::isNaN));
        // That a component is gone matters even in a row that rates none.
        boolean telling = outcome == null
                || (fault == null
                        && (fhwa != null || table.components.size() > 1)
                        && Arrays.stream(rated).anyMatch(c -> isNoSuchPart(row, c)));
        if (!telling || RowSelection.isBlank(when)) {
            table.book(outcome != null ? outcome : Outcome.NO_TIME, all.lastPosition);
            return;
        }
        int timeId = outcome == null ? all.times.add(when, sheet.name(), row.line()) : all.times.position(when);
        for (int c = 0; c < values.length; c++) {
            int column = rated[c];
            if (Double.isNaN(values[c]) && isNoSuchPart(row, column)) {
                table.markNoSuchPart(c);
            } else if (values[c] == Ratings.UNKNOWN && all.unknownAtTime.size() >= MOST_UNKNOWN) {
                throw all.unknownAtTime.values().iterator().next();
            } else if (values[c] == Ratings.UNKNOWN) {
                all.unknownAtTime.computeIfAbsent(timeId, t -> unknown(row, column));
            }
        }
        if ((fhwa == null ? row.size() < header.names().size() : fhwa.isShort(row)) && shortRows++ == 0) {
            firstShortLine = row.line();
        }
        table.add(
                table.asset(id), timeId, values, all.lastPosition, outcome == null ? details(row) : table.noDetails());
        if (settings.layout == Layout.QUANTITIES) {
            table.quantities.add(
                    Arrays.stream(rated).mapToObj(c -> amount(row, c)).toList());
            if (fhwa != null && fhwa.holdsElements()) {
                elements.add(row.cell(header.column("EN")));
            }
        }
    }

    private boolean hasAnyPart(Row row) {
        return fhwa == null || !Arrays.stream(rated).allMatch(c -> isNoSuchPart(row, c));
    }

    /** N stands for "not applicable". */
    private static boolean isNoSuchPart(Row row, int column) {
        return row.cell(column).equalsIgnoreCase("N");
    }

    private double[] values(Row row) {
        double[] values = new double[rated.length];
        Arrays.setAll(values, c -> all.ratings.valueOf(row.cell(rated[c])));
        return values;
    }

    /** The state follows later, when the whole column has shown its decimal mark. */
    private double[] quantified(Row row) {
        boolean any = Arrays.stream(rated).anyMatch(c -> Cells.number(amount(row, c)) != 0);
        return new double[] {any ? 0 : Ratings.UNRATED};
    }

    private String amount(Row row, int column) {
        return all.ratings.isMissing(row.cell(column)) ? "0" : row.cell(column);
    }

    private Consumer<Row> wide() {
        if (!hasYears(header)) {
            throw new PatinaException(sheet.name() + " needs two or more columns named by a year, like 2012, for"
                    + " the wide layout. " + header.listing() + " If each row is one inspection, name its time and"
                    + " state columns instead.");
        }
        int[] columns = yearColumns(header);
        int[] timeIds = Arrays.stream(columns)
                .map(c -> all.times.add(Integer.toString(year(header.names().get(c))), sheet.name(), header.line()))
                .toArray();
        if (Arrays.stream(timeIds).distinct().count() < timeIds.length) {
            throw new PatinaException(sheet.name() + " has a year in more than one column. " + header.listing()
                    + " Keep the years of one rating only.");
        }
        return row -> {
            String id = id(row);
            Outcome fault = fault(row, id);
            boolean total = TOTALS.contains(Cells.key(id));
            for (int i = 0; i < columns.length; i++) {
                double value = all.ratings.valueOf(row.cell(columns[i]));
                Outcome outcome = total ? Outcome.NO_ASSET : outcome(fault, Double.isNaN(value));
                if (outcome != null) {
                    table.book(outcome, all.lastPosition);
                } else {
                    table.add(
                            table.asset(id), timeIds[i], known(value, row, columns[i]), all.lastPosition, details(row));
                }
            }
        };
    }

    /** Pairs and lifetimes: a row holds two ratings, and is an asset of its own. */
    private Consumer<Row> spans() {
        boolean pairs = settings.layout == Layout.PAIRS;
        int endColumn = rated[pairs ? 2 : 0];
        int entryColumn = settings.entry == null ? -1 : header.column(settings.entry);
        selection.requireApart(rated);
        return row -> {
            String id = settings.asset.isEmpty() ? "row" : id(row);
            Outcome fault = fault(row, id);
            String own = fault == Outcome.EXCLUDED ? id : unusedId(id);
            double first = pairs ? all.ratings.valueOf(row.cell(rated[0])) : 0;
            double last = pairs ? all.ratings.valueOf(row.cell(rated[1])) : all.ratings.failure(row.cell(rated[1]));
            String end = row.cell(endColumn);
            String start = entryColumn < 0 || RowSelection.isBlank(row.cell(entryColumn)) ? "0" : row.cell(entryColumn);
            Outcome outcome = outcome(fault, Double.isNaN(first) || Double.isNaN(last));
            double years = Cells.number(end) - Cells.number(start);
            boolean sound = Cells.number(start) >= 0 && years >= 0 && Cells.number(end) < ParsedTime.OLDEST;
            boolean missing =
                    !sound && (all.ratings.isMissing(end) || (!start.equals("0") && all.ratings.isMissing(start)));
            if (outcome != null || missing || (sound && years == 0 && first != last)) {
                table.book(outcome != null ? outcome : Outcome.NO_TIME, all.lastPosition);
                return;
            }
            all.spans++;
            if (!sound) {
                table.book(Outcome.UNREADABLE_TIME, all.lastPosition);
                if (all.unsoundSpans++ == 0) {
                    all.firstUnsoundSpan = where(row, endColumn) + "the time runs from " + Cells.shown(start) + " to "
                            + Cells.shown(end);
                }
                return;
            }
            int asset = table.asset(own);
            double[] before = known(first, row, rated[0]);
            if (years > 0) {
                table.add(
                        asset, all.times.add(start, sheet.name(), row.line()), before, all.lastPosition, details(row));
            }
            table.add(
                    asset,
                    all.times.add(end, sheet.name(), row.line()),
                    known(last, row, rated[1]),
                    all.lastPosition,
                    details(row));
        };
    }

    /** A repeated id gains its row's position. */
    private String unusedId(String id) {
        String own = settings.asset.isEmpty() ? id + " " + all.lastPosition : id;
        while (!settings.asset.isEmpty() && !all.rowIds.add(Cells.key(own))) {
            own += " " + all.lastPosition;
        }
        return own;
    }

    private double[] known(double value, Row row, int column) {
        if (value == Ratings.UNKNOWN) {
            throw unknown(row, column);
        }
        return new double[] {value};
    }

    private String id(Row row) {
        String id = selection.id(row);
        if (fhwa != null && !id.isEmpty() && !RowSelection.isBlank(fhwa.state(row))) {
            all.federalIds.note(id, selection.addsState);
        }
        foreignNames = foreignNames || !isAscii(id);
        return id;
    }

    /** What is wrong with a row, whatever its ratings are. */
    private @Nullable Outcome fault(Row row, String id) {
        if (!row.isEmptyFrom(header.names().size())) {
            return Outcome.MALFORMED;
        }
        if (!selection.wants(row)) {
            return Outcome.EXCLUDED;
        }
        anyWanted = true;
        if (selection.usState >= 0 && !id.isEmpty() && !RowSelection.isBlank(row.cell(selection.usState))) {
            all.noteUsState(id, header.names().get(selection.usState), row.cell(selection.usState));
        }
        return fhwa != null && fhwa.isRouteBelow(row) ? Outcome.UNRATED : id.isEmpty() ? Outcome.NO_ASSET : null;
    }

    /** A row without ratings needs no id. */
    private static @Nullable Outcome outcome(@Nullable Outcome fault, boolean unrated) {
        return unrated && (fault == null || fault == Outcome.NO_ASSET) ? Outcome.UNRATED : fault;
    }

    /** A count of days that is not shown as a date still counts from its workbook's first day. */
    private String date(Row row, int column) {
        String cell = row.cell(column);
        LocalDate zero = named.sheet() instanceof XlsxSheet xlsx ? xlsx.dayZero() : XlsxSheet.DAY_ZERO;
        boolean shifted =
                !zero.equals(XlsxSheet.DAY_ZERO) && ParsedTime.of(cell).kind() == ParsedTime.Kind.SERIAL;
        return shifted ? zero.plusDays((long) Cells.number(cell)).toString() : cell;
    }

    private RatingTable.Details details(Row row) {
        String when = built < 0 ? "" : date(row, built);
        String[] values = new String[attributes.length];
        for (int a = 0; a < values.length; a++) {
            String cell = attributes[a] < 0 ? "" : row.cell(attributes[a]);
            values[a] = RowSelection.isBlank(cell) ? "" : cell;
            foreignNames = foreignNames || !isAscii(cell);
        }
        return new RatingTable.Details(
                RowSelection.isBlank(when) ? RatingTable.NOT_BUILT : all.built.add(when, sheet.name(), row.line()),
                values);
    }

    private PatinaException unknown(Row row, int column) {
        String cell = row.cell(column);
        String complaint = settings.layout == Layout.LIFETIMES
                ? "'" + Cells.shown(cell) + "' does not say whether the asset failed. Give 1 if it did, and 0 if not."
                : all.ratings.complaint(cell);
        return new PatinaException(where(row, column)
                + complaint
                + (isAscii(cell) ? "" : " If its letters look wrong, name the file's encoding."));
    }

    private String where(Row row, int column) {
        return sheet.name() + ", row on line " + row.line() + ", column '"
                + header.names().get(column) + "': ";
    }

    static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 127) {
                return false;
            }
        }
        return true;
    }

    private static int[] yearColumns(Header header) {
        return IntStream.range(0, header.names().size())
                .filter(c -> year(header.names().get(c)) > 0)
                .toArray();
    }

    private static int year(String name) {
        Matcher matcher = YEAR_NAME.matcher(Cells.key(name));
        return matcher.matches() ? Integer.parseInt(matcher.group(1)) : 0;
    }
}
