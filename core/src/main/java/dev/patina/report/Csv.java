package dev.patina.report;

import dev.patina.internal.Parallel;
import dev.patina.internal.Text;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Tables as CSV, and the names of their files. */
final class Csv {
    // Spreadsheets skip leading blanks, and some read the full-width forms of these signs too.
    private static final Pattern FORMULA = Pattern.compile("[\\t\\r\\n]|[\\s\\p{Z}]*[=+\\-@＝＋－＠]");
    // Semicolons and tabs are quoted since a spreadsheet may split on them, which would start a new cell.
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\t\\r\\n]|^ | $");
    private static final Pattern WINDOWS_DEVICE = Pattern.compile("con|prn|aux|nul|(com|lpt)\\d");
    private static final int LONGEST_NAME = 80;

    private Csv() {}

    static String of(Table table) {
        StringBuilder csv = new StringBuilder(line(table.columns()));
        int step = 0;
        for (List<Object> row : table.rows()) {
            Parallel.checkInterrupt(step++);
            csv.append(line(row));
        }
        return csv.toString();
    }

    /** One name for each table, made from its title and valid on any file system. */
    static List<String> fileNames(List<Table> tables) {
        List<String> stems = tables.stream().map(table -> stem(table.title())).toList();
        return DistinctNames.numberRepeats(stems, (stem, n) -> stem + "-" + n).stream()
                .map(stem -> stem + ".csv")
                .toList();
    }

    private static String stem(String title) {
        String words = Normalizer.normalize(title, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "-");
        String stem = words.substring(0, Math.min(words.length(), LONGEST_NAME)).replaceAll("^-|-$", "");
        return stem.isEmpty() || WINDOWS_DEVICE.matcher(stem).matches() ? "table" : stem;
    }

    private static String line(List<?> cells) {
        String line = cells.stream().map(Csv::field).collect(Collectors.joining(","));
        return (line.isEmpty() ? "\"\"" : line) + "\r\n"; // Readers skip a blank line.
    }

    private static String field(Object cell) {
        if (cell instanceof Number) {
            return cell instanceof Double number ? Text.exact(number) : cell.toString();
        }
        String text = cell.toString();
        String inert = FORMULA.matcher(text).lookingAt() ? "'" + text : text;
        return NEEDS_QUOTES.matcher(inert).find() ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
    }
}
