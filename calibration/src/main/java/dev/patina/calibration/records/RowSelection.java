package dev.patina.calibration.records;

import dev.patina.PatinaException;
import dev.patina.calibration.internal.fhwa.FhwaSheet;
import dev.patina.calibration.internal.fhwa.Nbi;
import dev.patina.internal.table.Cells;
import dev.patina.internal.table.Header;
import dev.patina.internal.table.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Which rows of a table are wanted, and whose they are. */
final class RowSelection {
    static final String BETWEEN_PARTS = " / ";

    private static final Set<String> BLANKS = Set.of("", "NA", "N/A", "#N/A", "na", "n/a");
    /** Extracts of the National Bridge Inventory, such as InfoBridge's, have these under other names. */
    private static final Pattern STRUCTURE_NUMBER = Pattern.compile("(?i).*(structure.number.*|strucnum|bid01)");

    private static final Pattern US_STATE = Pattern.compile("(?i)(1 - )?state.(name|code).*|bl01");

    /** The column of the US state, if the ids are structure numbers without it; otherwise -1. */
    final int usState;
    /** Whether the ids open with a state that the user did not name. */
    final boolean addsState;

    private final Header header;
    private final int[] idColumns;
    private final Map<Integer, Set<String>> wanted = new HashMap<>();

    RowSelection(ReaderSettings settings, Header header, @Nullable FhwaSheet fhwa) {
        this.header = header;
        List<String> names = new ArrayList<>(settings.asset);
        if (fhwa != null && names.isEmpty()) {
            names.add(Nbi.STRUCTURE);
        }
        if (names.isEmpty() && !settings.isByRow()) {
            throw new PatinaException("The asset column is not set, and " + header.source() + " is no FHWA inventory."
                    + " Name it with asset(column) in Java or --asset in a command. " + header.listing());
        }
        if (fhwa != null && fhwa.holdsElements() && !has(names, Nbi.ELEMENT)) {
            names.removeIf(name -> List.of("en", "epn").contains(Cells.key(name)));
            names.add(Nbi.ELEMENT);
        }
        addsState = fhwa != null && !has(names, Nbi.STATE) && !has(names, "STATE");
        if (addsState) {
            names.add(0, Nbi.STATE);
        }
        usState = fhwa == null ? usState(names, settings.rated) : -1;
        idColumns = names.stream().mapToInt(header::column).toArray();
        settings.where.forEach((column, values) ->
                values.forEach(value -> wanted.computeIfAbsent(header.column(column), c -> new HashSet<>())
                        .add(key(Cells.unquoted(value)))));
    }

    static boolean isBlank(String cell) {
        return BLANKS.contains(cell);
    }

    private int usState(List<String> ids, List<String> rated) {
        if (ids.stream().noneMatch(STRUCTURE_NUMBER.asMatchPredicate()) || ids.size() > 1) {
            return -1;
        }
        return header.names().stream()
                .filter(name ->
                        US_STATE.matcher(name).matches() || (name.equalsIgnoreCase("state") && has(ids, "STRUCNUM")))
                .filter(name -> !has(rated, name))
                .mapToInt(header.names()::indexOf)
                .findFirst()
                .orElse(-1);
    }

    private static boolean has(List<String> names, String name) {
        return names.stream().map(Cells::key).anyMatch(Cells.key(name)::equals);
    }

    void requireApart(int... columns) {
        Set<Integer> seen = new HashSet<>(Arrays.stream(idColumns).boxed().toList());
        if (!Arrays.stream(columns).allMatch(seen::add)) {
            throw new PatinaException(
                    "The asset, the time and the state need three different columns. " + header.listing());
        }
    }

    /** Empty if any part that the user named is missing. */
    String id(Row row) {
        String id = "";
        for (int i = addsState && isBlank(row.cell(idColumns[0])) ? 1 : 0; i < idColumns.length; i++) {
            String part = row.cell(idColumns[i]);
            if (isBlank(part)) {
                return "";
            }
            id = id.isEmpty() ? part : id + BETWEEN_PARTS + part;
        }
        return id;
    }

    boolean wants(Row row) {
        return wanted.isEmpty()
                || wanted.entrySet().stream().allMatch(one -> one.getValue().contains(key(row.cell(one.getKey()))));
    }

    /** A long id has more digits than a double, and so is compared as text. */
    private static String key(String cell) {
        return isBlank(cell) ? "" : Math.abs(Cells.number(cell)) < 1e15 ? Ratings.key(cell) : Cells.key(cell);
    }
}
