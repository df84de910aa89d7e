package dev.patina.calibration.records;

import dev.patina.PatinaException;
import dev.patina.calibration.internal.fhwa.FhwaSheet;
import dev.patina.internal.Text;
import dev.patina.internal.table.Cells;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;

/** An id in FHWA's files gains its state and loses its zeros. This finds the same bridge in an owner's own tables. */
final class FederalIds {
    private final BitSet federal = new BitSet();
    private final BitSet stateAdded = new BitSet();

    /** The spellings from {@code first} to before {@code end} were first seen in one of FHWA's tables. */
    void note(int first, int end, boolean addsState) {
        federal.set(first, end);
        stateAdded.set(first, end, addsState);
    }

    /** Gives each of the other spellings that of its bridge, if FHWA's files have it. */
    void respell(List<String> spellings) {
        if (federal.isEmpty() || federal.cardinality() == spellings.size()) {
            return;
        }
        Map<List<String>, SortedSet<String>> bridges = new HashMap<>();
        federal.stream()
                .forEach(i -> bridges.computeIfAbsent(
                                parts(spellings.get(i), stateAdded.get(i) ? 1 : 0),
                                key -> new TreeSet<>(String.CASE_INSENSITIVE_ORDER))
                        .add(spellings.get(i)));
        for (int i = federal.nextClearBit(0); i < spellings.size(); i = federal.nextClearBit(i + 1)) {
            SortedSet<String> same = bridges.get(parts(spellings.get(i), 0));
            if (same != null && same.size() > 1) {
                throw new PatinaException("The id '" + Cells.shown(spellings.get(i)) + "' could be any of the bridges "
                        + Text.quoted(List.copyOf(same)) + " in FHWA's files. Give every table the state's code, and"
                        + " name its column as part of the id.");
            } else if (same != null) {
                spellings.set(i, same.first());
            }
        }
    }

    private static List<String> parts(String id, int skipped) {
        return Arrays.stream(id.split(RowSelection.BETWEEN_PARTS))
                .skip(skipped)
                .map(part -> FhwaSheet.withoutZeros(Cells.key(part)))
                .toList();
    }
}
