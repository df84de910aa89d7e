package dev.patina.traffic.network;

import dev.patina.PatinaException;
import dev.patina.internal.Text;
import dev.patina.internal.table.Cells;
import dev.patina.internal.table.CsvSheet;
import dev.patina.internal.table.DecimalMark;
import dev.patina.internal.table.Header;
import dev.patina.internal.table.Row;
import dev.patina.internal.table.Sheet;
import dev.patina.internal.table.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A table whose columns are found by role: under the user's name for it, or else under any of its usual names. */
final class CsvColumns {
    private static final Set<String> MISSING = Set.of("", "-", "\u2013", "\u2014", "na", "n/a", "#n/a", "null");
    /** A data frame saves the node 12 as 12.0. */
    private static final Pattern WHOLE = Pattern.compile("(\\d+)(?:[.,]0)?");

    final List<Row> rows = new ArrayList<>();
    private final Path file;
    private final Map<String, List<String>> usual;
    private final Map<String, String> chosen;
    private final Header header;
    private final Map<String, Integer> positions = new HashMap<>();
    private DecimalMark mark = DecimalMark.OPEN;

    CsvColumns(TrafficCsv source, Map<String, List<String>> usual, List<String> required) {
        this.usual = usual;
        file = source.file;
        chosen = source.chosen;
        for (String role : chosen.keySet()) {
            if (!usual.containsKey(role)) {
                throw new PatinaException("This kind of file has no role '" + role + "'. The roles are "
                        + Text.quoted(usual.keySet().stream().sorted().toList()) + ".");
            }
        }
        List<String> named = List.copyOf(chosen.values());
        Predicate<Header> complete =
                line -> line.hasAll(named) && required.stream().allMatch(role -> find(line, role).length > 0);
        Sheet sheet = CsvSheet.open(
                Source.of(file, file.toString(), source.limits), source.encoding, named, complete, source.limits);
        header = sheet.header();
        chosen.values().forEach(header::column);
        usual.keySet().forEach(this::locate);
        required.forEach(this::require);
        sheet.forEachRow(row -> {
            if (!required.stream()
                    .allMatch(r -> row.cell(column(r)).equals(header.names().get(column(r))))) {
                rows.add(row);
            }
        });
        if (rows.isEmpty()) {
            throw new PatinaException(file + " has no rows below its header, on line " + header.line() + ".");
        }
        for (Row row : rows) {
            if (!row.isEmptyFrom(header.names().size())) {
                throw mistake(
                        row, "it has more fields than the header. Put a value that holds the separator in quotes.");
            }
        }
    }

    /** Settles the decimal mark from the columns of these roles together, since one file has one. */
    void numbersIn(String... roles) {
        mark = DecimalMark.of(List.of(roles).stream()
                .filter(this::has)
                .flatMap(role -> rows.stream().map(row -> row.cell(column(role))))
                .toList());
    }

    boolean has(String role) {
        return positions.containsKey(role);
    }

    boolean has(Row row, String role) {
        return has(role) && !MISSING.contains(Cells.key(row.cell(column(role))));
    }

    String text(Row row, String role) {
        String cell = has(role) ? row.cell(column(role)) : "";
        if (cell.isEmpty()) {
            throw mistake(row, "'" + label(role) + "' is empty. Fill it in, or remove the row.");
        }
        Matcher whole = WHOLE.matcher(Cells.narrow(cell));
        return whole.matches() ? whole.group(1) : cell;
    }

    double number(Row row, String role) {
        String cell = text(row, role);
        double value = mark.number(cell, file + ", line " + row.line());
        if (Double.isNaN(value)) {
            throw mistake(row, "'" + label(role) + "' must be a number, but is '" + Cells.shown(cell) + "'.");
        }
        return value;
    }

    double amount(Row row, String role) {
        double value = number(row, role);
        if (value < 0) {
            throw mistake(row, "'" + label(role) + "' must be 0 or more, but is " + Text.exact(value) + ".");
        }
        return value;
    }

    PatinaException mistake(Row row, String sentence) {
        return new PatinaException(file + ", line " + row.line() + ": " + sentence);
    }

    private void require(String role) {
        if (!has(role)) {
            throw new PatinaException(file + " has no column for '" + role + "'. " + header.listing() + " Call one "
                    + Text.quoted(usual.getOrDefault(role, List.of())) + ", or name it with column(\"" + role
                    + "\", …).");
        }
    }

    private void locate(String role) {
        int[] found = find(header, role);
        if (found.length > 1) {
            throw new PatinaException(file + ", line " + header.line() + ", has two columns for '" + role + "': '"
                    + header.names().get(found[0]) + "' and '" + header.names().get(found[1])
                    + "'. Choose one with column(\"" + role + "\", …).");
        }
        if (found.length == 1) {
            positions.put(role, found[0]);
        }
    }

    private int[] find(Header in, String role) {
        String named = chosen.get(role);
        if (named != null) {
            return in.has(named) ? new int[] {in.column(named)} : new int[0];
        }
        List<String> keys = usual.getOrDefault(role, List.of()).stream()
                .map(CsvColumns::key)
                .toList();
        List<String> taken = chosen.values().stream().map(Cells::key).toList();
        return IntStream.range(0, in.names().size())
                .filter(i -> keys.contains(key(in.names().get(i))))
                .filter(i -> !taken.contains(Cells.key(in.names().get(i))))
                .toArray();
    }

    private int column(String role) {
        return positions.getOrDefault(role, -1);
    }

    private String label(String role) {
        return has(role) ? header.names().get(column(role)) : role;
    }

    /** "Length (km)", "length_km" and "lengthKm" are one name. */
    static String key(String name) {
        return Cells.key(name).replaceAll("[^\\p{L}\\p{N}]", "");
    }
}
