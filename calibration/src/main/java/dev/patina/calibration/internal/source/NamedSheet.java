package dev.patina.calibration.internal.source;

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
    private static final Pattern STATE_YEAR = Pattern.compile("[A-Z]{2}(\\d\\d)\\.");

    /** The year in the first name that has one year and no other. A folder counts only if a year is all its name. */
    public OptionalInt year(boolean fhwa) {
        for (String name : names) {
            List<String> path = List.of(name.split("[/\\\\]", -1));
            String own = path.get(path.size() - 1);
            List<String> years =
                    YEAR.matcher(own).results().map(m -> m.group(1)).distinct().toList();
            Matcher brief = STATE_YEAR.matcher(own);
            if (years.size() == 1) {
                return OptionalInt.of(Integer.parseInt(years.get(0)));
            } else if (fhwa && brief.lookingAt()) {
                int year = Integer.parseInt(brief.group(1));
                return OptionalInt.of(year + (year < 50 ? 2000 : 1900));
            } else if (years.isEmpty()
                    && path.size() > 1
                    && path.get(path.size() - 2).matches("(19|20)\\d\\d")) {
                return OptionalInt.of(Integer.parseInt(path.get(path.size() - 2)));
            }
        }
        return OptionalInt.empty();
    }
}
