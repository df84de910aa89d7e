package dev.patina.calibration.records;

import dev.patina.PatinaException;
import dev.patina.calibration.records.Account.Outcome;
import dev.patina.internal.table.Cells;
import dev.patina.internal.table.Header;
import dev.patina.internal.table.Row;
import dev.patina.internal.table.Sheet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes the ratings out of one or more sheets, in either layout. Used once. */
final class Extraction {
    private static final Set<String> BLANKS = Set.of("", "NA", "N/A", "#N/A", "na", "n/a");
    private static final Set<String> TOTALS = Set.of("total", "totals", "grand total", "sum", "average", "mean");
    private static final int MOST_UNKNOWN = 1000;
    /** R and others put a letter before a name that is a number. */
    private static final Pattern YEAR_NAME = Pattern.compile("(?:x|y|fy|year)?[ _]?((?:1[89]|2[01])\\d\\d)(?:[.,]0+)?");

    final RatingCollector collector;
    private final ReaderSettings settings;
    private final Ratings ratings;
    private final TimeColumn times;
    private final TimeColumn built;
    private final List<String> files = new ArrayList<>();
    private final List<Integer> offsets = new ArrayList<>();
    /** An unknown rating is an error only in a row with a time: rows of units and totals have none. */
    private final Map<Integer, PatinaException> unknownAtTime = new LinkedHashMap<>();

    private int lastPosition;
    private boolean doubtfulNames;

    Extraction(ReaderSettings settings, Ratings ratings) {
        this.settings = settings;
        this.ratings = ratings;
        this.collector = new RatingCollector(ratings, settings.attributes);
        this.times = new TimeColumn(String.valueOf(settings.time), settings.dateOrder);
        this.built = new TimeColumn(String.valueOf(settings.built), settings.dateOrder);
    }

    static boolean hasYears(Header header) {
        return yearColumns(header).length >= 2;
    }

    void read(Sheet sheet) {
        files.add(sheet.name());
        offsets.add(lastPosition);
        Pass pass = new Pass(sheet);
        if (settings.time != null && settings.state != null) {
            pass.byInspection(settings.time, settings.state);
        } else {
            pass.wide();
        }
        if (lastPosition == pass.offset) {
            throw new PatinaException(sheet.name() + " has no rows below its header on line "
                    + sheet.header().line() + ". Check that the export is complete.");
        }
        if (pass.shortRows > 0) {
            collector.warn("Rows with fewer fields than the header were read as if the last fields were empty ("
                    + pass.shortRows + " in " + sheet.name() + ", the first on line " + pass.firstShortLine
                    + "). Check that none is missing further left.");
        }
        doubtfulNames |= pass.foreignNames && sheet.encodingWasAssumed();
    }

    Inspections close() {
        double[] settled = times.settle(collector::warn);
        unknownAtTime.forEach((timeId, error) -> {
            if (!Double.isNaN(settled[timeId])) {
                throw error;
            }
        });
        if (doubtfulNames) {
            collector.warn("The file is not all Unicode, so some names were read as windows-1252. If their letters look"
                    + " wrong, name the file's encoding.");
        }
        return collector.close(
                new RowLocator(files, offsets, "line"),
                settled,
                built.settleBeside(times, collector::warn),
                // Under a wrong code page, two unrelated letters may look like the two cases of one.
                id -> doubtfulNames && !isAscii(id) ? id : Cells.key(id),
                settings.state == null);
    }

    /** The reading of one sheet. */
    private final class Pass {
        final int offset = lastPosition;
        boolean foreignNames;
        int shortRows;
        int firstShortLine;
        private final Sheet sheet;
        private final Header header;
        private final @Nullable Fhwa fhwa;
        private final int[] assetColumns;
        private final int[] attributeColumns;
        private final int builtColumn;

        Pass(Sheet sheet) {
            this.sheet = sheet;
            header = sheet.header();
            fhwa = Fhwa.describes(header) ? new Fhwa(header) : null;
            assetColumns = settings.asset.stream().mapToInt(header::column).toArray();
            attributeColumns =
                    settings.attributes.stream().mapToInt(header::column).toArray();
            builtColumn = settings.built == null ? -1 : header.column(settings.built);
        }

        void byInspection(String time, String state) {
            int timeColumn = header.column(time);
            int stateColumn = header.column(state);
            if (timeColumn == stateColumn
                    || Arrays.stream(assetColumns).anyMatch(c -> c == timeColumn || c == stateColumn)) {
                throw new PatinaException(
                        "The asset, the time and the state need three different columns. " + header.listing());
            }
            forEachRow(row -> {
                int index = ratings.indexOf(row.cell(stateColumn));
                String when = row.cell(timeColumn);
                String id = id(row);
                Outcome fault = fault(row, id, index);
                if (fault != null || BLANKS.contains(when)) {
                    collector.book(fault != null ? fault : Outcome.NO_TIME, lastPosition);
                    return;
                }
                int timeId = times.add(when, sheet.name(), row.line());
                if (index == Ratings.UNKNOWN && unknownAtTime.size() >= MOST_UNKNOWN) {
                    throw unknownAtTime.values().iterator().next();
                } else if (index == Ratings.UNKNOWN) {
                    unknownAtTime.computeIfAbsent(timeId, t -> unknown(row, stateColumn));
                }
                if (row.size() < header.names().size() && shortRows++ == 0) {
                    firstShortLine = row.line();
                }
                collector.add(id, timeId, index, lastPosition, details(row));
            });
        }

        void wide() {
            if (!hasYears(header)) {
                throw new PatinaException(sheet.name() + " needs two or more columns named by a year, like 2012, for"
                        + " the wide layout. " + header.listing() + " If each row is one inspection, name its time and"
                        + " state columns instead.");
            }
            int[] columns = yearColumns(header);
            int[] timeIds = Arrays.stream(columns)
                    .map(c -> times.add(Integer.toString(year(header.names().get(c))), sheet.name(), header.line()))
                    .toArray();
            if (Arrays.stream(timeIds).distinct().count() < timeIds.length) {
                throw new PatinaException(sheet.name() + " has a year in more than one column. " + header.listing()
                        + " Keep the years of one rating only.");
            }
            forEachRow(row -> {
                String id = id(row);
                boolean total = TOTALS.contains(Cells.key(id));
                for (int i = 0; i < columns.length; i++) {
                    int index = ratings.indexOf(row.cell(columns[i]));
                    Outcome fault = total ? Outcome.NO_ASSET : fault(row, id, index);
                    if (fault != null) {
                        collector.book(fault, lastPosition);
                    } else if (index == Ratings.UNKNOWN) {
                        throw unknown(row, columns[i]);
                    } else {
                        collector.add(id, timeIds[i], index, lastPosition, details(row));
                    }
                }
            });
        }

        private void forEachRow(Consumer<Row> action) {
            sheet.forEachRow(row -> {
                if (row.line() > Integer.MAX_VALUE - offset) {
                    throw new PatinaException("With " + sheet.name() + ", the files have more than " + Integer.MAX_VALUE
                            + " rows in all, a limit that cannot be raised. Read fewer at once.");
                }
                lastPosition = offset + row.line();
                action.accept(fhwa == null ? row : fhwa.plain(row));
            });
        }

        /** Empty if any part is missing. */
        private String id(Row row) {
            String id = "";
            for (int column : assetColumns) {
                String part = row.cell(column);
                if (BLANKS.contains(part)) {
                    return "";
                }
                id = id.isEmpty() ? part : id + " / " + part;
            }
            foreignNames = foreignNames || !isAscii(id);
            return id;
        }

        private @Nullable Outcome fault(Row row, String id, int index) {
            if (!row.isEmptyFrom(header.names().size()) || (fhwa != null && fhwa.isShort(row))) {
                return Outcome.MALFORMED;
            }
            if (index == Ratings.UNRATED || (fhwa != null && fhwa.isRouteBelow(row))) {
                return Outcome.UNRATED;
            }
            return id.isEmpty() ? Outcome.NO_ASSET : null;
        }

        private RatingCollector.Details details(Row row) {
            String when = builtColumn < 0 ? "" : row.cell(builtColumn);
            String[] values = new String[attributeColumns.length];
            for (int a = 0; a < values.length; a++) {
                String cell = row.cell(attributeColumns[a]);
                values[a] = BLANKS.contains(cell) ? "" : cell;
                foreignNames = foreignNames || !isAscii(cell);
            }
            return new RatingCollector.Details(
                    BLANKS.contains(when) ? RatingCollector.NOT_BUILT : built.add(when, sheet.name(), row.line()),
                    List.of(values));
        }

        private PatinaException unknown(Row row, int column) {
            String cell = row.cell(column);
            return new PatinaException(sheet.name() + ", row on line " + row.line() + ", column '"
                    + header.names().get(column) + "': " + ratings.complaint(cell)
                    + (isAscii(cell) ? "" : " If its letters look wrong, name the file's encoding."));
        }
    }

    private static boolean isAscii(String text) {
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
