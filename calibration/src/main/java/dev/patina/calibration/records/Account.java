package dev.patina.calibration.records;

import dev.patina.internal.Text;
import dev.patina.report.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What became of every row.
 *
 * <pre>{@code
 * Account account = records.account();
 * List<Integer> lines = account.lines(Account.Outcome.CONFLICT);
 * System.out.println(account.table());
 * }</pre>
 *
 * <p>Each row below the header that is not empty has one outcome, so the counts sum to {@link #rows()}. In the wide
 * layout each cell of a year's column counts as a row. Instances are immutable.
 */
public final class Account {
    /** What became of a row. Later releases may add outcomes. */
    public enum Outcome {
        /** Part of a history. */
        USED("Used", false),
        /** The rating is blank or means "not rated". */
        UNRATED("Unrated", false),
        /** Another row gives the same asset the same state at the same time. */
        DUPLICATE("Duplicate", false),
        /** The only rating of its asset, or the only one before, between or after improvements. */
        ALONE("Dropped: the only rating of its history", false),
        /** Left out by {@link InspectionReader#where}, {@link Inspections#where} or {@link Inspections#until}. */
        EXCLUDED("Left out on request", false),
        /** Another row gives the same asset another state at the same time. It is kept, being worse or in a later year's file. */
        CONFLICT("Dropped: a worse rating has the same asset and time, or a later file corrects it", true),
        /** A rating without an asset's id. */
        NO_ASSET("Dropped: no asset id", true),
        /** A rating without a time. */
        NO_TIME("Dropped: no time", true),
        /** The time is neither a year nor a date. */
        UNREADABLE_TIME("Dropped: the time cannot be read", true),
        /** The row has more fields than the header or, in an FHWA file, fewer. Its cells may be in the wrong columns. */
        MALFORMED("Dropped: the wrong number of fields", true),
        /** A value such as -1 or 999 that no measurement of the index can have. */
        PLACEHOLDER("Dropped: a placeholder", true);

        private final String label;
        private final boolean isFault;

        Outcome(String label, boolean isFault) {
            this.label = label;
            this.isFault = isFault;
        }
    }

    private final RowLocator locator;
    private final Map<Outcome, int[]> positions = new EnumMap<>(Outcome.class);
    private final boolean wide;
    /** Whether a row holds two ratings, and still counts once. */
    private final boolean paired;

    private final List<String> notes;

    Account(RowLocator locator, Map<Outcome, Ints> booked, boolean wide, boolean paired, List<String> notes) {
        this.paired = paired;
        this.locator = locator;
        this.wide = wide;
        this.notes = List.copyOf(notes);
        booked.forEach(this::put);
    }

    /** This account with other rows in use. Those that were in use and no longer are count as left out. */
    Account using(Ints used, Ints alone, Ints excluded) {
        Account account = new Account(locator, Map.of(), wide, paired, notes);
        account.positions.putAll(positions);
        Arrays.stream(positionsOf(Outcome.EXCLUDED)).forEach(excluded::add);
        account.put(Outcome.USED, used);
        account.put(Outcome.ALONE, alone);
        account.put(Outcome.EXCLUDED, excluded);
        return account;
    }

    /** The number of rows read. */
    public int rows() {
        return positions.values().stream().mapToInt(list -> list.length).sum();
    }

    /** The number of rows with this outcome. */
    public int count(Outcome outcome) {
        return positionsOf(outcome).length;
    }

    /** The line on which each row with this outcome starts, in order. Each file's first line is 1. */
    public List<Integer> lines(Outcome outcome) {
        return Arrays.stream(positionsOf(outcome)).map(locator::line).boxed().toList();
    }

    /** What the owner of the file should look at: faulty rows, and what had to be assumed. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(notes);
        for (Outcome outcome : positions.keySet()) {
            if (outcome.isFault) {
                warnings.add(describe(outcome) + ".");
            }
        }
        return List.copyOf(warnings);
    }

    /** One row an outcome, with its count, its share and its first lines. */
    public Table table() {
        Table.Builder table = Table.builder(
                        "What was read", "Outcome", wide ? "Cells" : "Rows", "Share (%)", "First lines")
                .decimals("Share (%)", 1);
        for (Outcome outcome : positions.keySet()) {
            String lines = outcome == Outcome.USED ? "" : locator.first(positionsOf(outcome));
            table.row(outcome.label, count(outcome), 100.0 * count(outcome) / rows(), lines);
        }
        return table.row("All", rows(), 100.0, "").build();
    }

    /** Every faulty row, with its file and line, for whoever corrects the records. */
    public Table faults() {
        Table.Builder table = Table.builder("Faulty rows", "Where", "Outcome");
        positions.forEach((outcome, list) -> {
            if (outcome.isFault) {
                Arrays.stream(list)
                        .distinct()
                        .forEach(position -> table.row(locator.location(position), outcome.label));
            }
        });
        return table.build();
    }

    private void put(Outcome outcome, Ints list) {
        IntStream all = Arrays.stream(list.toArray()).sorted();
        int[] sorted = (paired ? all.distinct() : all).toArray();
        if (sorted.length > 0) {
            positions.put(outcome, sorted);
        } else {
            positions.remove(outcome);
        }
    }

    private int[] positionsOf(Outcome outcome) {
        return positions.getOrDefault(outcome, new int[0]);
    }

    private String describe(Outcome outcome) {
        String where = outcome == Outcome.USED ? "" : ", " + locator.some(positionsOf(outcome));
        return outcome.label + " (" + counted(count(outcome)) + where + ")";
    }

    private String counted(int count) {
        return Text.count(count, wide ? "cell" : "row");
    }

    @Override
    public String toString() {
        return counted(rows()) + " read"
                + positions.keySet().stream().map(o -> "\n  " + describe(o)).collect(Collectors.joining());
    }
}
