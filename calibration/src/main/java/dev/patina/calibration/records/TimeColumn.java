package dev.patina.calibration.records;

import dev.patina.PatinaException;
import dev.patina.calibration.records.ParsedTime.Kind;
import dev.patina.internal.Text;
import dev.patina.internal.table.Cells;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Collects the times of a column, and settles from all of them what each means. */
final class TimeColumn {
    /** A row of units and a row of totals are ordinary; beyond them, this share of unreadable times is tolerated. */
    private static final double MOST_UNREADABLE = 0.05;

    /** With a time of day, every row may be spelled differently, so not all spellings are remembered. */
    private static final int MOST_REMEMBERED = 50_000;

    private final String column;
    private final @Nullable DateOrder given;
    private final Map<String, Spelling> byText = new HashMap<>();
    private final Map<ParsedTime, Spelling> byTime = new HashMap<>();
    private final List<Spelling> spellings = new ArrayList<>();

    private static final class Spelling {
        final int id;
        final String text;
        final ParsedTime parsed;
        String file = "";
        int line;
        int rows;

        Spelling(int id, String text, ParsedTime parsed) {
            this.id = id;
            // Decimal years may all differ, and need no text beside their number.
            boolean plain = parsed.kind() == Kind.YEAR || parsed.kind() == Kind.AGE;
            this.text = plain ? "" : Cells.shown(text);
            this.parsed = parsed;
        }

        @Override
        public String toString() {
            return "'" + (text.isEmpty() ? Text.exact(parsed.dayFirst()) : text) + "' on line " + line + " of " + file;
        }
    }

    TimeColumn(String column, @Nullable DateOrder given) {
        this.column = column;
        this.given = given;
    }

    /** Notes a cell, and returns its position in the result of {@link #settle}. */
    int add(String cell, String file, int line) {
        Spelling spelling = spellings.get(position(cell));
        if (spelling.rows++ == 0) {
            spelling.file = file;
            spelling.line = line;
        }
        return spelling.id;
    }

    /** The same for a row that is not used, and so has no say in how the column is read. */
    int position(String cell) {
        Spelling spelling = byText.get(cell);
        if (spelling == null) {
            if (byText.size() == MOST_REMEMBERED) {
                byText.clear();
            }
            if (byTime.size() == MOST_REMEMBERED) {
                byTime.clear();
            }
            spelling = byTime.computeIfAbsent(ParsedTime.of(cell), parsed -> {
                spellings.add(new Spelling(spellings.size(), cell, parsed));
                return spellings.get(spellings.size() - 1);
            });
            byText.put(cell, spelling);
        }
        return spelling.id;
    }

    /** The time in years of each spelling, NaN for one that is unreadable or out of keeping with the rest. */
    double[] settle(Consumer<String> warnings) {
        long all = rows(s -> true);
        long years = rows(s -> s.parsed.kind() == Kind.YEAR);
        boolean ages = holdsAges();
        double[] times = times(ages);
        long unreadable = rows(s -> Double.isNaN(times[s.id]));
        if (areTooMany(unreadable, all)) {
            throw new PatinaException(where() + ": " + unreadable + " of " + all + " times cannot be read, such as "
                    + first(s -> Double.isNaN(times[s.id])) + ". Give years like 2012 or dates like 2012-04-13"
                    + (given == null ? "." : ", and check that the date order " + given + " is right."));
        }
        if (!ages && years > 0 && years < all - unreadable) {
            warnings.accept("The times mix years with dates. A year was read as its 1st of January.");
        }
        return times;
    }

    static boolean areTooMany(long unreadable, long all) {
        return unreadable > 0 && (unreadable == all || unreadable > 2 + MOST_UNREADABLE * all);
    }

    /** Settles a second column on the same clock as the first. An unreadable time is only reported. */
    double[] settleBeside(TimeColumn first, Consumer<String> warnings) {
        double[] times = times(first.holdsAges());
        long unreadable = rows(s -> Double.isNaN(times[s.id]));
        if (unreadable > 0) {
            String finding = where() + ": " + unreadable + " times cannot be read, such as "
                    + first(s -> Double.isNaN(times[s.id])) + ".";
            if (unreadable == rows(s -> true)) {
                throw new PatinaException(finding + " Give years like 2012 or dates like 2012-04-13.");
            }
            warnings.accept(finding + " They count as unknown.");
        }
        return times;
    }

    boolean holdsAges() {
        return 2 * rows(s -> s.parsed.kind() == Kind.AGE) > rows(s -> true);
    }

    private double[] times(boolean ages) {
        boolean serials = rows(s -> s.parsed.kind() == Kind.SERIAL) > rows(s -> s.parsed.kind() == Kind.YEAR);
        boolean dayFirst = dayFirst();
        double[] times = new double[spellings.size()];
        for (Spelling s : spellings) {
            Kind kind = s.parsed.kind();
            boolean fits = (kind == Kind.AGE) == ages && (kind != Kind.SERIAL || serials);
            times[s.id] = !fits ? Double.NaN : dayFirst ? s.parsed.dayFirst() : s.parsed.monthFirst();
        }
        return times;
    }

    private String where() {
        return "Column '" + column + "'";
    }

    private boolean dayFirst() {
        if (given != null) {
            return given == DateOrder.DAY_FIRST;
        }
        Spelling day = first(s -> isOrdered(s) && Double.isNaN(s.parsed.monthFirst()));
        Spelling month = first(s -> isOrdered(s) && Double.isNaN(s.parsed.dayFirst()));
        String option =
                "the date order to DAY_FIRST or MONTH_FIRST: dateOrder(...) in Java, --date-order in a command.";
        if (day != null && month != null) {
            throw new PatinaException(where() + ": " + day + " has the day first, but " + month
                    + " has the month first. Write all dates one way, or drop those that do not fit by setting "
                    + option);
        }
        Spelling open = first(s -> isOrdered(s) && s.parsed.dayFirst() != s.parsed.monthFirst());
        if (day == null && month == null && open != null) {
            throw new PatinaException(where() + ": no date shows whether the day or the month comes first in " + open
                    + ". Write dates like 2012-04-13, or set " + option);
        }
        return day != null;
    }

    private static boolean isOrdered(Spelling s) {
        return s.parsed.kind() == Kind.ORDERED_DATE;
    }

    private long rows(Predicate<Spelling> test) {
        return spellings.stream().filter(test).mapToLong(s -> s.rows).sum();
    }

    private @Nullable Spelling first(Predicate<Spelling> test) {
        return spellings.stream()
                .filter(s -> s.rows > 0)
                .filter(test)
                .findFirst()
                .orElse(null);
    }
}
