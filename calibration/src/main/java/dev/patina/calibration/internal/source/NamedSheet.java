package dev.patina.calibration.internal.source;

import dev.patina.internal.table.Cells;
import dev.patina.internal.table.Sheet;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A table with the names that may tell its year.
 *
 * @param names the innermost first: those of a sheet or a member of an archive, and then the file's
 */
public record NamedSheet(Sheet sheet, List<String> names) {
    /** A year, which may open a date such as 20190630. */
    private static final Pattern YEAR = Pattern.compile("(?<!\\d)((?:19|20)\\d\\d)(?:[01]\\d[0-3]\\d)?(?!\\d)");
    /** FHWA's own names, such as MD17.txt. */
    private static final Pattern STATE_YEAR = Pattern.compile("(?:.*[/\\\\])?[A-Za-z]{2}(\\d\\d)(?!\\d)[^/\\\\]*");

    /** The year in the table's own name, if that is as FHWA gives it. Beside a full year, its two digits may be a code. */
    public OptionalInt fhwaYear() {
        Matcher name = STATE_YEAR.matcher(names.isEmpty() ? "" : names.get(0));
        return name.matches() ? OptionalInt.of(Cells.fullYear(name.group(1))) : OptionalInt.empty();
    }

    /** The year in the first name that has one year and no other. A folder counts only if a year is all its name. */
    public OptionalInt year() {
        for (String name : names) {
            List<String> path = List.of(name.split("[/\\\\]", -1));
            String own = path.get(path.size() - 1);
            List<String> years =
                    YEAR.matcher(own).results().map(m -> m.group(1)).distinct().toList();
            if (years.size() == 1) {
                return OptionalInt.of(Integer.parseInt(years.get(0)));
            } else if (years.isEmpty()
                    && path.size() > 1
                    && path.get(path.size() - 2).matches("(19|20)\\d\\d")) {
                return OptionalInt.of(Integer.parseInt(path.get(path.size() - 2)));
            }
        }
        return OptionalInt.empty();
    }
}
