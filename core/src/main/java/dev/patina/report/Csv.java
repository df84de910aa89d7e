package dev.patina.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import dev.patina.internal.Parallel;
import dev.patina.internal.Text;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Tables as CSV, and the names of their files. */
final class Csv {
    // Spreadsheets skip leading blanks, and some read the full-width forms of these signs too.
    private static final Pattern FORMULA = Pattern.compile("[\\t\\r\\n]|[\\s\\p{Z}]*[=+\\-@＝＋－＠]");
    private static final Pattern WINDOWS_DEVICE = Pattern.compile("con|prn|aux|nul|(com|lpt)\\d");
    private static final int LONGEST_NAME = 80;

    private Csv() {}

    static String of(Table table) {
        QuoteStrategy quotes = new QuoteStrategy() {
            @Override
            public boolean quoteValue(int line, int column, String text) {
                // Beyond RFC 4180: a spreadsheet may split on semicolons and tabs, and a reader may trim blanks.
                return text.contains(";") || text.contains("\t") || text.startsWith(" ") || text.endsWith(" ");
            }

            @Override
            public boolean quoteEmpty(int line, int column) {
                return table.columns().size() == 1; // Readers skip a blank line.
            }
        };
        StringWriter text = new StringWriter();
        // There are no comments, so a leading # needs no quotes. A semicolon has them anyway.
        try (CsvWriter csv =
                CsvWriter.builder().quoteStrategy(quotes).commentCharacter(';').build(text)) {
            csv.writeRecord(table.columns().stream().map(Csv::field).toList());
            for (int row = 0; row < table.rows().size(); row++) {
                Parallel.checkInterrupt(row);
                csv.writeRecord(table.rows().get(row).stream().map(Csv::field).toList());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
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

    private static String field(Object cell) {
        if (cell instanceof Number) {
            return cell instanceof Double number ? Text.exact(number) : cell.toString();
        }
        String text = cell.toString();
        return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
    }
}
