package dev.patina.calibration.internal.fhwa;

import dev.patina.internal.Text;
import dev.patina.internal.table.Cells;
import dev.patina.internal.table.DecimalMark;
import dev.patina.internal.table.Header;
import dev.patina.internal.table.Row;
import dev.patina.internal.table.Sheet;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A table of the National Bridge Inventory in ordinary spelling, with the {@linkplain Nbi plain columns} added. Its dates
 * are MMYY, often without the first zero, and its ids are padded with zeros in some years only. Not thread safe.
 */
public final class FhwaSheet implements Sheet {
    private static final Pattern MONTH_YEAR = Pattern.compile("([01]??)[., ]?(\\d)(\\d\\d)(?:[.,]0+)?");
    private static final Pattern WITH_DECIMALS = Pattern.compile("(\\d+)[.,]0+");
    private static final Pattern GROUPED = Pattern.compile("\\d{1,3}([., ]\\d{3})+");
    private static final int SOUTHERN = 60; // American Samoa
    private static final List<Integer> EASTERN = List.of(66, 69); // Guam and the Northern Mariana Islands

    private final Sheet sheet;
    private final int width;
    private final List<String> names;
    /** How each column's cell follows from the file's row; null where it stands as it is. */
    private final List<@Nullable Function<Row, String>> cells;

    private final List<String> lacked = new ArrayList<>();
    private final Set<String> repeated = new LinkedHashSet<>();
    private final BitSet shortLines = new BitSet();
    private final Header header;
    private final Function<Row, String> type;
    private final Function<Row, String> state;
    private int wrongTotals;
    private int firstWrongTotal;

    /** Columns differ between years, so a {@code wanted} one that the table does not have is blank. */
    public FhwaSheet(Sheet sheet, List<String> wanted) {
        this.sheet = sheet;
        names = new ArrayList<>(sheet.header().names());
        width = names.size();
        cells = new ArrayList<>(Collections.nCopies(width, null));
        type = given(Nbi.RECORD_TYPE);
        state = given(Nbi.STATE).andThen(FhwaSheet::stateCode);
        Function<Row, String> number = given(Nbi.STRUCTURE);
        // A data frame may have saved all codes as decimals. Otherwise a point is part of an id.
        Function<Row, String> structure =
                row -> withoutZeros(type.apply(row).length() > 1 ? whole(number.apply(row)) : number.apply(row));
        respell(Nbi.STATE, state);
        respell(Nbi.STRUCTURE, structure);
        respell(Nbi.INSPECTED, given(Nbi.INSPECTED).andThen(FhwaSheet::month));
        if (holdsElements()) {
            add("STATE", state);
            add("STRUCNUM", structure);
            Function<Row, String> own = given("EN");
            Function<Row, String> parent = given("EPN").andThen(code -> code.equals("0") ? "" : code);
            add(Nbi.ELEMENT, row -> own.apply(row) + (parent.apply(row).isEmpty() ? "" : " on " + parent.apply(row)));
        } else {
            addBridge();
        }
        for (String name : wanted) {
            if (names.stream().map(Cells::key).noneMatch(Cells.key(Cells.unquoted(name))::equals)) {
                add(name, row -> "", name);
            }
        }
        header = new Header(sheet.name(), new Row(sheet.header().line(), names));
    }

    public static boolean describes(Header header) {
        return header.has(Nbi.STATE)
                && header.has(Nbi.STRUCTURE)
                && (header.has(Nbi.INSPECTED)
                        || Nbi.RATINGS.stream().anyMatch(header::has)
                        || header.hasAll(Nbi.OF_ELEMENTS));
    }

    /** The columns that are blank because the table has neither them nor the items that they come from. */
    public List<String> lacked() {
        return lacked;
    }

    /** Whether a row is an element of a bridge, with its quantity in each state. */
    public boolean holdsElements() {
        return sheet.header().hasAll(Nbi.OF_ELEMENTS);
    }

    /** Whether the row describes a route that passes under a structure, and so rates nothing. */
    public boolean isRouteBelow(Row row) {
        String code = whole(type.apply(row));
        return code.length() == 1 && !code.equals("1");
    }

    /** Whether the row had fewer fields than the header, which only an extract's may. */
    public boolean isShort(Row row) {
        return shortLines.get(row.line());
    }

    /** The code of the row's state, which even a damaged row has. */
    public String state(Row row) {
        return state.apply(row);
    }

    @Override
    public String name() {
        return sheet.name();
    }

    @Override
    public Header header() {
        return header;
    }

    /** A row that has lost or gained fields, which moves the later ones, is given one more than the header has. */
    @Override
    public void forEachRow(Consumer<Row> action) {
        Function<Row, Double> total = number(Nbi.TOTAL);
        List<Function<Row, Double>> parts =
                holdsElements() ? Nbi.QUANTITIES.stream().map(this::number).toList() : List.of();
        boolean extract = !holdsElements() && !sheet.header().has(Nbi.INSPECTED);
        sheet.forEachRow(row -> {
            shortLines.set(row.line(), row.size() < width);
            if (!parts.isEmpty()) {
                double sum = parts.stream()
                        .mapToDouble(part -> part.apply(row))
                        .filter(Double::isFinite)
                        .sum();
                if (Math.abs(sum - total.apply(row)) > 0.01 * sum && wrongTotals++ == 0) {
                    firstWrongTotal = row.line();
                }
            }
            action.accept(new Row(row.line(), plain(row, (isShort(row) && !extract) || !row.isEmptyFrom(width))));
        });
    }

    @Override
    public boolean encodingWasAssumed() {
        return sheet.encodingWasAssumed();
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(sheet.warnings());
        warnings.addAll(repeated);
        if (wrongTotals > 0) {
            warnings.add("In " + name() + ", the quantities by state of " + Text.count(wrongTotals, "element")
                    + " do not sum to the total, the first on line " + firstWrongTotal + ". The total is not used.");
        }
        return warnings;
    }

    /** Cells are worked out when asked for, since a reader wants a dozen of more than a hundred. */
    private List<String> plain(Row row, boolean malformed) {
        return new AbstractList<>() {
            @Override
            public String get(int column) {
                if (column == cells.size()) {
                    return "?";
                }
                Function<Row, String> cell = cells.get(column);
                return cell != null
                        ? cell.apply(row)
                        : column < row.size() ? row.fields().get(column) : "";
            }

            @Override
            public int size() {
                return cells.size() + (malformed ? 1 : 0);
            }
        };
    }

    private void addBridge() {
        List<Function<Row, String>> ratings =
                Nbi.RATINGS.stream().map(this::given).toList();
        for (int c = 0; c < ratings.size(); c++) {
            add(Nbi.COMPONENTS.get(c), ratings.get(c), Nbi.RATINGS.get(c));
        }
        Function<Row, Double> length = number(Nbi.LENGTH);
        Function<Row, Double> deck = number(Nbi.WIDTH);
        Function<Row, Double> approach = number(Nbi.APPROACH_WIDTH);
        add(
                "area",
                row -> {
                    // 23 CFR 490.409: a culvert under fill has no deck, and takes the width of its road.
                    double across = deck.apply(row);
                    return positive(length.apply(row) * (across > 0 ? across : approach.apply(row)));
                },
                Nbi.LENGTH,
                Nbi.WIDTH);
        add("nhs", given(Nbi.SYSTEM).andThen(FhwaSheet::whole), Nbi.SYSTEM);
        add("traffic", given(Nbi.TRAFFIC), Nbi.TRAFFIC);
        add("detourKm", given(Nbi.DETOUR), Nbi.DETOUR);
        add("yearBuilt", wholeNumber(Nbi.BUILT).andThen(FhwaSheet::positive), Nbi.BUILT);
        add("yearRebuilt", wholeNumber(Nbi.REBUILT).andThen(FhwaSheet::positive), Nbi.REBUILT);
        Function<Row, Double> north = wholeNumber(Nbi.LATITUDE);
        Function<Row, Double> west = wholeNumber(Nbi.LONGITUDE);
        Function<Row, Integer> code = state.andThen(text -> (int) Cells.number(text));
        add("latitude", row -> degrees(north.apply(row), 90, code.apply(row) == SOUTHERN ? -1 : 1), Nbi.LATITUDE);
        add(
                "longitude",
                row -> degrees(west.apply(row), 180, EASTERN.contains(code.apply(row)) ? 1 : -1),
                Nbi.LONGITUDE);
        add("condition", row -> {
            double lowest = Double.POSITIVE_INFINITY;
            for (Function<Row, String> rating : ratings) {
                double value = Cells.number(rating.apply(row));
                lowest = value < lowest ? value : lowest;
            }
            return lowest > 9 ? "" : lowest >= 7 ? "good" : lowest >= 5 ? "fair" : "poor";
        });
    }

    private Function<Row, String> given(String name) {
        int column = sheet.header().first(name, repeated::add);
        return row -> column < 0 ? "" : row.cell(column);
    }

    private Function<Row, Double> number(String name) {
        return given(name).andThen(cell -> {
            double plain = Cells.number(cell);
            return Double.isNaN(plain) && !cell.isEmpty() ? DecimalMark.POINT.number(cell, name) : plain;
        });
    }

    /** Years and coordinates have no decimals, so a spreadsheet's 1.980 is 1980. */
    private Function<Row, Double> wholeNumber(String name) {
        return given(name).andThen(cell -> {
            double plain = Cells.number(cell);
            boolean grouped =
                    !(plain > 999 || plain == 0) && GROUPED.matcher(cell).matches();
            return grouped ? Cells.number(cell.replaceAll("[., ]", "")) : plain;
        });
    }

    private void respell(String name, Function<Row, String> cell) {
        if (sheet.header().has(name)) {
            cells.set(sheet.header().column(name), cell);
        }
    }

    /** A column that the file has already keeps its meaning. */
    private void add(String name, Function<Row, String> cell, String... items) {
        if (!sheet.header().has(name)) {
            names.add(name);
            cells.add(cell);
            if (!sheet.header().hasAll(List.of(items))) {
                lacked.add(name);
            }
        }
    }

    /** A state's code as ids have it. A third digit is FHWA's region. */
    public static String stateCode(String cell) {
        String code = whole(cell);
        boolean region = code.length() == 3 && code.chars().allMatch(Character::isDigit);
        return withoutZeros(region ? code.substring(0, 2) : code);
    }

    /** No month has the number 19 or 20, so a plain year is left as it is. */
    private static String month(String cell) {
        Matcher date = MONTH_YEAR.matcher(cell);
        String month = date.matches() ? date.group(1) + date.group(2) : "";
        return month.isEmpty() || month.equals("19") ? cell : Cells.fullYear(date.group(3)) + "-" + month;
    }

    /** From unsigned degrees, minutes, seconds and hundredths. Zero means that the place was not recorded. */
    private static String degrees(double coded, int most, int sign) {
        double digits = Math.abs(coded);
        double minutes = Math.floor(digits / 1e4) % 100;
        double seconds = digits % 1e4 / 100;
        double degrees = Math.floor(digits / 1e6) + minutes / 60 + seconds / 3600;
        return degrees >= 1 && degrees <= most && minutes <= 60 && seconds <= 60 ? Nbi.cell(sign * degrees, 6) : "";
    }

    private static String positive(double value) {
        return value > 0 ? Nbi.cell(value, 2) : "";
    }

    private static String whole(String code) {
        Matcher decimal = code.endsWith("0") ? WITH_DECIMALS.matcher(code) : null;
        return decimal != null && decimal.matches() ? decimal.group(1) : code;
    }

    /** A code without the zeros that pad it. */
    public static String withoutZeros(String code) {
        int first = 0;
        while (first < code.length() - 1 && code.charAt(first) == '0') {
            first++;
        }
        return code.substring(first);
    }
}
