package dev.patina.calibration.internal.fhwa;

import dev.patina.Limits;
import dev.patina.internal.table.Cells;
import dev.patina.internal.table.Header;
import dev.patina.internal.table.Row;
import dev.patina.internal.table.Sheet;
import dev.patina.internal.table.Source;
import dev.patina.internal.table.TextLines;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The records of FHWA's Recording and Coding Guide (1995), appendix E: a line each, with no header or separator. */
public final class FixedWidthSheet implements Sheet {
    /** The state, the type of record, the ratings and the date stand where they should. NUL may stand for a blank. */
    private static final Pattern RECORD = Pattern.compile(
            "\\d\\d[\\d ].{15}(1.{239}[\\dN \\x00]{5}.{23}[\\d \\x00]{4}.{0,155}|[2A-Z].{100,426})[\\x00- ]*+",
            Pattern.DOTALL);

    private static final List<Item> ITEMS = List.of(
            new Item(Nbi.STATE, 1, 2, 0),
            new Item(Nbi.STRUCTURE, 4, 18, -1),
            new Item(Nbi.RECORD_TYPE, 19, 19, -1),
            new Item(Nbi.LATITUDE, 130, 137, 0),
            new Item(Nbi.LONGITUDE, 138, 146, 0),
            new Item(Nbi.DETOUR, 147, 149, 0),
            new Item(Nbi.BUILT, 157, 160, 0),
            new Item(Nbi.TRAFFIC, 165, 170, 0),
            new Item(Nbi.APPROACH_WIDTH, 176, 179, 1),
            new Item("STRUCTURE_KIND_043A", 202, 202, -1),
            new Item(Nbi.LENGTH, 223, 228, 1),
            new Item(Nbi.WIDTH, 239, 242, 1),
            new Item(Nbi.RATINGS.get(0), 259, 259, -1),
            new Item(Nbi.RATINGS.get(1), 260, 260, -1),
            new Item(Nbi.RATINGS.get(2), 261, 261, -1),
            new Item(Nbi.RATINGS.get(3), 263, 263, -1),
            new Item(Nbi.INSPECTED, 287, 290, -1),
            new Item(Nbi.SYSTEM, 360, 360, -1),
            new Item(Nbi.REBUILT, 362, 365, 0));

    /** The lengths that a record has had over the years. */
    private static final List<Integer> LENGTHS = List.of(432, 434, 445);

    private final Source source;
    private final @Nullable Charset charset;
    private final long lines;

    /** Positions count from 1. A number has so many implied decimals, and a code has -1. */
    private record Item(String name, int first, int last, int decimals) {
        String in(String line) {
            String text = line.substring(Math.min(first - 1, line.length()), Math.min(last, line.length()));
            return decimals < 0 ? text : Nbi.cell(Cells.number(text.trim()) / Math.pow(10, decimals), decimals);
        }
    }

    public FixedWidthSheet(Source source, @Nullable Charset charset, Limits limits) {
        this.source = source;
        this.charset = charset;
        lines = TextLines.count(source, charset, limits).lines();
    }

    /** Whether one of the first lines is a bridge's record, and not a long row of delimited numbers. */
    public static boolean begins(String start) {
        return start.lines()
                .limit(20)
                .flatMap(line -> Stream.of(line, bytes(line)))
                .anyMatch(line -> RECORD.matcher(line).matches()
                        && line.charAt(18) == '1'
                        && line.chars().filter(c -> ",;\t|".indexOf(c) >= 0).count() < 10);
    }

    @Override
    public String name() {
        return source.name();
    }

    @Override
    public Header header() {
        return new Header(name(), new Row(0, ITEMS.stream().map(Item::name).toList()));
    }

    /** A line whose items are out of place gives a short row, with the state and the structure alone. */
    @Override
    public void forEachRow(Consumer<Row> action) {
        List<Integer> usual = usualLengths();
        TextLines.forEach(source, charset, (text, number) -> {
            // A letter that takes two bytes may have been given two positions.
            boolean byBytes =
                    !usual.contains(text.length()) && usual.contains(bytes(text).length());
            String line = byBytes ? bytes(text) : text;
            if (!line.trim().isEmpty()) {
                int known = RECORD.matcher(line).matches() ? ITEMS.size() : 2;
                action.accept(new Row(
                        number,
                        ITEMS.stream().limit(known).map(item -> item.in(line)).toList()));
            }
        });
    }

    /** The length of most of the first lines that are all ASCII, or else the standard ones. */
    private List<Integer> usualLengths() {
        List<Integer> lengths = source.start()
                .lines()
                .filter(line -> bytes(line).equals(line))
                .map(String::length)
                .sorted()
                .toList();
        int median = lengths.isEmpty() ? 0 : lengths.get(lengths.size() / 2);
        return 2 * Collections.frequency(lengths, median) > lengths.size() ? List.of(median) : LENGTHS;
    }

    private static String bytes(String line) {
        return new String(line.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
    }

    @Override
    public long size() {
        return lines;
    }
}
